import { Plus, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { inputError } from '../../site/errors.js';
import { merged } from '../../site/features.js';
import {
  Inputs,
  isBlank,
  readList,
  type Input,
  type NumberInput,
  type TableInput,
} from '../../site/inputs.js';
import type { Properties } from '../../site/types.js';
import { formatQuantity } from '../../site/units.js';
import { phrase, quantity, type Wording } from '../../site/wording.js';
import { useMapState } from '../context.js';
import { Button, IconButton } from './buttons.js';
import { NumberField, SelectField, SwitchField, typedText } from './fields.js';
import type { Fault } from '../../map/worker/faults.js';
import { Mark, Sentence } from './facts.js';
import { plainProblem } from './problems.js';

/** A choice longer than this needs the panel's whole width. */
const LONGEST_BESIDE_LABEL = 24;

export function orUndefined<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

interface InputProps {
  input: Input & { ignored?: Wording };
  value: unknown;
  /** What is used while the value is blank. */
  standIn?: unknown;
  error?: Wording | null;
  bare?: boolean;
  onChange: (value: unknown) => void;
}

function TableField({ input, value, error, onChange }: InputProps & { input: TableInput }): JSX.Element {
  const rows = (orUndefined(() => readList(value, input.key)) ?? []).map((row): Properties =>
    Array.isArray(row)
      ? Object.fromEntries(input.columns.map(({ key }, i) => [key, row[i]]))
      : { ...(row as Properties) },
  );
  const set = (next: Properties[]): void => onChange(next.length > 0 ? next : undefined);
  const firstRow = (): Properties =>
    Object.fromEntries(
      input.columns.flatMap(({ key, fallback }) => (fallback === undefined ? [] : [[key, fallback]])),
    );
  return (
    <fieldset class="sm-rows sm-stack">
      <legend>{input.label}</legend>
      {input.help && (
        <p class="sm-help">
          <Sentence text={input.help} />
        </p>
      )}
      {rows.map((row, n) => (
        <div key={n} class="sm-rows-row" role="group" aria-label={`Row ${n + 1}`}>
          <div>
            {input.columns.map((column) => (
              <InputField
                key={column.key}
                input={{
                  ...column,
                  help: undefined,
                  ...(column.type === 'number' && { typical: undefined }),
                }}
                value={row[column.key]}
                onChange={(cell) => set(rows.with(n, merged(row, { [column.key]: cell })))}
              />
            ))}
          </div>
          <IconButton icon={X} label={`Remove row ${n + 1}`} onClick={() => set(rows.toSpliced(n, 1))} />
        </div>
      ))}
      {input.ignored && (
        <p class="sm-ignored" role="status">
          <Sentence text={input.ignored} />
        </p>
      )}
      {error && (
        <p class="sm-error">
          <Sentence text={error} />
        </p>
      )}
      <Button icon={Plus} onClick={() => set([...rows, rows.at(-1) ?? firstRow()])}>
        Add a row
      </Button>
    </fieldset>
  );
}

/** Offered until the user has a figure of their own. */
function Typical({ input, value, onChange }: InputProps & { input: NumberInput }): JSX.Element | null {
  const units = useMapState().units.value;
  const { typical, unit } = input;
  const picked = typical?.values.find((each) => each.value === value);
  if (!typical || !(picked || isBlank(value))) return null;
  return (
    <>
      <SelectField
        label="Or a typical value"
        value={picked ? String(picked.value) : ''}
        choices={[
          ['', 'Choose one'],
          ...typical.values.map(
            (each) =>
              [String(each.value), `${each.label}, ${formatQuantity(each.value, unit, units)}`] as const,
          ),
        ]}
        onChange={(chosen) => onChange(chosen ? Number(chosen) : undefined)}
      />
      {picked && (
        <p class="sm-help">
          A typical value is no measurement. <Mark mark={typical.mark} />
        </p>
      )}
    </>
  );
}

/** Why a number field cannot take a value. */
function outOfRange(input: Input, value: unknown): Wording | null {
  if (input.type !== 'number' || isBlank(value)) return null;
  const { key, min, max, unit } = input;
  return orUndefined(() => new Inputs({ [key]: value }).number(input)) === undefined
    ? phrase`Give a number from ${quantity('min', min, unit)} to ${quantity('max', max, unit)}.`
    : null;
}

function InputField(props: InputProps): JSX.Element {
  const { input, value, standIn, bare, onChange } = props;
  const error = props.error ?? outOfRange(input, value);
  const units = useMapState().units.value;
  const shared = { label: input.label, help: input.help, ignored: input.ignored, error, bare };
  const own = new Inputs({ [input.key]: value });
  if (input.type === 'table') return <TableField {...props} input={input} value={value ?? standIn} />;
  if (input.type === 'number')
    return (
      <>
        <NumberField
          {...shared}
          unit={input.unit}
          value={value}
          fallback={standIn ?? input.fallback}
          onChange={onChange}
        />
        <Typical {...props} input={input} />
      </>
    );
  if (input.type === 'switch') {
    const fallback = typeof standIn === 'boolean' ? standIn : input.fallback;
    return (
      <SwitchField
        {...shared}
        value={orUndefined(() => own.switch(input, fallback)) ?? false}
        onChange={onChange}
      />
    );
  }
  // An input that was used is noted by its label.
  const usualLabel =
    typeof standIn === 'string'
      ? standIn
      : input.choices.find((choice) => choice.value === input.fallback)?.label;
  return (
    <SelectField
      {...shared}
      wide={input.choices.some(({ label }) => label.length > LONGEST_BESIDE_LABEL)}
      value={
        isBlank(value) ? '' : (orUndefined(() => own.choice(input)) ?? typedText(value, undefined, units))
      }
      choices={[
        ['', usualLabel ? `${usualLabel} (default)` : 'Not set'],
        ...input.choices.map(({ value: each, label }) => [each, label] as const),
      ]}
      onChange={(chosen) => onChange(chosen || undefined)}
    />
  );
}

interface FormProps {
  inputs: readonly Input[];
  values: Properties;
  /** What the engine used, shown in grey where the user gave nothing. */
  used?: { key: string; value: unknown }[];
  /** The engine's word on these inputs. A form that cannot have it refuses a bad number itself. */
  problem?: Fault | null;
  onChange: (changes: Properties, input: Input) => void;
}

/** A form made from the same table that the engine validates against. */
export function Form({ inputs, values, used = [], problem, onChange }: FormProps): JSX.Element {
  return (
    <>
      {inputs.map((input) => (
        <InputField
          key={input.key}
          input={input}
          value={values[input.key]}
          standIn={used.find(({ key }) => key === input.key)?.value}
          error={problem?.field === input.key ? plainProblem(problem) : null}
          onChange={(value) => {
            const refusal = problem === undefined && outOfRange(input, value);
            if (refusal) throw inputError('bad-value', refusal);
            onChange({ [input.key]: value }, input);
          }}
        />
      ))}
    </>
  );
}
