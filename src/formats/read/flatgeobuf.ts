import { ByteBuffer } from 'flatbuffers';
import { Feature } from 'flatgeobuf/lib/mjs/flat-geobuf/feature.js';
import type { Geometry as Packed } from 'flatgeobuf/lib/mjs/flat-geobuf/geometry.js';
import { parseProperties } from 'flatgeobuf/lib/mjs/generic/feature.js';
import { fromByteBuffer } from 'flatgeobuf/lib/mjs/header-meta.js';
import { calcTreeSize } from 'flatgeobuf/lib/mjs/packedrtree.js';
import type { Position } from 'geojson';
import { boxOf, type Box } from '../../geo/shapes.js';
import { inputError, type InputError } from '../../site/errors.js';
import { LayerBuilder, stemOf } from './layer.js';
import { checkCount, LIMITS } from './limits.js';
import { checkNesting, geometryOfShape, shapeType, type Shape } from './simple-features.js';
import { MAX_NESTING } from './tidy.js';
import type { Contents, InputFile } from './types.js';

// The library's own reader stops at a feature with no geometry, and drops curves, so this one walks its records.

export const MAGIC_BYTES = 8;
const [POLYGON, MULTI_POLYGON] = [3, 6];

function shapeOf(packed: Packed, code: number, depth = 0): Shape {
  checkNesting(depth);
  const type = shapeType(code || packed.type());
  const xy = packed.xyArray() ?? [];
  const points: Position[] = [];
  for (let i = 0; i + 1 < xy.length; i += 2) points.push([xy[i], xy[i + 1]]);
  if (type === 'polygon' || type === 'multilinestring' || type === 'triangle') {
    const ends = Array.from(packed.endsArray() ?? [points.length]);
    const parts = ends.map((end, i): Shape => ({
      type: 'linestring',
      points: points.slice(ends[i - 1], end),
      parts: [],
    }));
    return { type, points: [], parts };
  }
  const partCode = type === shapeType(MULTI_POLYGON) ? POLYGON : 0;
  const parts: Shape[] = [];
  for (let i = 0; i < packed.partsLength(); i++) {
    const part = packed.parts(i);
    if (part) parts.push(shapeOf(part, partCode, depth + 1));
  }
  return { type, points, parts };
}

function verticesIn(packed: Packed | null, depth = 0): number {
  if (!packed || depth > MAX_NESTING) return 0;
  let count = packed.xyLength() / 2;
  for (let i = 0; i < packed.partsLength(); i++) count += verticesIn(packed.parts(i), depth + 1);
  return count;
}

export function boxOfRecord(record: ByteBuffer, geometryType: number): Box {
  const pointsIn = ({ points, parts }: Shape): Position[] => [...points, ...parts.flatMap(pointsIn)];
  try {
    return boxOf(pointsIn(shapeOf(Feature.getSizePrefixedRootAsFeature(record).geometry()!, geometryType)));
  } catch {
    return [NaN, NaN, NaN, NaN];
  }
}

export const cutShort = (): InputError =>
  inputError('damaged-file', 'The FlatGeobuf file is cut short. Download or save it again.');

export async function readRecords(
  name: string,
  { geometryType, columns, crs }: ReturnType<typeof fromByteBuffer>,
  records: Iterable<ByteBuffer>,
): Promise<Contents> {
  const builder = new LayerBuilder(stemOf(name));
  for (const record of records) {
    const feature = Feature.getSizePrefixedRootAsFeature(record);
    const packed = feature.geometry();
    const attributes = Object.entries(parseProperties(feature, columns));
    const properties = Object.fromEntries(attributes.filter(([, value]) => !(value instanceof Uint8Array)));
    builder.add(properties, () => packed && geometryOfShape(shapeOf(packed, geometryType)));
  }
  const code = crs?.code ? `${crs.org ?? 'EPSG'}:${crs.code}` : null;
  return { format: 'FlatGeobuf', layers: [await builder.finish(code, crs?.wkt)] };
}

export async function readFlatGeobuf({ name, bytes }: InputFile): Promise<Contents> {
  let offset = MAGIC_BYTES;
  // Each record is copied, because its doubles are aligned to its own start.
  const nextRecord = (): ByteBuffer => {
    const end = offset + 4 + new ByteBuffer(bytes).readUint32(offset);
    if (end > bytes.length) throw cutShort();
    const record = new ByteBuffer(new Uint8Array(bytes.subarray(offset, end)));
    offset = end;
    return record;
  };

  const header = fromByteBuffer(nextRecord());
  const { featuresCount, indexNodeSize } = header;
  checkCount('features', featuresCount);
  if (indexNodeSize > 0 && featuresCount > 0) offset += calcTreeSize(featuresCount, indexNodeSize);
  if (bytes.length > 16 * LIMITS.vertices) {
    const first = offset;
    for (let total = 0; offset < bytes.length; checkCount('vertices', total))
      total += verticesIn(Feature.getSizePrefixedRootAsFeature(nextRecord()).geometry());
    offset = first;
  }
  function* records(): Generator<ByteBuffer> {
    while (offset < bytes.length) yield nextRecord();
  }
  const contents = await readRecords(name, header, records());
  if (contents.layers[0].features.length < featuresCount) throw cutShort();
  return contents;
}
