import type { InputLayer } from '../read/types.js';
import { columnsOf, numbersOf, unitInName, valuesOf } from './columns.js';
import { provenOrder, readDate } from './dates.js';
import type { ColumnPlan, LayerPlan, ReadingsPlan } from './types.js';

/** Columns named for a date or a stage. A date stays as it is written until the order of day and month is known. */
export function seriesOf(layer: InputLayer): ReadingsPlan['series'] {
  return columnsOf(layer).flatMap((column): ReadingsPlan['series'] => {
    const stage = /^(?:stage|phase)[\s_]*(\d+)/i.exec(column)?.[1];
    if (stage) return [{ column, stage: Number(stage) }];
    const date = column.replace(/\s*[[(].*[\])]$/, '');
    return readDate(date, 'day-first') || readDate(date, 'month-first') ? [{ column, date }] : [];
  });
}

export function datesOf(
  layer: InputLayer,
  columns: LayerPlan['columns'],
  series: ReadingsPlan['series'],
): unknown[] {
  const inRows = columns.date ? valuesOf(layer, columns.date.column) : [];
  return [...new Set([...inRows, ...series.flatMap(({ date }) => date ?? [])])];
}

export function mostlyNegative(layer: InputLayer, columns: readonly { column: string }[]): boolean {
  const values = columns.flatMap(({ column }) => numbersOf(layer, column));
  return values.filter((value) => value < 0).length > values.length / 2;
}

/** The sign of settlement is never guessed: ground that heaves looks just like the other convention. */
export function planReadings(layer: InputLayer, columns: Record<string, ColumnPlan>): ReadingsPlan {
  const series = columns.settlement_mm ? [] : seriesOf(layer);
  const horizontal = columns.horizontal_mm;
  return {
    sign: null,
    horizontalSign: horizontal && mostlyNegative(layer, [horizontal]) ? null : 'towards-positive',
    series,
    seriesUnit: series.map(({ column }) => unitInName(column)).find(Boolean) ?? null,
    dateOrder: provenOrder(datesOf(layer, columns, series)),
  };
}
