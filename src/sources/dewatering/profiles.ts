import { ease, levelled, roundedRamp } from '../../field/easing.js';
import { nodeByNode, SplineGrid } from '../../field/spline-grid.js';

/** A toe is rounded over this share of the reach, on each side of it. */
const TOE = 0.2;
/** In a notch the smooth distance is negative, and the share levels off this far above 1. */
const NOTCH_EXCESS = 0.15;
/** In leakage lengths. A leaky profile has no end of its own. */
const [FADE_FROM, FADE_TO] = [3, 5];
const TABLE_STEPS = 96;

/** How a movement or a fall of head fades with distance from the wall. */
export interface Profile {
  /** Where it has ended for good. */
  end_m: number;
  /** 1 at the wall. */
  share: (distance_m: number) => number;
}

function profile(end_m: number, share: Profile['share'], slopeAtWall: number): Profile {
  return {
    end_m,
    share: (d) => (d >= end_m ? 0 : d >= 0 ? share(d) : 1 + levelled(-d * slopeAtWall, NOTCH_EXCESS)),
  };
}

export function linearProfile(reach_m: number): Profile {
  return profile((1 + TOE) * reach_m, (d) => roundedRamp(1 - d / reach_m, TOE), 1 / reach_m);
}

/** Thiem's, round a well of the pit's radius. */
export function logProfile(reach_m: number, radius_m: number): Profile {
  const outer = radius_m + reach_m;
  const whole = Math.log(outer / radius_m);
  const share = (d: number): number =>
    Math.log(outer / (outer - roundedRamp(reach_m - d, TOE * reach_m))) / whole;
  return profile((1 + TOE) * reach_m, share, 1 / (radius_m * whole));
}

/** K0(x) exp(x), from its integral, on which the trapezium rule converges very fast. */
export function scaledBesselK0(x: number): number {
  const step = Math.min(0.4, 0.5 / Math.sqrt(x));
  let sum = 0.5;
  for (let t = step, term = 1; term > 1e-10; t += step) sum += term = Math.exp(x * (1 - Math.cosh(t)));
  return sum * step;
}

/** De Glee's round a well, or with no radius Mazure's beside a long cut. */
export function leakyProfile(leakage_m: number, radius_m?: number): Profile {
  const end_m = FADE_TO * leakage_m;
  const plane = (d: number): number =>
    Math.exp(-d / leakage_m) * (1 - ease(d / leakage_m, FADE_FROM, FADE_TO));
  if (radius_m === undefined) return profile(end_m, plane, 1 / leakage_m);

  // Against the logarithm of the radius, K0 is nearly straight.
  const step = Math.log(1 + end_m / radius_m) / TABLE_STEPS;
  const known: number[] = [];
  const table = new SplineGrid(
    nodeByNode((i) => (known[i + 1] ??= scaledBesselK0((radius_m * Math.exp(i * step)) / leakage_m))),
  );
  const atWall = table.at(0, 0);
  const share = (d: number): number => (plane(d) * table.at(Math.log(1 + d / radius_m) / step, 0)) / atWall;
  return profile(end_m, share, (1 - share(1e-4)) / 1e-4);
}
