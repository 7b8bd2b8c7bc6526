import { el, render, type Attributes, type Content, type Markup } from '../markup.js';
import { PALETTES } from '../scales/palette.js';
import { label } from '../svg.js';
import { FONT_FAMILY, textWidth } from '../text.js';

export const CHART_WIDTH = 340;
export const FONT_SIZE = 11;

function themed(name: 'ink' | 'muted' | 'line' | 'surface' | 'accent'): string {
  return `var(--sm-${name}, ${PALETTES.light[name]})`;
}

export const INK = themed('ink');
export const MUTED = themed('muted');
export const HAIRLINE = themed('line');
export const SURFACE = themed('surface');
export const ACCENT = themed('accent');
// Mid-tones, which show on a light page and on a dark one.
export const ALARM = '#dc4236';
const HEAVE = '#2f9670';
export const WARM = '#ee8230';

/** Lines differ in dash as well as colour, so they survive a grey print. */
export const STROKES = {
  settlement: { stroke: ACCENT, 'stroke-width': 2 },
  horizontal: { stroke: INK, 'stroke-width': 1.25, 'stroke-dasharray': '5 3' },
  heave: { stroke: HEAVE, 'stroke-width': 1.5, 'stroke-dasharray': '1.5 2.5' },
  guide: { stroke: MUTED, 'stroke-width': 1, 'stroke-dasharray': '3 3' },
  limit: { stroke: ALARM, 'stroke-width': 1.25, 'stroke-dasharray': '5 3' },
} satisfies Record<string, Attributes>;

export interface KeyEntry {
  label: string;
  mark: 'line' | 'area' | 'point';
  paint: Attributes;
}

const KEY_ROW = 16;

function keyMark({ mark, paint }: KeyEntry, x: number, y: number): Markup {
  if (mark === 'line') return el('line', { x1: x, x2: x + 16, y1: y, y2: y, ...paint });
  if (mark === 'point') return el('circle', { cx: x + 5, cy: y, r: 3.5, ...paint });
  return el('rect', { x, y: y - 5, width: 10, height: 10, rx: 2, ...paint });
}

/** Entries in rows from `top` down. */
export function key(
  entries: KeyEntry[],
  top: number,
  width: number,
  left = 0,
): { content: Content; bottom: number } {
  let [x, bottom] = [left, entries.length > 0 ? top + KEY_ROW : top];
  const content = entries.map((entry) => {
    const indent = entry.mark === 'line' ? 21 : 14;
    const length = indent + textWidth(entry.label, FONT_SIZE);
    if (x > left && x + length > width) [x, bottom] = [left, bottom + KEY_ROW];
    const start = x;
    x += length + 8;
    return [
      keyMark(entry, start, bottom - 8),
      label(entry.label, start + indent, bottom - 4, { fill: MUTED }),
    ];
  });
  return { content, bottom };
}

/** The `<svg>` around a chart, with its key beneath. `description` is what a screen reader says. */
export function chart(
  description: string,
  height: number,
  content: Content,
  entries: KeyEntry[] = [],
  width = CHART_WIDTH,
): string {
  const legend = key(entries, height + 2, width);
  return render(
    el(
      'svg',
      {
        xmlns: 'http://www.w3.org/2000/svg',
        viewBox: `0 0 ${width} ${Math.ceil(legend.bottom)}`,
        width: '100%',
        role: 'img',
        'aria-label': description,
        'font-family': FONT_FAMILY,
        'font-size': FONT_SIZE,
        fill: INK,
        style: 'display:block;font-variant-numeric:tabular-nums',
      },
      content,
      legend.content,
    ),
  );
}
