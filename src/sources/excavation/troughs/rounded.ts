import type { Trough } from '../types.js';
import { parabola, polyline } from './shapes.js';

type Corner = readonly [distance: number, share: number];

/** The points of a trough that is deepest away from the wall, as (d/H, share). */
export type BowlPoints = readonly [wall: Corner, peak: Corner, flank: Corner, toe: Corner];

/** Half the width of each of the two curves that meet at the peak, in depths. */
const CREST = 0.05;

/** Straight lines between points, each corner cut by a parabola that starts and ends `radii` from it. */
function filleted(
  name: string,
  points: readonly Corner[],
  radii: readonly number[],
  depth_m: number,
): Trough {
  const lines = polyline(name, points, 1);
  const slopes = points.map(([x, y], i) =>
    points[i + 1] ? (points[i + 1][1] - y) / (points[i + 1][0] - x) : 0,
  );
  const corners = radii.map((radius, i) => ({
    at: points[i + 1][0],
    radius,
    turn: slopes[i + 1] - slopes[i],
  }));
  const reach_m = (lines.reach_m + radii[radii.length - 1]) * depth_m;
  return {
    name,
    reach_m,
    share(distance_m) {
      if (distance_m >= reach_m) return 0;
      const distance = distance_m / depth_m;
      let share = lines.share(distance);
      for (const { at, radius, turn } of corners) {
        const inside = radius - Math.abs(distance - at);
        if (inside > 0) share += (turn * inside * inside) / (4 * radius);
      }
      return share;
    },
  };
}

/** A straight fall from the wall to `end` depths, with its toe rounded over `radius` to either side. */
function fall(end: number, radius: number, depth_m: number): Trough {
  const points: Corner[] = [
    [0, 1],
    [end, 0],
  ];
  return radius > 0 ? filleted('linear', points, [radius], depth_m) : polyline('linear', points, depth_m);
}

/** A parabola has no kink to round: it meets the ground level. */
export function recordedParabola(name: string, end: number, depth_m: number): Trough {
  return { ...parabola(end * depth_m), name, horizontal: fall(end, 0, depth_m) };
}

/**
 * A bowl with no kinks, its full peak, and no slope steeper than its points give. Cutting the peak's corner would
 * lower it, so it is first drawn out into a short level. One parabola runs from there to the toe: after any straight
 * length the ground would have to bend anew, and that would show as a ring of distortion.
 */
export function roundedBowl(name: string, [wall, peak, flank, toe]: BowlPoints, depth_m: number): Trough {
  const brow = peak[0] + 2 * CREST;
  const run = (flank[0] - peak[0]) / (1 - flank[1]);
  const bowl = filleted(name, [wall, peak, [brow, 1], [brow + run, 0]], [CREST, CREST, run - CREST], depth_m);
  return { ...bowl, horizontal: fall(toe[0], bowl.reach_m / depth_m - toe[0], depth_m) };
}
