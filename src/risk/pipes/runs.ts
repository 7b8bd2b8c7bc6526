import type { Ground } from '../../field/ground.js';
import { grown, overlaps, type Box, type Point } from '../../geo/shapes.js';
import { FACE_GAP_M, insidePits, pitsNear, without } from '../pits.js';
import { unite, type Interval } from '../series.js';
import type { Route } from './routes.js';

/** Less than this is rounding where a pipe meets a pit's edge, in metres. */
const SHORTEST_M = 0.01;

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

/**
 * The chainages of a route that are worth solving: those in the ground within `margin` of anything that moves.
 * And those that are exposed in a pit.
 */
export function runsOf(
  route: Route,
  ground: Ground,
  margin: number,
): { runs: Interval[]; exposed: Interval[] } {
  const { points, chainages, lap_m } = route;
  const boxes = ground.reach.filter((box) => overlaps(box, route.box));
  const pits = pitsNear(grown(route.box, FACE_GAP_M), ground.pits);
  const [first, last] = lap_m === null ? [0, chainages[points.length - 1]] : [lap_m, 2 * lap_m];
  const laps = lap_m === null ? 0 : Math.min(lap_m, 2 * margin);
  const near: Interval[] = [];
  const dug: Interval[] = [];
  for (let i = 1; i < points.length; i++) {
    const at = (share: number): number => chainages[i - 1] + share * (chainages[i] - chainages[i - 1]);
    const before = near.length;
    for (const box of boxes) {
      const inside = insideBox(points[i - 1], points[i], box);
      if (!inside) continue;
      const from = Math.max(first - laps, at(inside[0]) - margin);
      near.push([from, Math.max(from, Math.min(last + laps, at(inside[1]) + margin))]);
    }
    if (near.length === before || pits.length === 0) continue;
    for (const [from, to] of insidePits(points[i - 1], points[i], pits)) dug.push([at(from), at(to)]);
  }
  const isLong = ([from, to]: Interval): boolean => to - from > SHORTEST_M;
  const exposed = unite(dug, SHORTEST_M).filter(isLong);
  const runs = unite(near).flatMap((window) => without(window, exposed, FACE_GAP_M));
  return { runs: runs.filter(isLong), exposed };
}
