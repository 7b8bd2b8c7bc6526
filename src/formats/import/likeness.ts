import type { Geometry, Position } from 'geojson';
import { lonNear, METRES_PER_DEGREE } from '../../geo/globe.js';
import {
  between,
  boxOf,
  contains,
  distanceToSegment,
  linesOf,
  polygonsOf,
  positionsOf,
  sharedBox,
  type Box,
  type Point,
  type Polygon,
} from '../../geo/shapes.js';
import { pointInside } from '../write/sheet.js';

// How alike two shapes in longitude and latitude are.

function runsOf(geometry: Geometry | null): Position[][] {
  const runs = [...polygonsOf(geometry).flat(), ...linesOf(geometry)];
  return runs.length > 0 ? runs : positionsOf(geometry).map((point) => [point, point]);
}

/** True when every corner of a shape, and the middle of every side, is within some metres of the others. */
export function liesAlong(shape: Geometry | null, others: (Geometry | null)[], within_m: number): boolean {
  const runs = runsOf(shape);
  if (runs.length === 0) return false;
  const [lon, lat] = runs[0][0];
  const east_m = METRES_PER_DEGREE * Math.cos((lat * Math.PI) / 180);
  const inMetres = ([x, y]: Position): Point => [
    (lonNear(x, lon) - lon) * east_m,
    (y - lat) * METRES_PER_DEGREE,
  ];
  const sidesOf = (run: Position[]): [Point, Point][] =>
    run.slice(1).map((end, i) => [inMetres(run[i]), inMetres(end)]);
  const sides = others.flatMap(runsOf).flatMap(sidesOf);
  let last = 0;
  // Outwards from the side that the last point was on, since a copy runs with it or against it.
  const isNear = (point: Point): boolean => {
    for (let step = 0; step < sides.length; step++) {
      const at = (last + sides.length + (step % 2 ? (step + 1) / 2 : -step / 2)) % sides.length;
      if (!(distanceToSegment(point, ...sides[at]) <= within_m)) continue;
      last = at;
      return true;
    }
    return false;
  };
  return runs.flatMap(sidesOf).every(([a, b]) => isNear(a) && isNear(between(a, b, 0.5)) && isNear(b));
}

/** Whichever way they run, wherever they start, and whether or not they are stored as multi-part. */
export function isSameShape(a: Geometry | null, b: Geometry | null, within_m: number): boolean {
  const [ours, theirs] = [positionsOf(a), positionsOf(b)];
  const isCopy =
    ours.length === theirs.length && ours.every(([x, y], i) => x === theirs[i][0] && y === theirs[i][1]);
  return isCopy || (liesAlong(a, [b], within_m) && liesAlong(b, [a], within_m));
}

const areaOf = ([west, south, east, north]: Box): number =>
  Math.max(0, east - west) * Math.max(0, north - south);

/** Two tracings of one footprint: each holds the other's middle, and their boxes are mostly shared. */
export function isSameFootprint(a: Geometry | null, b: Geometry | null): boolean {
  const [ours, theirs] = [a, b].map((shape) => polygonsOf(shape) as Polygon[]);
  if (ours.length === 0 || theirs.length === 0) return false;
  const boxes = [a, b].map((shape) => boxOf(positionsOf(shape)));
  const holds = (outer: Polygon[], [inner]: Polygon[]): boolean =>
    outer.some((polygon) => contains(polygon, ...pointInside(inner)));
  return (
    areaOf(sharedBox(boxes[0], boxes[1])) > 0.6 * Math.max(...boxes.map(areaOf)) &&
    holds(ours, theirs) &&
    holds(theirs, ours)
  );
}
