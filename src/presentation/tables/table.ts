import { formatDigits, toShown, unitLabel, type UnitSystem } from '../../site/units.js';
import { el, type Content, type Markup } from '../markup.js';

// The report and the app's panels show the same tables, which the files beside this one describe.

export const NONE = '–';

export interface Column<Row> {
  head: string;
  cell: (row: Row) => Content;
  /** A figure stands to the right, an equation is set small, and a word or a tag never wraps. */
  kind?: 'figure' | 'small' | 'word' | 'tag';
  /** Left out of a narrow panel. */
  isExtra?: boolean;
}

export interface Table<Row> {
  rows: readonly Row[];
  columns: (Column<Row> | false)[];
}

/** Labelled figures. */
export type FactEntries = ([name: string, value: Content] | false)[];

export function tableMarkup<Row>({ rows, columns }: Table<Row>, className?: string): Markup {
  const shown = columns.filter((column) => column !== false);
  const head = shown.map(({ head, kind }) =>
    el('th', { scope: 'col', class: kind === 'figure' && kind }, head),
  );
  const body = rows.map((row) =>
    el(
      'tr',
      {},
      shown.map(({ cell, kind }) => el('td', { class: kind }, cell(row))),
    ),
  );
  return el('table', { class: className }, el('thead', {}, el('tr', {}, head)), el('tbody', {}, body));
}

export function factsMarkup(entries: FactEntries, className?: string): Markup {
  return el(
    'dl',
    { class: className },
    entries.map((entry) => entry && el('div', {}, el('dt', {}, entry[0]), el('dd', {}, entry[1]))),
  );
}

export function figures<Row>(
  head: string,
  value: (row: Row) => number | null | undefined,
  format: (value: number) => string,
): Column<Row> {
  const cell = (row: Row): string => {
    const found = value(row);
    return found == null ? NONE : format(found);
  };
  return { head, kind: 'figure', cell };
}

export function decimalsFor(unit: 'm' | 'mm', units: UnitSystem): number {
  return unit === 'mm' && units === 'us' ? 2 : 1;
}

/** A column with its unit in the heading, and one number of decimals all the way down. */
export function quantities<Row>(
  name: string,
  unit: 'm' | 'mm',
  units: UnitSystem,
  value: (row: Row) => number | null | undefined,
): Column<Row> {
  const decimals = decimalsFor(unit, units);
  return figures(`${name} (${unitLabel(unit, units)})`, value, (size) =>
    fixed(toShown(size, unit, units), decimals),
  );
}

export function fixed(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return NONE;
  return formatDigits(value, decimals, decimals).replace('-', '−');
}
