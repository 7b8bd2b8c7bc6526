import { inputError, InputError, within } from './errors.js';
import type { SourceMark, UsedInput } from './notes.js';
import { parseQuantity } from './numbers.js';
import type { Properties } from './types.js';
import type { Unit } from './units.js';
import { phrase, quantity, type Wording } from './wording.js';

// One description of an input drives its form field, its validation and its line in the working.

interface BaseInput {
  /** The property's name in the site file. */
  key: string;
  label: string;
  /** One plain sentence for someone who is not a geotechnical engineer. */
  help?: Wording;
}

export interface NumberInput extends BaseInput {
  type: 'number';
  unit?: Unit;
  min: number;
  max: number;
  fallback?: number;
  /** Values to pick from, for someone who has no measurement. */
  typical?: { mark: SourceMark; values: readonly { value: number; label: string }[] };
}

export interface ChoiceInput<Value extends string = string> extends BaseInput {
  type: 'choice';
  choices: readonly { value: Value; label: string }[];
  fallback?: Value;
}

export interface SwitchInput extends BaseInput {
  type: 'switch';
  fallback?: boolean;
}

/** A list of rows, such as soil layers. A row is an object, or an array in the order of `columns`. */
export interface TableInput extends BaseInput {
  type: 'table';
  columns: readonly (NumberInput | ChoiceInput)[];
}

export type Input = NumberInput | ChoiceInput | SwitchInput | TableInput;

/** A part of a form. */
export interface InputGroup {
  id: string;
  title: string;
  inputs: Input[];
}

export function isBlank(value: unknown): boolean {
  return value == null || (typeof value === 'string' && value.trim() === '');
}

/** A value as an error message quotes it. */
export function quote(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing');
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}

/** A list, also when a GIS has saved it as JSON text. */
export function readList(value: unknown, key: string): unknown[] {
  if (isBlank(value)) return [];
  let list = value;
  try {
    if (typeof value === 'string') list = JSON.parse(value);
  } catch {
    // Falls through to the message below.
  }
  if (Array.isArray(list)) return list;
  throw inputError('not-a-list', `${key} is ${quote(value)}, but must be a list in square brackets.`, {
    field: key,
  });
}

const SWITCH_WORDS: Record<string, boolean> = {
  true: true,
  yes: true,
  y: true,
  1: true,
  false: false,
  no: false,
  n: false,
  0: false,
};

/** Reads and checks a feature's inputs, and remembers each one used, for the working. */
export class Inputs {
  private readonly usedByKey = new Map<string, UsedInput>();

  constructor(readonly properties: Properties) {}

  get used(): UsedInput[] {
    return [...this.usedByKey.values()];
  }

  has(input: Input): boolean {
    return !isBlank(this.properties[input.key]);
  }

  /** The user's number, or else the fallback, noted as assumed. With neither it throws. */
  number(input: NumberInput, fallback = input.fallback): number {
    const { key, unit, min, max } = input;
    const expected = (): Wording =>
      phrase`a number from ${quantity('min', min, unit)} to ${quantity('max', max, unit)}`;
    if (!this.has(input)) return this.assume(input, fallback, expected);
    const given = this.properties[key];
    const value =
      typeof given === 'string' ? within({ field: key }, () => parseQuantity(given, unit)) : given;
    if (typeof value !== 'number' || !(value >= min && value <= max)) this.refuse(input, expected);
    return this.note(input, value, false);
  }

  choice<Value extends string>(input: ChoiceInput<Value>, fallback = input.fallback): Value {
    const expected = (): string => `one of ${input.choices.map(({ value }) => value).join(', ')}`;
    if (!this.has(input)) return this.assume(input, fallback, expected);
    const word = this.word(input).replace(/[\s_]+/g, '-');
    const choice = input.choices.find(({ value }) => value === word) ?? this.refuse(input, expected);
    return this.note(input, choice.value, false);
  }

  switch(input: SwitchInput, fallback = input.fallback ?? false): boolean {
    if (!this.has(input)) return this.note(input, fallback, true);
    const word = this.word(input);
    if (!Object.hasOwn(SWITCH_WORDS, word)) this.refuse(input, () => 'true or false');
    return this.note(input, SWITCH_WORDS[word], false);
  }

  /** What `readRow` makes of each row. An error names the table and the row. */
  table<Row>(input: TableInput, readRow: (row: Inputs) => Row): Row[] {
    return readList(this.properties[input.key], input.key).map((row, index) => {
      const cells = Array.isArray(row)
        ? Object.fromEntries(input.columns.map(({ key }, i) => [key, row[i]]))
        : row;
      try {
        return readRow(new Inputs({ ...(cells as Properties) }));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        throw inputError(error.code, phrase`${input.key}, row ${index + 1}: ${error.wording.problem}`, {
          field: input.key,
        });
      }
    });
  }

  private word({ key }: Input): string {
    const value = this.properties[key];
    return (typeof value === 'string' ? value : quote(value)).trim().toLowerCase();
  }

  private assume<Value extends number | string>(
    input: Input,
    fallback: Value | undefined,
    expected: () => Wording,
  ): Value {
    if (fallback !== undefined) return this.note(input, fallback, true);
    throw inputError('missing-input', phrase`${input.label} (${input.key}) is missing. Give ${expected()}.`, {
      field: input.key,
    });
  }

  private refuse({ key, label }: Input, expected: () => Wording): never {
    throw inputError(
      'bad-value',
      phrase`${label} (${key}) is ${quote(this.properties[key])}. Give ${expected()}.`,
      {
        field: key,
      },
    );
  }

  private note<Value extends UsedInput['value']>(input: Input, value: Value, assumed: boolean): Value {
    const shown = input.type === 'choice' ? input.choices.find((each) => each.value === value)?.label : value;
    const unit = input.type === 'number' ? input.unit : undefined;
    this.usedByKey.set(input.key, {
      key: input.key,
      label: input.label,
      value: shown ?? value,
      unit,
      assumed,
    });
    return value;
  }
}
