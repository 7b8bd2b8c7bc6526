import { quote } from '../../site/inputs.js';
import { listIn } from '../../site/lists.js';
import { cached } from '../../site/memo.js';
import { numberOrNaN } from '../../site/numbers.js';
import type { SiteFeature } from '../../site/types.js';
import { formatQuantity } from '../../site/units.js';
import { baselineOf, fallBetween, levelIn } from '../../study/monitoring/levels.js';
import { textIn } from '../../study/monitoring/plan.js';
import type { InputLayer } from '../read/types.js';
import { columnsOf, middleValue, sampleOf } from './columns.js';
import { readDate } from './dates.js';
import { LENGTH_UNITS } from './fields.js';
import type { LayerPlan, ReadingsPlan, Review } from './types.js';

// Whether a survey's values are movements already, or levels to be set against a baseline.

/** A first survey whose middle value is over this is more likely of levels than of movement. */
const NO_MOVEMENT_MM = 250;
/** So is one over this, if that is several times what has changed since. */
const LARGE_START = { mm: 50, times: 3 };

/** The column that holds each row's baseline, if the plan names one. */
export function baselineColumnIn(layer: InputLayer, { readings }: LayerPlan): string | undefined {
  const baseline = readings?.baseline;
  return baseline === 'none' || baseline === 'first'
    ? undefined
    : columnsOf(layer).find((each) => each === baseline);
}

/** Each survey's cells, by a key that sorts in order of time. */
function surveysIn(
  layer: InputLayer,
  { columns }: LayerPlan,
  { series, dateOrder }: ReadingsPlan,
): Map<string, () => unknown[]> {
  const dayOf = cached((date: unknown) => readDate(date, dateOrder ?? 'day-first') ?? '');
  const { settlement_mm, date } = columns;
  if (!settlement_mm)
    return new Map(
      series.map(({ column, date: day, stage }) => [
        day ? dayOf(day) : String(stage).padStart(3, '0'),
        () => layer.features.map(({ properties }) => properties[column]),
      ]),
    );
  const cells = new Map<string, unknown[]>();
  for (const { properties } of layer.features)
    listIn(cells, date ? dayOf(properties[date.column]) : '').push(properties[settlement_mm.column]);
  if (cells.size > 1) cells.delete('');
  return new Map([...cells].map(([day, own]) => [day, () => own]));
}

/** What the plan takes the baseline to be, or the question if the values do not start near zero. */
export function reviewBaseline(layer: InputLayer, plan: LayerPlan, readings: ReadingsPlan): Partial<Review> {
  const { baseline, baselines = [], dateOrder } = readings;
  const unit = plan.columns.settlement_mm ? plan.columns.settlement_mm.unit : readings.seriesUnit;
  if (baseline === 'none' || !unit) return {};
  const ask = (message: string): Partial<Review> => ({
    questions: [{ option: 'baseline', message, example: 'first' }],
  });
  const told = (what: string): Partial<Review> => ({
    assumptions: [`Settlement is the change since ${what}.`],
  });
  if (baselineColumnIn(layer, plan)) return told(`the baseline in ${quote(baseline)}`);
  if (baseline === 'first')
    return told(
      'each point’s first survey, in this file or an earlier one. It must be from before the works',
    );
  const surveys = surveysIn(layer, plan, readings);
  const days = [...surveys.keys()].sort();
  if (baseline !== undefined) {
    const day = readDate(baseline, dateOrder ?? 'day-first');
    // One before them all may be in an earlier file.
    if (day && (surveys.has(day) || day < days[0])) return told(`the survey of ${day}`);
    return ask(
      `The baseline ${quote(baseline)} is none of the file’s dates or columns. Which is it? The first is ${quote(baselines[0])}.`,
    );
  }
  const middleOf = (day?: string): number =>
    middleValue(
      sampleOf(surveys.get(day ?? '')?.() ?? [])
        .map((cell) => numberOrNaN(cell, plan.decimal ?? undefined) * 1000 * LENGTH_UNITS[unit].metres)
        .filter(Number.isFinite),
    );
  const first = middleOf(days.find((day) => !Number.isNaN(middleOf(day))));
  const last = middleOf(days.findLast((day) => !Number.isNaN(middleOf(day))));
  const start = Math.abs(first);
  const isLarge =
    days.length > 1 && start > Math.max(LARGE_START.mm, LARGE_START.times * Math.abs(last - first));
  if (!(start > NO_MOVEMENT_MM || isLarge)) return {};
  return ask(
    `The values start at about ${formatQuantity(first, 'mm')}, and not near zero. Which survey is their baseline? It may be "first", a date or a column, or "none" if they are total movements already.`,
  );
}

/** Turns values that were read as settlements into levels, and each into its fall since the baseline. It changes them in place. */
export function setAgainstBaseline(features: SiteFeature[], layer: InputLayer, plan: LayerPlan): void {
  const { baseline = 'none', dateOrder } = plan.readings ?? {};
  if (baseline === 'none' || baselineColumnIn(layer, plan)) return;
  const date = baseline === 'first' ? undefined : readDate(baseline, dateOrder ?? 'day-first');
  const points = new Map<string | null, SiteFeature[]>();
  for (const feature of features) {
    const { properties, geometry } = feature;
    if (typeof properties.settlement_mm !== 'number') continue;
    properties.surveyed_level_m = Math.round(-properties.settlement_mm * 1e3) / 1e6 + 0;
    if (date) properties.baseline_date = date;
    listIn(points, textIn(properties.name) ?? JSON.stringify(geometry)).push(feature);
  }
  for (const levels of points.values()) {
    const first_m = levelIn(baselineOf(levels))!;
    for (const level of levels) level.properties.settlement_mm = fallBetween(first_m, levelIn(level)!);
  }
}
