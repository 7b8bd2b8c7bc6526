import type { Geometry, Position } from 'geojson';
import { inputError, type InputError } from '../../site/errors.js';
import { arcThrough, extend } from './curves.js';
import { checkCount } from './limits.js';
import { MAX_NESTING } from './tidy.js';
import { viewOf } from './view.js';

/** The ISO geometry types, in the order of their codes. GeoPackage, FlatGeobuf and WKT all use them. */
const TYPES = [
  'geometry',
  'point',
  'linestring',
  'polygon',
  'multipoint',
  'multilinestring',
  'multipolygon',
  'geometrycollection',
  'circularstring',
  'compoundcurve',
  'curvepolygon',
  'multicurve',
  'multisurface',
  'curve',
  'surface',
  'polyhedralsurface',
  'tin',
  'triangle',
] as const;

/** A geometry as those formats hold it, with its curves. */
export interface Shape {
  type: (typeof TYPES)[number];
  points: Position[];
  parts: Shape[];
}

export function shapeType(code: number): Shape['type'] {
  if (code > 0 && code < TYPES.length) return TYPES[code];
  throw inputError('bad-geometry', `Its type, ${code}, is not a known one.`);
}

export function checkNesting(depth: number): void {
  if (depth > MAX_NESTING) throw inputError('bad-geometry', 'Its parts are nested too deeply.');
}

function pathOf({ type, points, parts }: Shape): Position[] {
  if (type === 'compoundcurve') return parts.map(pathOf).reduce(extend, []);
  if (type !== 'circularstring') return points;
  const path: Position[] = [];
  for (let i = 2; i < points.length; i += 2)
    extend(path, arcThrough(points[i - 2], points[i - 1], points[i]));
  return path;
}

export function geometryOfShape(shape: Shape): Geometry {
  const { type, points, parts } = shape;
  switch (type) {
    case 'point':
      return { type: 'Point', coordinates: points.find(([x]) => !Number.isNaN(x)) ?? [] };
    case 'multipoint':
      return { type: 'MultiPoint', coordinates: [...points, ...parts.flatMap(pathOf)] };
    case 'linestring':
    case 'circularstring':
    case 'compoundcurve':
      return { type: 'LineString', coordinates: pathOf(shape) };
    case 'multilinestring':
    case 'multicurve':
      return { type: 'MultiLineString', coordinates: parts.map(pathOf) };
    case 'polygon':
    case 'curvepolygon':
    case 'triangle':
      return { type: 'Polygon', coordinates: parts.map(pathOf) };
    case 'multipolygon':
    case 'multisurface':
    case 'polyhedralsurface':
    case 'tin':
      return { type: 'MultiPolygon', coordinates: parts.map((polygon) => polygon.parts.map(pathOf)) };
    default:
      return { type: 'GeometryCollection', geometries: parts.map(geometryOfShape) };
  }
}

/** With `onPoints`, the points of each line are counted and passed over. */
function shapeOfWkb(bytes: Uint8Array, onPoints?: (count: number) => void): Shape {
  const view = viewOf(bytes);
  let at = 0;
  const read = (depth: number): Shape => {
    checkNesting(depth);
    const little = view.getUint8(at++) === 1;
    const integer = (): number => view.getUint32((at += 4) - 4, little);
    const code = integer();
    const plain = code & 0xffff;
    const extra = [0, 1, 1, 2][Math.floor(plain / 1000)] + (code >>> 31) + ((code >>> 30) & 1);
    if (code & 0x20000000) at += 4;
    const repeat = <Item>(each: () => Item, count = integer()): Item[] => {
      if (count > bytes.length - at) throw new RangeError('more items than bytes');
      checkCount('vertices', count);
      return Array.from({ length: count }, each);
    };
    const point = (): Position => {
      const position = [view.getFloat64(at, little), view.getFloat64(at + 8, little)];
      at += 16 + 8 * extra;
      return position;
    };

    const path = (): Position[] => {
      if (!onPoints) return repeat(point);
      const count = integer();
      at += count * (16 + 8 * extra);
      if (at <= bytes.length) onPoints(count);
      return [];
    };

    const type = shapeType(plain % 1000);
    if (type === 'point') return { type, points: [point()], parts: [] };
    if (type === 'linestring' || type === 'circularstring') return { type, points: path(), parts: [] };
    const ring = (): Shape => ({ type: 'linestring', points: path(), parts: [] });
    return {
      type,
      points: [],
      parts: repeat(type === 'polygon' || type === 'triangle' ? ring : () => read(depth + 1)),
    };
  };
  return read(0);
}

/** Well-known binary, in ISO's form or PostGIS's. */
export function readWkb(bytes: Uint8Array): Geometry {
  return geometryOfShape(shapeOfWkb(bytes));
}

/** Refuses too many vertices before any is built. */
export function checkWkbVertices(shapes: Iterable<Uint8Array>): void {
  let total = 0;
  for (const bytes of shapes) {
    try {
      shapeOfWkb(bytes, (count) => (total += count));
    } catch {
      // It is reported when it is read.
    }
    checkCount('vertices', total);
  }
}

/** An integer too long for a number stays exact, as text. */
export function exactInteger(value: bigint): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

export const WKT_START = new RegExp(
  String.raw`^\s*(?:SRID=(\d+);\s*)?(?:${TYPES.join('|')})\s*(?:ZM?|M)?\s*(?:\(|EMPTY)`,
  'i',
);
export const HEX_WKB = /^0[01](?:[\da-f]{2}){20,}$/i;

/** Well-known text, or well-known binary written in hexadecimal. */
export function readWktGeometry(text: string): Geometry {
  if (HEX_WKB.test(text))
    return readWkb(Uint8Array.from(text.match(/../g) ?? [], (pair) => parseInt(pair, 16)));
  const broken = (): InputError => inputError('bad-geometry', 'It is not valid WKT, or is cut short.');
  if (!WKT_START.test(text)) throw broken();
  const tokens = (text.replace(/^\s*SRID=\d+;/i, '').match(/[(),]|[^(),]+/g) ?? [])
    .map((token) => token.trim())
    .filter(Boolean);
  let at = 0;
  const read = (depth: number): Shape => {
    checkNesting(depth);
    const words = tokens[at] === '(' ? 'linestring' : tokens[at++].toLowerCase();
    const type = TYPES.find((each) => each === words.replace(/\s*(zm?|m)?\s*(empty)?$/, '')) ?? 'linestring';
    const shape: Shape = { type, points: [], parts: [] };
    if (words.endsWith('empty')) return shape;
    if (tokens[at] !== '(') throw broken();
    do {
      at++;
      if (/^[\d.+-]/.test(tokens[at] ?? '0'))
        shape.points.push((tokens[at++] ?? '').split(/\s+/).map(Number));
      else shape.parts.push(read(depth + 1));
    } while (tokens[at] === ',');
    if (tokens[at++] !== ')') throw broken();
    return shape;
  };
  return geometryOfShape(read(0));
}
