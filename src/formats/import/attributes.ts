import { InputError, inputError } from '../../site/errors.js';
import { isBlank, quote } from '../../site/inputs.js';
import { isAmbiguous, numberOrNaN, parseQuantity } from '../../site/numbers.js';
import type { Kind, Properties } from '../../site/types.js';
import type { InputLayer } from '../read/types.js';
import { readDate } from './dates.js';
import { FIELDS, LENGTH_UNITS, type Field } from './fields.js';
import type { ColumnPlan, LayerPlan } from './types.js';

const NOMINAL_SIZE = /^\s*DN\s*(\d+)\s*$/i;
const NO_VALUE = /^\s*(n\/?a|#n\/a|null|nan|none|unk|unknown|[-–—]+)\s*$/i;

/** Sets one of Settlemap's attributes. A different value of the user's under that name is kept as `source_…`. */
function put(properties: Properties, key: string, value: unknown): void {
  const own = properties[key];
  if (own === value) return;
  if (!isBlank(own)) {
    let name = `source_${key}`;
    while (name in properties) name = `source_${name}`;
    properties[name] = own;
  }
  properties[key] = value;
}

/** Adds Settlemap's attributes to the features of one layer, from the columns in its plan. */
export class AttributeMapper {
  private readonly mapped: [Field, ColumnPlan][];

  constructor(
    private readonly layer: InputLayer,
    private readonly plan: LayerPlan,
    private readonly kind: Kind,
  ) {
    this.mapped = FIELDS[kind].flatMap((field): [Field, ColumnPlan][] =>
      plan.columns[field.key] ? [[field, plan.columns[field.key]]] : [],
    );
  }

  /** One set of attributes, or for readings one for each survey that has a value. */
  map(own: Properties, report: (message: string) => void): Properties[] {
    // With `kind` first, V8 copies the rest without changing the object's shape again.
    const properties: Properties = { kind: this.kind, ...own };
    put(properties, 'kind', this.kind);
    for (const [field, column] of this.mapped) this.fill(properties, field, column, own, report);
    if (this.kind !== 'reading') return [properties];

    const { series = [], seriesUnit = null } = this.plan.readings ?? {};
    const [settlement, date] = ['settlement_mm', 'date'].map(
      (name) => FIELDS.reading.find(({ key }) => key === name) as Field,
    );
    const surveys = this.plan.columns.settlement_mm ? [] : series;
    const readings = surveys.map((survey) => {
      const reading = { ...properties };
      this.fill(reading, settlement, { column: survey.column, unit: seriesUnit }, own, report);
      if (survey.date) this.fill(reading, date, { column: 'date' }, survey, report);
      if (survey.stage !== undefined) put(reading, 'stage', survey.stage);
      return reading;
    });
    return (surveys.length > 0 ? readings : [properties]).filter(
      (reading) => typeof reading.settlement_mm === 'number' || typeof reading.horizontal_mm === 'number',
    );
  }

  private fill(
    properties: Properties,
    field: Field,
    plan: ColumnPlan,
    own: Properties,
    report: (message: string) => void,
  ): void {
    const given = own[plan.column];
    if (isBlank(given)) return;
    try {
      const isQuantity = field.unit !== undefined || field.count === true || field.key === 'date';
      if (isQuantity && typeof given === 'string' && NO_VALUE.test(given)) return;
      put(properties, field.key, this.convert(field, plan, given));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      report(`${quote(plan.column)} is ${quote(given)}, ${error.problem}`);
    }
  }

  private convert({ key, unit, count }: Field, plan: ColumnPlan, given: unknown): unknown {
    const { decimal, readings } = this.plan;
    if (key === 'date') {
      const date = readDate(given, readings?.dateOrder ?? 'day-first');
      if (date) return date;
      throw inputError('bad-date', 'which is not a date. Write it as 2024-03-31.');
    }
    if (!unit && !count) return this.layer.labels?.[plan.column]?.[String(given)] ?? given;

    const scale = unit ? LENGTH_UNITS[plan.unit ?? unit].metres / LENGTH_UNITS[unit].metres : 1;
    let number = numberOrNaN(given, decimal ?? undefined) * scale;
    // A value that names its own unit, such as "8 in", wins over the column's.
    if (Number.isNaN(number) && typeof given === 'string' && !isAmbiguous(given.replace(/\D+$/, '')))
      number = parseQuantity(given.replace(NOMINAL_SIZE, '$1 mm'), unit);
    if (!Number.isFinite(number))
      throw inputError('bad-number', 'which is not a number, so it was not used.');
    const flipped =
      (key === 'settlement_mm' && readings?.sign === 'down-negative') ||
      (key === 'horizontal_mm' && readings?.horizontalSign === 'towards-negative');
    const value = number === given ? number : Number(number.toPrecision(12));
    return flipped ? 0 - value : value;
  }
}
