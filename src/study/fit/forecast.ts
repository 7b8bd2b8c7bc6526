import { FIT_FACTOR } from '../../sources/excavation/methods/fit-factor.js';
import { MAX_SETTLEMENT } from '../../sources/excavation/methods/given.js';
import { methodNamed } from '../../sources/excavation/methods/methods.js';
import { HORIZONTAL_RATIO, MAX_HORIZONTAL } from '../../sources/excavation/troughs/horizontal.js';
import type { Wall } from '../../sources/excavation/types.js';
import { isBlank } from '../../site/inputs.js';
import type { Properties } from '../../site/types.js';
import { horizontalRatio } from '../allowable/apply.js';
import { NORMAL_95 } from './statistics.js';
import type { CurveFit, Interval } from './types.js';

/** Our assumption: the log of the growth still to come is uncertain by this share of itself. */
const GROWTH_SPREAD = 0.35;
/** The spread of ln peak is never stored above this; a fit so loose says nothing. */
export const WIDEST_SPREAD = 1;

/** How much the design grows from one stage of a wall to another. A design of zero grows with the depth. */
function growth(from: Wall, to: Wall): number {
  const [before, after] = [from, to].map(({ estimate }) => estimate.settlement_mm);
  return before > 0 && after > 0 ? after / before : to.setting.depth_m / from.setting.depth_m;
}

/** A fitted peak carried on to a later stage, with the standard deviation of its log. */
export function forecastPeak(
  fit: CurveFit,
  from: Wall,
  to: Wall,
): { peak_mm: number; interval_mm: Interval; spread: number } {
  const factor = growth(from, to);
  const doubt = GROWTH_SPREAD * Math.abs(Math.log(factor));
  const peak_mm = fit.peak_mm * factor;
  const widened = (end: number, sign: number): number =>
    end > 0 && peak_mm > 0
      ? peak_mm * Math.exp(sign * Math.hypot(Math.log(end / fit.peak_mm), NORMAL_95 * doubt))
      : end * factor;
  return {
    peak_mm,
    interval_mm: [widened(fit.peak_interval_mm[0], -1), widened(fit.peak_interval_mm[1], 1)],
    spread:
      peak_mm > 0
        ? Math.min(WIDEST_SPREAD, Math.hypot(fit.peak_error_mm / fit.peak_mm, doubt))
        : WIDEST_SPREAD,
  };
}

export const rounded = (value: number): number => Number(value.toPrecision(4));

/** A method's own horizontal peak would be lost once the settlement is given. */
function keptRatio({ estimate, setting }: Wall): Properties {
  const ratio = horizontalRatio(estimate);
  const isOwn = [MAX_HORIZONTAL, HORIZONTAL_RATIO].every(({ key }) => isBlank(setting.properties[key]));
  return isOwn && ratio !== 1 ? { [HORIZONTAL_RATIO.key]: Math.min(HORIZONTAL_RATIO.max, ratio) } : {};
}

function settlementChanges(fit: CurveFit, stages: Wall[], wall: Wall, horizontalFitted: boolean): Properties {
  const { estimate, setting } = wall;
  const { peak_mm, spread } = forecastPeak(fit, wall, stages[stages.length - 1]);
  const before = estimate.inputs.find(({ key }) => key === FIT_FACTOR.key)?.value ?? 1;
  const factor = (Number(before) * fit.peak_mm) / estimate.settlement_mm;
  // A factor keeps the method, and so its growth with depth and its answer to a change of design.
  const scalable =
    stages.every(
      (each) => !methodNamed(each.estimate.method).peakIsGiven && each.estimate.settlement_mm > 0,
    ) && factor <= FIT_FACTOR.max;
  return {
    ...(scalable
      ? { [FIT_FACTOR.key]: rounded(factor) }
      : {
          method: 'given',
          [MAX_SETTLEMENT.key]: rounded(Math.min(MAX_SETTLEMENT.max, peak_mm)),
          ...(isBlank(setting.properties.trough) && { trough: estimate.trough.name }),
          ...(!horizontalFitted && keptRatio(stages[stages.length - 1])),
        }),
    ...(fit.inflection_interval_m && { inflection_m: rounded(fit.inflection_m) }),
    peak_spread: rounded(spread),
  };
}

function horizontalChanges(fit: CurveFit, settlement_mm: number, stages: Wall[], wall: Wall): Properties {
  const ratio = fit.peak_mm / settlement_mm;
  const atFullDepth = forecastPeak(fit, wall, stages[stages.length - 1]).peak_mm;
  return {
    ...(ratio <= HORIZONTAL_RATIO.max && isBlank(wall.setting.properties[MAX_HORIZONTAL.key])
      ? { [HORIZONTAL_RATIO.key]: rounded(ratio) }
      : { [MAX_HORIZONTAL.key]: rounded(Math.min(MAX_HORIZONTAL.max, atFullDepth)) }),
    ...(fit.shape && { horizontal_shape: fit.shape }),
  };
}

/** The inputs that make `wall`, one of its `stages`, match its fits. */
export function changesFor(
  stages: Wall[],
  wall: Wall,
  settlement: CurveFit | null,
  horizontal: CurveFit | null,
): Properties {
  return {
    ...(horizontal &&
      horizontalChanges(horizontal, settlement?.peak_mm ?? wall.estimate.settlement_mm, stages, wall)),
    ...(settlement && settlementChanges(settlement, stages, wall, horizontal !== null)),
  };
}
