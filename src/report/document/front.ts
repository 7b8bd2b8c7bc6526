import { middleOf, linesOf, nearestOnLine, positionsOf, type Point } from '../../geo/shapes.js';
import { addressOf, streetOf } from '../../presentation/address.js';
import { dangersOf } from '../../presentation/dangers.js';
import { countedKind, deepestOf, figureOf } from '../../presentation/design.js';
import { headline } from '../../presentation/headline.js';
import { el, type Content } from '../../presentation/markup.js';
import { needingAction, type Tagged } from '../../presentation/ranking.js';
import { MARKED_ACTIONS, type MarkedAction } from '../../presentation/scales/actions.js';
import { listed } from '../../presentation/text.js';
import { movementSentence, notModelledNote, siteTitle } from '../../presentation/words.js';
import { kindOf } from '../../site/features.js';
import type { SiteFeature } from '../../site/types.js';
import { counted, formatNumber, formatQuantity } from '../../site/units.js';
import { isWorks } from '../../sources/kinds.js';
import { scenarioName } from '../../study/scenarios.js';
import type { Findings } from '../../study/types.js';
import {
  actionChip,
  aside,
  assetName,
  fixed,
  grouped,
  someOf,
  table,
  wallName,
  type ReportFacts,
} from './parts.js';
import { frontAlarms } from './monitoring.js';
import { frontPlan } from './plans.js';
import { boresText, causeSentence } from '../../presentation/causes.js';
import { LEGAL_NOTE } from '../../presentation/rules.js';
import { DRAWDOWN } from '../../sources/dewatering/inputs.js';
import { heldLimits } from '../../study/allowable/held.js';
import { limitText } from '../../study/allowable/limit-text.js';
import { rulesTable } from './rules.js';
import { titleBlock } from './title-block.js';
import { assumedInWords } from '../assumed.js';

// The first page, which a committee may read alone.

const NEAR_M = 120;
const MOST_NAMED = 3;

const ADVICE: Record<MarkedAction, string> = {
  engineer: 'Have an engineer assess each one before the design is fixed.',
  monitor: 'Record its condition before work starts, and measure its movement during the work.',
  survey: 'Record its condition before work starts.',
};

const HOST_ADVICE = 'It stays over the pit. An engineer must design its support and the order of the work.';

export const DISCLAIMER =
  'This is a screening, to choose what an engineer should look at. It is not a design, and real movement can be half or twice the estimate.';

/** The site's own streets, nearest the works first; failing those, the streets of the buildings affected. */
function nearestStreets({ site, study, ranking }: ReportFacts, works: SiteFeature[]): string[] {
  const { project } = study.ground.plane;
  const outline = positionsOf(works[0].geometry);
  const corners = outline.filter((_, i) => i % Math.ceil(outline.length / 16) === 0).map(project);
  const streets = site.features
    .filter(({ properties }) => properties.context === 'street' && typeof properties.name === 'string')
    .flatMap(({ geometry, properties }) =>
      linesOf(geometry).map((line) => {
        const points = line.map(project) as Point[];
        const gap = Math.min(...corners.map((corner) => nearestOnLine(corner, points).distance));
        return { name: String(properties.name), gap };
      }),
    )
    .filter(({ gap }) => gap < NEAR_M)
    .sort((a, b) => a.gap - b.gap);
  const names =
    streets.length > 0
      ? streets.map(({ name }) => name)
      : ranking.buildings.map(({ feature }) => streetOf(site.features[feature].properties));
  return [...new Set(names.filter(Boolean))].slice(0, 2);
}

function whereText(report: ReportFacts, works: SiteFeature[]): string {
  const [lon, lat] = middleOf(works[0].geometry);
  const position = `${fixed(Math.abs(lat), 4)}° ${lat < 0 ? 'S' : 'N'}, ${fixed(Math.abs(lon), 4)}° ${lon < 0 ? 'W' : 'E'}`;
  const streets = nearestStreets(report, works);
  const place = streets.length > 0 ? `near ${listed(streets)}, at ${position}` : `at ${position}`;
  const name = assetName(report, report.site.features.indexOf(works[0]));
  return works.length > 1 ? `${name} is ${place}.` : `The site is ${place}.`;
}

function worksText({ site, findings, units }: ReportFacts, works: SiteFeature[]): string {
  const kinds = grouped(works, (feature) => kindOf(feature) ?? '').map((same) => {
    const kind = kindOf(same[0]) ?? '';
    const walls = findings.walls.filter(({ feature }) => kindOf(site.features[feature]) === kind);
    const depth = deepestOf({ walls });
    const isEven = walls.every(({ depth_m }) => depth_m === depth);
    const deep = depth === null ? '' : `, ${isEven ? '' : 'up to '}${formatQuantity(depth, 'm', units)} deep`;
    if (kind === 'tunnel')
      return `${countedKind(same.length, kind)}, ${boresText(findings.bores ?? [], units)}`;
    const fall_m = Math.max(...same.map((feature) => figureOf(feature, DRAWDOWN) ?? 0));
    const drained =
      fall_m > 0
        ? `, with the groundwater outside lowered by up to ${formatQuantity(fall_m, 'm', units)}`
        : '';
    return countedKind(same.length, kind) + deep + drained;
  });
  return `${kinds.join('; ')}. ${movementSentence(findings.summary, units)} ${causeSentence(findings.summary, units)}`.trim();
}

