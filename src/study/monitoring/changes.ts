import { DAY_MS } from './stages.js';
import { WEEK_DAYS } from './summary.js';
import { gravityOf, statusesOf } from './trend.js';
import type { Monitoring, PointStatus } from './types.js';

/** One movement of a point, now and at its last reading before the week. */
export interface Change {
  now: PointStatus;
  before: PointStatus;
}

const rise = ({ now, before }: Change): number => gravityOf(now.level) - gravityOf(before.level);
const size = ({ now, before }: Change): number => Math.abs(now.value_mm - before.value_mm);
/** Those that rose to the gravest level, then those that fell, and then by how far they moved. */
const weight = (change: Change): number =>
  rise(change) > 0 ? 1 + gravityOf(change.now.level) : +(rise(change) < 0);
const weightiestFirst = (a: Change, b: Change): number => weight(b) - weight(a) || size(b) - size(a);

/** Each point that was read in the latest week and before it, by the movement that changed most. */
export function changesInWeek({ points, surveys }: Monitoring): Change[] {
  const date = surveys.at(-1)?.date;
  if (!date) return [];
  const start = new Date(Date.parse(date) - WEEK_DAYS * DAY_MS).toISOString().slice(0, 10);
  return points
    .flatMap((point) => {
      const earlier = statusesOf(point, start);
      const changes = statusesOf(point).flatMap((now) => {
        const before = earlier.find(({ movement }) => movement === now.movement);
        return before && before.date !== now.date ? { now, before } : [];
      });
      return changes.sort(weightiestFirst).slice(0, 1);
    })
    .sort(weightiestFirst);
}
