import { positionsOf } from '../../geo/shapes.js';
import { buildingFacts, facadeTable } from '../../presentation/building-facts.js';
import { UTILISATION_BREAKS } from '../../risk/categories.js';
import type { BuildingDetail, BuildingResult, PipeResult, PipeStretch } from '../../risk/types.js';
import type { UsedInput } from '../../site/notes.js';
import type { LonLat } from '../../site/types.js';
import { counted, type UnitSystem } from '../../site/units.js';
import { buildingProfileChart, damageChart } from '../../presentation/charts/building.js';
import { pipeChart } from '../../presentation/charts/pipe.js';
import { el, type Content } from '../../presentation/markup.js';
import type { Frame } from '../plan/frame.js';
import { Locator } from '../plan/locator.js';
import { needingAction, type Tagged } from '../../presentation/ranking.js';
import { PALETTES } from '../../presentation/scales/palette.js';
import { capitalised } from '../../presentation/text.js';
import { utilisationText } from '../../presentation/words.js';
import {
  actionChip,
  aside,
  assetName,
  facts,
  figure,
  figures,
  fixed,
  inputValue,
  paragraph,
  quantities,
  sideBySide,
  table,
  warningList,
  type Chapter,
  type ReportFacts,
} from './parts.js';
import { buildingChip, hasSheet, pipeChip } from './tables.js';
import { textOf } from '../../site/wording.js';
import { fullDepthNote, stageText } from '../../study/summary.js';

const { ink, surface, accent } = PALETTES.light;
const MOST_STRETCHES = 6;
const MOST_FACADES = 8;

function sheet(
  report: ReportFacts,
  { feature, tag }: Tagged<unknown>,
  badge: Content,
  ...content: Content[]
): Content {
  const name = el('span', { class: 'name' }, assetName(report, feature));
  return el('article', { class: 'sheet', id: tag }, el('h3', {}, el('b', {}, tag), name, badge), content);
}

function verdictText(verdict: BuildingDetail['verdict'], units: UnitSystem): Content {
  return [
    paragraph(el('b', {}, textOf(verdict, 'expect', units)), ' ', textOf(verdict, 'why', units)),
    paragraph(el('b', {}, 'Next: '), textOf(verdict, 'next', units)),
  ];
}

function smallPrint(
  { inputs, worst_stage, governing_case }: BuildingResult | PipeResult,
  { findings, units }: ReportFacts,
): Content {
  const stated = inputs.filter(({ value, assumed }) => !(assumed && value === false));
  const entry = (input: UsedInput): Content => [`${input.label}: `, inputValue(input, units), '. '];
  return aside(
    stated.map(entry),
    findings.summary.stages.length > 1 &&
      worst_stage &&
      `Worst stage: ${stageText(findings.summary, worst_stage, units)}. `,
    governing_case && `Worst case: ${governing_case}. `,
    fullDepthNote(findings),
  );
}

function spotMark(frame: Frame, at: LonLat): Content {
  const [cx, cy] = frame.place(at);
  return el('circle', { cx, cy, r: 3, fill: surface, stroke: ink, 'stroke-width': 1.5 });
}

function facadeRows(detail: BuildingDetail, units: UnitSystem): Content {
  const { heads, rows } = facadeTable(detail, units);
  // A long outline keeps its party walls and its worst facades.
  const weight = (row: string[]): number => {
    const { party_wall, category } = detail.facades[rows.indexOf(row)];
    return category + (party_wall ? 10 : 0);
  };
  return table<string[]>(
    rows.length > MOST_FACADES ? rows.toSorted((a, b) => weight(b) - weight(a)) : rows,
    heads.map((head, i) => ({
      head,
      kind: i === 0 || i === heads.length - 1 ? 'word' : 'figure',
      cell: (row) => row[i],
    })),
    'Party walls and the worst come first. The app lists them all.',
    MOST_FACADES,
  );
}

