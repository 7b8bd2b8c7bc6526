import { dsvFormat } from 'd3-dsv';
import { inputError } from '../../site/errors.js';
import { cached } from '../../site/memo.js';
import { stemOf } from './layer.js';
import { checkCount } from './limits.js';
import { layerFromRows, namesGeometry, type Row } from './table.js';
import type { Companions, Contents, ReadOptions, TextFile } from './types.js';

/** The comma comes last, since it is also a decimal mark, and loses a tie. */
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_CHARACTERS = 100_000;
const LINE_BREAK = /\r\n?|\n/g;

/** The first lines, with quoted cells made plain, so that a delimiter inside one does not count. */
function sampleOf(text: string): string[] {
  return text
    .slice(0, SAMPLE_CHARACTERS)
    .replace(/(?<=^|[\s;|,])"([^"]*(?:""[^"]*)*)"/g, (_, cell: string) => cell.replace(/[\s;|,]/g, '_'))
    .split(LINE_BREAK, 200)
    .filter((line) => line.trim());
}

/** How many rows have the same number of cells, more than one. */
function agreement(rows: string[][]): number {
  const rowsByWidth = new Map<number, number>();
  for (const { length } of rows) if (length > 1) rowsByWidth.set(length, (rowsByWidth.get(length) ?? 0) + 1);
  return Math.max(0, ...rowsByWidth.values());
}

function delimiterOf(text: string): string | undefined {
  const lines = sampleOf(text);
  const tables = DELIMITERS.map((delimiter) => lines.map((line) => line.split(delimiter)));
  const byHeader = tables.findIndex((rows) =>
    rows.some((cells) => cells.length > 1 && namesGeometry({ cells })),
  );
  if (byHeader >= 0) return DELIMITERS[byHeader];
  const scores = tables.map(agreement);
  const enough = Math.min(Math.max(...scores), 0.7 * lines.length);
  return DELIMITERS.find((_, i) => scores[i] > 0 && scores[i] >= enough);
}

function rowsOf(text: string, delimiter: string): Row[] {
  let number = 1;
  // A long table repeats its names and dates, and one copy of each is enough.
  const shared: ((text: string) => string)[] = [];
  return dsvFormat(delimiter).parseRows(text, (cells, index) => {
    checkCount('features', index - 1);
    const row = { number, cells: cells.map((cell, i) => (shared[i] ??= cached((text) => text))(cell)) };
    number += cells.reduce((lines, cell) => lines + (cell.match(LINE_BREAK)?.length ?? 0), 1);
    return row;
  });
}

/** A quote that is never closed would swallow every row after it. */
function checkQuotes(text: string, delimiter: string): void {
  const cell = new RegExp(
    String.raw`(?<=^|[\r\n${delimiter}])"[^"]*(?:""[^"]*)*("(?=[\r\n${delimiter}]|$))?`,
    'g',
  );
  for (const { index, 1: closed } of text.matchAll(cell)) {
    if (closed) continue;
    const line = text.slice(0, index).split(LINE_BREAK).length;
    throw inputError(
      'damaged-file',
      `A quoted value on line ${line} does not end with its cell. Close it, and double any quote inside it.`,
    );
  }
}

/** Blanks between a delimiter and a quote would make the quote part of the value. */
function withoutPadding(text: string, delimiter: string): string {
  const cell = new RegExp(
    String.raw`(?<=^|[\r\n${delimiter}])[ \u00a0]*("[^"]*(?:""[^"]*)*")[ \u00a0]*(?=[\r\n${delimiter}]|$)`,
    'g',
  );
  return text.replace(cell, '$1');
}

/** A table copied from a chat or a wiki. Its first line stays, empty, so that the others keep their numbers. */
function withoutFence(text: string): string {
  const opening = /^(\s*)```\w* *(?=[\r\n])/.exec(text);
  return opening ? opening[1] + text.slice(opening[0].length).replace(/(?<=[\r\n])```\s*$/, '') : text;
}

export async function readCsv(
  { name, text: given }: TextFile,
  { prj }: Companions<string>,
  options: ReadOptions,
): Promise<Contents> {
  // Excel's own way to name the delimiter. The line stays, empty, so that the others keep their numbers.
  const declared = /^"?sep=(.)"?(?=[\r\n])/i.exec(given);
  let text = withoutFence(given.slice(declared?.[0].length ?? 0))
    .replaceAll('\r\r\n', '\r\n')
    .replaceAll('\0', '');
  let delimiter = DELIMITERS.find((each) => each === declared?.[1]) ?? delimiterOf(text);
  // Survey instruments line their columns up with spaces.
  if (!delimiter && !text.includes('"')) text = text.replace(/^ +/gm, '').replace(/ +/g, '\t');
  delimiter ??= '\t';
  text = withoutPadding(text, delimiter);
  checkQuotes(text, delimiter);

  const layer = await layerFromRows(stemOf(name), rowsOf(text, delimiter), options.decimal, prj);
  if (!layer) throw inputError('empty-file', 'The file is empty.');
  return { format: 'CSV', layers: [layer] };
}
