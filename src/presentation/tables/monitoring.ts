import { cached } from '../../site/memo.js';
import { formatQuantity, type UnitSystem } from '../../site/units.js';
import { alarmsOf } from '../../study/monitoring/alarms.js';
import { statusesOf, worstFirst } from '../../study/monitoring/trend.js';
import type {
  Monitoring,
  MonitoringSummary,
  PointStatus,
  Trend,
  TriggerLevels,
} from '../../study/monitoring/types.js';

const DAY = { day: 'numeric', month: 'short', timeZone: 'UTC' } as const;
const formatOf = cached(
  (withYear: boolean) => new Intl.DateTimeFormat('en-GB', withYear ? { ...DAY, year: 'numeric' } : DAY),
);

/** "3 Mar", or "3 Mar 2026". */
export function dayText(date: string, withYear = true): string {
  return formatOf(withYear).format(new Date(date));
}

/** Where a point's red level comes from. */
export const BASIS_WORDS: Record<TriggerLevels['basis'], string> = {
  estimate: '1.25 times the estimate',
  target: 'where its asset would miss the target',
  least: 'the least that is set by default',
  rules: 'set by the local rules',
  site: 'set for the whole site',
  point: 'set for this point',
};

export function rateText({ rate_mm_week }: Trend, units: UnitSystem): string | null {
  return rate_mm_week === null
    ? null
    : `${formatQuantity(rate_mm_week, 'mm', units)}${units === 'us' ? ' per' : ' a'} week`;
}

/** What its level does not say: that it is speeding up, will soon be red, or has been worse. */
export function remarksOn({ speeding_up, weeks_to_red, level, worst_level }: Trend): string[] {
  const weeks = Math.ceil(weeks_to_red ?? Infinity);
  return [
    speeding_up && 'speeding up',
    weeks <= 4 &&
      (speeding_up || level !== 'green') &&
      `red within ${weeks === 1 ? 'a week' : `${weeks} weeks`} at this rate`,
    worst_level !== level && (worst_level === 'red' || worst_level === 'amber') && `has been ${worst_level}`,
  ].filter((remark) => remark !== false);
}

/** The points to look at, each once: the alarms, and then those that are only speeding up. */
export function pointsToWatch(summary: MonitoringSummary): PointStatus[] {
  const over = alarmsOf(summary);
  const named = new Set(over.map(({ id }) => id));
  return [...over, ...summary.speeding_up.filter(({ id }) => !named.has(id))];
}

/** Each point that had been read by a date, or has been now: those to watch, and then the rest, the worst first. */
export function statusesInOrder(
  { points }: Monitoring,
  week: MonitoringSummary,
  date?: string,
): PointStatus[] {
  const first = pointsToWatch(week);
  const named = new Set(first.map(({ id }) => id));
  const rest = points.flatMap((point) => (named.has(point.id) ? [] : statusesOf(point, date).slice(0, 1)));
  return [...first, ...rest.sort(worstFirst)];
}

/** One line, for the terminal. */
export function statusInWords(status: PointStatus, units: UnitSystem): string {
  const { id, asset, movement, value_mm, date, level } = status;
  const size = (value: number): string => formatQuantity(Math.abs(value), 'mm', units);
  const moved =
    movement === 'horizontal'
      ? `moved ${size(value_mm)} sideways`
      : `${value_mm < 0 ? 'risen' : 'settled'} ${size(value_mm)}`;
  const against =
    level === 'amber'
      ? `an amber level of ${size(status.amber_mm)}`
      : `a red level of ${size(status.red_mm)}`;
  const first = `${id}${asset ? ` (${asset.name})` : ''} has ${moved}${date ? ` by ${dayText(date)}` : ''}, against ${against}`;
  return `${[first, rateText(status, units), ...remarksOn(status)].filter(Boolean).join('; ')}.`;
}

/** With those at red, which the summary's own list leaves out. */
export function countSpeedingUp({ red, speeding_up }: MonitoringSummary): number {
  return speeding_up.length + red.filter((status) => status.speeding_up).length;
}
