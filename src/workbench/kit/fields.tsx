import type { ComponentChildren, JSX } from 'preact';
import { useContext, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { inputError } from '../../site/errors.js';
import { parseQuantity } from '../../site/numbers.js';
import { toShown, unitLabel, type Unit, type UnitSystem } from '../../site/units.js';
import { formatWording, phrase, type Wording } from '../../site/wording.js';
import { useMapState } from '../context.js';
import { faultOf } from '../../map/worker/faults.js';
import { Drafts } from './drafts.js';
import { plainProblem } from './problems.js';

interface Labelled {
  label: string;
  help?: Wording;
  error?: Wording | null;
  /** Why what was typed changes nothing. */
  ignored?: Wording;
  /** Hides the label from the eye, where a table's heading says it. */
  bare?: boolean;
  /** Puts the label above, for long values. */
  wide?: boolean;
}

function Field({
  id,
  label,
  help,
  error,
  ignored,
  bare,
  wide,
  children,
}: Labelled & { id: string; children: ComponentChildren }): JSX.Element {
  const units = useMapState().units.value;
  return (
    <div class={`sm-field ${bare ? 'sm-bare' : ''} ${wide ? 'sm-wide' : ''}`}>
      <label for={id} class={bare ? 'sm-unseen' : undefined} title={help && formatWording(help, units)}>
        {label}
      </label>
      {children}
      {ignored && !error && (
        <p class="sm-ignored" role="status">
          {formatWording(ignored, units)}
        </p>
      )}
      {(error || (help && !bare)) && (
        <p id={`${id}-help`} class={error ? 'sm-error' : 'sm-help'} role={error ? 'alert' : undefined}>
          {formatWording(error ?? help ?? '', units)}
        </p>
      )}
    </div>
  );
}

interface TextProps extends Labelled {
  value: string;
  placeholder?: string;
  suffix?: string;
  numeric?: boolean;
  /** May throw an InputError, which is shown beside the text that caused it. */
  onChange: (text: string) => void;
}

interface Draft {
  text: string;
  error?: Wording;
}

/**
 * Takes effect on Enter or on leaving it. Text that is refused stays, to be corrected: it holds a dialog open, and
 * is told if its panel goes.
 */
export function TextField({
  value,
  placeholder,
  suffix,
  numeric,
  onChange,
  ...field
}: TextProps): JSX.Element {
  const id = useId();
  const { notices } = useMapState();
  const drafts = useContext(Drafts);
  const input = useRef<HTMLInputElement>(null);
  const [typed, show] = useState<Draft | null>(null);
  // A dialog asks between renders, so the draft is also kept where it is always current.
  const draft = useRef(typed);
  const setTyped = (next: Draft | null): void => show((draft.current = next));
  const settle = (): boolean => {
    const text = draft.current?.text ?? value;
    try {
      setTyped(null);
      if (text !== value) onChange(text.trim());
      return true;
    } catch (error) {
      setTyped({ text, error: plainProblem(faultOf(error)) });
      return false;
    }
  };
  const latest = useRef({ settle, value, label: field.label });
  latest.current = { settle, value, label: field.label };
  useLayoutEffect(() => {
    const settleOrFocus = (): boolean => {
      if (latest.current.settle()) return true;
      input.current?.focus();
      return false;
    };
    drafts?.add(settleOrFocus);
    return () => {
      drafts?.delete(settleOrFocus);
      const left = draft.current;
      draft.current = null;
      if (left && left.text !== latest.current.value)
        notices.tell({
          level: 'caution',
          message: phrase`${latest.current.label} was not changed to "${left.text}". ${left.error ?? 'Type it again, and press Enter.'}`,
        });
    };
  }, []);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && !settle()) event.preventDefault();
    if (event.key !== 'Escape' || !draft.current) return;
    // This Escape takes back the typing, and no more.
    event.preventDefault();
    setTyped(null);
  };
  const error = typed?.error ?? field.error;
  return (
    <Field {...field} id={id} error={error}>
      <span class="sm-input">
        <input
          id={id}
          ref={input}
          type="text"
          inputMode={numeric ? 'decimal' : undefined}
          autocomplete="off"
          spellcheck={false}
          value={typed?.text ?? value}
          placeholder={placeholder}
          data-changed={typed ? 'true' : undefined}
          aria-invalid={error ? true : undefined}
          aria-describedby={error || (field.help && !field.bare) ? `${id}-help` : undefined}
          onInput={({ currentTarget }) => setTyped({ text: currentTarget.value })}
          onBlur={settle}
          onKeyDown={onKeyDown}
        />
        {suffix && <span aria-hidden="true">{suffix}</span>}
      </span>
    </Field>
  );
}

