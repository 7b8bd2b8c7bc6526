import type { Ground } from '../../field/ground.js';
import type { Part } from '../../field/part.js';
import type { DugPit } from '../../field/voids.js';
import { between, boxOf, grown, overlaps, type Box, type Point } from '../../geo/shapes.js';
import { FACE_GAP_M, insidePits, pitsNear, without } from '../pits.js';
import { dugPitsOf } from '../rules/jurisdiction.js';
import { unite, type Interval } from '../series.js';
import type { Route } from './routes.js';

/** Less than this is rounding where a pipe meets a pit's edge, in metres. */
const SHORTEST_M = 0.01;
/** The ground that moves is found along a route to within this. */
const PROBE_M = 5;
/** Across no more than this a pipe is slung in place, so its two sides push on each other [ours]. Across more, a wall holds each side. */
const SLUNG_M = 5;

/** A length of a route that is solved. */
export interface Run {
  chainages: Interval;
  /** How far the pipe goes on through still ground, before and after it. It is held to the ground at the end of each. */
  tails_m: [number, number];
  /** Where it goes on within a pit's outline: under the floor, or slung across. */
  bridged?: Interval[];
}

/** How far past the moving ground a pipe is bent, and how much farther it may be dragged along. */
export interface Margins {
  bent_m: number;
  dragged_m: number;
}

/** The part of segment ab inside a box, as shares of its length. */
function insideBox(a: Point, b: Point, box: Box): Interval | null {
  let from = 0;
  let to = 1;
  for (let axis = 0; axis < 2; axis++) {
    const change = b[axis] - a[axis] || 1e-12;
    const low = (box[axis] - a[axis]) / change;
    const high = (box[axis + 2] - a[axis]) / change;
    from = Math.max(from, Math.min(low, high));
    to = Math.min(to, Math.max(low, high));
  }
  return from < to ? [from, to] : null;
}

/** The lengths of segment ab within a part's reach, in metres from a. Its boxes only save the asking. */
function withinReach(a: Point, b: Point, length: number, part: Part): Interval[] {
  const found: Interval[] = [];
  const boxed = (part.cover ?? [part.box]).map((box) => insideBox(a, b, box)).filter((each) => each !== null);
  for (const [from, to] of unite(boxed)) {
    for (let at = from * length; at < to * length;) {
      const beyond = part.distanceTo(between(a, b, at / length)) - part.reach_m;
      const next = Math.min(to * length, at + Math.max(PROBE_M, Math.abs(beyond)));
      if (beyond < PROBE_M) found.push([at, next]);
      at = next;
    }
  }
  return found;
}

/** The depth of the deepest pit over a length of a route. Infinity where no pit owns the hole. */
function floorOver({ points, chainages }: Route, [from, to]: Interval, ground: Ground): number {
  const lies = ({ polygon, box }: DugPit, i: number): boolean => {
    const length = chainages[i + 1] - chainages[i];
    const [start, end] = [Math.max(from, chainages[i]), Math.min(to, chainages[i + 1])];
    if (!(end > start)) return false;
    const [a, b] = [start, end].map((at) => between(points[i], points[i + 1], (at - chainages[i]) / length));
    return overlaps(boxOf([a, b]), box) && insidePits(a, b, [polygon]).length > 0;
  };
  const depths = dugPitsOf(ground).flatMap((pit) => (points.some((_, i) => lies(pit, i)) ? pit.depth_m : []));
  return depths.length > 0 ? Math.max(...depths) : Infinity;
}

/** The lengths of a route that are worth solving, and those that are exposed in a pit. */
export function runsOf(
  route: Route,
  ground: Ground,
  { bent_m, dragged_m }: Margins,
  staysBuried: (length: Interval, floor_m: number) => boolean,
): { runs: Run[]; exposed: Interval[] } {
  const { points, chainages, lap_m } = route;
  const parts = ground.parts.filter(({ box }) => overlaps(box, route.box));
  if (parts.length === 0) return { runs: [], exposed: [] };
  const pits = pitsNear(grown(route.box, FACE_GAP_M), ground.pits);
  const end = chainages[points.length - 1];
  const near: Interval[] = [];
  const dug: Interval[] = [];
  for (let i = 1; i < points.length; i++) {
    const [start, length] = [chainages[i - 1], chainages[i] - chainages[i - 1]];
    const reached = parts.flatMap((part) => withinReach(points[i - 1], points[i], length, part));
    for (const [from, to] of reached)
      near.push([Math.max(0, start + from - bent_m), Math.min(end, start + to + bent_m)]);
    if (reached.length === 0 || pits.length === 0) continue;
    for (const [from, to] of insidePits(points[i - 1], points[i], pits))
      dug.push([start + from * length, start + to * length]);
  }
  const isLong = ([from, to]: Interval): boolean => to - from > SHORTEST_M;
  const inPits = unite(dug, SHORTEST_M).filter(isLong);
  const buried = inPits.filter((length) => staysBuried(length, floorOver(route, length, ground)));
  const exposed = inPits.filter((length) => !buried.includes(length));
  const slung = exposed.filter(
    ([from, to]) => to - from <= SLUNG_M && from > SHORTEST_M && to < end - SHORTEST_M,
  );
  const broken = exposed.filter((length) => !slung.includes(length));

  // A closed route's pieces are on its middle lap, and it is solved for a way to either side of that.
  const laps = lap_m === null ? 0 : Math.min(lap_m, dragged_m + bent_m);
  const [first, last] = lap_m === null ? [0, end] : [lap_m - laps, 2 * lap_m + laps];
  const windows = unite(near);
  const runs = windows.flatMap(([from, to], i) => {
    // Two works pull on the pipe between them, so it is held half way.
    const before = Math.min(dragged_m, i > 0 ? (from - windows[i - 1][1]) / 2 : from);
    const after = Math.min(dragged_m, i + 1 < windows.length ? (windows[i + 1][0] - to) / 2 : end - to);
    return without([Math.max(first, from), Math.min(last, to)], broken, FACE_GAP_M)
      .filter(isLong)
      .map((own): Run => ({
        chainages: own,
        bridged: [...buried, ...slung],
        tails_m: [own[0] === from ? before : 0, own[1] === to ? after : 0],
      }));
  });
  return { runs, exposed };
}
