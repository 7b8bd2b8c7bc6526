import type { Trough } from '../types.js';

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
