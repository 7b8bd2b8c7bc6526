import { ArrowDown, ArrowUp } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useId, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { useMapState } from '../context.js';
import { Key } from '../kit/marks.js';
import { useSize } from '../kit/size.js';
import type { Order } from './arrange.js';
import type { Column, Sheet } from './sheets.js';

const ROW_PX = 32;
const SPARE_ROWS = 6;
/** Browsers cap an element's height, so past this the scroll bar stands for more than a pixel a pixel. */
const MAX_HEIGHT_PX = 15_000_000;
const STEPS: Record<string, [number, number]> = {
  ArrowDown: [1, 0],
  ArrowUp: [-1, 0],
  ArrowRight: [0, 1],
  ArrowLeft: [0, -1],
  PageDown: [8, 0],
  PageUp: [-8, 0],
  End: [Infinity, 0],
  Home: [-Infinity, 0],
};

function Editor({ column, row, onDone }: { column: Column; row: number; onDone: () => void }): JSX.Element {
  const { history, notices } = useMapState();
  const input = useRef<HTMLInputElement & HTMLSelectElement>(null);
  const done = useRef(false);
  const before = column.edit?.text(row) ?? '';
  const choices = column.edit?.choices;
  useLayoutEffect(() => {
    input.current?.focus();
    if (!choices) return input.current?.select();
    try {
      input.current?.showPicker();
    } catch {
      // Where the browser will not unfold the list, it still has the focus.
    }
  }, []);
  const finish = (keep: boolean): void => {
    const text = input.current?.value.trim() ?? '';
    if (done.current) return;
    try {
      if (keep && text !== before) {
        history.edit(
          `change ${column.label.toLowerCase()}`,
          (site) => column.edit?.apply(site, row, text) ?? site,
        );
        const message = column.edit?.remark?.(row);
        if (message) notices.tell({ level: 'caution', message });
      }
      done.current = true;
      onDone();
    } catch (error) {
      notices.fail(error);
    }
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    event.stopPropagation();
    if (event.key === 'Enter' || event.key === 'Escape') finish(event.key === 'Enter');
  };
  if (choices) {
    const ownWord = choices.some(([value]) => value === before) || before === '' ? [] : [[before, before]];
    return (
      <select
        ref={input}
        aria-label={column.label}
        onClick={(event) => event.stopPropagation()}
        onChange={() => finish(true)}
        onBlur={() => finish(false)}
        onKeyDown={onKeyDown}
      >
        {[['', 'Not set'], ...ownWord, ...choices].map(([value, label]) => (
          <option key={value} value={value} selected={value === before}>
            {label}
          </option>
        ))}
      </select>
    );
  }
  return (
    <input
      ref={input}
      aria-label={column.label}
      defaultValue={before}
      onBlur={() => finish(true)}
      onKeyDown={onKeyDown}
    />
  );
}

interface GridProps {
  label: string;
  sheet: Sheet;
  rows: number[];
  order: Order;
  onOrder: (order: Order) => void;
  /** Left out for rows that cannot be selected together. */
  onSelectAll?: () => void;
}

