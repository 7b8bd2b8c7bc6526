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

/** The share of the peak at a chainage of a wall, also beyond its ends. */
export type ShareAlong = (chainage: number) => number;

/** Past a corner the share falls by this much of the corner's own. Any less would bend a passing pipe too sharply. */
const PAST_CORNER = 0.35;

/** Eq. 7 along the wall. Past the corner it keeps its slope, and then levels off along a parabola [ours]. */
export class CornerCurve {
  /** From this distance the corner takes nothing off. */
  readonly level_m: number;
  private readonly corner: number;
  private readonly fall: number;
  /** How far past the corner it levels off. */
  readonly run_m: number;
  readonly shape_m: number;

  constructor(private readonly curve: AlongWall) {
    const { inflection_m, shape_m } = curve;
    this.shape_m = shape_m;
    this.level_m = inflection_m + 4.5 * shape_m;
    this.corner = shareAt(curve, 0);
    // A short wall has hardly begun to fall at its corner, and falls only as far again.
    this.fall = Math.min(PAST_CORNER * this.corner, 1 - this.corner);
    this.run_m = (2 * this.fall) / (steepestSlope(curve) * Math.exp(-((inflection_m / shape_m) ** 2))) || 0;
  }

  /** The distance is negative past the corner. */
  share(fromCorner_m: number): number {
    if (fromCorner_m >= 0) return shareAt(this.curve, fromCorner_m);
    const left = Math.max(0, 1 + fromCorner_m / this.run_m);
    return this.corner - this.fall * (1 - left * left);
  }
}

/** Roboski & Finno (2006), Eq. 8: the steepest slope of the curve for a unit peak, per metre. */
export function steepestSlope({ shape_m }: AlongWall): number {
  return 1 / (shape_m * Math.sqrt(Math.PI));
}
