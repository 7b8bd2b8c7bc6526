import { el, type Content } from '../../presentation/markup.js';
import { allowableHeadline, limitsTable, wallLimitsTable } from '../../presentation/tables/allowable.js';
import { textOf } from '../../site/wording.js';
import type { Allowable, NamedAsset } from '../../study/allowable/types.js';
import {
  aside,
  grouped,
  leadIn,
  MOST_ROWS,
  sharedTable,
  someOf,
  wallName,
  warningList,
  type Chapter,
  type ReportFacts,
} from './parts.js';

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
  const walls = wallLimitsTable(result, (wall) => wallName(report, wall), units);
  const limited = walls.rows.slice(0, MOST_ROWS).filter(({ allowable_mm }) => allowable_mm !== null);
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
      el('b', {}, allowableHeadline(result), ' '),
      `The target is: ${textOf(result, 'target', units)}. `,
      result.limits?.length
        ? 'The limits below are one set, which meets it with all of them reached.'
        : 'Each allowable figure is the largest peak, at full depth, that meets it.',
    ),
    sharedTable(limitsTable(result, units), 'The app lists them all.'),
    sharedTable(walls, 'The app lists them all.'),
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
