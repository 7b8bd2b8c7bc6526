import {
  counted,
  formatNumber,
  formatQuantity,
  fromShown,
  toShown,
  type UnitSystem,
} from '../../site/units.js';
import { limitText } from '../../study/allowable/limit-text.js';
import type { Allowable, AllowableLimit, AllowableWall, NamedAsset } from '../../study/allowable/types.js';
import { el, type Content } from '../markup.js';
import { decimalsFor, figures, NONE, quantities, type Column, type Table } from './table.js';

/** A limit may go into a permit, so it is never shown larger than it is. */
function roundedDown(limit_mm: number | null, units: UnitSystem): number | null {
  const steps = 10 ** decimalsFor('mm', units);
  return (
    limit_mm && fromShown(Math.floor(toShown(limit_mm, 'mm', units) * steps + 1e-9) / steps, 'mm', units)
  );
}

function isOver({ estimate_mm, allowable_mm }: AllowableWall): boolean {
  return allowable_mm !== null && estimate_mm > allowable_mm;
}

const isPassed = ({ allowable, estimate }: AllowableLimit): boolean =>
  allowable !== null && estimate > allowable;

function verdict(over: boolean, governing: NamedAsset | null): Content {
  return over ? el('b', { class: 'over' }, 'Over') : governing ? 'Within' : 'No limit';
}

const GOVERNING: Column<{ governing: NamedAsset | null }> = {
  head: 'Governed by',
  cell: ({ governing }) => governing?.name ?? NONE,
  isExtra: true,
};

export function allowableHeadline({ walls, limits = [] }: Allowable): string {
  const over = walls.filter(isOver).length + limits.filter(isPassed).length;
  if (limits.length > 0)
    return over === 0
      ? 'Every estimate is within its limit.'
      : `The estimate is over ${over} of ${counted(walls.length + limits.length, 'limit')}.`;
  return over === 0
    ? 'Every wall’s estimate is within its allowable settlement.'
    : `The estimate is over the allowable settlement behind ${over} of ${counted(walls.length, 'wall')}.`;
}

export function limitsTable({ limits = [] }: Allowable, units: UnitSystem): Table<AllowableLimit> {
  return {
    rows: limits,
    columns: [
      { head: 'Works', cell: ({ name }) => name },
      { head: 'Limit on', cell: ({ label }) => label },
      {
        head: 'Allowable',
        kind: 'figure',
        cell: ({ allowable, unit }) => (allowable === null ? NONE : limitText(allowable, unit, units)),
      },
      {
        head: 'Estimated',
        kind: 'figure',
        cell: ({ estimate, unit }) => formatQuantity(estimate, unit, units),
        isExtra: true,
      },
      { head: 'Verdict', kind: 'word', cell: (limit) => verdict(isPassed(limit), limit.governing) },
      GOVERNING,
    ],
  };
}

/** Those over their limit come first. */
export function wallLimitsTable(
  { walls }: Allowable,
  nameOf: (wall: AllowableWall) => string,
  units: UnitSystem,
): Table<AllowableWall> {
  const hasStiffness = walls.some((wall) => (wall.system_stiffness ?? wall.required_stiffness) !== null);
  const extra = (column: Column<AllowableWall>): Column<AllowableWall> => ({ ...column, isExtra: true });
  return {
    rows: walls.toSorted((a, b) => Number(isOver(b)) - Number(isOver(a))),
    columns: [
      { head: 'Wall', cell: nameOf },
      quantities('Allowable settlement', 'mm', units, (wall) => roundedDown(wall.allowable_mm, units)),
      extra(
        quantities('Allowable horizontal', 'mm', units, (wall) =>
          roundedDown(wall.allowable_horizontal_mm, units),
        ),
      ),
      quantities('Estimated settlement', 'mm', units, (wall) => wall.estimate_mm),
      { head: 'Verdict', kind: 'word', cell: (wall) => verdict(isOver(wall), wall.governing) },
      GOVERNING,
      hasStiffness && extra(figures('System stiffness now', (wall) => wall.system_stiffness, formatNumber)),
      hasStiffness && extra(figures('Stiffness needed', (wall) => wall.required_stiffness, formatNumber)),
    ],
  };
}
