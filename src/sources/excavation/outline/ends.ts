import { smoothstep } from '../../../field/smoothstep.js';
import type { Point } from '../../../geo/shapes.js';

// Where does a straight wall end? Walk on along its line, and watch how far the pit is. No one distance ends the wall:
// each has a chance of doing so. A sharp corner puts all those chances in one place, and a jog only some of them.

/** In grains: a step in the outline up to the first is no end, and one from the second is certain to be. */
const SLIGHT_STEP = 1;
export const FULL_STEP = 10;
/** In grains, and as a share of the way come, since far details matter little. */
const [STRIDE, STRIDE_SHARE] = [0.5, 0.02];
/** The sines of the turns between which a bend becomes a corner. */
const [BEND, CORNER] = [Math.sin(Math.PI / 6), Math.sin((5 * Math.PI) / 12)];
/** An edge that leans back over the wall, by up to the first of these slopes, makes a notch with it. */
const [NOTCH_LEAN, PASSED_LEAN] = [0.5, 3];
/** The walk keeps this far inside the wall, so that rounding cannot put it on either side. */
const INSIDE_M = 1e-6;

/** An edge as a wall sees it: along its line from its end, and then in front of it, where the ground is. */
export type Seen = [from: Point, to: Point];

/** A place where a wall may end, measured from the end of its straight face. */
export interface End {
  at_m: number;
  /** The chances of one side's ends add up to 1. */
  chance: number;
  /** How far the outline turns away there: 1 at a convex corner, 0 at a gentle bend or a re-entrant corner. */
  turn: number;
  /** How far the pit has already drawn back from the line there, as round a fillet. */
  cut_m: number;
  isReentrant: boolean;
}

/** The distance from a point of the line to the pit. */
function gaugeOf(edges: readonly Seen[], grain_m: number): (at_m: number) => number {
  const margin = 2 * FULL_STEP * grain_m;
  const near = edges.filter(
    ([a, b]) =>
      Math.max(a[0], b[0]) > -margin && Math.min(a[1], b[1]) < margin && Math.max(a[1], b[1]) > -margin,
  );
  const crossed = near
    .filter(([a, b]) => a[1] > -INSIDE_M !== b[1] > -INSIDE_M)
    .map(([a, b]) => a[0] + ((b[0] - a[0]) * (a[1] + INSIDE_M)) / (a[1] - b[1]));
  return (at_m) => {
    let isInside = false;
    for (const crossing of crossed) if (crossing > at_m) isInside = !isInside;
    if (isInside) return 0;
    let least = Infinity;
    for (const [a, b] of near) {
      const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
      const share = Math.max(0, Math.min(1, ((at_m - a[0]) * dx - a[1] * dy) / (dx * dx + dy * dy)));
      least = Math.min(least, (a[0] + share * dx - at_m) ** 2 + (a[1] + share * dy) ** 2);
    }
    return Math.sqrt(least);
  };
}

/** Where the pit falls away behind the line. */
function convexEnds(edges: readonly Seen[], grain_m: number): End[] {
  const gapAt = gaugeOf(edges, grain_m);
  const stride = STRIDE * grain_m;
  const ends = [];
  for (let found_m = stride, ended = 0; ended < 1; found_m += Math.max(stride, STRIDE_SHARE * found_m)) {
    const gap = gapAt(found_m);
    const chance = smoothstep(gap, SLIGHT_STEP * grain_m, FULL_STEP * grain_m) - ended;
    if (chance <= 0) continue;
    ended += chance;
    const at_m = Math.max(0, found_m - gap);
    const turn = smoothstep((gap - gapAt(found_m - stride)) / stride, BEND, CORNER);
    ends.push({ at_m, chance, turn, cut_m: gapAt(at_m), isReentrant: false });
  }
  return ends;
}

/** Where the pit comes out in front of the line, and bars the way. */
function reentrantEnds(edges: readonly Seen[], grain_m: number): End[] {
  const chanceBy = (front: number): number => smoothstep(front, SLIGHT_STEP * grain_m, FULL_STEP * grain_m);
  const ends = edges.flatMap(([a, b]): End[] => {
    // Only an edge that leads out from the line faces the walker.
    const [from, to] = [Math.max(a[1], SLIGHT_STEP * grain_m), Math.min(b[1], FULL_STEP * grain_m)];
    return Array.from({ length: Math.max(0, Math.ceil((to - from) / grain_m)) }, (_, i) => {
      const [low, high] = [from + i * grain_m, Math.min(to, from + (i + 1) * grain_m)];
      const front = (low + high) / 2;
      const at_m = a[0] + ((b[0] - a[0]) * (front - a[1])) / (b[1] - a[1]);
      const chance = (chanceBy(high) - chanceBy(low)) * smoothstep(-at_m / front, PASSED_LEAN, NOTCH_LEAN);
      return { at_m: Math.max(0, at_m), chance, turn: 0, cut_m: 0, isReentrant: true };
    });
  });
  let left = 1;
  return ends
    .sort((first, second) => first.at_m - second.at_m)
    .map((end) => {
      const chance = Math.min(left, end.chance);
      left -= chance;
      return { ...end, chance };
    })
    .filter(({ chance }) => chance > 0);
}

/** The ends on one side of a face. `edges` are those of the whole pit, running away from the face with the ground in front. */
export function endsAmong(edges: readonly Seen[], grain_m: number): End[] {
  const [convex, reentrant] = [convexEnds(edges, grain_m), reentrantEnds(edges, grain_m)];
  const chanceOf = (ends: End[], counts: (end: End) => number): number =>
    ends.reduce((sum, end) => sum + end.chance * counts(end), 0);
  // Whichever comes first ends the wall. Within a few grains of each other they share, so that neither jumps ahead.
  const isFirst = (bar: End, corner: End): number =>
    smoothstep(corner.at_m - bar.at_m, (-FULL_STEP * grain_m) / 2, 0);
  return [
    ...convex.map((end) => ({
      ...end,
      chance: end.chance * (1 - chanceOf(reentrant, (bar) => isFirst(bar, end))),
    })),
    ...reentrant.map((end) => ({
      ...end,
      chance: end.chance * chanceOf(convex, (corner) => isFirst(end, corner)),
    })),
  ].filter(({ chance }) => chance > 1e-9);
}
