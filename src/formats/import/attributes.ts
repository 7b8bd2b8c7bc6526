import { saysNothing } from '../../risk/words/terms.js';
import { unitInRow, withoutSizeMark } from '../../risk/words/units.js';
import { InputError, inputError } from '../../site/errors.js';
import { isBlank, quote } from '../../site/inputs.js';
import { cached } from '../../site/memo.js';
import { isAmbiguous, numberOrNaN, parseQuantity } from '../../site/numbers.js';
import type { Kind, Meanings, Properties } from '../../site/types.js';
import type { InputLayer } from '../read/types.js';
import { baselineColumnIn } from './baseline.js';
import { cellOf, columnsOf, namesRead } from './columns.js';
import { readDate } from './dates.js';
import { FIELDS, LENGTH_UNITS, type Field } from './fields.js';
import { chooser, WORD_FIELDS } from './meanings.js';
import { isNoticeDate } from './notice-fields.js';
import { noticeDateOrder } from './notices.js';
import type { ColumnPlan, LayerPlan, ReadingsPlan } from './types.js';
import { guessColumns } from './units.js';

const SETTLEMENT = FIELDS.reading.find(({ key }) => key === 'settlement_mm')!;

function keepAsSource(properties: Properties, key: string): void {
  if (isBlank(properties[key])) return;
  let name = `source_${key}`;
  while (name in properties) name = `source_${name}`;
  properties[name] = properties[key];
}

/** The columns that the checks would read by their names, though the user chose another column or none. */
export function columnsTurnedDown(layer: InputLayer, { columns, unread }: LayerPlan, kind: Kind): string[] {
  const guesses = guessColumns(layer, kind);
  return FIELDS[kind].flatMap((field) => {
    const chosen = columns[field.key]?.column;
    const isTurned = chosen !== guesses[field.key]?.column || (!chosen && unread?.includes(field.key));
    return isTurned
      ? namesRead(field).filter((name) => name !== chosen && columnsOf(layer).includes(name))
      : [];
  });
}

const isDate = (key: string): boolean => key === 'date' || isNoticeDate(key);

/** Sets one of Settlemap's attributes. A different value of the user's under that name is kept as `source_…`. */
function put(properties: Properties, key: string, value: unknown): void {
  if (properties[key] === value) return;
  keepAsSource(properties, key);
  properties[key] = value;
}

/** For features that keep their kinds: puts labels for codes, and the user's meanings for words, under Settlemap's names. */
export function wordMapper(layer: InputLayer, meanings?: Meanings): (own: Properties) => Properties {
  const fields = (meanings || layer.labels || layer.subtypes ? WORD_FIELDS : []).map(
    ({ kind, input: { key } }) => ({
      kind,
      key,
      choose: chooser(meanings, key),
    }),
  );
  return (own) => {
    let properties = own;
    for (const { kind, key, choose } of fields) {
      if (own.kind !== kind || isBlank(own[key])) continue;
      const cell = cellOf(layer, own, key);
      const meant = choose(cell) ?? cell;
      if (meant !== own[key]) put((properties = { ...properties }), key, meant);
    }
    return properties;
  };
}

/** Adds Settlemap's attributes to the features of one layer, from the columns in its plan. */
export class AttributeMapper {
  private readonly mapped: [Field, ColumnPlan][];
  private readonly turnedDown: string[];
  private readonly choosers: Map<string, (cell: unknown) => string | undefined>;
  private readonly dateOf: (cell: unknown) => string | undefined;
  /** For readings: the columns that each hold a survey, those that each reading keeps, and any that holds the baseline. */
  private readonly surveys: ReadingsPlan['series'];
  private readonly kept?: string[];
  private readonly baseline?: string;

  constructor(
    private readonly layer: InputLayer,
    private readonly plan: LayerPlan,
    private readonly kind: Kind,
  ) {
    this.mapped = FIELDS[kind].flatMap((field): [Field, ColumnPlan][] =>
      plan.columns[field.key] ? [[field, plan.columns[field.key]]] : [],
    );
    this.turnedDown = columnsTurnedDown(layer, plan, kind);
    const dateOrder = plan.readings?.dateOrder ?? noticeDateOrder(layer, plan);
    this.dateOf = cached((cell) => readDate(cell, dateOrder ?? 'day-first'));
    this.surveys = kind === 'reading' && !plan.columns.settlement_mm ? (plan.readings?.series ?? []) : [];
    const spent = new Set([
      ...this.surveys.map(({ column }) => column),
      ...Object.values(plan.coordinates ?? {}),
    ]);
    this.kept = kind === 'reading' ? columnsOf(layer).filter((column) => !spent.has(column)) : undefined;
    this.baseline = baselineColumnIn(layer, plan);
    this.choosers = new Map(this.mapped.map(([{ key }]) => [key, chooser(plan.meanings, key)]));
  }

