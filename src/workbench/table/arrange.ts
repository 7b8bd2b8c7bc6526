import { isBlank } from '../../site/inputs.js';
import type { Sheet } from './sheets.js';

export interface Order {
  column: number;
  descending: boolean;
}

export type Scope = 'all' | 'in-reach' | 'at-risk' | 'gap';

/** Text that sorts by plain comparison as people expect: "Pipe 9" before "Pipe 10", whatever the case. */
const sortable = (text: string): string =>
  text.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'));

/** Blanks go last either way, and numbers before text. */
export function sorted({ rows, columns }: Sheet, { column, descending }: Order): number[] {
  const { value, text } = columns[column] ?? columns[0];
  const [numbers, texts, blanks]: [[number, number][], [string, number][], number[]] = [[], [], []];
  for (const row of rows) {
    const cell = value(row);
    if (typeof cell === 'number') numbers.push([cell, row]);
    else if (isBlank(cell)) blanks.push(row);
    else texts.push([sortable(typeof cell === 'string' ? cell : text(row)), row]);
  }
  const sign = descending ? -1 : 1;
  numbers.sort((a, b) => sign * (a[0] - b[0]));
  texts.sort((a, b) => (a[0] < b[0] ? -sign : a[0] > b[0] ? sign : 0));
  return [...numbers, ...texts].map(([, row]) => row).concat(blanks);
}

const haystacks = new WeakMap<Sheet, Map<number, string>>();

/** The rows in scope whose words hold every word typed. */
export function filtered(sheet: Sheet, rows: number[], scope: Scope, search: string): number[] {
  const test = { all: undefined, 'in-reach': sheet.inReach, 'at-risk': sheet.atRisk, gap: sheet.gap?.has }[
    scope
  ];
  const inScope = test ? rows.filter(test) : rows;
  const wanted = search.toLowerCase().split(/\s+/).filter(Boolean);
  if (wanted.length === 0) return inScope;
  const known = haystacks.get(sheet) ?? new Map<number, string>();
  haystacks.set(sheet, known);
  const columns = sheet.columns.filter(({ numeric, words }) => !numeric || words);
  return inScope.filter((row) => {
    let words = known.get(row);
    if (words === undefined)
      known.set(
        row,
        (words = columns
          .map((column) => (column.words ?? column.text)(row))
          .join('\n')
          .toLowerCase()),
      );
    return wanted.every((word) => words.includes(word));
  });
}
