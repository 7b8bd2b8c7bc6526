import { daysBetween } from './stages.js';
import { gravityOf, statusesOf, worstFirst } from './trend.js';
import { MOVEMENTS, type Level, type Monitoring, type MonitoringSummary, type PointStatus } from './types.js';

export const WEEK_DAYS = 7;
/** A smaller fall is taken for the scatter of a survey. */
const SCATTER_MM = 1.5;

const byWorstLevel = (a: PointStatus, b: PointStatus): number =>
  gravityOf(b.worst_level) - gravityOf(a.worst_level);

/** Ground seldom recovers, so a point that has dropped out of an alarm is in doubt. Its worse movement comes first. */
export function fallenBack(statuses: readonly PointStatus[]): PointStatus[] {
  const hasFallen = ({ worst_level, largest_mm, value_mm }: PointStatus): boolean =>
    gravityOf(worst_level) > Math.max(gravityOf(statuses[0].level), gravityOf('alert')) &&
    largest_mm - Math.abs(value_mm) > SCATTER_MM;
  return statuses.filter(hasFallen).sort(byWorstLevel).slice(0, 1);
}

/** How the points stood on a date, or stand now. Null while none has been read. */
export function summariseMonitoring({ points, surveys }: Monitoring, on?: string): MonitoringSummary | null {
  const all = points.map((point) => statusesOf(point, on));
  const read = all.flatMap((statuses) => statuses.slice(0, 1)).sort(worstFirst);
  if (read.length === 0) return null;
  const date = on ?? surveys.at(-1)?.date ?? null;
  const at = (wanted: Level): PointStatus[] => read.filter(({ level }) => level === wanted);
  const [green, alert, amber, red] = [at('green'), at('alert'), at('amber'), at('red')];
  const isRecent = (status: PointStatus): boolean =>
    status.date === null || date === null || daysBetween(status.date, date) < WEEK_DAYS;
  return {
    date,
    points: points.length,
    by_level: { green: green.length, alert: alert.length, amber: amber.length, red: red.length },
    red,
    amber,
    alert,
    speeding_up: all
      .filter(([worse]) => worse?.level !== 'red')
      .flatMap((statuses) => statuses.find((status) => status.speeding_up) ?? [])
      .sort((a, b) => (a.weeks_to_red ?? Infinity) - (b.weeks_to_red ?? Infinity) || 0),
    fallen_back: all.flatMap(fallenBack).sort(byWorstLevel),
    not_read: points.filter((_, i) => !all[i].some(isRecent)).map(({ id }) => id),
    baseline_only: points.every(({ series }) =>
      MOVEMENTS.every((movement) => series[movement].every(({ value_mm }) => value_mm === 0)),
    ),
  };
}
