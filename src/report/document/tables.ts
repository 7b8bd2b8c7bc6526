import { categoryText } from '../../presentation/asset-text.js';
import { PIPE_CHECK_NAMES, PIPE_RISK_NAMES } from '../../risk/categories.js';
import type { BuildingResult, PipeResult } from '../../risk/types.js';
import { counted, formatRatio } from '../../site/units.js';
import { el, type Content } from '../../presentation/markup.js';
import type { Ranked } from '../../presentation/ranking.js';
import { buildingScale } from '../../presentation/scales/buildings.js';
import { pipeScale } from '../../presentation/scales/pipes.js';
import type { Look } from '../../presentation/scales/scale.js';
import { capitalised } from '../../presentation/text.js';
import { utilisationText } from '../../presentation/words.js';
import {
  aside,
  assetName,
  chip,
  figures,
  fixed,
  leadIn,
  NONE,
  quantities,
  table,
  type Chapter,
  type Column,
  type ReportFacts,
} from './parts.js';

const MOST_SHEETS = { buildings: 30, pipes: 20 };
const FEWEST_ROWS = 10;
const EXPORTS = 'The exported tables hold them all.';

const BUILDING_STATUSES: Partial<Record<BuildingResult['status'], string>> = {
  'on-piles': 'On piles',
  'open-roof': 'Open roof',
  part: 'Part of another',
  'inside-pit': 'Over the pit',
  invalid: 'No outline',
};

/** True for an asset that gets a sheet. */
export function hasSheet({ result }: Ranked<BuildingResult | PipeResult>): boolean {
  const most = 'damage_category' in result ? MOST_SHEETS.buildings : MOST_SHEETS.pipes;
  return (result.priority ?? Infinity) <= most;
}

export function buildingChip(result: BuildingResult, look: Look): Content {
  const { damage_category: category, status } = result;
  const text = category === null ? (BUILDING_STATUSES[status] ?? 'Not assessed') : categoryText(result);
  return chip(buildingScale('damage_category', look).of(result), text);
}

export function pipeChip({ risk, utilisation, status }: PipeResult, look: Look): Content {
  const text = risk
    ? capitalised(PIPE_RISK_NAMES[risk])
    : status === 'invalid'
      ? 'No line'
      : 'Inside the pit';
  return chip(pipeScale(look).of(utilisation), text);
}

export function tagColumn(): Column<Ranked<BuildingResult | PipeResult>> {
  return {
    head: 'Tag',
    kind: 'tag',
    cell(row) {
      const { tag } = row.result;
      return hasSheet(row) ? el('a', { href: `#${tag}` }, tag) : (tag ?? NONE);
    },
  };
}

/** All the rows that matter, and a few more for comparison. They are ranked, so those that matter come first. */
function worthListing<Result>(
  rows: Ranked<Result>[],
  matters: (result: Result) => boolean,
): Ranked<Result>[] {
  return rows.slice(0, Math.max(FEWEST_ROWS, rows.findLastIndex(({ result }) => matters(result)) + 1));
}

function negligible(count: number, noun: string): Content {
  return count > 0 && `Not listed: ${counted(count, `more ${noun}`)} in reach, all negligible. `;
}

function percent(ratio: number): string {
  return fixed(ratio * 100, 3);
}

function remark(text: string | false): Content {
  return text && [' ', el('small', {}, `(${text})`)];
}

export function buildingsChapter(report: ReportFacts): Chapter | null {
  const { findings, ranking, units, look } = report;
  const rows = worthListing(
    ranking.buildings,
    ({ damage_category, tag }) => tag !== null || damage_category !== 0,
  );
  if (rows.length === 0) return null;
  const heaves = rows.some(({ result }) => (result.max_heave_mm ?? 0) >= 0.1);
  const content = [
    leadIn('The buildings on ground that moves, by priority. One with no tag needs no action.'),
    table(
      rows,
      [
        tagColumn(),
        {
          head: 'Building',
          cell: ({ feature, result }) => [assetName(report, feature), remark(result.review && 'review')],
        },
        { head: 'Damage', cell: ({ result }) => buildingChip(result, look) },
        quantities('Settlement', 'mm', units, ({ result }) => result.max_settlement_mm),
        heaves && quantities('Heave', 'mm', units, ({ result }) => result.max_heave_mm),
        figures('Angular distortion', ({ result }) => result.angular_distortion, formatRatio),
        figures('Horizontal strain (%)', ({ result }) => result.horizontal_strain, percent),
        figures('Principal strain (%)', ({ result }) => result.principal_strain, percent),
        figures('Tensile strain (%)', ({ result }) => result.tensile_strain, percent),
      ],
      EXPORTS,
    ),
    aside(
      negligible(ranking.buildings.length - rows.length, 'building'),
      'Angular distortion is how far a building bends out of line: 1/500 is a drop of 1 in a length of 500, after its tilt is taken out. Each figure is the largest anywhere in the building, while a sheet gives those of the one place that governs. The damage category is the worse of those from the principal strain and the tensile strain. A range means that stretch alone raises it. “Screened out” means that the ground moves too little for the strains to count.',
      findings.summary.stages.length > 1 && ' Each figure is the worst over all stages.',
    ),
  ];
  return { id: 'building-figures', title: 'Figures for buildings', content };
}

export function pipesChapter(report: ReportFacts): Chapter | null {
  const { ranking, units, look } = report;
  const rows = worthListing(ranking.pipes, (result) => result.tag !== null || result.risk !== 'negligible');
  if (rows.length === 0) return null;
  const exposed = rows.some(({ result }) => result.exposed_length_m > 0);
  const content = [
    leadIn(
      'The pipes in ground that moves, by priority. Utilisation is the largest demand as a share of its limit.',
    ),
    table(
      rows,
      [
        tagColumn(),
        { head: 'Pipe', cell: ({ feature }) => assetName(report, feature) },
        { head: 'Risk', cell: ({ result }) => pipeChip(result, look) },
        figures('Utilisation', ({ result }) => result.utilisation, utilisationText),
        figures('With free joints', ({ result }) => result.utilisation_free_joints, utilisationText),
        {
          head: 'Governed by',
          kind: 'word',
          cell: ({ result: { governing_check: check } }) =>
            check ? capitalised(PIPE_CHECK_NAMES[check]) : NONE,
        },
        quantities('Over limit', 'm', units, ({ result }) => result.length_over_limit_m || null),
        exposed && quantities('Exposed', 'm', units, ({ result }) => result.exposed_length_m || null),
      ],
      EXPORTS,
    ),
    aside(negligible(ranking.pipes.length - rows.length, 'pipe')),
  ];
  return { id: 'pipe-figures', title: 'Figures for pipes', content };
}
