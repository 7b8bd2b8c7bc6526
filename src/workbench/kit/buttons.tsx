import type { LucideIcon } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';

interface ButtonProps {
  onClick?: () => void;
  icon?: LucideIcon;
  disabled?: boolean;
  /** For a button that stays down. */
  pressed?: boolean;
}

export function Button({
  icon: Icon,
  look,
  children,
  pressed,
  submit,
  ...rest
}: ButtonProps & { look?: 'primary' | 'quiet'; submit?: boolean; children: ComponentChildren }): JSX.Element {
  return (
    <button
      type={submit ? 'submit' : 'button'}
      class={`sm-button sm-${look ?? 'plain'}`}
      aria-pressed={pressed}
      {...rest}
    >
      {Icon && <Icon size={16} aria-hidden />}
      <span>{children}</span>
    </button>
  );
}

export function IconButton({
  icon: Icon,
  label,
  pressed,
  ...rest
}: ButtonProps & { icon: LucideIcon; label: string }): JSX.Element {
  return (
    <button
      type="button"
      class="sm-icon-button"
      aria-label={label}
      title={label}
      aria-pressed={pressed}
      {...rest}
    >
      <Icon size={18} strokeWidth={1.75} aria-hidden />
    </button>
  );
}

interface SegmentedProps<Value> {
  label: string;
  value: Value;
  choices: readonly (readonly [Value, string])[];
  onChange: (value: Value) => void;
  look?: 'tabs';
}

/** One of a few choices, all in view. */
export function Segmented<Value extends string>({
  label,
  value,
  choices,
  onChange,
  look,
}: SegmentedProps<Value>): JSX.Element {
  return (
    <div class={look ? 'sm-tabs' : 'sm-segmented'} role="group" aria-label={label}>
      {choices.map(([choice, text]) => (
        <button key={choice} type="button" aria-pressed={choice === value} onClick={() => onChange(choice)}>
          {text}
        </button>
      ))}
    </div>
  );
}

interface RowProps {
  title: string;
  detail?: string;
  value?: string;
  colour?: string;
  /** Stands before the text, though it is read after it. */
  lead?: ComponentChildren;
  icon?: LucideIcon;
  disabled?: boolean;
  onClick: () => void;
}

/** A line of a list or a menu that leads somewhere. */
export function Row({ title, detail, value, colour, lead, icon: Icon, ...rest }: RowProps): JSX.Element {
  return (
    <button type="button" class="sm-row" {...rest}>
      {colour && <i class="sm-chip" style={{ background: colour }} />}
      {Icon && <Icon size={17} strokeWidth={1.75} aria-hidden />}
      <span class="sm-row-text">
        <span class="sm-row-title">{title}</span>
        {detail && <small>{detail}</small>}
      </span>
      {lead}
      {value && <span class="sm-row-value">{value}</span>}
    </button>
  );
}
