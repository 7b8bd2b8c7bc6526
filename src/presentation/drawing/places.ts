import type { Position } from 'geojson';
import { widened } from '../../geo/globe.js';
import {
  between,
  boxOf,
  contains,
  distance,
  overlaps,
  type Box,
  type Point,
  type Polygon,
} from '../../geo/shapes.js';
import { remember } from '../../site/memo.js';
import { flatAround } from './flat.js';
import type { Plate } from './room.js';

// The places that a label might take, the best first.

/** A plate, and the place on the ground that it moves with. */
export interface Place extends Plate {
  at: Position;
  /** From `at` to its centre, in pixels. */
  offset: Point;
  /** It stands off from `at`, and needs a line to it. */
  hasLeader?: boolean;
  /** On a line, the ground under its two ends. */
  ends?: Position[];
}

type Size = Pick<Plate, 'width' | 'height'>;

/** How the ground lies on a screen or a page. */
export interface Projection {
  /** To pixels, with y down. */
  project: (position: Position) => Point;
  metresPerPixel: number;
  /** In a tilted view, words stand level on their places. */
  isTilted?: boolean;
}

const GAP_PX = 2;
/** Where to try along each length of a line, and across an outline. */
const ALONG = [0.5, 0.58, 0.42, 0.66, 0.34, 0.74, 0.26, 0.82, 0.18, 0.9, 0.1, 0.96, 0.04];
const ACROSS = [0.5, 0.35, 0.65, 0.2, 0.8];
/** A line must show this far beyond its label, or it is not clear whose that is. */
const LEAST_BARE_PX = 60;
/** Words sit badly where their chord is a smaller share of the line than this: on a tight bend, or at an end. */
const STRAIGHT = 0.96;

/** Steps across and down. Above and below come first: along a row of houses, words at the side would seem to be the neighbour's. */
// prettier-ignore
const SIDES = [[0, -1], [0, 1], [1, 0], [-1, 0], [1, -1], [-1, -1], [1, 1], [-1, 1]];

/** Round a symbol `clearance` pixels wide at `spot`, for each length of leader. Only a leader may go to a corner. With no symbol, on the spot. */
export function* placesBeside(
  at: Position,
  spot: Point,
  clearance: number,
  size: Size,
  leaders: number[],
  isAside = false,
): Generator<Place> {
  if (clearance === 0) return yield { ...size, at, offset: [0, 0], centre: spot, angle: 0 };
  for (const leader of leaders) {
    for (const [across, down] of isAside ? SIDES.slice(2, 4) : SIDES.slice(0, leader > 0 ? 8 : 4)) {
      const reach = clearance / 2 + GAP_PX + leader / Math.hypot(across, down);
      const offset: Point = [across * (size.width / 2 + reach), down * (size.height / 2 + reach)];
      const centre: Point = [spot[0] + offset[0], spot[1] + offset[1]];
      yield { ...size, at, offset, centre, angle: 0, hasLeader: leader > 0 };
    }
  }
}

const boxOfPolygon = remember<Position[][], void, Box>(([outer = []]) => boxOf(outer));

/** Whether the ground under a place lies in one of the polygons. Only a page has leaders, and its north is up. */
export function touches(place: Place, polygons: Position[][][], { metresPerPixel }: Projection): boolean {
  const [across, down] = place.offset.map((pixels) => (place.hasLeader ? pixels * metresPerPixel : 0));
  const at = flatAround(place.at).unproject([across, -down]);
  const [west, south, east, north] = widened(boxOf([at]), 0.55 * place.height * metresPerPixel);
  const spots = [at, [west, south], [west, north], [east, south], [east, north], ...(place.ends ?? [])];
  // Words on a leader lie level, and any part of them can hide something.
  const steps = place.hasLeader ? Math.ceil(place.width / place.height) : 0;
  for (let step = 0; steps > 0 && step <= steps; step++) {
    const [lon] = flatAround(at).unproject([(step / steps - 0.5) * place.width * metresPerPixel, 0]);
    spots.push([lon, south], [lon, at[1]], [lon, north]);
  }
  const box = boxOf(spots);
  const holds = (rings: Polygon): boolean => spots.some(([lon, lat]) => contains(rings, lon, lat));
  return polygons.some((rings) => overlaps(boxOfPolygon(rings), box) && holds(rings as Polygon));
}

