import type { Position } from 'geojson';
import { inputError } from '../../../site/errors.js';

// dxf-parser loses a circle's mirroring, polylines with vertex ids, hatches and attributes, so the tags are read here.

/** A DXF object: its type, and its tags in order, each a group code and a value. */
export class DxfRecord {
  readonly codes: number[] = [];
  readonly values: string[] = [];
  /** A polyline's vertices, an insert's attributes or a block's entities. */
  readonly children: DxfRecord[] = [];

  constructor(readonly type: string) {}

  text(code: number): string | undefined {
    return this.values[this.codes.indexOf(code)];
  }

  number(code: number, fallback = 0): number {
    return Number(this.text(code) ?? fallback);
  }

  texts(code: number): string[] {
    return this.values.filter((_, i) => this.codes[i] === code);
  }

  /** The x, y and z whose codes are `code`, 10 more and 20 more. */
  point(code: number): Position {
    return [this.number(code), this.number(code + 10), this.number(code + 20)];
  }

  points(code: number): Position[] {
    const ys = this.texts(code + 10);
    return this.texts(code).map((x, i) => [Number(x), Number(ys[i])]);
  }

  /** The runs of tags that each start with `code`. */
  split(code: number): DxfRecord[] {
    const runs: DxfRecord[] = [];
    this.codes.forEach((each, i) => {
      if (each === code) runs.push(new DxfRecord(this.values[i]));
      runs.at(-1)?.add(each, this.values[i]);
    });
    return runs;
  }

  add(code: number, value: string): void {
    this.codes.push(code);
    this.values.push(value);
  }
}

export interface Drawing {
  header: DxfRecord[];
  layers: DxfRecord[];
  /** By name, in upper case. */
  blocks: Map<string, DxfRecord>;
  entities: DxfRecord[];
}

/** After this code come data that belong to another object, such as a multi-line text inside an attribute. */
const EMBEDDED_OBJECT = 101;

function* recordsOf(text: string): Generator<DxfRecord> {
  const lines = text.split(/\r*\n|\r/);
  let record: DxfRecord | undefined;
  let embedded = false;
  for (let i = lines.findIndex((line) => line.trim()); i + 1 < lines.length; i += 2) {
    if (!/^\s*-?\d+\s*$/.test(lines[i])) {
      throw inputError(
        'damaged-file',
        `The DXF is broken at line ${i + 1}, where a group code belongs. Save it again from your CAD program.`,
      );
    }
    const [code, value] = [Number(lines[i]), lines[i + 1].trim()];
    embedded = code === EMBEDDED_OBJECT || (embedded && code !== 0);
    if (code === 0) {
      if (record) yield record;
      if (value === 'EOF') return;
      record = new DxfRecord(value);
    } else if (!embedded) record?.add(code, value);
  }
  if (record?.type !== 'ENDSEC')
    throw inputError('damaged-file', 'The DXF is cut short. Save it again from your CAD program.');
}

export function parseDrawing(text: string): Drawing {
  const drawing: Drawing = { header: [], layers: [], blocks: new Map(), entities: [] };
  let section: string | undefined;
  let list: DxfRecord[] | undefined;
  for (const record of recordsOf(text)) {
    const { type } = record;
    if (type === 'SECTION') {
      section = record.text(2);
      list = section === 'ENTITIES' ? drawing.entities : undefined;
      if (section === 'HEADER') drawing.header = record.split(9);
    } else if (type === 'LAYER' && section === 'TABLES') drawing.layers.push(record);
    else if (type === 'BLOCK') {
      drawing.blocks.set(record.text(2)?.toUpperCase() ?? '', record);
      list = record.children;
    } else if (type === 'VERTEX' || type === 'ATTRIB') list?.at(-1)?.children.push(record);
    else if (!['SEQEND', 'ENDBLK', 'ENDSEC'].includes(type)) list?.push(record);
  }
  return drawing;
}

/** Text without AutoCAD's escapes and formatting codes. */
export function plainText(text: string): string {
  return text
    .replace(/\\U\+([\da-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    .replace(/%%([cdp])/gi, (_, mark: string) => 'Ø°±'['cdp'.indexOf(mark.toLowerCase())])
    .replace(/\\P/g, '\n')
    .replace(/\\[ACFHQTWcfp][^;\\]*;|\\[LlOoKk]|%%[uo]/g, '');
}
