import iconv from 'iconv-lite';
import { inputError, type InputError } from '../../site/errors.js';
import { parseNumber } from '../../site/numbers.js';
import type { Properties } from '../../site/types.js';
import { checkCount } from './limits.js';
import { joined } from './ranges.js';
import { chosenEncoding, encodingNamed, encodingOf } from './text.js';
import type { Encoding } from './types.js';
import { viewOf } from './view.js';

interface Field {
  name: string;
  type: string;
  start: number;
  length: number;
}

/** The header's language byte, by the code page that it stands for. 0x57, "the machine's own", says nothing. */
const LANGUAGES: [page: string, ...bytes: number[]][] = [
  ['437', 0x01, 0x09, 0x0b, 0x0d, 0x0f, 0x11, 0x15, 0x18, 0x19, 0x1b],
  ['850', 0x02, 0x0a, 0x0e, 0x10, 0x12, 0x14, 0x16, 0x1a, 0x1d, 0x25, 0x37],
  ['852', 0x1f, 0x22, 0x23, 0x40, 0x64, 0x87],
  ['866', 0x26, 0x65],
  ['874', 0x50, 0x7c],
  ['932', 0x13, 0x7b],
  ['936', 0x4d, 0x7a],
  ['949', 0x4e, 0x79],
  ['950', 0x4f, 0x78],
  ['1250', 0xc8],
  ['1251', 0xc9],
  ['1252', 0x03, 0x58, 0x59],
  ['1253', 0xcb],
  ['1254', 0xca],
  ['1257', 0xcc],
];

const SPACE = 0x20;
const DELETED = 0x2a;
const END_OF_FIELDS = 0x0d;

function valueOf(type: string, text: string): unknown {
  if (text === '') return null;
  if (type === 'L') return /[ty]/i.test(text) ? true : /[fn]/i.test(text) ? false : null;
  if (type === 'D') return Number(text) === 0 ? null : text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  if (type !== 'N' && type !== 'F') return text;
  const number = Number(text) || parseNumber(text.replace(',', '.'));
  if (!Number.isSafeInteger(number) && /^-?\d+$/.test(text)) return text;
  return Number.isFinite(number) ? number : null;
}

/** A dBASE table's rows. A row marked as deleted is null, so that the others keep their places. */
export function readDbf(
  bytes: Uint8Array,
  chosen?: string,
  cpg?: string,
): { rows: (Properties | null)[]; encoding: Encoding } {
  const damaged = (): InputError =>
    inputError('damaged-file', 'The .dbf is damaged or cut short. Save the Shapefile again.');
  if (bytes.length < 32) throw damaged();
  const view = viewOf(bytes);
  const [count, first, rowLength] = [
    view.getUint32(4, true),
    view.getUint16(8, true),
    view.getUint16(10, true),
  ];
  checkCount('features', count);
  if (first + count * rowLength > bytes.length) throw damaged();

  const headers: Uint8Array[] = [];
  for (let at = 32; at + 32 <= first && bytes[at] !== END_OF_FIELDS; at += 32)
    headers.push(bytes.subarray(at, at + 32));
  const names = headers.map((header) => header.subarray(0, Math.min(11, (header.indexOf(0) + 33) % 33)));
  const records = bytes.subarray(first, first + count * rowLength);
  const named = chosen ? chosenEncoding(chosen) : encodingNamed(cpg ?? '');
  const language = LANGUAGES.find((row) => row.includes(bytes[29]))?.[0];
  // Without its padding, which would make it look like no text at all.
  const allText = (): Uint8Array => joined([...names, records]).filter((byte) => byte >= SPACE);
  const encoding = named ? { name: named, guessed: false } : encodingOf(allText(), undefined, language);
  const textOf = (cell: Uint8Array): string => iconv.decode(cell, encoding.name).replaceAll('\0', '').trim();

  const fields: Field[] = [];
  headers.forEach((header, i) => {
    const [stem, last] = [textOf(names[i]), fields.at(-1)];
    const name = fields.some((field) => field.name === stem) ? `${stem}_${i + 1}` : stem;
    fields.push({
      name,
      type: String.fromCharCode(header[11]),
      start: last ? last.start + last.length : 1,
      length: header[16],
    });
  });

  const rows = Array.from({ length: count }, (_, row) => {
    const at = row * rowLength;
    if (records[at] === DELETED) return null;
    const properties: Properties = {};
    for (const { name, type, start, length } of fields) {
      properties[name] = valueOf(type, textOf(records.subarray(at + start, at + start + length)));
    }
    return properties;
  });
  return { rows, encoding };
}