  /** One set of attributes, or for readings one for each survey that has a value. */
  map(own: Properties, report: (message: string) => void): Properties[] {
    // With `kind` first, V8 copies the rest without changing the object's shape again.
    const properties: Properties = this.kept ? { kind: this.kind } : { kind: this.kind, ...own };
    for (const column of this.kept ?? []) if (column in own) properties[column] = own[column];
    put(properties, 'kind', this.kind);
    for (const column of this.turnedDown) {
      keepAsSource(properties, column);
      delete properties[column];
    }
    for (const [field, column] of this.mapped) this.fill(properties, field, column, own, report);
    return this.kind === 'reading' ? this.readingsIn(properties, own, report) : [properties];
  }

  private readingsIn(row: Properties, own: Properties, report: (message: string) => void): Properties[] {
    const { plan, surveys, baseline } = this;
    const unit = plan.columns.settlement_mm ? plan.columns.settlement_mm.unit : plan.readings?.seriesUnit;
    const start: Properties = {};
    if (baseline !== undefined) this.fill(start, SETTLEMENT, { column: baseline, unit }, own, report);
    // A copy that gains no members keeps one compact layout, which a long series needs.
    const blank =
      surveys.length > 0 ? { settlement_mm: null, ...(surveys[0].date && { date: null }), ...row } : row;
    const readings = surveys.map(({ column, date, stage }) => {
      const reading = { ...blank };
      this.fill(reading, SETTLEMENT, { column, unit }, own, report);
      if (date) put(reading, 'date', this.dateOf(date));
      if (stage !== undefined) put(reading, 'stage', stage);
      return reading;
    });
    return (surveys.length > 0 ? readings : [row]).filter((reading) => {
      const [now, then] = [reading.settlement_mm, start.settlement_mm];
      if (baseline !== undefined && typeof now === 'number') {
        reading.settlement_mm = typeof then === 'number' ? Number((now - then).toFixed(6)) : null;
        if (reading.settlement_mm === null)
          report(`Its level has no baseline in ${quote(baseline)}, and was left out.`);
      }
      return typeof reading.settlement_mm === 'number' || typeof reading.horizontal_mm === 'number';
    });
  }

  private fill(
    properties: Properties,
    field: Field,
    plan: ColumnPlan,
    own: Properties,
    report: (message: string) => void,
  ): void {
    const given = cellOf(this.layer, own, plan.column);
    if (isBlank(given)) return;
    // A code whose label is no number, such as "Other", must not be read as a size later on.
    const withhold = (): void => {
      if (given !== own[plan.column]) put(properties, field.key, given);
    };
    try {
      const isQuantity = field.unit !== undefined || field.count === true || isDate(field.key);
      if (
        isQuantity &&
        typeof given !== 'number' &&
        !(isDate(field.key) && this.dateOf(given)) &&
        saysNothing(given)
      )
        return withhold();
      put(properties, field.key, this.convert(field, plan, given, own));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // No default may stand in for what a notice does say.
      if (this.kind === 'notice') put(properties, field.key, given);
      else withhold();
      report(`${quote(plan.column)} is ${quote(given)}, ${error.problem}`);
    }
  }

  private convert({ key, unit, count }: Field, plan: ColumnPlan, given: unknown, own: Properties): unknown {
    const { decimal, readings } = this.plan;
    if (isDate(key)) {
      const date = this.dateOf(given);
      if (date) return date;
      throw inputError('bad-date', 'which is not a date. Write it as 2024-03-31.');
    }
    if (!unit && !count) return this.choosers.get(key)?.(given) ?? given;

    const size = numberOrNaN(given, decimal ?? undefined);
    const { unitColumn } = plan;
    const ofRow = unitColumn
      ? unitInRow(unitColumn, cellOf(this.layer, own, unitColumn), unit === 'mm', size)
      : undefined;
    let number = unit
      ? size * (LENGTH_UNITS[ofRow ?? plan.unit ?? unit].metres / LENGTH_UNITS[unit].metres)
      : size;
    // A value that names its own unit, such as "8 in", wins over the column's.
    if (Number.isNaN(number) && typeof given === 'string' && !isAmbiguous(given.replace(/\D+$/, '')))
      number = parseQuantity(withoutSizeMark(given), unit);
    if (!Number.isFinite(number))
      throw inputError('bad-number', 'which is not a number, so it was not used.');
    const flipped =
      (key === 'settlement_mm' && readings?.sign === 'down-negative') ||
      (key === 'horizontal_mm' && readings?.horizontalSign === 'towards-negative');
    const value = number === given ? number : Number(number.toPrecision(12));
    return flipped ? 0 - value : value;
  }
}
