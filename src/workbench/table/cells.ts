import { Inputs, type Input } from '../../site/inputs.js';
import type { UsedInput } from '../../site/notes.js';
import { formatQuantity, type UnitSystem } from '../../site/units.js';
import { typedNumber } from '../kit/fields.js';

const YES_OR_NO = [
  ['true', 'Yes'],
  ['false', 'No'],
] as const;

/** The values and labels of an input that is picked from a list. */
export function choicesOf(input: Input): readonly (readonly [string, string])[] | undefined {
  if (input.type === 'switch') return YES_OR_NO;
  return input.type === 'choice' ? input.choices.map(({ value, label }) => [value, label]) : undefined;
}

/** What to store for text that was typed or picked. Throws an InputError for a value that the input does not take. */
export function typedValue(input: Input, text: string, units: UnitSystem): unknown {
  if (text === '') return undefined;
  if (input.type === 'number')
    return new Inputs({ [input.key]: typedNumber(text, input.unit, units) }).number(input);
  const inputs = new Inputs({ [input.key]: text });
  return input.type === 'switch'
    ? inputs.switch(input)
    : input.type === 'choice'
      ? inputs.choice(input)
      : text;
}

export function usedText(used: UsedInput | undefined, units: UnitSystem): string {
  if (!used) return '';
  const { value, unit, assumed } = used;
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  const text = typeof value === 'number' ? formatQuantity(value, unit, units) : value;
  return assumed ? `${text} (assumed)` : text;
}
