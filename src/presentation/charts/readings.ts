import { counted, formatQuantity, type UnitSystem } from '../../site/units.js';
import type { Quantity, WallFit } from '../../study/fit/types.js';
import { distanceAxis, movementAxis } from './axis.js';
import { ALARM, chart, INK, STROKES, SURFACE, type KeyEntry } from './chart.js';
import { AXIS_HEIGHT, Plot, plotArea } from './plot.js';

export const QUANTITY_NAMES: Record<Quantity, string> = {
  settlement: 'Settlement',
  horizontal: 'Horizontal movement',
};
const READING = { fill: INK, 'fill-opacity': 0.8, r: 2.75, stroke: SURFACE, 'stroke-width': 0.6 };
const OUTLIER = { fill: 'none', stroke: ALARM, 'stroke-width': 1.75 };

function readingsChart(
  wall: WallFit,
  where: 'along' | 'behind',
  quantity: Quantity,
  units: UnitSystem,
): string {
  const fit = wall[quantity];
  if (!fit) return '';
  const { distance_m, fitted_mm, design_mm, points } = fit[where];
  const plot = new Plot(
    plotArea(0, 116),
    distanceAxis(
      [...distance_m, ...points.map((point) => point.distance_m)],
      `Distance ${where} the wall`,
      units,
    ),
    movementAxis(
      [...fitted_mm, ...design_mm, ...points.map(({ value_mm }) => value_mm)],
      QUANTITY_NAMES[quantity],
      units,
    ),
    'down',
  );
  const entries: KeyEntry[] = [
    { label: 'Readings', mark: 'point', paint: READING },
    { label: 'Fit', mark: 'line', paint: STROKES.settlement },
    { label: 'Design', mark: 'line', paint: STROKES.guide },
  ];
  if (points.some(({ outlier }) => outlier))
    entries.push({ label: 'Outlier', mark: 'point', paint: OUTLIER });
  const peak = formatQuantity(fit.peak_mm, 'mm', units);
  return chart(
    `${wall.name}: ${counted(points.length, `${quantity} reading`)} ${where} the wall, with a fitted peak of ${peak}`,
    plot.bottom + AXIS_HEIGHT,
    [
      plot.grid(),
      plot.axis(),
      plot.line(distance_m, design_mm, STROKES.guide),
      plot.line(distance_m, fitted_mm, STROKES.settlement),
      points.map(({ feature, distance_m, value_mm, outlier }) =>
        plot.dot(distance_m, value_mm, { 'data-feature': feature, ...(outlier ? OUTLIER : READING) }),
      ),
    ],
    entries,
  );
}

/** Empty when the wall has no fit of that quantity. */
export function readingsAlongChart(
  wall: WallFit,
  units: UnitSystem,
  quantity: Quantity = 'settlement',
): string {
  return readingsChart(wall, 'along', quantity, units);
}

export function readingsBehindChart(
  wall: WallFit,
  units: UnitSystem,
  quantity: Quantity = 'settlement',
): string {
  return readingsChart(wall, 'behind', quantity, units);
}