/** Never upside down, and read upwards when nearly upright. */
function angleOf(from: Point, to: Point): number {
  const angle = (Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI;
  return ((angle + 275) % 180) - 95;
}

/** A line that is read by its chainage many times over, and from one frame of a drag to the next. */
const trackOf = remember((line: Position[], _: void) => {
  const flat = flatAround(line[0]);
  const points = line.map(flat.project);
  let length_m = 0;
  const ends = points.map((point, i) => (length_m += i && distance(points[i - 1], point)));
  const at = (chainage_m: number): Position => {
    let [low, high] = [0, ends.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (ends[middle] > chainage_m) high = middle;
      else low = middle;
    }
    const share = (chainage_m - ends[low]) / (ends[high] - ends[low]) || 0;
    return flat.unproject(between(points[low], points[high], Math.max(0, Math.min(1, share))));
  };
  return { length_m, at };
});

/** For each length of a line, about `spacing` pixels long, the places on its straight parts. */
export function placesAlong(
  line: Position[],
  size: Size,
  spacing: number,
  { project, metresPerPixel, isTilted }: Projection,
): Generator<Place>[] {
  if (line.length < 2) return [];
  const track = trackOf(line);
  const [length, half_m] = [track.length_m / metresPerPixel, (size.width / 2 + GAP_PX) * metresPerPixel];
  const count = length > size.width + LEAST_BARE_PX ? Math.max(1, Math.round(length / spacing)) : 0;
  function* within(n: number): Generator<Place> {
    for (const share of ALONG) {
      const [from, at, to] = [-half_m, 0, half_m].map((by) =>
        track.at((track.length_m * (n + share)) / count + by),
      );
      if (distance([0, 0], flatAround(from).project(to)) < STRAIGHT * 2 * half_m) continue;
      const [[x, y], rise] = [project(at), isTilted ? -size.height / 2 : 0];
      const angle = isTilted ? 0 : angleOf(project(from), project(to));
      yield { ...size, at, ends: [from, to], offset: [0, rise], centre: [x, y + rise], angle };
    }
  }
  return Array.from({ length: count }, (_, n) => within(n));
}

/** Wholly inside an outline, starting at `first`: level, or else along its longest side. */
export function* placesInside(
  outline: Position[][],
  first: Position,
  { width, height }: Size,
  { project }: Projection,
): Generator<Place> {
  const rings: Polygon = outline.map((ring) => ring.map(project));
  const [left, top, right, bottom] = boxOf(rings.flat());
  if (!(Math.hypot(right - left, bottom - top) > width)) return;
  const sides = rings.flatMap((ring) => ring.slice(1).map((end, i): [Point, Point] => [ring[i], end]));
  const [from, to] = sides.reduce((longest, side) =>
    distance(...side) > distance(...longest) ? side : longest,
  );
  const [west, south, east, north] = boxOf(outline.flat());
  const spots = [
    first,
    ...ACROSS.flatMap((i) => ACROSS.map((j) => [west + (east - west) * i, south + (north - south) * j])),
  ];
  for (const angle of [0, angleOf(from, to)]) {
    const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
    const [reachX, reachY] = [width / 2 + 2 * GAP_PX, height / 2 + GAP_PX];
    for (const at of spots) {
      const [x, y] = project(at);
      const isInside = (along: number, aside: number): boolean =>
        contains(rings, x + along * cos - aside * sin, y + along * sin + aside * cos);
      if (
        [-reachX, 0, reachX].every((along) => [-reachY, 0, reachY].every((aside) => isInside(along, aside)))
      )
        yield { at, offset: [0, 0], centre: [x, y], width, height, angle };
    }
  }
}
