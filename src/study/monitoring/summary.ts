import { daysBetween } from './stages.js';
import { statusesOf, worstFirst } from './trend.js';
import { MOVEMENTS, type Level, type Monitoring, type MonitoringSummary, type PointStatus } from './types.js';

export const WEEK_DAYS = 7;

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
    fallen_back: all
      .filter(([worse]) => worse?.level === 'green' || worse?.level === 'alert')
      .flatMap((statuses) => statuses.find(({ worst_level }) => worst_level === 'red') ?? []),
    not_read: points.filter((_, i) => !all[i].some(isRecent)).map(({ id }) => id),
    baseline_only: points.every(({ series }) =>
      MOVEMENTS.every((movement) => series[movement].every(({ value_mm }) => value_mm === 0)),
    ),
  };
}
