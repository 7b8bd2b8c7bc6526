import {
  counted,
  formatNumber,
  formatQuantity,
  fromShown,
  toShown,
  type Unit,
  type UnitSystem,
} from '../../site/units.js';
import { limitText } from '../../study/allowable/limit-text.js';
import type { Allowable, AllowableWall, NamedAsset } from '../../study/allowable/types.js';
import { el, type Content } from '../../presentation/markup.js';
import {
  aside,
  decimalsFor,
  figures,
  grouped,
  leadIn,
  MOST_ROWS,
  NONE,
  quantities,
  someOf,
  table,
  wallName,
  warningList,
  type Chapter,
  type ReportFacts,
} from './parts.js';
import { textOf } from '../../site/wording.js';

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

function verdict(over: boolean, governing: NamedAsset | null): Content {
  return over ? el('b', { class: 'over' }, 'Over') : governing ? 'Within' : 'No limit';
}

/** A drawdown or a volume loss. */
interface OtherLimit {
  name: string;
  what: string;
  unit: Unit;
  allowed: number | null;
  estimate: number;
  governing: NamedAsset | null;
}

const isPassed = ({ allowed, estimate }: OtherLimit): boolean => allowed !== null && estimate > allowed;

function otherLimits({ drawdowns, tunnels }: Allowable): OtherLimit[] {
  return [
    ...drawdowns.map((each): OtherLimit => ({
      ...each,
      what: 'Drawdown outside the wall',
      unit: 'm',
      allowed: each.allowable_m,
      estimate: each.estimate_m,
    })),
    ...tunnels.map((each): OtherLimit => ({
      ...each,
      what: 'Volume loss',
      unit: '%',
      allowed: each.allowable_percent,
      estimate: each.estimate_percent,
    })),
  ];
}

function otherTable(limits: OtherLimit[], units: UnitSystem): Content {
  return table(
    limits,
    [
      { head: 'Works', cell: ({ name }) => name },
      { head: 'Limit on', cell: ({ what }) => what },
      {
        head: 'Allowable',
        kind: 'figure',
        cell: ({ allowed, unit }) => (allowed === null ? NONE : limitText(allowed, unit, units)),
      },
      {
        head: 'Estimated',
        kind: 'figure',
        cell: ({ estimate, unit }) => formatQuantity(estimate, unit, units),
      },
      { head: 'Verdict', kind: 'word', cell: (limit) => verdict(isPassed(limit), limit.governing) },
      { head: 'Governed by', cell: ({ governing }) => governing?.name ?? NONE },
    ],
    'The app lists them all.',
  );
}

function headline(walls: AllowableWall[], others: OtherLimit[]): string {
  const over = walls.filter(isOver).length + others.filter(isPassed).length;
  if (others.length > 0)
    return over === 0
      ? 'Every estimate is within its limit. '
      : `The estimate is over ${over} of ${counted(walls.length + others.length, 'limit')}. `;
  return over === 0
    ? 'Every wall’s estimate is within its allowable settlement. '
    : `The estimate is over the allowable settlement behind ${over} of ${counted(walls.length, 'wall')}. `;
}

function assetList(heading: string, assets: NamedAsset[]): Content {
  return aside(
    assets.length > 0 &&
      `${heading}: ${someOf(
        assets.map(({ name }) => name),
        12,
      )}.`,
  );
}

export function allowableChapter(report: ReportFacts, result: Allowable): Chapter {
  const { units } = report;
  const walls = result.walls.toSorted((a, b) => Number(isOver(b)) - Number(isOver(a)));
  const others = otherLimits(result);
  const stiff = walls.some(
    ({ system_stiffness, required_stiffness }) => (system_stiffness ?? required_stiffness) !== null,
  );
  const limited = walls.slice(0, MOST_ROWS).filter(({ allowable_mm }) => allowable_mm !== null);
  const advice = grouped(limited, ({ stiffness }) => stiffness).map((same) =>
    el(
      'li',
      {},
      el(
        'b',
        {},
        `${someOf(
          same.map((wall) => wallName(report, wall)),
          4,
        )}. `,
      ),
      textOf(same[0], 'stiffness', units),
    ),
  );
  const content = [
    leadIn(
      el('b', {}, headline(walls, others)),
      `The target is: ${textOf(result, 'target', units)}. `,
      others.length > 0
        ? 'The limits below are one set, which meets it with all of them reached.'
        : 'Each allowable figure is the largest peak, at full depth, that meets it.',
    ),
    otherTable(others, units),
    table(
      walls,
      [
        { head: 'Wall', cell: (wall) => wallName(report, wall) },
        quantities('Allowable settlement', 'mm', units, (wall) => roundedDown(wall.allowable_mm, units)),
        quantities('Allowable horizontal', 'mm', units, (wall) =>
          roundedDown(wall.allowable_horizontal_mm, units),
        ),
        quantities('Estimated settlement', 'mm', units, (wall) => wall.estimate_mm),
        {
          head: 'Verdict',
          kind: 'word',
          cell: (wall) => verdict(isOver(wall), wall.governing),
        },
        { head: 'Governed by', cell: ({ governing }) => governing?.name ?? NONE },
        stiff && figures('System stiffness now', (wall) => wall.system_stiffness, formatNumber),
        stiff && figures('Stiffness needed', (wall) => wall.required_stiffness, formatNumber),
      ],
      'The app lists them all.',
    ),
    advice.length > 0 && [
      el('h4', {}, 'Can a stiffer wall achieve it?'),
      el('ul', { class: 'points fine' }, advice),
    ],
    warningList(result.warnings, units),
    assetList('Missing the target whatever the limits', result.unreachable),
    assetList('Not covered', result.not_covered),
  ];
  return { id: 'allowable', title: 'Allowable movement', content };
}
