import { actionScale } from '../../presentation/scales/actions.js';
import { tableMarkup, type Column, type Table } from '../../presentation/tables/table.js';
import { SOURCE_MARKS } from '../../presentation/words.js';
import { ACTION_WORDS, type Action } from '../../risk/actions.js';
import { METHOD } from '../../sources/excavation/methods/methods.js';
import { nameOf } from '../../site/features.js';
import type { SourceMark, Step, UsedInput, Warning } from '../../site/notes.js';
import type { Site } from '../../site/types.js';
import { formatDigits, formatNumber, formatQuantity, type Unit, type UnitSystem } from '../../site/units.js';
import type { Study } from '../../study/study.js';
import type { Findings, WallResult } from '../../study/types.js';
import { el, Markup, type Content } from '../../presentation/markup.js';
import type { Ranking } from '../../presentation/ranking.js';
import type { Look, Swatch } from '../../presentation/scales/scale.js';
import { capitalised } from '../../presentation/text.js';
import { textOf } from '../../site/wording.js';
import type { Workings } from '../../field/part.js';
import { markShape } from '../layout/marks.js';

export {
  factsMarkup as facts,
  figures,
  fixed,
  NONE,
  quantities,
  type Column,
} from '../../presentation/tables/table.js';

/** What every section is written from. */
export interface ReportFacts {
  study: Study;
  site: Site;
  findings: Findings;
  /** The pieces of the works other than walls, at the stage shown. */
  pieces: Workings[];
  ranking: Ranking;
  units: UnitSystem;
  look: Look;
}

export interface Chapter {
  id: string;
  title: string;
  content: Content;
}

/** The most rows in a list of assets or walls. */
export const MOST_ROWS = 40;

export function assetName({ site }: ReportFacts, feature: number): string {
  return nameOf(site.features[feature], feature);
}

/** With its tag, where it has one. */
export function taggedName(report: ReportFacts, feature: number): string {
  const { buildings, pipes } = report.findings;
  const tag = (buildings.get(feature) ?? pipes.get(feature))?.tag;
  return assetName(report, feature) + (tag ? ` (${tag})` : '');
}

/** With its excavation, where the site has several. */
export function wallName(
  { findings }: ReportFacts,
  { name, excavation }: Pick<WallResult, 'name' | 'excavation'>,
): string {
  return findings.summary.excavations > 1 ? `${excavation}: ${name}` : name;
}

export function paragraph(...content: Content[]): Markup {
  return el('p', {}, content);
}

/** A paragraph that stays on the page of what it introduces. */
export function leadIn(...content: Content[]): Markup {
  return el('p', { class: 'lead-in' }, content);
}

export function aside(...content: Content[]): Content {
  return content.some(Boolean) && el('p', { class: 'aside' }, content);
}

/** A heading and what follows it, kept on one page where they fit. */
export function part(title: string, ...content: Content[]): Markup {
  return el('div', { class: 'part' }, el('h3', {}, title), content);
}

/** Past `most` it says how many rows are left out, and `rest` says where to find them. */
export function table<Row>(
  rows: readonly Row[],
  columns: (Column<Row> | false)[],
  rest = '',
  most = MOST_ROWS,
): Content {
  if (rows.length === 0) return null;
  return [
    el('div', { class: 'table', tabindex: 0 }, tableMarkup({ rows: rows.slice(0, most), columns })),
    rows.length > most &&
      aside(`The table shows the first ${most} of ${formatDigits(rows.length)} rows. ${rest}`),
  ];
}

/** One that the app shows too. */
export function sharedTable<Row>({ rows, columns }: Table<Row>, rest = ''): Content {
  return table(rows, columns, rest);
}

/** One of our own charts or plans, which is escaped already. */
export function figure(svg: string, caption?: Content): Content {
  return svg && el('figure', {}, new Markup(svg), caption && el('figcaption', {}, caption));
}

export function sideBySide(...content: Content[]): Markup {
  return el('div', { class: 'pair' }, content);
}

export function chip({ colour, hatched }: Swatch, text: string): Markup {
  const dot = el('i', { class: hatched && 'hatched', style: `background-color:${colour}` });
  return el('span', { class: 'chip' }, dot, text);
}

/** An action's name, after the mark that it has on the plan. */
export function actionChip(action: Action, look: Look): Markup {
  const mark = actionScale(look).of(action);
  const icon =
    mark &&
    el(
      'svg',
      { viewBox: '-6 -6 12 12', 'aria-hidden': 'true' },
      markShape(mark.shape, mark.colour, mark.shape === 'circle' ? 8 : 11, [0, 0]),
    );
  return el('span', { class: 'chip' }, icon, ACTION_WORDS[action].label);
}

export function markBadge(mark: SourceMark): Markup {
  return el('span', { class: `mark ${mark}` }, SOURCE_MARKS[mark].label);
}

export function valueText(value: UsedInput['value'], unit: Unit | undefined, units: UnitSystem): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  return typeof value === 'number' ? formatQuantity(value, unit, units) : value;
}

/** A method that follows from the other inputs is no guess. */
export function isAssumed({ key, assumed }: UsedInput): boolean {
  return assumed && key !== METHOD.key;
}

export function inputValue(input: UsedInput, units: UnitSystem): Content {
  const { value, unit } = input;
  return [
    valueText(value, unit, units),
    isAssumed(input) && [' ', el('em', { class: 'assumed' }, 'assumed')],
  ];
}

export function workingTable(steps: Step[], units: UnitSystem): Content {
  return table(
    steps,
    [
      { head: 'Step', cell: (step) => textOf(step, 'label', units) },
      { head: 'Value', kind: 'figure', cell: ({ value, unit }) => formatQuantity(value, unit, units) },
      { head: 'Equation', kind: 'small', cell: (step) => textOf(step, 'equation', units) },
      { head: 'Source', kind: 'small', cell: ({ source }) => source },
      { head: 'Mark', cell: ({ mark }) => markBadge(mark) },
    ],
    '',
    Infinity,
  );
}

/** `where` names what the warning concerns. */
export function warningList(warnings: (Warning & { where?: string })[], units: UnitSystem): Content {
  const items = warnings.map(({ level, where, ...warning }) =>
    el(
      'li',
      { class: level },
      el('b', {}, capitalised(level)),
      el('span', {}, textOf(warning, 'message', units), where && el('small', {}, where)),
    ),
  );
  return items.length > 0 && el('ul', { class: 'warnings' }, items);
}

/** A few names in full, and a count of the rest. */
export function someOf(names: readonly string[], most = 6): string {
  const rest = names.length - most;
  return rest > 1 ? `${names.slice(0, most).join('; ')} and ${formatNumber(rest)} more` : names.join('; ');
}

/** In the order in which each key first comes. */
export function grouped<Item>(items: Iterable<Item>, keyOf: (item: Item) => string | number): Item[][] {
  const groups = new Map<string | number, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}
