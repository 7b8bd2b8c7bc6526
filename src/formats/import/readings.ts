import { headerWords } from '../../site/header-words.js';
import { isBlank } from '../../site/inputs.js';
import type { InputLayer } from '../read/types.js';
import { bareName, cellOf, columnsOf, numbersOf, sampleOf, unitInName } from './columns.js';
import { provenOrder, readDate } from './dates.js';
import { FIELDS, SHEET_CONVENTION } from './fields.js';
import type { ColumnPlan, LayerPlan, ReadingsPlan } from './types.js';
import { planColumn } from './units.js';

type Columns = LayerPlan['columns'];

/** A prime, so that a sample does not keep meeting the same few points of each survey. */
const SAMPLED_ROWS = 9973;
const TOTAL =
  /^(total|tot|cumulative|cumul|cum|accumulated|overall|gesamt|summe|acumulado|cumule|totaal|totale)$/;
const SIDEWAYS = /^(horizontal|horiz|lateral)$/;
/** Words that may stand beside "total" in the name of a settlement. */
const DOWNWARD =
  /^(settlement|settle|sett|vertical|vert|movement|displacement|change|setzung|tassement|zetting|d[zhv]|mm|cm|m|in|ft)$/;
const LEVEL =
  /^(current|measured|surveyed|reduced)?(level|rl|elevation|elev|height|hohe|hoehe|hoogte|cote|cota|altitude|z)(aod|od|nap|nhn)?$/;
const BASELINE =
  /^(baseline|base|initial|original|reference|zero)(level|rl|elevation|elev|height|reading|z)?$|^(nullmessung|nulmeting)$/;

const isDate = (text: string): boolean => !!(readDate(text, 'day-first') || readDate(text, 'month-first'));

/** Columns named for a date or a stage. A date stays as it is written until the order of day and month is known. */
export function seriesOf(layer: InputLayer): ReadingsPlan['series'] {
  return columnsOf(layer).flatMap((column): ReadingsPlan['series'] => {
    const stage = /^(?:stage|phase)[\s_]*(\d+)/i.exec(column)?.[1];
    if (stage) return [{ column, stage: Number(stage) }];
    const [, before = column, inside = ''] = /^(.*?)\s*[[(](.*)[\])]$/.exec(column) ?? [];
    const date = [before, inside].find(isDate);
    return date ? [{ column, date }] : [];
  });
}

/** Columns of numbers, beside a series, whose names look like dates but could not be read as any. */
export function unreadSurveys(layer: InputLayer, series: ReadingsPlan['series']): string[] {
  const read = new Set(series.map(({ column }) => column));
  return columnsOf(layer).filter(
    (column) =>
      !read.has(column) &&
      /\d[-/. ]*(\p{L}{3,}[-/. ]*|[-/.]\d+[-/.])\d\d|\d{8}/u.test(column) &&
      numbersOf(layer, column).length > 0,
  );
}

export function datesOf(layer: InputLayer, columns: Columns, series: ReadingsPlan['series']): unknown[] {
  const dates = new Set<unknown>(series.map(({ date }) => date));
  const column = columns.date?.column;
  if (column !== undefined)
    for (const { properties } of layer.features) dates.add(cellOf(layer, properties, column));
  return [...dates].filter((date) => !isBlank(date));
}

export function mostlyNegative(layer: InputLayer, columns: readonly { column: string }[]): boolean {
  const sampled = { ...layer, features: [...sampleOf(layer.features, SAMPLED_ROWS)] };
  const values = sampleOf(columns, 9).flatMap(({ column }) => numbersOf(sampled, column));
  return values.filter((value) => value < 0).length > values.length / 2;
}

const filled = (layer: InputLayer, isNamed: (column: string) => boolean): string | undefined =>
  columnsOf(layer).find(
    (column) => isNamed(column) && layer.features.some(({ properties }) => !isBlank(properties[column])),
  );

