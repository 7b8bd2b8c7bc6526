import { ChevronDown, ChevronRight, X, type LucideIcon } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { IconButton } from './buttons.js';
import { Drafts, type Settle } from './drafts.js';

/** A part of a panel that unfolds on request. Its content is built only once it is open. */
export function Fold({
  title,
  note,
  open: startsOpen = false,
  children,
}: {
  title: string;
  note?: string;
  open?: boolean;
  children: ComponentChildren;
}): JSX.Element {
  const [open, setOpen] = useState(startsOpen);
  return (
    <section class="sm-fold">
      <button type="button" aria-expanded={open} onClick={() => setOpen(!open)}>
        <ChevronRight size={15} aria-hidden />
        <span>{title}</span>
        {note && <small>{note}</small>}
      </button>
      {open && <div class="sm-stack">{children}</div>}
    </section>
  );
}

export function Section({
  title,
  aside,
  children,
}: {
  title?: string;
  aside?: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section class="sm-section sm-stack">
      {title && (
        <div class="sm-section-head">
          <h3>{title}</h3>
          {aside}
        </div>
      )}
      {children}
    </section>
  );
}

interface MenuProps {
  label: string;
  icon?: LucideIcon;
  /** Shown on the button in place of the label; false shows the icon alone. */
  text?: ComponentChildren;
  align?: 'end';
  children: ComponentChildren;
}

/** A button with a card under it. Choosing a row, Escape, or going elsewhere closes it. */
export function Menu({ label, icon: Icon, text = label, align, children }: MenuProps): JSX.Element {
  const [open, setOpen] = useState(false);
  const whole = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!open) return undefined;
    const stopped = new AbortController();
    const leave = ({ target }: Event): unknown => whole.current?.contains(target as Node) || setOpen(false);
    for (const name of ['pointerdown', 'focusin'])
      document.addEventListener(name, leave, { signal: stopped.signal });
    return () => stopped.abort();
  }, [open]);
  const close = (): void => {
    setOpen(false);
    whole.current?.querySelector('button')?.focus();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!open || event.key !== 'Escape') return;
    event.preventDefault();
    close();
  };
  return (
    <div class="sm-menu" ref={whole} onKeyDown={onKeyDown}>
      <button
        type="button"
        class={text ? 'sm-button sm-quiet' : 'sm-icon-button'}
        aria-label={label}
        title={text ? undefined : label}
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        {Icon && <Icon size={text ? 16 : 18} strokeWidth={1.75} aria-hidden />}
        {text && <span>{text}</span>}
        {text && !Icon && <ChevronDown size={15} aria-hidden />}
      </button>
      {open && (
        <div
          class={`sm-card sm-menu-card sm-${align ?? 'start'}`}
          onClick={({ target }) => (target as Element).closest('.sm-row') && close()}
        >
          {children}
        </div>
      )}
    </div>
  );
}

/** Neither closes nor acts while one of its fields holds text that it refused. */
export function Dialog({
  title,
  wide,
  onClose,
  children,
}: {
  title: string;
  wide?: boolean;
  onClose: () => void;
  children: ComponentChildren;
}): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  const [drafts] = useState(() => new Set<Settle>());
  const settled = (): boolean => [...drafts].every((settle) => settle());
  const leave = (event: Event): void => {
    event.preventDefault();
    if (settled()) onClose();
  };
  const holdButtons = (event: Event): void => {
    // A row is a suggestion for the field that is being typed in.
    if (!(event.target as Element).closest('button:not(.sm-row)') || settled()) return;
    event.preventDefault();
    event.stopPropagation();
  };
  useLayoutEffect(() => {
    const [element, opener] = [dialog.current, document.activeElement as HTMLElement | null];
    element?.showModal();
    element?.querySelector<HTMLElement>('.sm-dialog-body :is(input, button)')?.focus();
    return () => {
      element?.close();
      opener?.focus();
    };
  }, []);
  return (
    <dialog
      ref={dialog}
      class={`sm-card sm-dialog ${wide ? 'sm-wide' : ''}`}
      aria-labelledby={heading}
      onCancel={(event) => event.target === dialog.current && leave(event)}
      // Browsers let a page refuse only one cancel in a row, so the key is taken before it becomes one.
      onKeyDown={(event) => event.key === 'Escape' && !event.defaultPrevented && leave(event)}
      onPointerDown={(event) => event.target === dialog.current && leave(event)}
      onClickCapture={holdButtons}
    >
      <div class="sm-head">
        <h2 id={heading}>{title}</h2>
        <IconButton icon={X} label="Close" onClick={onClose} />
      </div>
      <div class="sm-dialog-body sm-stack">
        <Drafts.Provider value={drafts}>{children}</Drafts.Provider>
      </div>
    </dialog>
  );
}
