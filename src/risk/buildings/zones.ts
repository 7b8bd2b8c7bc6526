import { valueAt } from '../series.js';

/** A stretch that bends one way. Its ends are positions among a line's samples. */
export interface Bend {
  kind: 'hogging' | 'sagging';
  from: number;
  to: number;
  /** The largest gap between the profile and the zone's chord, in the profile's unit. */
  deflection: number;
}

/** The slope must turn back by this share of its range to start a new zone, */
const REVERSAL = 0.05;
/** and by this share of its own size, so that rounding cannot bend a straight profile. */
const STRAIGHT = 0.001;

/**
 * The middle of the crest of `slopes` around `peak`. A trough made of straight lines has no one point of
 * inflection, so the straight stretch between two bends is shared between them.
 */
function crest(slopes: Float64Array, count: number, peak: number, sign: number, depth: number): number {
  const floor = sign * slopes[peak] - depth;
  let first = peak;
  while (first > 0 && sign * slopes[first - 1] > floor) first--;
  let weight = 0;
  let moment = 0;
  for (let i = first; i < count && sign * slopes[i] > floor; i++) {
    weight += sign * slopes[i] - floor;
    moment += (sign * slopes[i] - floor) * i;
  }
  return moment / weight;
}

/** Where the curvature changes sign, within half a bay of `near`. The bay's own averaging shifts a lopsided crest. */
function inflection(settlement: Float64Array, steps: number, near: number, bay: number): number {
  const curvature = (i: number): number => settlement[i - 1] - 2 * settlement[i] + settlement[i + 1];
  let best = Infinity;
  for (let i = Math.max(1, Math.floor(near - bay / 2)); i < Math.min(steps - 1, near + bay / 2); i++) {
    const [here, next] = [curvature(i), curvature(i + 1)];
    const at = i + here / (here - next);
    if (here * next <= 0 && Math.abs(at - near) < Math.abs(best - near)) best = at;
  }
  return best < Infinity ? best : near;
}

function bend(settlement: Float64Array, steps: number, from: number, to: number): Bend {
  const start = valueAt(settlement, from, steps);
  const rise = (valueAt(settlement, to, steps) - start) / (to - from);
  let largest = 0;
  for (let i = Math.ceil(from); i < to; i++) {
    const gap = settlement[i] - start - rise * (i - from);
    if (Math.abs(gap) > Math.abs(largest)) largest = gap;
  }
  return { kind: largest > 0 ? 'sagging' : 'hogging', from, to, deflection: Math.abs(largest) };
}

/** Splits a settlement profile where its slope peaks. `slopes[i]` is over the `bay` steps from sample i. */
export function bendsOf(
  settlement: Float64Array,
  steps: number,
  slopes: Float64Array,
  count: number,
  bay: number,
  isSmooth = false,
): Bend[] {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < count; i++) {
    if (slopes[i] < least) least = slopes[i];
    if (slopes[i] > most) most = slopes[i];
  }
  const reversal = Math.max(REVERSAL * (most - least), STRAIGHT * Math.max(most, -least));

  const bends: Bend[] = [];
  let from = 0;
  let heading = 0;
  let high = 0;
  let low = 0;
  for (let i = 1; i < count; i++) {
    if (slopes[i] > slopes[high]) high = i;
    if (slopes[i] < slopes[low]) low = i;
    const falls = heading >= 0 && slopes[high] - slopes[i] > reversal;
    if (!falls && !(heading <= 0 && slopes[i] - slopes[low] > reversal)) continue;
    if (heading !== 0) {
      const near = crest(slopes, count, falls ? high : low, heading, reversal) + bay / 2;
      const to = isSmooth ? inflection(settlement, steps, near, bay) : near;
      if (to > from) bends.push(bend(settlement, steps, from, to));
      from = Math.max(from, to);
    }
    heading = falls ? -1 : 1;
    high = low = i;
  }
  bends.push(bend(settlement, steps, from, steps));
  return bends;
}