function buildingSheet(report: ReportFacts, entry: Tagged<BuildingResult>, locator: Locator): Content {
  const { study, site, units, look } = report;
  const detail = study.building(entry.feature);
  const { result, profile } = detail;
  const feature = site.features[entry.feature];
  const plan = locator.svg(
    entry.feature,
    `Where ${entry.tag} stands, with its governing line`,
    positionsOf(feature.geometry),
    [150, 120],
    (frame) => [
      profile && [
        el('path', { d: frame.linePath([profile.line]), stroke: surface, 'stroke-width': 4 }),
        el('path', { d: frame.linePath([profile.line]), stroke: accent, 'stroke-width': 2 }),
        spotMark(frame, profile.line[0]),
      ],
    ],
  );
  return sheet(
    report,
    entry,
    [buildingChip(result, look), actionChip(result.action, look)],
    el(
      'div',
      { class: 'top' },
      el('div', {}, verdictText(detail.verdict, units)),
      facts(buildingFacts(detail, units)),
      figure(plan),
    ),
    facadeRows(detail, units),
    profile && sideBySide(figure(buildingProfileChart(detail, units)), figure(damageChart(detail))),
    smallPrint(result, report),
    warningList(result.warnings, units),
  );
}

function position([longitude, latitude]: LonLat): string {
  return `${fixed(latitude, 5)}, ${fixed(longitude, 5)}`;
}

function stretchesOver({ stretches }: PipeResult, units: UnitSystem): Content {
  const over = stretches.filter(({ utilisation }) => (utilisation ?? 0) >= 1);
  return [
    table<PipeStretch>(over.slice(0, MOST_STRETCHES), [
      quantities('From', 'm', units, ({ from_m }) => from_m),
      quantities('To', 'm', units, ({ to_m }) => to_m),
      { head: 'Starts at (lat, lon)', kind: 'figure', cell: ({ line }) => position(line[0]) },
      figures('Utilisation', ({ utilisation }) => utilisation, utilisationText),
    ]),
    over.length > MOST_STRETCHES &&
      aside(
        `These are the first ${MOST_STRETCHES} of ${over.length} stretches over the limit. The exported stretches hold them all.`,
      ),
  ];
}

function pipeSheet(report: ReportFacts, entry: Tagged<PipeResult>, locator: Locator): Content {
  const { study, site, units, look } = report;
  const detail = study.pipe(entry.feature);
  const { result } = detail;
  const feature = site.features[entry.feature];
  const hot = result.stretches.filter(
    ({ utilisation }) => utilisation === null || utilisation >= UTILISATION_BREAKS[1],
  );
  const focus = [...(result.worst_point ? [result.worst_point] : []), ...hot.flatMap(({ line }) => line)];
  const plan = locator.svg(
    entry.feature,
    `Where ${entry.tag} lies, with its worst spot`,
    focus.length > 0 ? focus : positionsOf(feature.geometry),
    [360, 110],
    (frame) => [result.worst_point && spotMark(frame, result.worst_point)],
  );
  return sheet(
    report,
    entry,
    [pipeChip(result, look), actionChip(result.action, look)],
    el(
      'div',
      { class: 'beside' },
      el(
        'div',
        {},
        verdictText(detail.verdict, units),
        figure(plan),
        stretchesOver(result, units),
        smallPrint(result, report),
        warningList(result.warnings, units),
      ),
      figure(pipeChart(detail, units)),
    ),
  );
}

export function sheetChapters(report: ReportFacts): (Chapter | null)[] {
  const { study, site, findings, ranking } = report;
  const [buildings, pipes] = [needingAction(ranking.buildings), needingAction(ranking.pipes)];
  const locator = new Locator(site, findings, study.ground.plane);
  const chapter = (noun: string, all: number, sheets: Content[], lead: string): Chapter | null => {
    if (sheets.length === 0) return null;
    const leftOut =
      all > sheets.length && ` Of ${counted(all, `such ${noun}`)}, the first ${sheets.length} are here.`;
    const content = [el('p', { class: 'aside lead-in' }, lead, leftOut), sheets];
    return { id: `${noun}-sheets`, title: `${capitalised(noun)} sheets`, content };
  };
  return [
    chapter(
      'building',
      buildings.length,
      buildings.filter(hasSheet).map((entry) => buildingSheet(report, entry, locator)),
      'The buildings that need action. Plans are north up. The blue line is where the walls are strained most, and is charted from its dot.',
    ),
    chapter(
      'pipe',
      pipes.length,
      pipes.filter(hasSheet).map((entry) => pipeSheet(report, entry, locator)),
      'The pipes that need action. Plans are north up, with a dot on the worst spot. Tables list the stretches over the limit.',
    ),
  ];
}
