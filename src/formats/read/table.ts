import { isBlank } from '../../site/inputs.js';
import { cached } from '../../site/memo.js';
import { decimalMarkOf, numberOrNaN, type DecimalMark } from '../../site/numbers.js';
import type { Properties } from '../../site/types.js';
import { coordinateColumns, isGeometryColumn, isIdentifier } from './headers.js';
import { LayerBuilder, problemAt } from './layer.js';
import { checkCount, checkTableSize } from './limits.js';
import { WKT_START } from './simple-features.js';
import type { InputLayer } from './types.js';

export type Cell = string | number | boolean | null;

export interface Row {
  /** The line or row that the user would look at. */
  number: number;
  cells: Cell[];
}

const SUMMARY_ROW = /^((grand )?totals?|sum|summe|average|mean|min(imum)?|max(imum)?):?$/i;
const CRS_COLUMN = /^(crs|srs|srid|epsg)$/i;
const HEADER_SEARCH_ROWS = 60;
const UNIT_CELL = /^[[(]?(mm|cm|m|ft|in|deg|°|-)[\])]?$/i;
/** Spreadsheets and databases write these for "no value". */
const MISSING = /^(n\/?a|#n\/a|null|nan|none|[-–—]+)$/i;

const filled = ({ cells }: Row): Cell[] => cells.filter((cell) => !isBlank(cell));
const widthOf = ({ cells }: Row): number => cells.findLastIndex((cell) => !isBlank(cell)) + 1;
const textOf = (cell: Cell | undefined): string =>
  String(cell ?? '')
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
const isData = (cell: Cell): boolean => !Number.isNaN(numberOrNaN(cell, '.')) || WKT_START.test(String(cell));

export function namesGeometry({ cells }: Pick<Row, 'cells'>): boolean {
  const names = cells.map((cell) => textOf(cell).slice(0, 80));
  return coordinateColumns(names) !== undefined || names.some(isGeometryColumn);
}

/** Where the data starts, and the header above it if there is one. Titles and notes may come first. */
function findHeader(rows: Row[]): { header?: Row; start: number } {
  const top = rows.slice(0, HEADER_SEARCH_ROWS);
  const named = top.findIndex(namesGeometry);
  if (named >= 0) return { header: top[named], start: named + 1 };
  const widths = top.map((row) => filled(row).length);
  const usual = widths.toSorted((a, b) => a - b)[Math.floor(widths.length / 2)];
  const first = widths.findIndex((width) => width >= usual);
  const hasData = filled(top[first]).filter(isData).length >= Math.min(2, usual);
  return hasData ? { start: first } : { header: top[first], start: first + 1 };
}

function columnNames(rows: Row[], header?: Row, units?: Row): string[] {
  const width = rows.reduce((most, row) => Math.max(most, widthOf(row)), header ? widthOf(header) : 0);
  const taken = new Set<string>();
  return Array.from({ length: width }, (_, i) => {
    const unit = textOf(units?.cells[i]).replace(/[[\]()-]/g, '');
    const stem =
      (textOf(header?.cells[i]).replace(/^#\s*(?=.)/, '') || `column_${i + 1}`) + (unit && ` (${unit})`);
    let name = stem;
    for (let copy = 2; taken.has(name); copy++) name = `${stem}_${copy}`;
    taken.add(name);
    return name;
  });
}

/** The mark that most of the cells prove, if any does. */
function provenMark(cells: Cell[]): DecimalMark | undefined {
  const markOf = cached(decimalMarkOf);
  let lead = 0;
  for (const cell of cells) {
    const mark = typeof cell === 'string' ? markOf(cell) : undefined;
    if (mark) lead += mark === '.' ? 1 : -1;
  }
  return lead === 0 ? undefined : lead > 0 ? '.' : ',';
}

/** A column becomes numbers only if all of it is numbers, and no id would change. */
function typed(name: string, cells: Cell[], decimal?: DecimalMark): Cell[] {
  const identifier = isIdentifier(name) && !coordinateColumns([name, 'x']) && !coordinateColumns([name, 'y']);
  const numberOf = cached((cell: string) => numberOrNaN(cell, decimal));
  const numbers = cells.slice();
  for (const [row, cell] of cells.entries()) {
    if (typeof cell !== 'string') continue;
    const number = MISSING.test(cell) ? null : numberOf(cell);
    const altered = identifier ? String(number) !== cell : /^(0\d+|\d{16,})$/.test(cell);
    if (number !== null && (Number.isNaN(number) || altered)) return cells;
    numbers[row] = number;
  }
  return numbers.some((cell) => typeof cell === 'number') ? numbers : cells;
}

/** A sheet of cells as a layer. Its features have no geometry yet. Null when the sheet is blank. */
export async function layerFromRows(
  name: string,
  given: Row[],
  chosenMark?: DecimalMark,
  prj?: string,
): Promise<InputLayer | null> {
  const all = given.filter(({ cells }) => cells.some((cell) => !isBlank(cell)));
  if (all.length === 0) return null;
  checkCount('features', all.length - HEADER_SEARCH_ROWS);
  const { header, start } = findHeader(all);
  const units =
    header && all[start] && filled(all[start]).every((cell) => UNIT_CELL.test(textOf(cell)))
      ? all[start]
      : undefined;
  const repeatsHeader = (row: Row): boolean =>
    header?.cells.every((cell, i) => cell === row.cells[i]) ?? false;
  const body = all.slice(units ? start + 1 : start).filter((row) => !repeatsHeader(row));
  const rows = body.slice(0, body.findLastIndex((row) => !SUMMARY_ROW.test(textOf(filled(row)[0]))) + 1);
  const names = columnNames(rows, header, units);
  checkTableSize(rows.length, names.length);

  const raw = names.map((_, i) =>
    rows.map(({ cells }) => (typeof cells[i] === 'string' ? cells[i].trim() || null : (cells[i] ?? null))),
  );
  const marks = raw.map((cells, i) => (isIdentifier(names[i]) ? undefined : provenMark(cells)));
  const proven = new Set(marks.filter(Boolean));
  const decimal = chosenMark ?? (proven.size === 1 ? [...proven][0] : undefined);
  const columns = raw.map((cells, i) => typed(names[i], cells, chosenMark ?? marks[i] ?? decimal));

  const inUse = [...names.keys()].filter(
    (i) => !isBlank(header?.cells[i]) || raw[i].some((cell) => cell !== null),
  );
  const builder = new LayerBuilder(name);
  rows.forEach((_, row) => {
    const properties: Properties = {};
    for (const i of inUse) properties[names[i]] = columns[i][row];
    builder.add(properties, () => null);
  });
  const table = { rows: rows.map(({ number }) => number), decimal };
  // An unquoted delimiter pushes the cells after it into the wrong columns.
  const overlong = rows.flatMap((row, index) =>
    header && widthOf(row) > header.cells.length ? [index] : [],
  );
  for (const index of overlong) {
    const message =
      'It has more cells than the header. Put quotes around any value that holds the delimiter.';
    builder.problems.push(problemAt({ features: builder.features, table }, index, message));
  }
  if (rows.length < body.length)
    builder.notes.push(`The totals from row ${body[rows.length].number} on were left out.`);
  if (decimal === ',')
    builder.notes.push('Numbers are read with a decimal comma, so 1.234 is over a thousand.');
  if (!header) builder.notes.push('The table has no header, so its columns are numbered.');
  else if (header !== all[0])
    builder.notes.push(`The header is on row ${header.number}. What is above it was left out.`);
  const srid = raw.map((cells) => WKT_START.exec(String(cells.find(Boolean)))?.[1]).find(Boolean);
  const crsCells = new Set(raw[names.findIndex((column) => CRS_COLUMN.test(column))]?.filter(Boolean));
  const crs = crsCells.size === 1 ? String([...crsCells][0]) : undefined;
  return { ...(await builder.finish(srid, prj, crs)), table };
}
