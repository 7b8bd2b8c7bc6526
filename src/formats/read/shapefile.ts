import type { Geometry, Position } from 'geojson';
import { inputError } from '../../site/errors.js';
import { readDbf } from './dbf.js';
import { LayerBuilder, stemOf } from './layer.js';
import { checkCount } from './limits.js';
import { lineOrMulti, nestRings } from './rings.js';
import { decodeText } from './text.js';
import type { Companions, Contents, InputFile, ReadOptions } from './types.js';
import { viewOf } from './view.js';

export const HEADER_BYTES = 100;
const MULTIPATCH = 31;

function pointsAt(record: DataView, start: number, count: number): Position[] {
  if (start + 16 * count > record.byteLength) throw new RangeError('more points than bytes');
  checkCount('vertices', count);
  const points: Position[] = [];
  for (let at = start; points.length < count; at += 16) {
    points.push([record.getFloat64(at, true), record.getFloat64(at + 8, true)]);
  }
  return points;
}

function partsOf(record: DataView): Position[][] {
  const count = record.getUint32(36, true);
  const points = pointsAt(record, 44 + 4 * count, record.getUint32(40, true));
  const starts = Array.from({ length: count }, (_, part) => record.getUint32(44 + 4 * part, true));
  return starts.map((start, part) => points.slice(start, starts[part + 1]));
}

/** Types with Z or M are 10 or 20 higher, and keep those values after the part that is read here. */
function geometryOf(record: DataView): Geometry | null {
  const type = record.getUint32(0, true);
  if (type === 0) return null;
  if (type === MULTIPATCH)
    throw inputError('bad-geometry', 'It is a 3D multipatch. Export its footprint instead.');
  if (type % 10 === 1) return { type: 'Point', coordinates: pointsAt(record, 4, 1)[0] };
  if (type % 10 === 3) return lineOrMulti(partsOf(record));
  if (type % 10 === 5) return nestRings(partsOf(record));
  if (type % 10 === 8)
    return { type: 'MultiPoint', coordinates: pointsAt(record, 40, record.getUint32(36, true)) };
  throw inputError('bad-geometry', `Its type, ${type}, is not a known one.`);
}

export function isWholeIndex(head: Uint8Array, size: number): boolean {
  return size >= HEADER_BYTES && 2 * viewOf(head).getUint32(24) === size;
}

/** An editor may leave dead records in the .shp, so the .shx decides where there is a whole one. */
function recordStarts(shp: DataView, shx?: Uint8Array): number[] {
  const starts: number[] = [];
  if (shx && isWholeIndex(shx, shx.length)) {
    const index = viewOf(shx);
    for (let at = HEADER_BYTES; at + 8 <= shx.length; at += 8) starts.push(2 * index.getUint32(at));
  } else {
    const end = Math.min(shp.byteLength, 2 * shp.getUint32(24));
    for (let at = HEADER_BYTES; at + 12 <= end; at += 8 + 2 * shp.getUint32(at + 4)) starts.push(at);
  }
  checkCount('features', starts.length);
  return starts;
}

/** Refuses too many vertices before any is built. */
function checkVertices(shp: DataView, starts: number[]): void {
  let total = 0;
  for (const start of starts) {
    if (start + 52 > shp.byteLength || ![3, 5].includes(shp.getUint32(start + 8, true) % 10)) continue;
    const count = shp.getUint32(start + 48, true);
    if (start + 16 * count < shp.byteLength) total += count;
  }
  checkCount('vertices', total);
}

const ENTITIES: Partial<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"' };

/** Only as Settlemap writes them. */
function aliasesIn(style: string): Map<string, string> | undefined {
  const plain = (text: string): string =>
    text.replace(/&(\w+);/g, (whole, name: string) => ENTITIES[name] ?? whole);
  const aliases = [...style.matchAll(/<alias field="([^"]*)" name="([^"]+)"\/>/g)];
  return aliases.length > 0
    ? new Map(aliases.map(([, field, name]) => [plain(field), plain(name)]))
    : undefined;
}

export async function readShapefile(
  { name, bytes }: InputFile,
  { shx, dbf, prj, cpg, qml }: Companions,
  options: ReadOptions,
): Promise<Contents> {
  const shp = viewOf(bytes);
  if (bytes.length < HEADER_BYTES || 2 * shp.getUint32(24) > bytes.length) {
    throw inputError('damaged-file', 'The .shp is cut short. Download or save the Shapefile again.');
  }
  const starts = recordStarts(shp, shx);
  checkVertices(shp, starts);
  const table = dbf && readDbf(dbf, options.encoding, cpg && decodeText(cpg).text);
  const notes = table
    ? []
    : ['There is no .dbf, so the features have no attributes. Give it along with the .shp.'];
  if (table && table.rows.length !== starts.length) {
    notes.push(
      `The .shp has ${starts.length} shapes and the .dbf has ${table.rows.length} rows, so attributes may be on the wrong features. Save the Shapefile again.`,
    );
  }

  const builder = new LayerBuilder(stemOf(name));
  starts.forEach((start, index) => {
    const row = table?.rows[index];
    if (row === null) return;
    builder.add(row ?? {}, () =>
      geometryOf(viewOf(bytes.subarray(start + 8, start + 8 + 2 * shp.getUint32(start + 4)))),
    );
  });
  const layer = await builder.finish(prj && decodeText(prj).text);
  if (qml) layer.fullNames = aliasesIn(decodeText(qml).text);
  if (!prj) layer.crsProblem = 'The Shapefile has no .prj to name its coordinate system.';
  return { format: 'Shapefile', layers: [layer], encoding: table?.encoding, notes };
}
