import type { Geometry, Position } from 'geojson';
import { flattened } from '../site/lists.js';

/** Metres east and north in the local plane. */
export type Point = [x: number, y: number];
/** Open: the last point does not repeat the first. */
export type Ring = Point[];
/** The outer ring, then any holes. */
export type Polygon = Ring[];
export type Box = [minX: number, minY: number, maxX: number, maxY: number];

export function distance(a: Point, b: Point): number {
  return Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2);
}

export function between(a: Point, b: Point, share: number): Point {
  return [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
}

export function lengthOf(line: readonly Point[]): number {
  let length = 0;
  for (let i = 1; i < line.length; i++) length += distance(line[i - 1], line[i]);
  return length;
}

/** The point `chainage` metres along a line, held at its ends. */
export function pointAlong(line: readonly Point[], chainage: number): Point {
  let left = Math.max(0, chainage);
  for (let i = 1; i < line.length; i++) {
    const length = distance(line[i - 1], line[i]);
    if (left < length) return between(line[i - 1], line[i], left / length);
    left -= length;
  }
  return line[line.length - 1];
}

/** How far along segment ab, from 0 to 1, it comes nearest to `point`. */
export function nearestShare(point: Point, a: Point, b: Point): number {
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const share = ((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy);
  return share > 0 ? Math.min(1, share) : 0;
}

export function distanceToSegment(point: Point, a: Point, b: Point): number {
  const share = nearestShare(point, a, b);
  const dx = a[0] + (b[0] - a[0]) * share - point[0];
  const dy = a[1] + (b[1] - a[1]) * share - point[1];
  return Math.sqrt(dx * dx + dy * dy);
}

export interface Nearest {
  point: Point;
  distance: number;
  chainage: number;
  /** The segment from `line[segment]` to the next point. */
  segment: number;
}

export function nearestOnLine(point: Point, line: readonly Point[]): Nearest {
  let best: Nearest = { point: line[0], distance: distance(point, line[0]), chainage: 0, segment: 0 };
  let start = 0;
  for (let i = 1; i < line.length; i++) {
    const share = nearestShare(point, line[i - 1], line[i]);
    const foot = between(line[i - 1], line[i], share);
    const length = distance(line[i - 1], line[i]);
    const gap = distance(point, foot);
    if (gap < best.distance)
      best = { point: foot, distance: gap, chainage: start + share * length, segment: i - 1 };
    start += length;
  }
  return best;
}

export function closed<T>(ring: readonly T[]): T[] {
  return [...ring, ring[0]];
}

/** Positive for a ring that runs anticlockwise. */
export function signedArea(ring: Ring): number {
  const [x0, y0] = ring[0];
  let twice = 0;
  for (let i = 2; i < ring.length; i++) {
    twice += (ring[i - 1][0] - x0) * (ring[i][1] - y0) - (ring[i][0] - x0) * (ring[i - 1][1] - y0);
  }
  return twice / 2;
}

export function contains(polygon: Polygon, x: number, y: number): boolean {
  let inside = false;
  for (const ring of polygon) {
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      const a = ring[i];
      const b = ring[j];
      if (a[1] > y !== b[1] > y && x < ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1]) + a[0]) inside = !inside;
    }
  }
  return inside;
}

/** Where segment ab crosses the polygons' rings, as sorted shares of its length. */
export function crossings(a: Point, b: Point, polygons: readonly Polygon[]): number[] {
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const shares: number[] = [];
  for (const polygon of polygons) {
    for (const ring of polygon) {
      for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
        const p = ring[j];
        const q = ring[i];
        const sideP = dx * (p[1] - a[1]) - dy * (p[0] - a[0]);
        const sideQ = dx * (q[1] - a[1]) - dy * (q[0] - a[0]);
        if (sideP > 0 === sideQ > 0) continue;
        const [x, y] = between(p, q, sideP / (sideP - sideQ));
        const share = ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy);
        if (share >= 0 && share <= 1) shares.push(share);
      }
    }
  }
  return shares.sort((first, second) => first - second);
}

