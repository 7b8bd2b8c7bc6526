import { textFile, type OutputFile } from '../formats/write/files.js';
import { OUTPUT_FORMATS, resultLayers, writeLayers } from '../formats/write/layers.js';
import { planSurface, surfaceStyle, writeSurface } from '../formats/write/surface.js';
import { resolveCrs } from '../geo/crs/crs.js';
import { dangersOf } from '../presentation/dangers.js';
import { headline } from '../presentation/headline.js';
import { ruleInWords } from '../presentation/rules.js';
import { reportHtml } from '../report/document/report.js';
import { resultStyles } from '../presentation/scales/result-styles.js';
import { detailsInWords } from '../presentation/words.js';
import { stretchList, surveyList } from '../report/survey-list.js';
import { within } from '../site/errors.js';
import { indicesOf } from '../site/features.js';
import { dateInWords } from '../site/units.js';
import { assessmentToWrite } from '../study/layers.js';
import { LAYER_NAMES, MONITORING_LAYER_NAMES, UNDERGROUND_LAYER_NAMES } from '../study/types.js';
import type { Arguments } from './arguments.js';
import { formatsOf } from './formats.js';
import { allowableJson, fitJson, uncertaintyJson } from './json.js';
import { inputPaths, loadStudy } from './load.js';
import { monitoringFiles, tellAlarms } from './monitoring.js';
import { leftovers, writeOutputs } from './output-folder.js';
import { tellStep } from './progress.js';
import { areSlowToRead, Helper } from './share-work.js';
import { stageOf } from './stage.js';
import { jsonText, tell, tellAll } from './terminal.js';
import { tellWarnings } from './warnings.js';

/** Each of the others would do nothing without the first. */
const DOCUMENT_FLAGS = ['documents', 'parcels', 'letter-template', 'conditions-template'] as const;

/** The files that some runs write and others do not. */
function everyName(analyses: string[]): string[] {
  const stems = ['results', ...LAYER_NAMES, ...UNDERGROUND_LAYER_NAMES, ...MONITORING_LAYER_NAMES];
  return [
    ...stems.flatMap((stem) => OUTPUT_FORMATS.map(({ id }) => `${stem}.${id}`)),
    ...analyses.map((name) => `${name}.json`),
    'results.lyrx',
    'letters.docx',
    'conditions.docx',
    'monitoring-sheet.csv',
    'weekly.html',
  ];
}

export async function run(args: Arguments): Promise<void> {
  const [folder, formats, cell_m] = [
    args.required('out'),
    formatsOf(args, ['geojson']),
    args.number('cell', 'm'),
  ];
  const crs = args.has('out-crs') ? await resolveCrs(args.required('out-crs')) : undefined;
  const writeDocuments = DOCUMENT_FLAGS.some((flag) => args.has(flag))
    ? await (await import('./documents.js')).documentWriter(args)
    : undefined;
  const helper = new Helper({ crs: args.text('out-crs'), stage: args.text('stage'), cell_m });
  const isSlow = areSlowToRead([...args.all('buildings'), ...args.all('pipes')]);
  const study = await loadStudy(args, (works) => isSlow && helper.start(works));
  const { site } = study;
  const stage = stageOf(args.text('stage'), study);
  await planSurface(study.ground, { crs, stage, cell_m });
  tellStep('Assessing the buildings and pipes');
  within({ file: args.subject }, () => helper.share(study));
  tellStep('Drawing the ground');
  const drawing = await helper.drawing();
  const findings = within({ file: args.subject }, () => study.findings({ stage, drawing }));
  const points = findings.monitoring?.points ?? study.proposePoints();
  const assessment = assessmentToWrite(site, findings, () => points);

  // Each analysis loads only when it is asked for.
  const analyses =
    args.has('uncertainty') || args.has('allowable') ? await import('./analyses.js') : undefined;
  const uncertainty = args.has('uncertainty') ? analyses?.uncertaintyOf(study) : undefined;
  const allowable = args.has('allowable') ? analyses?.allowableOf(study) : undefined;
  const fit =
    indicesOf(site, 'reading').length > 0
      ? (await import('../study/fit/fit.js')).fitReadings(study)
      : undefined;
  const json = {
    summary: findings.summary,
    fit: fit && fitJson(fit),
    uncertainty: uncertainty && uncertaintyJson(uncertainty, site),
    allowable: allowable && allowableJson(allowable),
  };

  const units = site.settlemap?.units ?? 'metric';
  const notes = new Set<string>();
  const options = {
    crs,
    styles: resultStyles(assessment, units),
    rasterFile: 'settlement.tif',
    onNote: (note: string) => void notes.add(note),
  };
  tellStep('Writing the report and the raster');
  const date = dateInWords(new Date());
  const atFullDepth = stage === undefined ? findings : study.findings();
  const report = reportHtml(study, atFullDepth, {
    date,
    fit,
    uncertainty,
    allowable,
  });
  const raster = await helper.raster();
  raster?.notes.forEach(options.onNote);
  const files: OutputFile[] = [
    ...Object.entries(json).flatMap(([name, value]) =>
      value ? [textFile(`${name}.json`, 'application/json', jsonText(value))] : [],
    ),
    surveyList(site, findings, units),
    stretchList(site, findings, units),
    ...monitoringFiles(study, findings, points, { units, crs }),
    ...(raster
      ? [...raster.files, ...surfaceStyle(options)]
      : await writeSurface(study.ground, { ...options, stage, cell_m })),
    textFile('report.html', 'text/html', report),
  ];
  const documents = await writeDocuments?.(study, atFullDepth, allowable);
  files.push(...(documents?.files ?? []));
  documents?.notes.forEach(options.onNote);
  tellStep('Writing the layers');
  const layers = resultLayers(assessment);
  for (const format of formats) files.push(...(await writeLayers(format, layers, options)));
  tellAll('Warning', await writeOutputs(folder, files, inputPaths));
  const unwritten = everyName(Object.keys(json)).filter(
    (name) => !files.some((file) => file.name.split('/')[0] === name),
  );
  tellAll('Warning', leftovers(folder, unwritten, inputPaths));

  const { warnings, defaults } = findings.summary;
  tellAlarms(findings.summary, units);
  tellAll('DANGER', dangersOf(findings, units));
  tellWarnings(warnings.filter(({ level }) => level !== 'danger'));
  tellAll('Note', [...defaults.map(({ message }) => message), ...notes]);
  tellAll(
    'Rule',
    findings.summary.rules.map((rule) => ruleInWords(rule)),
  );
  tell(`${headline(findings.summary, units)}\n${detailsInWords(findings.summary, units).join(' ')}`);
  tell(`Wrote ${files.length} files to ${folder}. Start with report.html.`);
}