/** Draws only the rows in view. */
export function Grid({ label, sheet, rows, order, onOrder, onSelectAll }: GridProps): JSX.Element {
  const state = useMapState();
  const { columns } = sheet;
  const id = useId();
  const [scroller, { height }] = useSize();
  const [scrolled, setScrolled] = useState(0);
  const [activeColumn, setActiveColumn] = useState(0);
  const [editing, setEditing] = useState<{ row: number; column: number } | null>(null);

  const selected = state.selection.current.value;
  const isSelected = (row: number): boolean =>
    sheet.selected(row).index === selected?.index && sheet.selected(row).wall === selected.wall;
  const position = useMemo(() => (selected ? rows.findIndex(isSelected) : -1), [rows, selected]);
  const many = state.selection.many.value;
  const amongMany = useMemo(() => new Set(many), [many]);
  /** The row that a Shift+click reaches from. */
  const anchor = useRef(-1);
  if (position >= 0) anchor.current = rows[position];
  const pick = (row: number, { shiftKey, ctrlKey, metaKey }: MouseEvent): void => {
    if (sheet.selected(row).wall || !(shiftKey || ctrlKey || metaKey))
      return state.reveal(sheet.selected(row));
    const [from, to] = [rows.indexOf(anchor.current), rows.indexOf(row)];
    if (shiftKey && from >= 0)
      state.selection.setMany(rows.slice(Math.min(from, to), Math.max(from, to) + 1));
    else {
      state.selection.toggle(row);
      anchor.current = row;
    }
    state.panelOpen.value = true;
  };
  const fullHeight = rows.length * ROW_PX;
  const stretch =
    fullHeight > MAX_HEIGHT_PX ? (fullHeight - height + ROW_PX) / (MAX_HEIGHT_PX - height + ROW_PX) : 1;
  const first = Math.max(0, Math.floor((scrolled * stretch) / ROW_PX) - SPARE_ROWS);
  const shown = rows.slice(first, first + Math.ceil(height / ROW_PX) + 2 * SPARE_ROWS);

  useEffect(() => {
    const element = scroller.current;
    if (!element || position < 0 || height === 0) return;
    const [least, most] = [(position + 2) * ROW_PX - height, position * ROW_PX].map(
      (pixels) => pixels / stretch,
    );
    element.scrollTop = Math.max(least, Math.min(most, element.scrollTop));
  }, [position, height]);

  const edit = (row: number, column: number): void =>
    setEditing(columns[column].edit ? { row, column } : null);
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = STEPS[event.key];
    if (event.target !== event.currentTarget || rows.length === 0) return;
    if (step) {
      const within = (value: number, count: number): number => Math.max(0, Math.min(count - 1, value));
      const column = within(activeColumn + step[1], columns.length);
      setActiveColumn(column);
      if (step[1] !== 0)
        document
          .getElementById(`${id}-${position}-${column}`)
          ?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
      state.reveal(sheet.selected(rows[within(position + step[0], rows.length)]));
    } else if ((event.key === 'Enter' || event.key === 'F2') && position >= 0)
      edit(rows[position], activeColumn);
    else if (event.key === 'a' && (event.ctrlKey || event.metaKey) && onSelectAll) onSelectAll();
    else return;
    event.preventDefault();
  };
  const stopEditing = (): void => {
    setEditing(null);
    scroller.current?.focus();
  };
  const template = {
    gridTemplateColumns: columns
      .map(({ width }, n) => (n === 0 ? `min(${width}px, 36cqw)` : `${width}px`))
      .join(' '),
  };
  const inView = position >= first && position < first + shown.length;

  return (
    <div
      class="sm-grid"
      ref={scroller}
      role="grid"
      tabindex={0}
      aria-label={label}
      aria-multiselectable={!!onSelectAll}
      aria-rowcount={rows.length + 1}
      aria-activedescendant={inView ? `${id}-${position}-${activeColumn}` : undefined}
      onScroll={({ currentTarget }) => setScrolled(currentTarget.scrollTop)}
      onKeyDown={onKeyDown}
    >
      <div role="row" class="sm-grid-head" aria-rowindex={1} style={template}>
        {columns.map(({ label: heading, numeric }, column) => {
          const isSorted = order.column === column;
          const Arrow = order.descending ? ArrowDown : ArrowUp;
          return (
            <div
              key={column}
              role="columnheader"
              class={numeric ? 'sm-numeric' : undefined}
              aria-sort={isSorted ? (order.descending ? 'descending' : 'ascending') : undefined}
            >
              <button
                type="button"
                onClick={() => onOrder({ column, descending: isSorted ? !order.descending : !!numeric })}
              >
                <span>{heading}</span>
                {isSorted && <Arrow size={13} aria-hidden />}
              </button>
            </div>
          );
        })}
      </div>
      <div
        role="rowgroup"
        style={{
          height: `${Math.min(MAX_HEIGHT_PX, fullHeight)}px`,
          paddingTop: `${first * ROW_PX - scrolled * (stretch - 1)}px`,
        }}
      >
        {shown.map((row, n) => (
          <div
            key={row}
            role="row"
            aria-rowindex={first + n + 2}
            aria-selected={first + n === position || (!!onSelectAll && amongMany.has(row))}
            style={template}
            onClick={(event) => pick(row, event)}
          >
            {columns.map((column, c) => (
              <div
                key={c}
                id={`${id}-${first + n}-${c}`}
                role="gridcell"
                aria-readonly={!column.edit}
                class={`${column.numeric ? 'sm-numeric' : ''} ${c === activeColumn && first + n === position ? 'sm-active' : ''}`}
                onClick={() => setActiveColumn(c)}
                onDblClick={() => edit(row, c)}
              >
                <Key swatch={column.swatch?.(row)} symbol="area" />
                {editing?.row === row && editing.column === c ? (
                  <Editor column={column} row={row} onDone={stopEditing} />
                ) : (
                  <span class={column.isAssumed?.(row) ? 'sm-muted' : undefined}>{column.text(row)}</span>
                )}
              </div>
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}
