import type { Warning } from '../../site/notes.js';
import { counted } from '../../site/units.js';
import { el } from '../../presentation/markup.js';
import type { Ranked } from '../../presentation/ranking.js';
import {
  aside,
  taggedName,
  grouped,
  leadIn,
  MOST_ROWS,
  paragraph,
  part,
  someOf,
  wallName,
  warningList,
  type Chapter,
  type ReportFacts,
} from './parts.js';

type Placed = Warning & { where: string };

/** More warnings than this that differ only in their figures are told once. Dangers are always told in full. */
const MOST_ALIKE = 3;
const GRAVITY = { danger: 0, caution: 1, note: 2 };

/** The site's and the walls' warnings. */
function siteWarnings(report: ReportFacts): Placed[] {
  const { summary, walls } = report.findings;
  const names = new Map(walls.map((wall) => [wall.id, wallName(report, wall)]));
  const wallsText = (ids: string[]): string =>
    ids.length > 1 && ids.length === walls.length
      ? 'All walls'
      : someOf(
          ids.map((id) => names.get(id) ?? id),
          4,
        );
  return grouped(summary.warnings, ({ level, code }) => `${level} ${code}`).flatMap((alike) => {
    const [first, ...rest] = alike;
    const others = [...new Set(rest.flatMap((warning) => warning.walls))];
    if (alike.length <= MOST_ALIKE || first.level === 'danger' || others.length === 0) {
      return alike.map((warning) => ({ ...warning, where: wallsText(warning.walls) }));
    }
    return {
      ...first,
      where: `${wallsText(first.walls)}. Likewise, with other figures: ${wallsText(others)}`,
    };
  });
}

/** Each message once, with the assets that it concerns. */
function assetWarnings(
  report: ReportFacts,
  assets: Ranked<{ warnings: Warning[] }>[],
  noun: string,
): Placed[] {
  const all = assets.flatMap((asset) => asset.result.warnings.map((warning) => ({ asset, warning })));
  const placed = grouped(all, ({ warning }) => warning.message).map((same) => {
    const names = same.map(({ asset }) => taggedName(report, asset.feature));
    const count = same.length > 1 ? `${counted(same.length, noun)}: ` : '';
    return { ...same[0].warning, where: count + someOf(names, 4) };
  });
  return placed.sort((a, b) => GRAVITY[a.level] - GRAVITY[b.level]);
}

/** By heading, each gravest first. */
function warningGroups(report: ReportFacts): Record<string, Placed[]> {
  return {
    [`The ${report.pieces.length > 0 ? 'works' : 'excavation'} and the method`]: siteWarnings(report),
    Buildings: assetWarnings(report, report.ranking.buildings, 'building'),
    Pipes: assetWarnings(report, report.ranking.pipes, 'pipe'),
  };
}

export function warningsChapter(report: ReportFacts): Chapter {
  const { units } = report;
  const groups = Object.entries(warningGroups(report)).filter(([, warnings]) => warnings.length > 0);
  const content = groups.map(([title, warnings]) =>
    part(
      title,
      warningList(warnings.slice(0, MOST_ROWS), units),
      warnings.length > MOST_ROWS &&
        aside(`These are the gravest ${MOST_ROWS} of ${warnings.length}. The exported layers hold them all.`),
    ),
  );
  return {
    id: 'warnings',
    title: 'Warnings',
    content: groups.length > 0 ? content : paragraph('No warning was raised.'),
  };
}

export function notModelledChapter({ findings }: ReportFacts): Chapter {
  return {
    id: 'not-modelled',
    title: 'What is not modelled',
    content: [
      leadIn('The methods come from measurements at other sites, and leave out:'),
      el(
        'ul',
        { class: 'points' },
        findings.summary.not_modelled.map((item) => el('li', {}, item)),
      ),
    ],
  };
}
