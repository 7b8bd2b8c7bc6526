import { counted, formatNumber, type UnitSystem } from '../../site/units.js';
import type { Range, UncertainTunnel, Uncertainty, UncertainWall } from '../../study/uncertainty/types.js';
import { capitalised } from '../text.js';
import { figures, quantities, type Column, type Table } from './table.js';

export const ENDS = ['low', 'best', 'high'] as const;

const spreadOf = (pieces: { fitted: boolean }[]): Column<{ fitted: boolean }> => ({
  head: 'Spread',
  cell: ({ fitted }) => (fitted ? 'Narrowed by readings' : 'Assumed'),
  isExtra: !pieces.some(({ fitted }) => fitted),
});

/** Empty when nothing misses the target, even in the high case. */
export function missedText(result: Uncertainty): string {
  const missing = (range: Range, noun: string): string =>
    `${counted(range.best, noun)} (from ${formatNumber(range.low, 0)} in the low case to ${formatNumber(range.high, 0)} in the high)`;
  const counts = [
    result.buildings_missing.high > 0 && missing(result.buildings_missing, 'building'),
    result.pipes_missing.high > 0 && missing(result.pipes_missing, 'pipe'),
  ].filter(Boolean);
  return counts.length > 0 ? `On the best estimate it is missed by ${counts.join(' and ')}. ` : '';
}

export function tunnelRanges({ tunnels }: Uncertainty): Table<UncertainTunnel> {
  const loss = (end: keyof Range): Column<UncertainTunnel> =>
    figures(
      `${capitalised(end)} (%)`,
      (tunnel) => tunnel.volume_loss_percent[end],
      (percent) => percent.toFixed(2),
    );
  return {
    rows: tunnels,
    columns: [{ head: 'Tunnel', cell: ({ name }) => name }, spreadOf(tunnels), ...ENDS.map(loss)],
  };
}

export function wallRanges(
  { walls }: Uncertainty,
  nameOf: (wall: UncertainWall) => string,
  units: UnitSystem,
): Table<UncertainWall> {
  const peak = (end: keyof Range): Column<UncertainWall> =>
    quantities(capitalised(end), 'mm', units, (wall) => wall.max_settlement_mm[end]);
  return { rows: walls, columns: [{ head: 'Wall', cell: nameOf }, spreadOf(walls), ...ENDS.map(peak)] };
}
