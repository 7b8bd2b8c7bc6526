import { counted, formatQuantity, type UnitSystem } from '../../site/units.js';
import type { Curve, Quantity, WallFit, WorksFit } from '../../study/fit/types.js';
import { distanceAxis, movementAxis } from './axis.js';
import { ALARM, chart, INK, STROKES, SURFACE, type KeyEntry } from './chart.js';
import { AXIS_HEIGHT, Plot, plotArea } from './plot.js';

export const QUANTITY_NAMES: Record<Quantity, string> = {
  settlement: 'Settlement',
  horizontal: 'Horizontal movement',
};
const READING = { fill: INK, 'fill-opacity': 0.8, r: 2.75, stroke: SURFACE, 'stroke-width': 0.6 };
const OUTLIER = { fill: 'none', stroke: ALARM, 'stroke-width': 1.75 };

/** Once a fit is applied, the site's own figure is no longer the design's. */
export function designLabel({ already_fitted }: { already_fitted: boolean }): string {
  return already_fitted ? 'In this scenario' : 'As designed';
}

function curveChart(
  { distance_m, fitted_mm, design_mm, points }: Curve,
  words: { description: string; across: string; down: string; design: string },
  units: UnitSystem,
): string {
  const plot = new Plot(
    plotArea(0, 116),
    distanceAxis([...distance_m, ...points.map((point) => point.distance_m)], words.across, units),
    movementAxis([...fitted_mm, ...design_mm, ...points.map(({ value_mm }) => value_mm)], words.down, units),
    'down',
  );
  const entries: KeyEntry[] = [
    { label: 'Readings', mark: 'point', paint: READING },
    { label: 'Fit', mark: 'line', paint: STROKES.settlement },
    { label: words.design, mark: 'line', paint: STROKES.guide },
  ];
  if (points.some(({ outlier }) => outlier))
    entries.push({ label: 'Outlier', mark: 'point', paint: OUTLIER });
  return chart(
    words.description,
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

function readingsChart(
  wall: WallFit,
  where: 'along' | 'behind',
  quantity: Quantity,
  units: UnitSystem,
): string {
  const fit = wall[quantity];
  if (!fit) return '';
  const peak = formatQuantity(fit.peak_mm, 'mm', units);
  const words = {
    description: `${wall.name}: ${counted(fit[where].points.length, `${quantity} reading`)} ${where} the wall, with a fitted peak of ${peak}`,
    across: `Distance ${where} the wall`,
    down: QUANTITY_NAMES[quantity],
    design: wall.already_fitted ? 'Scenario' : 'Design',
  };
  return curveChart(fit[where], words, units);
}

/** Empty when the piece has no fit. */
export function readingsAcrossChart(piece: WorksFit, units: UnitSystem): string {
  if (!piece.settlement) return '';
  const { across, fitted } = piece.settlement;
  const words = {
    description: `${piece.name}: ${counted(across.points.length, 'reading')} across the ${piece.words.piece}, with a fitted ${piece.words.size} of ${formatQuantity(fitted.size, piece.units.size, units)}`,
    across: piece.words.across,
    down: QUANTITY_NAMES.settlement,
    design: piece.already_fitted ? 'Scenario' : 'Design',
  };
  return curveChart(across, words, units);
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
