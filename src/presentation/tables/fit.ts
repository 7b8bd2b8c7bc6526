import {
  counted,
  formatNumber,
  formatQuantity,
  toShown,
  unitLabel,
  type UnitSystem,
} from '../../site/units.js';
import { factorText } from '../../study/fit/other-causes.js';
import type {
  CauseFit,
  CurveFit,
  Interval,
  Quantity,
  StageForecast,
  WallFit,
  WorksFit,
} from '../../study/fit/types.js';
import { textOf } from '../../site/wording.js';
import { designLabel } from '../charts/readings.js';
import { el } from '../markup.js';
import { capitalised } from '../text.js';
import { quantities, type FactEntries, type Table } from './table.js';

function intervalText([low, high]: Interval, unit: 'm' | 'mm', units: UnitSystem): string {
  return `${formatQuantity(low, unit, units).split(' ')[0]} to ${formatQuantity(high, unit, units)}`;
}

export function curveFacts(
  fit: CurveFit,
  quantity: Quantity,
  design: string,
  units: UnitSystem,
): FactEntries {
  const size = (value: number, unit: 'm' | 'mm'): string => formatQuantity(value, unit, units);
  const { inflection_interval_m: inflection, schmidt_inflection_m: schmidt, error_percent } = fit;
  return [
    [
      `Fitted ${quantity} peak`,
      [el('b', {}, size(fit.peak_mm, 'mm')), ` (${intervalText(fit.peak_interval_mm, 'mm', units)})`],
    ],
    [design, size(fit.design_peak_mm, 'mm')],
    [
      'Corner to half the peak',
      `${size(fit.inflection_m, 'm')} (${inflection ? intervalText(inflection, 'm', units) : 'not fitted'})`,
    ],
    schmidt !== null && ['The same, by a bell curve (Schmidt)', size(schmidt, 'm')],
    [
      'Readings',
      fit.outliers.length > 0
        ? `${fit.readings}, with ${counted(fit.outliers.length, 'outlier')}`
        : fit.readings,
    ],
    ['Typical miss (standard deviation)', size(fit.sd_mm, 'mm')],
    error_percent !== null && ['As a share of the peak', formatQuantity(error_percent, '%')],
  ];
}

/** One or two values of a piece's figure, as "1.47 to 1.55%". */
export function figureText(
  { units: own }: WorksFit,
  figure: 'size' | 'width',
  units: UnitSystem,
  ...values: number[]
): string {
  const unit = own[figure];
  const numbers = values.map((value) => formatNumber(toShown(value, unit, units), 2)).join(' to ');
  return !unit ? numbers : `${numbers}${unit === '%' ? '' : ' '}${unitLabel(unit, units)}`;
}

export function worksFacts(piece: WorksFit, units: UnitSystem): FactEntries {
  const { settlement: fit, words, design } = piece;
  if (!fit) return [];
  const [size, width] = (['size', 'width'] as const).map(
    (figure) =>
      (...values: number[]): string =>
        figureText(piece, figure, units, ...values),
  );
  return [
    [`Fitted ${words.size}`, [el('b', {}, size(fit.fitted.size)), ` (${size(...fit.size_interval)})`]],
    [
      words.width,
      `${width(fit.fitted.width)} (${fit.width_interval ? width(...fit.width_interval) : 'not fitted'})`,
    ],
    [designLabel(piece), `${size(design.size)}, with ${words.widthSymbol} = ${width(design.width)}`],
    ['Readings', piece.readings],
    ['Typical miss (standard deviation)', formatQuantity(fit.sd_mm, 'mm', units)],
  ];
}

export function forecastTable(wall: WallFit, units: UnitSystem): Table<StageForecast> {
  return {
    rows: wall.forecast,
    columns: [
      { head: 'Peak settlement by stage', cell: (stage) => textOf(stage, 'name', units) },
      { head: 'Basis', cell: ({ basis }) => capitalised(basis) },
      { ...quantities('Depth', 'm', units, (stage: StageForecast) => stage.depth_m), isExtra: true },
      {
        ...quantities(designLabel(wall), 'mm', units, (stage: StageForecast) => stage.design_mm),
        isExtra: true,
      },
      quantities('From readings', 'mm', units, (stage) => stage.max_settlement_mm),
      {
        head: '95% interval',
        kind: 'figure',
        cell: ({ interval_mm }) => intervalText(interval_mm, 'mm', units),
      },
    ],
  };
}

export function otherCausesTable(rows: CauseFit[]): Table<CauseFit> {
  return {
    rows,
    columns: [
      { head: 'Other cause', cell: ({ name, label }) => `${name}: ${label.toLowerCase()}` },
      { head: 'The readings, against its estimate', kind: 'figure', cell: factorText },
    ],
  };
}
