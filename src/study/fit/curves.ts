import { lengthOf } from '../../geo/shapes.js';
import type { Trough, Wall } from '../../sources/excavation/types.js';
import { regression } from './statistics.js';
import type { Curve } from './types.js';

const SAMPLES = 80;
/** Below this share of the peak, bringing a reading onto a curve would mostly magnify its error. */
export const TELLING_SHARE = 0.3;

/** A wall's own movement: peak × its curve along × its shape behind. */
export interface Shape {
  peak_mm: number;
  wall: Wall;
  behind: Trough;
}

export interface Miss {
  feature: number;
  chainage_m: number;
  distance_m: number;
  residual_mm: number;
  outlier: boolean;
}

function curve(
  length_m: number,
  fitted: (at: number) => number,
  design: (at: number) => number,
  misses: (Miss & { at: number; share: number })[],
): Curve {
  const distance_m = Array.from({ length: SAMPLES + 1 }, (_, i) => (length_m * i) / SAMPLES);
  return {
    distance_m,
    fitted_mm: distance_m.map(fitted),
    design_mm: distance_m.map(design),
    points: misses
      .filter(({ share }) => share >= TELLING_SHARE)
      .map(({ feature, at, share, residual_mm, outlier }) => ({
        feature,
        distance_m: at,
        value_mm: fitted(at) + residual_mm / share,
        outlier,
      })),
  };
}

export function curvesOf(fitted: Shape, design: Shape, misses: Miss[]): { along: Curve; behind: Curve } {
  const along =
    ({ peak_mm, wall }: Shape) =>
    (chainage: number) =>
      peak_mm * wall.shareAlong(chainage);
  const behind =
    ({ peak_mm, behind: { share } }: Shape) =>
    (distance: number) =>
      peak_mm * share(distance);
  return {
    along: curve(
      lengthOf(fitted.wall.line),
      along(fitted),
      along(design),
      misses.map((miss) => ({ ...miss, at: miss.chainage_m, share: fitted.behind.share(miss.distance_m) })),
    ),
    behind: curve(
      fitted.behind.reach_m,
      behind(fitted),
      behind(design),
      misses.map((miss) => ({
        ...miss,
        at: miss.distance_m,
        share: fitted.wall.shareAlong(miss.chainage_m),
      })),
    ),
  };
}

/**
 * Schmidt's (1969) inflection distance, as Roboski & Finno use it: a straight line through the log of movement
 * against the squared distance from mid-wall, read where it has fallen to half. Null when it does not fall.
 */
export function schmidtInflection(points: Curve['points'], length_m: number): number | null {
  const moved = points.filter(({ value_mm }) => value_mm > 0);
  const offsets = moved.map(({ distance_m }) => Math.abs(distance_m - length_m / 2));
  const span =
    offsets.reduce((a, b) => Math.max(a, b), 0) - offsets.reduce((a, b) => Math.min(a, b), Infinity);
  if (moved.length < 4 || span < length_m / 4) return null;
  const { slope } = regression(
    offsets.map((offset) => offset ** 2),
    moved.map(({ value_mm }) => Math.log(value_mm)),
  );
  const fromMiddle = Math.sqrt(-Math.LN2 / slope);
  return fromMiddle < length_m ? length_m / 2 - fromMiddle : null;
}