/** "12 buildings (B1 to B12), first 1 High Street; …". Priority follows the action, so the tags run on. */
function who(report: ReportFacts, assets: Tagged<unknown>[], noun: string, named: number): Content {
  if (assets.length === 0) return null;
  const tags =
    assets.length > 2 ? `${assets[0].tag} to ${assets.at(-1)?.tag}` : assets.map(({ tag }) => tag).join(', ');
  const names = assets.slice(0, named).map(({ feature }) => {
    const { properties } = report.site.features[feature];
    return (!properties.name && addressOf(properties)) || assetName(report, feature);
  });
  const rest = assets.length - names.length;
  return el(
    'div',
    {},
    el('b', {}, counted(assets.length, noun)),
    ` (${tags}): ${names.join('; ')}${rest > 0 ? ` and ${formatNumber(rest)} more` : ''}`,
  );
}

/** Empty unless the works have been set to their allowable limits. */
function limitsText(report: ReportFacts): string {
  const named = heldLimits(report.study).map(({ feature, name, value, unit, isWall }) => {
    const what = isWall ? wallName(report, { name, excavation: assetName(report, feature) }) : name;
    return `${what} ${limitText(value, unit, report.units)}`;
  });
  return named.length > 0
    ? `These results hold only if the works keep to their limits: ${someOf(named, 40)}.`
    : '';
}

function recommendations(report: ReportFacts): Content {
  const [buildings, pipes] = [needingAction(report.ranking.buildings), needingAction(report.ranking.pipes)];
  const hosts = buildings.filter(({ result }) => result.host);
  const rows = [
    { action: 'engineer' as const, buildings: hosts, pipes: [], advice: HOST_ADVICE },
    ...MARKED_ACTIONS.toReversed().map((action) => ({
      action,
      buildings: buildings.filter(({ result }) => result.action === action && !result.host),
      pipes: pipes.filter(({ result }) => result.action === action),
      advice: ADVICE[action],
    })),
  ].filter((row) => row.buildings.length + row.pipes.length > 0);
  return table(rows, [
    { head: 'Action', kind: 'tag', cell: ({ action }) => actionChip(action, report.look) },
    {
      head: 'Who is affected',
      cell: (row) => [
        who(
          report,
          row.buildings,
          hosts.length > 0 && row.buildings !== hosts ? 'neighbour' : 'building',
          MOST_NAMED,
        ),
        who(report, row.pipes, 'pipe', 1),
      ],
    },
    { head: 'What is recommended', cell: ({ advice }) => advice },
  ]);
}

function notAssessed({ summary }: Findings): Content {
  const unassessed = summary.buildings.unrated;
  const counts = [
    unassessed > 0 && counted(unassessed, 'building'),
    summary.pipes.not_assessed > 0 && counted(summary.pipes.not_assessed, 'pipe'),
  ].filter((count) => count !== false);
  return aside(
    counts.length > 0 && `${listed(counts)} could not be assessed, which is not the same as safe.`,
  );
}

export function frontPage(report: ReportFacts, date?: string): Content {
  const { site, findings, units } = report;
  const { summary } = findings;
  const works = site.features.filter((feature) => isWorks(feature) && feature.geometry);
  const { scenario, scenarios = [] } = site.settlemap ?? {};
  const edition = (scenario || scenarios.length > 0) && `Scenario: ${scenarioName(site)}`;
  const dangers = dangersOf(findings, units).map((text) =>
    el('li', { class: 'danger' }, el('b', {}, 'Danger'), el('span', {}, text)),
  );
  const [limits, alarms] = [limitsText(report), frontAlarms(report)];
  const line = (name: string, text: string): Content => [el('b', {}, name), el('span', {}, text)];
  return el(
    'section',
    { id: 'findings' },
    el('p', { class: 'eyebrow' }, el('b', {}, 'Ground movement screening'), el('span', {}, edition)),
    el('h1', {}, siteTitle(summary)),
    titleBlock(site, date),
    el('p', { class: 'headline' }, headline(summary, units)),
    alarms,
    dangers.length > 0 && el('ul', { class: 'warnings' }, dangers),
    works.length > 0 &&
      el(
        'p',
        { class: 'brief' },
        line('Where', whereText(report, works)),
        line('The works', worksText(report, works)),
        limits && line('Limits', limits),
        line('Assumed', assumedInWords(findings)),
      ),
    !alarms && frontPlan(report),
    rulesTable(report),
    recommendations(report),
    notAssessed(findings),
    el(
      'p',
      { class: 'disclaimer' },
      el('b', {}, DISCLAIMER),
      ' ',
      notModelledNote(summary),
      summary.rules.some(({ set }) => set !== 'target') && ` ${LEGAL_NOTE}`,
    ),
    // The alarms take its room, so it goes last, and on to the next page if it must.
    alarms && frontPlan(report),
  );
}
