import { remember } from '../../site/memo.js';
import { daysBetween } from './stages.js';
import {
  LEVELS,
  MOVEMENTS,
  type Level,
  type MovementName,
  type PointStatus,
  type SeriesEntry,
  type Trend,
  type TriggerLevels,
  type WatchedPoint,
} from './types.js';

/** Over fewer days than this, a survey's error would swamp a rate. */
const RATE_DAYS = 5;
/** The latest rate is set against that of about the three weeks before. */
const EARLIER_DAYS = 19;
/** It is speeding up when it has gained this many millimetres a week, and this share of its earlier rate. */
const GAIN = { mm_week: 1.5, share: 0.25 };
/** A smaller gain is enough when red is this near. */
const NEAR_RED = { weeks: 2, gain_mm_week: 0.5 };
const LEAST_RATE_MM_WEEK = 0.5;

type Dated = SeriesEntry & { date: string };

export const gravityOf = (level: Level): number => LEVELS.indexOf(level);

export function levelOf(value_mm: number, { alert_mm, amber_mm, red_mm }: TriggerLevels): Level {
  const size = Math.abs(value_mm);
  return size >= red_mm ? 'red' : size >= amber_mm ? 'amber' : size >= alert_mm ? 'alert' : 'green';
}

const rateBetween = (from: Dated, to: Dated): number =>
  (7 * (to.value_mm - from.value_mm)) / daysBetween(from.date, to.date);

function paceOf(
  dated: Dated[],
  red_mm: number,
): Pick<Trend, 'rate_mm_week' | 'speeding_up' | 'weeks_to_red'> {
  const before = (entry: Dated, days: number): Dated | undefined =>
    dated.findLast(({ date }) => daysBetween(date, entry.date) >= days);
  const latest = dated.at(-1);
  const previous = latest && before(latest, RATE_DAYS);
  if (!previous) return { rate_mm_week: null, speeding_up: false, weeks_to_red: null };
  const rate_mm_week = rateBetween(previous, latest);
  // Heave that grows is as much a trend as settlement that does.
  const outward = Math.sign(latest.value_mm);
  const [now, left_mm] = [outward * rate_mm_week, red_mm - Math.abs(latest.value_mm)];
  const weeks_to_red = left_mm > 0 && now >= LEAST_RATE_MM_WEEK ? left_mm / now : null;
  const start = before(previous, RATE_DAYS) && (before(previous, EARLIER_DAYS) ?? dated[0]);
  const earlier = start ? Math.max(0, outward * rateBetween(start, previous)) : Infinity;
  const isNearRed = weeks_to_red !== null && weeks_to_red <= NEAR_RED.weeks;
  const least = Math.max(
    isNearRed ? NEAR_RED.gain_mm_week : GAIN.mm_week,
    isNearRed ? 0 : GAIN.share * earlier,
  );
  return { rate_mm_week, speeding_up: now - earlier >= least, weeks_to_red };
}

/** How one movement stood on a date, or stands now. Null before its first reading. */
function trendOf(point: WatchedPoint, movement: MovementName, date?: string): Trend | null {
  const [gauge, all] = [point[movement], point.series[movement]];
  const known = date === undefined ? all : all.filter((entry) => (entry.date ?? '') <= date);
  if (known.length === 0) return null;
  const dated = known.filter((entry): entry is Dated => entry.date !== null);
  // A reading with no date may be the latest, so it counts if it is the larger.
  const [undated, last] = [known[known.length - dated.length - 1], known[known.length - 1]];
  const entry = undated && Math.abs(undated.value_mm) > Math.abs(last.value_mm) ? undated : last;
  const largest_mm = known.reduce((most, { value_mm }) => Math.max(most, Math.abs(value_mm)), 0);
  return {
    ...entry,
    movement,
    level: levelOf(entry.value_mm, gauge),
    worst_level: levelOf(largest_mm, gauge),
    largest_mm,
    ...paceOf(entry.date === null ? [] : dated, gauge.red_mm),
  };
}

/** The graver level first, and then the one that has used more of its red level. */
export function worstFirst(a: PointStatus, b: PointStatus): number {
  const share = ({ value_mm, red_mm }: PointStatus): number => Math.abs(value_mm) / Math.max(red_mm, 1e-9);
  return gravityOf(b.level) - gravityOf(a.level) || share(b) - share(a);
}

/** How each movement that has been read stood on a date, or stands now, with the worse first. */
export function statusesOf(point: WatchedPoint, date?: string): readonly PointStatus[] {
  return date === undefined ? latestStatuses(point) : statusesOn(point, date);
}

const latestStatuses = remember<WatchedPoint, void, PointStatus[]>((point) => statusesOn(point));

function statusesOn(point: WatchedPoint, date?: string): PointStatus[] {
  const { id, at, asset, place } = point;
  return MOVEMENTS.flatMap((movement) => {
    const trend = trendOf(point, movement, date);
    if (!trend) return [];
    const { by_stage_mm, ...gauge } = point[movement];
    const estimate_mm = by_stage_mm.length > 0 ? (by_stage_mm[trend.stage] ?? 0) : null;
    return { id, at, asset, place, ...trend, ...gauge, estimate_mm };
  }).sort(worstFirst);
}
