import { erfcStep } from '../../field/erfc.js';
import type { AlongWall } from './types.js';

/** The depth-to-length ratios that Roboski & Finno's (2006) data cover. */
export const MIN_DEPTH_RATIO = 0.085;
/** Printed as 0.93: it is their Tokyo wall, 28 m deep and 30 m long. */
export const MAX_DEPTH_RATIO = 28 / 30;

/**
 * Roboski & Finno (2006), Eqs. 9 and 6. A wall outside their data takes the curve of the nearest length
 * inside it; a short one takes that curve's middle, which moves the inflection point beyond its corners.
 */
export function alongWall(length_m: number, depth_m: number, inflection_m?: number): AlongWall {
  const fitted = Math.min(Math.max(length_m, depth_m / MAX_DEPTH_RATIO), depth_m / MIN_DEPTH_RATIO);
  const overhang = Math.max(0, fitted - length_m) / 2;
  const inflection = inflection_m ?? (fitted / 2) * (-0.069 * Math.log(depth_m / fitted) - 0.03) - overhang;
  return { inflection_m: inflection, shape_m: (fitted / 2 - overhang - inflection) / 2.8 };
}

/** Roboski & Finno (2006), Eq. 7: the share of the peak at a distance from the nearer corner. */
export function shareAt({ inflection_m, shape_m }: AlongWall, fromCorner_m: number): number {
  return erfcStep((fromCorner_m - inflection_m) / shape_m);
}

/** Eq. 7 along the wall, and its run-on past the corner, where the distance is negative. */
export function shareRunningOn(curve: AlongWall, fromCorner_m: number): number {
  if (fromCorner_m >= 0 || curve.inflection_m >= 0) return shareAt(curve, fromCorner_m);
  // A short wall has its steep part beyond the corner, where it would cut a narrow lobe. Turning the curve
  // about the corner keeps the slope there, and falls only as far again as it has already fallen.
  return 2 * shareAt(curve, 0) - shareAt(curve, -fromCorner_m);
}

/** Roboski & Finno (2006), Eq. 8: the steepest slope of the curve for a unit peak, per metre. */
export function steepestSlope({ shape_m }: AlongWall): number {
  return 1 / (shape_m * Math.sqrt(Math.PI));
}
