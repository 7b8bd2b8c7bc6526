import { distanceToOutline, ON_WALL_M } from '../geo/outline.js';
import {
  between,
  boxOf,
  contains,
  crossings,
  distance,
  overlaps,
  type Box,
  type Point,
  type Polygon,
} from '../geo/shapes.js';
import { remember } from '../site/memo.js';
import { unite, type Interval } from './series.js';

/** Samples keep this far from a pit's face, in metres, since there is no value inside it. */
export const FACE_GAP_M = 0.001;

const PROBES = [0.5, 0, 1, 0.25, 0.75];

const boxesOf = remember<readonly Polygon[], void, Box[]>((pits) => pits.map(([outer]) => boxOf(outer)));

export function pitsNear(box: Box, pits: readonly Polygon[]): Polygon[] {
  const boxes = boxesOf(pits);
  return pits.filter((_, i) => overlaps(boxes[i], box));
}

/** Where ab passes a pit's corners, as shares of its length. A line along a wall joins or leaves it there, and need cross nothing. */
function cornersAlong(a: Point, b: Point, pits: readonly Polygon[]): number[] {
  const [dx, dy, length] = [b[0] - a[0], b[1] - a[1], distance(a, b)];
  const shares: number[] = [];
  for (const pit of pits)
    for (const ring of pit)
      for (const [x, y] of ring) {
        if (Math.abs(dx * (y - a[1]) - dy * (x - a[0])) > ON_WALL_M * length) continue;
        const share = (dx * (x - a[0]) + dy * (y - a[1])) / length ** 2;
        if (share > 0 && share < 1) shares.push(share);
      }
  return shares;
}

/** The parts of segment ab that lie in a pit, as shares of its length. One along a wall is on the ground, whichever side rounding puts it. */
export function insidePits(a: Point, b: Point, pits: readonly Polygon[]): Interval[] {
  const cuts = [0, ...crossings(a, b, pits), ...cornersAlong(a, b, pits), 1].sort((x, y) => x - y);
  const inside: Interval[] = [];
  for (let i = 1; i < cuts.length; i++) {
    const [from, to] = [cuts[i - 1], cuts[i]];
    const at = (share: number): Point => between(a, b, from + share * (to - from));
    const pit = to > from && pits.find((each) => contains(each, ...at(0.5)));
    // Only a wall's own line stays this near to it all the way.
    if (pit && PROBES.some((share) => distanceToOutline(at(share), pit) > ON_WALL_M)) inside.push([from, to]);
  }
  return unite(inside);
}

/** What is left of an interval without the sorted `holes`, each widened by `gap`. */
export function without([from, to]: Interval, holes: readonly Interval[], gap: number): Interval[] {
  const left: Interval[] = [];
  let start = from;
  for (const hole of holes) {
    const end = Math.min(to, hole[0] - gap);
    if (end > start) left.push([start, end]);
    start = Math.max(start, hole[1] + gap);
  }
  if (to > start) left.push([start, to]);
  return left;
}
