import { counted, formatQuantity, type UnitSystem } from '../../site/units.js';
import { DAY_MS } from '../../study/monitoring/stages.js';
import { levelOf } from '../../study/monitoring/trend.js';
import type { Monitoring, MovementName, SeriesEntry, WatchedPoint } from '../../study/monitoring/types.js';
import { el, type Content } from '../markup.js';
import { LEVEL_NAMES, levelScale } from '../scales/levels.js';
import { label } from '../svg.js';
import { dayText } from '../tables/monitoring.js';
import { textWidth } from '../text.js';
import { movementAxis, type Axis } from './axis.js';
import { ACCENT, ALARM, chart, INK, MUTED, STROKES, SURFACE, WARM, type KeyEntry } from './chart.js';
import { Plot, plotArea } from './plot.js';
import { QUANTITY_NAMES } from './readings.js';

const MOST_TICKS = 5;
const MOST_DOTS = 40;
const TIERS = [
  ['red', 'red_mm', ALARM],
  ['amber', 'amber_mm', WARM],
  ['alert', 'alert_mm', '#c9a400'],
] as const;
const READINGS = { stroke: INK, 'stroke-width': 1.5 };
const ESTIMATE = { stroke: ACCENT, 'stroke-width': 1.5, 'stroke-dasharray': '1.5 2.5' };

const dayNumber = (date: string): number => Date.parse(date) / DAY_MS;

/** Ticks fall whole weeks back from the latest survey, unless the series is only days long. */
function timeAxis(first: number, last: number): Axis {
  const span = Math.max(last - first, 1);
  const unit = span < 14 ? 1 : 7;
  const step = unit * Math.ceil(span / unit / (span > 300 ? 3 : MOST_TICKS - 1));
  const ticks = Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, i) => {
    const value = last - i * step;
    return { value, label: dayText(new Date(value * DAY_MS).toISOString(), span > 300) };
  });
  return { title: '', min: first - 0.03 * span, max: last + 0.03 * span, ticks };
}

function stageAxis(count: number): Axis {
  const ticks = Array.from({ length: count }, (_, value) => ({ value, label: String(value + 1) }));
  return { title: 'Stage', min: -0.5, max: count - 0.5, ticks };
}

/** The estimate as steps, since it is known only at each stage. */
function estimateSteps(
  known: [x: number, stage: number][],
  by_stage_mm: number[],
  { min, max }: Axis,
): [number[], number[]] {
  const corners = known.flatMap(([x, stage], i) =>
    [i === 0 ? min : x, known[i + 1]?.[0] ?? max].map((each) => [each, by_stage_mm[stage] ?? 0]),
  );
  return [corners.map(([x]) => x), corners.map(([, y]) => y)];
}

/** When each stage began: on its own date where it has one, and else at the first reading that names it. */
function stageChanges(entries: SeriesEntry[], { stage_dates }: Monitoring): [number, number][] {
  return entries.flatMap(({ date, stage }, i): [number, number][] => {
    const before = entries[i - 1];
    if (before?.stage === stage) return [];
    const passed = stage_dates.filter((each) => before && each.date > before.date! && each.date <= date!);
    return passed.length > 0
      ? passed.map((each, n) => [dayNumber(each.date), n === passed.length - 1 ? stage : each.stage])
      : [[dayNumber(date!), stage]];
  });
}

/** One movement of a point against time, or against the stage where it has no dates. Empty with no readings. */
export function seriesChart(
  point: WatchedPoint,
  movement: MovementName,
  monitoring: Monitoring,
  units: UnitSystem,
  { height = 130, date }: { height?: number; date?: string } = {},
): string {
  const [gauge, all] = [point[movement], point.series[movement]];
  if (all.length === 0) return '';
  const isDated = all.some((entry) => entry.date !== null);
  const entries = all.filter((entry) => !isDated || entry.date !== null);
  const xs = entries.map((entry) => (isDated ? dayNumber(entry.date!) : entry.stage));
  const ys = entries.map(({ value_mm }) => value_mm);
  const { by_stage_mm } = gauge;
  const across = isDated
    ? timeAxis(xs[0], dayNumber(monitoring.surveys.at(-1)!.date))
    : stageAxis(Math.max(by_stage_mm.length, xs.at(-1)! + 1));
  const changes = isDated
    ? stageChanges(entries, monitoring)
    : by_stage_mm.map((_, stage): [number, number] => [stage - 0.5, stage]);
  const steps = estimateSteps(by_stage_mm.length > 0 ? changes : [], by_stage_mm, across);
  // The levels hold both ways, and are drawn the way that the point has gone.
  const side = ys.at(-1)! <= -gauge.alert_mm / 2 ? -1 : 1;
  const vertical = movementAxis(
    [...ys, ...steps[1], side * gauge.red_mm * 1.08],
    QUANTITY_NAMES[movement],
    units,
    5,
  );
  const plot = new Plot(plotArea(0, height), across, vertical, 'down');

  let lastY = Infinity;
  const levels = TIERS.map(([level, key, stroke]): Content[] => {
    const y = plot.y(side * gauge[key]);
    const hasRoom = Math.abs(y - lastY) >= 10.5;
    if (hasRoom) lastY = y;
    const text = `${LEVEL_NAMES[level]} ${formatQuantity(gauge[key], 'mm', units)}`;
    return [
      plot.level(side * gauge[key], { ...STROKES.limit, stroke }),
      hasRoom && [
        el('rect', { x: plot.area.x, y: y - 5, width: textWidth(text, 10) + 8, height: 10, fill: SURFACE }),
        label(text, plot.area.x + 2, y + 3.5, { fill: MUTED, 'font-size': 10 }),
      ],
    ];
  });
  const scale = levelScale({ theme: 'light' });
  const dots = xs.map(
    (x, i) =>
      (xs.length <= MOST_DOTS || i === xs.length - 1) &&
      plot.dot(x, ys[i], { fill: scale.of(levelOf(ys[i], gauge)).colour, stroke: INK, r: 3 }),
  );
  const key: KeyEntry[] = [{ label: 'Readings', mark: 'line', paint: READINGS }];
  if (steps[0].length > 0)
    key.push({ label: 'Estimate at the stage reached', mark: 'line', paint: ESTIMATE });
  const [latest, red] = [ys.at(-1)!, gauge.red_mm].map((size) => formatQuantity(size, 'mm', units));
  return chart(
    `${point.id}: ${counted(xs.length, `${movement} reading`)}, the latest ${latest}, against a red level of ${red}`,
    plot.bottom + (isDated ? 20 : 34),
    [
      plot.grid(),
      plot.axis(),
      isDated && date && dayNumber(date) >= across.min && plot.upright(dayNumber(date), { stroke: MUTED }),
      levels.map(([line]) => line),
      levels.map(([, name]) => name),
      plot.line(...steps, ESTIMATE),
      plot.line(xs, ys, READINGS),
      dots,
    ],
    key,
  );
}