/** A stored value as it is typed: no grouping, and no digits beyond what was meant. */
export function typedText(value: unknown, unit: Unit | undefined, units: UnitSystem): string {
  if (typeof value === 'number')
    return String(
      Number(
        toShown(value, unit, units).toPrecision(Math.max(5, Math.ceil(Math.log10(Math.abs(value) + 1)))),
      ),
    );
  return typeof value === 'string' ? value : value == null ? '' : JSON.stringify(value);
}

/** Undefined for no text. A typed unit, such as "40 ft", wins over the field's. */
export function typedNumber(text: string, unit: Unit | undefined, units: UnitSystem): number | undefined {
  if (text.trim() === '') return undefined;
  const value = parseQuantity(text, unit, units);
  if (!Number.isFinite(value))
    throw inputError('not-a-number', `"${text}" is not a number. Type one such as 12.5.`);
  return Number(value.toPrecision(10));
}

interface NumberProps extends Labelled {
  value: unknown;
  unit?: Unit;
  /** What stands in while the field is empty. */
  fallback?: unknown;
  onChange: (value: number | undefined) => void;
}

export function NumberField({ value, unit, fallback, onChange, ...field }: NumberProps): JSX.Element {
  const units = useMapState().units.value;
  const standIn =
    typeof fallback === 'number'
      ? String(Number(toShown(fallback, unit, units).toPrecision(fallback >= 1000 ? 6 : 3)))
      : typedText(fallback, unit, units);
  return (
    <TextField
      {...field}
      numeric
      value={typedText(value, unit, units)}
      placeholder={standIn}
      suffix={unit && unitLabel(unit, units)}
      onChange={(text) => onChange(typedNumber(text, unit, units))}
    />
  );
}

interface SelectProps<Value> extends Labelled {
  value: Value;
  choices: readonly (readonly [Value, string])[];
  onChange: (value: Value) => void;
}

export function SelectField<Value extends string>({
  value,
  choices,
  onChange,
  ...field
}: SelectProps<Value>): JSX.Element {
  const id = useId();
  const known = choices.some(([choice]) => choice === value)
    ? choices
    : [[value, value] as const, ...choices];
  return (
    <Field {...field} id={id}>
      <select
        id={id}
        value={value}
        class={value === '' ? 'sm-unset' : undefined}
        aria-invalid={field.error ? true : undefined}
        onChange={({ currentTarget }) => onChange(currentTarget.value as Value)}
      >
        {known.map(([choice, text]) => (
          <option key={choice} value={choice}>
            {text}
          </option>
        ))}
      </select>
    </Field>
  );
}

export function SwitchField({
  value,
  onChange,
  ...field
}: Labelled & { value: boolean; onChange: (value: boolean) => void }): JSX.Element {
  const id = useId();
  return (
    <Field {...field} id={id}>
      <input
        id={id}
        type="checkbox"
        role="switch"
        checked={value}
        onChange={({ currentTarget }) => onChange(currentTarget.checked)}
      />
    </Field>
  );
}

interface SliderProps extends Labelled {
  value: number;
  min: number;
  max: number;
  step?: number;
  /** The value in words. */
  text: string;
  onChange: (value: number) => void;
}

export function SliderField({
  value,
  min,
  max,
  step = 1,
  text,
  onChange,
  ...field
}: SliderProps): JSX.Element {
  const id = useId();
  return (
    <Field {...field} id={id}>
      <span class="sm-slider">
        <input
          id={id}
          type="range"
          min={min}
          max={max}
          step={step}
          value={value}
          aria-valuetext={text}
          onInput={({ currentTarget }) => onChange(currentTarget.valueAsNumber)}
        />
        <span>{text}</span>
      </span>
    </Field>
  );
}
