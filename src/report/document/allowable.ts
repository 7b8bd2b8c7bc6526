import { counted, formatNumber, fromShown, toShown, type UnitSystem } from '../../site/units.js';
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
  const over = walls.filter(isOver).length;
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
      el(
        'b',
        {},
        over === 0
          ? 'Every wall’s estimate is within its allowable settlement. '
          : `The estimate is over the allowable settlement behind ${over} of ${counted(walls.length, 'wall')}. `,
      ),
      `The target is: ${textOf(result, 'target', units)}. Each allowable figure is the largest peak, at full depth, that meets it.`,
    ),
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
          cell: (wall) =>
            isOver(wall) ? el('b', { class: 'over' }, 'Over') : wall.governing ? 'Within' : 'No limit',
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
    assetList('Missing the target whatever the walls do', result.unreachable),
    assetList('Not covered', result.not_covered),
  ];
  return { id: 'allowable', title: 'Allowable movement', content };
}
