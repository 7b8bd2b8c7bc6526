import { remember } from '../../../site/memo.js';
import type { Trough, Troughs } from '../types.js';

export type TroughPoints = readonly (readonly [distance: number, share: number])[];

/** Straight lines between points whose distances are in units of `scale_m`. The last share is 0. */
export function polyline(name: string, points: TroughPoints, scale_m: number): Trough {
  const distances = Float64Array.from(points, ([distance]) => distance * scale_m);
  const shares = Float64Array.from(points, ([, share]) => share);
  const reach_m = distances[distances.length - 1];
  return {
    name,
    reach_m,
    share(distance_m) {
      if (distance_m >= reach_m) return 0;
      if (distance_m <= distances[0]) return shares[0];
      let i = 1;
      while (distances[i] < distance_m) i++;
      const along = (distance_m - distances[i - 1]) / (distances[i] - distances[i - 1]);
      return shares[i - 1] + (shares[i] - shares[i - 1]) * along;
    },
  };
}

/** Hsieh & Ou's spandrel: straight lines against the square root of the distance. */
export function spandrel(depth_m: number): Trough {
  const { share } = polyline(
    'spandrel',
    [
      [0, 1],
      [Math.SQRT2, 0.1],
      [2, 0],
    ],
    1,
  );
  return {
    name: 'spandrel',
    reach_m: 4 * depth_m,
    share: (distance_m) => share(Math.sqrt(Math.max(0, distance_m) / depth_m)),
  };
}

export function parabola(reach_m: number): Trough {
  return {
    name: 'parabolic',
    reach_m,
    share: (distance_m) => (distance_m < reach_m ? (1 - Math.max(0, distance_m) / reach_m) ** 2 : 0),
  };
}

export const evenly = (length: number, steps: number): number[] =>
  Array.from({ length: steps + 1 }, (_, i) => (length * i) / steps);
const largestBy = (values: number[], size: (value: number) => number): number =>
  values.reduce((best, value) => (size(value) > size(best) ? value : best));

export const peakDistance = remember<Trough, void, number>((trough) => {
  const step = trough.reach_m / 48;
  const rough = largestBy(evenly(trough.reach_m, 48), trough.share);
  return largestBy(
    evenly(2 * step, 40).map((offset) => Math.max(0, rough - step + offset)),
    trough.share,
  );
});

export function reachOfTroughs({ trough, horizontal, otherHorizontal }: Troughs): number {
  return Math.max(trough.reach_m, horizontal.reach_m, otherHorizontal?.reach_m ?? 0);
}

function stretched({ name, reach_m, share }: Trough, factor: number): Trough {
  return { name, reach_m: reach_m * factor, share: (distance_m) => share(distance_m / factor) };
}

/** The same peaks, spread `factor` times as far from the wall. */
export function stretchedTroughs<Own extends Troughs>(own: Own, factor: number): Own {
  if (factor === 1) return own;
  const { trough, horizontal, otherHorizontal } = own;
  return {
    ...own,
    trough: stretched(trough, factor),
    horizontal: stretched(horizontal, factor),
    otherHorizontal: otherHorizontal && stretched(otherHorizontal, factor),
  };
}
