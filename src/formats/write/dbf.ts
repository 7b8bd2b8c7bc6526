import { remember } from '../../site/memo.js';
import { isSourceFeature } from '../../sources/kinds.js';
import type { LayerFeature } from '../../study/types.js';
import { ByteWriter } from './bytes.js';
import { columnsOf, type Cell, type Column } from './columns.js';
import { FIELDS } from './fields.js';
import { encode } from './files.js';
import { cutToBytes, listed, utf8Length } from './names.js';
import type { Note, OutputLayer } from './types.js';

// A Shapefile's attribute table: dBASE III, with its text in UTF-8.

const MAX_TEXT_BYTES = 254;
const MAX_PARTS = 40;
const REAL = { width: 24, decimals: 15 };

interface Field extends Column {
  width: number;
  /** True when some value is too long for it. */
  cuts: boolean;
}

/** Ends text that was cut. */
export const CUT_MARK = '…';
/** Ends the full name of a column that carries on another. */
export const CONTINUED = / \(part \d+\)$/;

export function shortName(key: string): string {
  const word = FIELDS.get(key)?.short ?? key.replace(/[^\p{L}\p{M}\p{N}_]/gu, '_');
  return /^\p{L}/u.test(word) ? word : `f${word}`;
}

/** An input's list is of no use once cut, so its JSON carries on in further columns. */
const inParts = remember<LayerFeature, void, LayerFeature>((feature) => {
  let { properties } = feature;
  for (const [key, value] of Object.entries(properties)) {
    if (typeof value !== 'object' || value === null) continue;
    const json = JSON.stringify(value);
    if (utf8Length(json) <= MAX_TEXT_BYTES) continue;
    // In ASCII and with no blanks, since a reader trims each part.
    const text = json.replace(
      /[^!-~]/g,
      (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
    const parts = text.match(new RegExp(`.{1,${MAX_TEXT_BYTES}}`, 'g')) ?? [];
    const named = parts.map((part, i) => [i > 0 ? `${key} (part ${i + 1})` : key, part]);
    if (parts.length <= MAX_PARTS) properties = { ...properties, ...Object.fromEntries(named) };
  }
  return properties === feature.properties ? feature : { ...feature, properties };
});

export function dbfColumns(layer: OutputLayer, note: Note): Column[] {
  const rules = { reserved: ['fid', 'shape'], maxColumns: 255, maxNameBytes: 10, nameFor: shortName };
  const columns = layer.features.some(isSourceFeature)
    ? columnsOf({ ...layer, features: layer.features.map((each) => inParts(each)) }, rules, note).map(
        (column): Column => ({ ...column, cell: (feature) => column.cell(inParts(feature)) }),
      )
    : columnsOf(layer, rules, note);
  // ArcGIS refuses a table with no fields.
  return columns.length ? columns : [{ key: 'id', name: 'id', type: 'integer', cell: () => null }];
}

export function dbfChunks(layer: OutputLayer, columns: Column[], note: Note): Uint8Array<ArrayBuffer>[] {
  const fields = columns.map((column) => measured(column, layer));
  const cut = fields.filter(({ cuts }) => cuts).map(({ key }) => `"${key}"`);
  if (cut.length)
    note(`${layer.name}: text was cut to a Shapefile's ${MAX_TEXT_BYTES} bytes in ${listed(cut)}.`);
  function* records(): Generator<string> {
    for (const feature of layer.features) {
      yield ` ${fields.map((field) => padded(field.cell(feature), field)).join('')}`;
    }
    yield '\x1a';
  }
  return [header(fields, layer.features.length), ...encode(records())];
}

function measured(column: Column, { features }: OutputLayer): Field {
  if (column.type === 'real') return { ...column, width: REAL.width, cuts: false };
  let longest = column.type === 'integer' ? 9 : 1;
  for (const feature of features)
    longest = Math.max(longest, utf8Length(textOf(column.cell(feature), column)));
  return { ...column, width: Math.min(longest, MAX_TEXT_BYTES), cuts: longest > MAX_TEXT_BYTES };
}

function textOf(cell: Cell, { type }: Column): string {
  if (cell === null) return '';
  if (type === 'text') return String(cell).replaceAll('\0', ' ');
  const digits = String(Number(cell));
  return digits.length > REAL.width ? Number(cell).toExponential() : digits;
}

function padded(cell: Cell, field: Field): string {
  let text = textOf(cell, field);
  if (field.type !== 'text') return text.padStart(field.width);
  if (field.cuts && utf8Length(text) > field.width) text = `${cutToBytes(text, field.width - 3)}${CUT_MARK}`;
  return text + ' '.repeat(field.width - utf8Length(text));
}

function header(fields: Field[], rows: number): Uint8Array<ArrayBuffer> {
  const size = 33 + 32 * fields.length;
  const today = new Date();
  const out = new ByteWriter(size)
    .copy([3, today.getFullYear() - 1900, today.getMonth() + 1, today.getDate()])
    .uint32(rows)
    .uint16(size)
    .uint16(fields.reduce((sum, { width }) => sum + width, 1))
    .skip(20);
  for (const { name, type, width } of fields) {
    out.copy(new TextEncoder().encode(name), 11);
    out.uint8((type === 'text' ? 'C' : 'N').charCodeAt(0)).skip(4);
    out.copy([width, type === 'real' ? REAL.decimals : 0], 16);
  }
  return out.uint8(0x0d).bytes;
}