const isLevel = (column: string): boolean => LEVEL.test(bareName(column));

/** A column of levels that can be set against a baseline: one of another date, or one in the same row. */
function levelColumn(layer: InputLayer, hasDates: boolean): string | undefined {
  return hasDates || baselineColumn(layer) ? filled(layer, isLevel) : undefined;
}

const baselineColumn = (layer: InputLayer): string | undefined =>
  filled(layer, (column) => BASELINE.test(bareName(column)) && numbersOf(layer, column).length > 0);

/** Manholes and trees have a level and a date too, so it must be called a level, of what is called a point. */
export function isLevelling(layer: InputLayer, hasDates: boolean): boolean {
  const isNamed = columnsOf(layer).some((column) => /point|marker|prism|punkt/.test(bareName(column)));
  return isOurSheet(layer) || (isNamed && levelColumn(layer, hasDates) !== undefined);
}

function totalColumn(layer: InputLayer, isSideways: boolean): string | undefined {
  return filled(layer, (column) => {
    const words = headerWords(column);
    const isKnown = (word: string): boolean => [TOTAL, SIDEWAYS, DOWNWARD].some((each) => each.test(word));
    const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
    return has(TOTAL) && has(SIDEWAYS) === isSideways && words.every(isKnown);
  });
}

const isOurSheet = ({ features }: InputLayer): boolean =>
  features[0]?.properties.convention === SHEET_CONVENTION;

/**
 * Improves on the columns that were guessed by their names. A total wins over the step since the last survey, a column
 * for each date wins over either, and levels stand in where there is no settlement.
 */
export function readingColumns(layer: InputLayer, guessed: Columns): Columns {
  const { settlement_mm, horizontal_mm, ...others } = guessed;
  const series = seriesOf(layer);
  const isWide = series.length > (settlement_mm ? 1 : 0) && !guessed.date;
  const blank =
    isOurSheet(layer) && !horizontal_mm
      ? columnsOf(layer).find((each) => bareName(each) === 'settlement')
      : undefined;
  const level = (): string | undefined =>
    series.length > 0 ? undefined : levelColumn(layer, !!guessed.date);
  const chosen = {
    settlement_mm: isWide
      ? undefined
      : (totalColumn(layer, false) ?? settlement_mm?.column ?? level() ?? blank),
    horizontal_mm: totalColumn(layer, true) ?? horizontal_mm?.column,
  };
  const plans = Object.entries(chosen).flatMap(([key, column]): [string, ColumnPlan][] =>
    column
      ? [
          [
            key,
            planColumn(
              layer,
              FIELDS.reading.find((field) => field.key === key)!,
              column,
            ),
          ],
        ]
      : [],
  );
  return { ...others, ...Object.fromEntries(plans) };
}

/** The sign of settlement is never guessed: ground that heaves looks just like the other convention. */
export function planReadings(layer: InputLayer, columns: Columns): ReadingsPlan {
  const { settlement_mm: settlement, horizontal_mm: horizontal } = columns;
  const series = settlement ? [] : seriesOf(layer);
  const areLevels = !!settlement && isLevel(settlement.column);
  const isAsPrinted = isOurSheet(layer) && !mostlyNegative(layer, settlement ? [settlement] : []);
  const dates = datesOf(layer, columns, series);
  const baseline = baselineColumn(layer);
  return {
    sign: areLevels ? 'down-negative' : isAsPrinted ? 'down-positive' : null,
    horizontalSign: horizontal && mostlyNegative(layer, [horizontal]) ? null : 'towards-positive',
    series,
    seriesUnit: series.map(({ column }) => unitInName(column)).find(Boolean) ?? null,
    dateOrder: provenOrder(dates),
    ...(areLevels && { baseline: baseline ?? 'first' }),
    baselines: [...(baseline ? [baseline] : []), ...dates.map(String).filter(isDate)],
  };
}
