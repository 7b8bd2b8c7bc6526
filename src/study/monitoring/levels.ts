import type { SiteFeature } from '../../site/types.js';
import { dayOf } from './stages.js';

// A reading that was surveyed as a level keeps it, so that a later file can be set against the same baseline.

export const levelIn = ({ properties: { surveyed_level_m } }: SiteFeature): number | null =>
  typeof surveyed_level_m === 'number' ? surveyed_level_m : null;

const whenOf = ({ properties: { date, stage } }: SiteFeature): string =>
  dayOf(date) ?? String(Number(stage) || 0).padStart(3, '0');

/**
 * Of one point's levels, that of the date which the last of them names as `baseline_date`, or else the first.
 * A point that was fixed after that date starts from its first.
 */
export function baselineOf(levels: readonly SiteFeature[]): SiteFeature {
  const wanted = dayOf(
    levels.findLast(({ properties }) => properties.baseline_date)?.properties.baseline_date,
  );
  const dated = levels.map((reading) => ({ reading, when: whenOf(reading) }));
  dated.sort((a, b) => (a.when < b.when ? -1 : Number(a.when > b.when)));
  return (dated.find(({ when }) => when >= (wanted ?? '')) ?? dated[0]).reading;
}

/** To a thousandth of a millimetre, which hides what subtraction leaves behind. */
export const fallBetween = (from_m: number, to_m: number): number =>
  Math.round((from_m - to_m) * 1e6) / 1e3 + 0;
