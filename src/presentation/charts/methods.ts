import type { Comparison } from '../../sources/excavation/methods/compare.js';
import { counted, formatQuantity, type UnitSystem } from '../../site/units.js';
import { el } from '../markup.js';
import { label } from '../svg.js';
import { textWidth, truncated } from '../text.js';
import { extent } from './axis.js';
import {
  ACCENT,
  ALARM,
  chart,
  CHART_WIDTH,
  FONT_SIZE,
  HAIRLINE,
  INK,
  MUTED,
  type KeyEntry,
} from './chart.js';

const ROW = 30;
const TOP = 18;
const CURRENT = { fill: ACCENT };
const OTHER = { fill: MUTED, 'fill-opacity': 0.55 };
const WARNED = { fill: 'none', stroke: ALARM, 'stroke-width': 1.5 };

/** Each method's peak settlement for one wall, largest first. */
export function methodsChart({ methods, spread }: Comparison, units: UnitSystem): string {
  if (methods.length === 0) return '';
  const largest = extent(methods.map(({ settlement_mm }) => settlement_mm))[1] || 1;
  const isWarned = ({ warnings }: Comparison['methods'][number]): boolean =>
    warnings.some(({ level }) => level !== 'note');
  const rows = methods
    .toSorted((a, b) => b.settlement_mm - a.settlement_mm)
    .map((method, i) => {
      const y = TOP + i * ROW;
      const value = formatQuantity(method.settlement_mm, 'mm', units);
      const name = truncated(method.label, FONT_SIZE, CHART_WIDTH - 80);
      const weight = { 'font-weight': method.current && 600, fill: INK };
      const bar = { y: y + 17, height: 6, rx: 3 };
      return [
        label(name, 0, y + 12, weight),
        label(value, CHART_WIDTH, y + 12, { ...weight, 'text-anchor': 'end' }),
        isWarned(method) &&
          el('circle', { cx: CHART_WIDTH - textWidth(value, FONT_SIZE) - 10, cy: y + 8, r: 3, ...WARNED }),
        el('rect', { ...bar, width: CHART_WIDTH, fill: HAIRLINE, 'fill-opacity': 0.6 }),
        el('rect', {
          ...bar,
          width: (CHART_WIDTH * Math.max(0, method.settlement_mm)) / largest,
          ...(method.current ? CURRENT : OTHER),
        }),
      ];
    });
  const entries: KeyEntry[] = [{ label: 'In use', mark: 'area', paint: CURRENT }];
  if (methods.length > 1) entries.push({ label: 'Other methods', mark: 'area', paint: OTHER });
  if (methods.some(isWarned)) entries.push({ label: 'Has a warning', mark: 'point', paint: WARNED });
  const [low, high] = [spread.low_mm, spread.high_mm].map((size) => formatQuantity(size, 'mm', units));
  return chart(
    `Peak settlement by ${counted(methods.length, 'method')}, from ${low} to ${high}`,
    TOP + rows.length * ROW,
    [label('Peak settlement by method', 0, 11, { 'font-weight': 600 }), rows],
    entries,
  );
}
