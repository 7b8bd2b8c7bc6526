import type { ImportField } from '../field/source.js';
import { InputError } from '../site/errors.js';
import {
  Inputs,
  isBlank,
  quote,
  type ChoiceInput,
  type Input,
  type NumberInput,
  type SwitchInput,
} from '../site/inputs.js';
import { warning, type UsedInput, type Warning } from '../site/notes.js';
import { numberOrNaN, parseQuantity } from '../site/numbers.js';
import type { Properties } from '../site/types.js';
import type { Unit } from '../site/units.js';
import { phrase, quantity, type Wording } from '../site/wording.js';
import { saysNothing, type Meaning } from './words/terms.js';
import { METRES_IN, unitColumnsFor, unitInRow } from './words/units.js';

/** What an asset's attribute may be called. The importer offers any column that fits `names`, for the user to confirm. */
export interface AssetField extends ImportField {
  /** Read with no import step, so only exact spellings whose meaning is sure. */
  aliases: readonly string[];
}

export function assetField(
  input: Pick<ImportField, 'key' | 'label' | 'count'> & { unit?: Unit },
  aliases: readonly string[],
  ...names: RegExp[]
): AssetField {
  const { key, label, unit, count } = input;
  return { key, label, unit: unit === 'm' || unit === 'mm' ? unit : undefined, count, aliases, names };
}

/** The value under the field's own key, or else under the first alias that has one. */
export function firstGiven(properties: Properties, { key, aliases }: AssetField): unknown {
  if (!isBlank(properties[key])) return properties[key];
  for (const alias of aliases) if (!isBlank(properties[alias])) return properties[alias];
  return undefined;
}

export function usable(given: unknown, { unit, min, max }: NumberInput): number | undefined {
  try {
    const value = typeof given === 'string' ? parseQuantity(given, unit) : given;
    return typeof value === 'number' && value >= min && value <= max ? value : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The number in a field's first given column, in the field's unit, if the row has a column that names the unit. */
export function byUnitColumn(properties: Properties, field: AssetField): number | undefined {
  const column = field.aliases.find((alias) => !isBlank(properties[alias]));
  if (!column || !field.unit || !isBlank(properties[field.key])) return undefined;
  const size = numberOrNaN(properties[column]);
  if (Number.isNaN(size)) return undefined;
  for (const each of unitColumnsFor(column, Object.keys(properties), field.names)) {
    const unit = unitInRow(each, properties[each], field.unit === 'mm', size);
    if (unit) return Number(((size * METRES_IN[unit]) / METRES_IN[field.unit]).toPrecision(12));
  }
  return undefined;
}

/** Reads an asset's attributes. One bad value must not sink a city's worth, so it becomes a warning and a default. */
export class Attributes {
  readonly used: UsedInput[] = [];
  readonly warnings: Warning[] = [];

  number(input: NumberInput, given: unknown, fallback = input.fallback): number {
    return this.read(input, given, (inputs) => inputs.number(input, fallback));
  }

  choice<Value extends string>(input: ChoiceInput<Value>, given: unknown, fallback = input.fallback): Value {
    return this.read(input, given, (inputs) => inputs.choice(input, fallback));
  }

  /** A choice from a register's own words. A reading that is unsure says so. */
  meant<Value extends string>(
    input: ChoiceInput<Value>,
    given: unknown,
    { value, doubt }: Meaning<Value>,
    fallback = input.fallback,
  ): Value {
    const taken = this.choice(input, value ?? (saysNothing(given) ? undefined : given), fallback);
    if (value && doubt) {
      const label = input.choices.find((each) => each.value === value)?.label ?? value;
      const message = `${input.label}: ${quote(given)} ${doubt}, so it is taken as ${quote(label)}. Set ${input.key} if that is wrong.`;
      this.warnings.push(warning('caution', `unsure-${input.key}`, message));
    }
    return taken;
  }

  switch(input: SwitchInput, given: unknown): boolean {
    return this.read(input, given, (inputs) => inputs.switch(input));
  }

  isAssumed(input: Input): boolean {
    return this.used.some(({ key, assumed }) => key === input.key && assumed);
  }

  private read<Value>(input: Input, given: unknown, take: (inputs: Inputs) => Value): Value {
    const inputs = new Inputs({ [input.key]: given });
    try {
      const value = take(inputs);
      this.used.push(...inputs.used);
      return value;
    } catch (error) {
      if (!(error instanceof InputError) || given === undefined) throw error;
    }
    const fallback = this.read(input, undefined, take);
    const { value, unit } = this.used[this.used.length - 1];
    const shown = typeof value === 'number' ? quantity('assumed', value, unit) : quote(value).toLowerCase();
    this.warnings.push(
      warning(
        'caution',
        `bad-${input.key.replaceAll('_', '-')}`,
        phrase`${input.label} is ${quote(given)}, which cannot be used, so ${shown} is assumed. Give ${expected(input)}.`,
      ),
    );
    return fallback;
  }
}

function expected(input: Input): Wording {
  if (input.type === 'choice') return `one of ${input.choices.map(({ value }) => value).join(', ')}`;
  if (input.type !== 'number') return 'true or false';
  return phrase`a number from ${quantity('min', input.min, input.unit)} to ${quantity('max', input.max, input.unit)}`;
}
