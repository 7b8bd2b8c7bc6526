import { textFile, zipFiles, type OutputFile } from '../../formats/write/files.js';
import { resultLayers, writeLayers, type OutputFormat } from '../../formats/write/layers.js';
import { resolveCrs } from '../../geo/crs/crs.js';
import { resultStyles } from '../../presentation/scales/result-styles.js';
import { stageNote } from '../../presentation/words.js';
import type { ReportOptions } from '../../report/document/report.js';
import type { PlanOptions } from '../../report/plan/plan.js';
import type { DraftOptions, Drafts } from '../../report/word/drafts.js';
import type { Site } from '../../site/types.js';
import type { UnitSystem } from '../../site/units.js';
import { assessmentToWrite } from '../../study/layers.js';
import { Study } from '../../study/study.js';
import type { Findings, LayerName } from '../../study/types.js';
import { FONT_URL } from '../output/font.js';

/** A blob crosses to the page without being copied. */
export interface Written {
  name: string;
  blob: Blob;
}

export interface DataJob {
  format: OutputFormat | 'tif';
  /** Any text that names a grid; empty for the format's usual one. */
  crs: string;
  /** One layer, or all. */
  layer?: LayerName;
  /** Positions in that layer, in place of the whole of it. */
  rows?: number[];
  units: UnitSystem;
}

async function packed(files: OutputFile[]): Promise<Written> {
  const { name, type, chunks } = files.length === 1 ? files[0] : await zipFiles(files, 'results.zip');
  return { name, blob: new Blob(chunks, { type }) };
}

export async function plan(site: Site, findings: Findings, options: PlanOptions): Promise<Written> {
  const { planSvg } = await import('../../report/plan/plan.js');
  const svg = planSvg(site, findings, { ...options, fontUrl: FONT_URL });
  return packed([textFile('plan.svg', 'image/svg+xml', svg)]);
}

export async function report(site: Site, cell_m: number, options: ReportOptions): Promise<Written> {
  const { reportHtml } = await import('../../report/document/report.js');
  const study = new Study(site);
  const html = reportHtml(study, study.findings({ cell_m }), { ...options, fontUrl: FONT_URL });
  return packed([textFile('report.html', 'text/html', html)]);
}

/** The page fills the templates, since a worker cannot turn the plans into pictures. */
export async function drafts(site: Site, cell_m: number, options: DraftOptions): Promise<Drafts> {
  const { draftsOf } = await import('../../report/word/drafts.js');
  const study = new Study(site);
  return draftsOf(study, study.findings({ cell_m }), options);
}

export async function list(
  site: Site,
  findings: Findings,
  which: 'surveyList' | 'stretchList',
  units: UnitSystem,
): Promise<Written> {
  return packed([(await import('../../report/survey-list.js'))[which](site, findings, units)]);
}

export async function data(
  site: Site,
  shown: Findings,
  { format, crs, layer, rows, units }: DataJob,
): Promise<Written & { notes: string[] }> {
  const { stage } = shown;
  // The map may be showing one cause alone, but a file is of the whole works.
  const study = shown.cause ? new Study(site) : undefined;
  const findings = study?.findings({ stage, cell_m: shown.surface.cell_m }) ?? shown;
  const assessment = assessmentToWrite(site, findings);
  const notes = stage < findings.summary.stages.length - 1 ? [stageNote(findings, units)] : [];
  const options = {
    crs: crs.trim() ? await resolveCrs(crs) : undefined,
    styles: resultStyles(assessment, units),
    onNote: (note: string) => void notes.push(note),
  };

  const files: OutputFile[] = [];
  // A geodatabase's layer file shows the raster too.
  if (format === 'tif' || (format === 'gdb' && !layer)) {
    const { writeSurface } = await import('../../formats/write/surface.js');
    files.push(...(await writeSurface((study ?? new Study(site)).ground, { ...options, stage })));
  }
  if (format !== 'tif') {
    const whole = layer && assessment[layer];
    const one = whole && {
      [layer]: rows ? { type: whole.type, features: rows.map((row) => whole.features[row]) } : whole,
    };
    files.push(
      ...(await writeLayers(format, one ?? resultLayers(assessment), {
        ...options,
        name: layer,
        rasterFile: files[0]?.name,
      })),
    );
  }
  return { ...(await packed(files)), notes };
}