export function boxOf(points: Iterable<Position>): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  // Lists of every sort come here, and an iterator over those is slow.
  const list: Position[] = Array.isArray(points) ? points : [...points];
  for (let i = 0; i < list.length; i++) {
    const point = list[i];
    if (point[0] < box[0]) box[0] = point[0];
    if (point[1] < box[1]) box[1] = point[1];
    if (point[0] > box[2]) box[2] = point[0];
    if (point[1] > box[3]) box[3] = point[1];
  }
  return box;
}

/** Grows `whole` in place, to hold `box` too. */
export function growTo(whole: Box, box: Box): void {
  if (box[0] < whole[0]) whole[0] = box[0];
  if (box[1] < whole[1]) whole[1] = box[1];
  if (box[2] > whole[2]) whole[2] = box[2];
  if (box[3] > whole[3]) whole[3] = box[3];
}

export function boxOfBoxes(boxes: readonly Box[]): Box {
  const whole = boxOf([]);
  for (const box of boxes) growTo(whole, box);
  return whole;
}

/** Of two boxes that overlap. */
export function sharedBox(a: Box, b: Box): Box {
  return [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
}

export function grown(box: Box, margin: number): Box {
  return [box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin];
}

export function overlaps(a: Box, b: Box): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

/** The width of the space between two boxes; 0 where they meet. */
export function gapBetweenBoxes(a: Box, b: Box): number {
  const across = Math.max(0, a[0] - b[2], b[0] - a[2]);
  const up = Math.max(0, a[1] - b[3], b[1] - a[3]);
  return Math.sqrt(across * across + up * up);
}

/** The polygons of any geometry, collections included, in its own coordinates. */
export function polygonsOf(geometry: Geometry | null): Position[][][] {
  if (geometry?.type === 'Polygon') return [geometry.coordinates];
  if (geometry?.type === 'MultiPolygon') return geometry.coordinates;
  return geometry?.type === 'GeometryCollection' ? geometry.geometries.flatMap(polygonsOf) : [];
}

export function linesOf(geometry: Geometry | null): Position[][] {
  if (geometry?.type === 'LineString') return [geometry.coordinates];
  if (geometry?.type === 'MultiLineString') return geometry.coordinates;
  return geometry?.type === 'GeometryCollection' ? geometry.geometries.flatMap(linesOf) : [];
}

export function positionsOf(geometry: Geometry | null): Position[] {
  if (!geometry) return [];
  if (geometry.type === 'GeometryCollection') return geometry.geometries.flatMap(positionsOf);
  if (geometry.type === 'Point') return [geometry.coordinates];
  if (geometry.type === 'MultiPoint' || geometry.type === 'LineString') return geometry.coordinates;
  if (geometry.type === 'MultiPolygon') return flattened(flattened(geometry.coordinates));
  return geometry.coordinates.length === 1 ? geometry.coordinates[0] : flattened(geometry.coordinates);
}

/** A copy of a geometry with every position passed through `move`. */
export function mapPositions<Shape extends Geometry>(
  geometry: Shape,
  move: (position: Position) => Position,
): Shape {
  if (geometry.type === 'GeometryCollection') {
    return {
      type: geometry.type,
      geometries: geometry.geometries.map((part) => mapPositions(part, move)),
    } as Shape;
  }
  const walk = (nested: unknown[]): unknown =>
    typeof nested[0] === 'number' ? move(nested as Position) : nested.map((each) => walk(each as unknown[]));
  return { type: geometry.type, coordinates: walk(geometry.coordinates) } as Shape;
}

/** The middle of a geometry's extent, in its own coordinates. */
export function middleOf(geometry: Geometry | null): Point {
  const [west, south, east, north] = boxOf(positionsOf(geometry));
  return [(west + east) / 2, (south + north) / 2];
}
