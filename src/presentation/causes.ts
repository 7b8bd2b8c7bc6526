import type { BuildingResult } from '../risk/types.js';
import { formatQuantity, formatRough, type UnitSystem } from '../site/units.js';
import { sourceOf } from '../sources/kinds.js';
import type { Bore, Findings, Summary } from '../study/types.js';
import type { Legend } from './scales/scale.js';
import { listed } from './text.js';

/** The least settlement that does not round to zero. */
const LEAST_MM = 0.05;

export function causeLabel(cause: string): string {
  return sourceOf(cause)?.label ?? cause;
}

/** Empty unless the site has several causes. Their peaks are in different places, so they do not add up. */
export function causeSentence({ causes }: Summary, units: UnitSystem): string {
  const [first, ...rest] = causes
    .filter(({ max_settlement_mm }) => max_settlement_mm >= LEAST_MM)
    .sort((a, b) => b.max_settlement_mm - a.max_settlement_mm)
    .map(({ label, max_settlement_mm }) => [
      label.toLowerCase(),
      formatRough(max_settlement_mm, 'mm', units),
    ]);
  if (rest.length === 0) return '';
  const others = listed(rest.map(([label, size]) => `${size} from ${label}`));
  return `The largest cause is ${first[0]}: up to ${first[1]} alone, against ${others}.`;
}

/** What each cause adds to a building's largest settlement, the largest first. */
export function causeShares(result: BuildingResult): { label: string; settlement_mm: number }[] {
  return Object.entries(result.shares_mm ?? {})
    .map(([cause, settlement_mm]) => ({ label: causeLabel(cause), settlement_mm }))
    .filter(({ settlement_mm }) => settlement_mm >= LEAST_MM)
    .sort((a, b) => b.settlement_mm - a.settlement_mm);
}

/** The ground's legend, which names the cause when it shows only one. */
export function withCause<Own extends Legend>(legend: Own, findings?: Pick<Findings, 'cause'>): Own {
  const cause = findings?.cause;
  return cause ? { ...legend, title: `${legend.title}: ${causeLabel(cause).toLowerCase()} alone` } : legend;
}

/** "twin bores 6.5 m across, 13 m to 20 m deep", for the bores of one tunnel or of several. */
export function boresText(bores: readonly Bore[], units: UnitSystem): string {
  const range = (values: number[]): string =>
    [...new Set([Math.min(...values), Math.max(...values)].map((m) => formatQuantity(m, 'm', units)))].join(
      ' to ',
    );
  const across = range(bores.map(({ diameter_m }) => diameter_m));
  const deep = range(bores.flatMap((bore) => [bore.least_depth_m, bore.greatest_depth_m]));
  return `${bores.every(({ side }) => side) ? 'twin bores ' : ''}${across} across, ${deep} deep`;
}
