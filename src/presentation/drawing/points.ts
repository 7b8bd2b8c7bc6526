import { daysBetween } from '../../study/monitoring/stages.js';
import { fallenBack, WEEK_DAYS } from '../../study/monitoring/summary.js';
import { gravityOf, statusesOf, worstFirst } from '../../study/monitoring/trend.js';
import type { Monitoring } from '../../study/monitoring/types.js';
import { levelScale } from '../scales/levels.js';
import type { Legend, Look } from '../scales/scale.js';
import { truncated } from '../text.js';
import type { Label } from './placer.js';
import type { Dot } from './shapes.js';

/** Monitoring points or readings, as they are drawn. */
export interface PointDots {
  legend: Legend;
  /** The worst last, to lie on top. `index` is the feature that a click selects, or -1. */
  dots: (Dot & { index: number })[];
  /** The worst first, to choose their places first. Those that need a look are named from farther off. */
  labels: (Label & { isUrgent: boolean })[];
}

/** The graver the level the larger the dot, so that they differ by more than colour. */
const RADII_PX = [4, 4.5, 5.5, 7];

/** Each point as it stood on a date, or stands now. One that was missed that week keeps its level, unless that was green. */
export function pointDots({ points, surveys }: Monitoring, look: Look, date?: string): PointDots {
  const scale = levelScale(look);
  const today = date ?? surveys.at(-1)?.date;
  const rows = points
    .map((point) => ({ point, statuses: statusesOf(point, date) }))
    .sort(({ statuses: [a] }, { statuses: [b] }) => (a && b ? worstFirst(a, b) : +!a - +!b));
  const isRead = rows.some(({ statuses }) => statuses.length > 0);
  const dots = rows.map(({ point, statuses: [status] }) => {
    const isMissed = !!status?.date && !!today && daysBetween(status.date, today) >= WEEK_DAYS;
    const level = !status || (isMissed && status.level === 'green') ? null : status.level;
    return {
      index: point.feature ?? status?.feature ?? -1,
      at: point.at,
      colour: scale.of(level).rgb,
      radius: RADII_PX[level ? gravityOf(level) : 0],
    };
  });
  return {
    legend: isRead ? scale : { ...scale, classes: [{ ...scale.of(null), label: 'Planned' }], extras: [] },
    dots: dots.toReversed(),
    labels: rows.map(({ point, statuses }) => ({
      text: truncated(point.id, 10, 90),
      at: point.at,
      isUrgent:
        fallenBack(statuses).length > 0 ||
        statuses.some(({ level, speeding_up }) => speeding_up || level === 'red' || level === 'amber'),
    })),
  };
}
