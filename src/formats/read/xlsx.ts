import { zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { inputError } from '../../site/errors.js';
import { checkTableSize } from './limits.js';
import { layerFromRows, type Cell } from './table.js';
import type { Companions, Contents, InputFile, ReadOptions } from './types.js';

const FILLED_CELL = /\sr="([A-Z]+)(\d+)"[^<>/]*>(?!<\/)/g;

function cellOf(value: unknown): Cell {
  if (value instanceof Date) return value.toJSON()?.replace(/(T00:00:00)?\.000Z$/, '') ?? null;
  return value as Cell;
}

/** The library fills the whole rectangle out to the farthest value, which one stray cell can make vast. */
function checkExtent(sheet: Uint8Array): void {
  let [rows, columns] = [0, 0];
  for (const [, letters, row] of new TextDecoder().decode(sheet).matchAll(FILLED_CELL)) {
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      Array.from(letters).reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
    );
  }
  checkTableSize(rows, columns);
}

export async function readXlsx(files: InputFile[], _: Companions, options: ReadOptions): Promise<Contents> {
  // Unpacked here and packed again, so that the library never meets an entry that lies about its size.
  const parts = files
    .filter(({ name }) => /\.(xml|rels)$/i.test(name))
    .map(({ name, bytes }) => [name, bytes] as const);
  for (const [name, bytes] of parts) if (name.includes('worksheets/')) checkExtent(bytes);
  const sheets = await readWorkbook(zipSync(Object.fromEntries(parts), { level: 0 }).buffer);
  const read = sheets.map(({ sheet, data }) => {
    const rows = data.map((cells, index) => ({ number: index + 1, cells: cells.map(cellOf) }));
    return layerFromRows(sheet, rows, options.decimal);
  });
  const layers = (await Promise.all(read)).filter((layer) => layer !== null);
  if (layers.length === 0) throw inputError('empty-file', 'Every sheet of the workbook is empty.');
  return { format: 'Excel', layers };
}
