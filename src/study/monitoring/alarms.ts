import { ACTIONS, unranked, type Action, type Triage } from '../../risk/actions.js';
import { UNMOVED_BUILDING } from '../../risk/buildings/results.js';
import { say, saySome } from '../../risk/messages/say.js';
import { UNMOVED_PIPE } from '../../risk/pipes/measure.js';
import { placed } from '../../risk/priority.js';
import type { Verdict } from '../../risk/types.js';
import type { Site } from '../../site/types.js';
import { joined, quantity, worded, wordingOf, type Wording } from '../../site/wording.js';
import type { AssetKind } from '../asset-index.js';
import type { MonitoringSummary, PointStatus, Setting } from './types.js';

// What the readings add to the verdict.

type Results = Pick<Setting, 'buildings' | 'pipes'>;

const actionAt = ({ level }: PointStatus): Action => (level === 'red' ? 'engineer' : 'monitor');
const rankOf = (action: Action): number => ACTIONS.indexOf(action);
const isOver = ({ level }: PointStatus): boolean => level === 'red' || level === 'amber';
/** The points at red, at amber, and those that have fallen from either, each once. */
export const alarmsOf = ({ red, amber, fallen_back }: MonitoringSummary): PointStatus[] => [
  ...red,
  ...amber,
  ...fallen_back.filter((status) => !isOver(status)),
];

const reasonFor = (status: PointStatus): string =>
  (isOver(status)
    ? say('reason.measured', { point: status.id, level: status.level })
    : say('reason.fallen-back', { point: status.id, level: status.worst_level })) as string;

/** Each asset's worst point that is or has been at red or amber, the worst first. */
function alarmsByAsset(summary: MonitoringSummary, kind: AssetKind): Map<number, PointStatus> {
  const worst = new Map<number, PointStatus>();
  for (const status of alarmsOf(summary))
    if (status.asset?.kind === kind && !worst.has(status.asset.feature))
      worst.set(status.asset.feature, status);
  return worst;
}

function raisedOf<Result extends Triage>(
  { features }: Site,
  results: Map<number, Result>,
  alarms: Map<number, PointStatus>,
  [unmoved, letter]: [Result, string],
): Map<number, Result> {
  if (alarms.size === 0) return results;
  const raised = new Map(results);
  for (const [feature, status] of alarms) {
    const [result, action] = [results.get(feature) ?? unmoved, actionAt(status)];
    if (rankOf(action) < rankOf(result.action)) continue;
    raised.set(feature, { ...result, ...unranked(action, reasonFor(status)), priority: result.priority });
  }
  // Within an action, what has been measured comes before what is only estimated.
  const places = new Map([...alarms.keys()].map((feature, place) => [feature, place]));
  const placeOf = (feature: number): number => places.get(feature) ?? places.size;
  [...raised]
    .filter(([, { action }]) => action !== 'none')
    .sort(
      ([i, a], [j, b]) =>
        rankOf(b.action) - rankOf(a.action) || placeOf(i) - placeOf(j) || a.priority! - b.priority!,
    )
    .forEach(([feature, result], i) => raised.set(feature, placed(features[feature], result, i + 1, letter)));
  return raised;
}

/** A red point calls an engineer to its asset, and one that is amber or has fallen back has it monitored at least. */
export function raisedBy(summary: MonitoringSummary, site: Site, { buildings, pipes }: Results): Results {
  return {
    buildings: raisedOf(site, buildings, alarmsByAsset(summary, 'building'), [UNMOVED_BUILDING, 'B']),
    pipes: raisedOf(site, pipes, alarmsByAsset(summary, 'pipe'), [UNMOVED_PIPE, 'P']),
  };
}

const someIds = (statuses: PointStatus[]): string => saySome(statuses.map(({ id }) => id));

function measured({ value_mm, movement, level, red_mm, amber_mm }: PointStatus): Wording {
  return say('point.measured', {
    way: movement === 'horizontal' ? 'sideways' : value_mm < 0 ? 'up' : 'down',
    value: quantity('measured', Math.abs(value_mm), 'mm'),
    trigger: quantity('trigger', level === 'red' ? red_mm : amber_mm, 'mm'),
  });
}

const withAsset = ({ id, asset }: PointStatus): Wording =>
  asset ? say('point.on', { point: id, asset: asset.name }) : id;

/** Names the points at one level, and gives the figures of the worst. Empty when there are none. */
export function levelSentence(statuses: PointStatus[], { withFigures = true } = {}): Wording[] {
  const [worst] = statuses;
  if (!worst) return [];
  const { level } = worst;
  const figures = { point: withAsset(worst), measured: measured(worst), level };
  if (statuses.length === 1) return [say('site.point-at', figures)];
  const named = say('site.points-at', { count: statuses.length, level, points: someIds(statuses) });
  return withFigures ? [named, say('site.worst-point', figures)] : [named];
}

export function speedingSentence({ speeding_up }: MonitoringSummary): Wording {
  const count = speeding_up.length;
  return count > 0 ? say('site.speeding', { count, points: someIds(speeding_up) }) : '';
}

function fallenSentences(fallen: PointStatus[]): Wording[] {
  return (['red', 'amber'] as const).flatMap((level) => {
    const points = fallen.filter(({ worst_level }) => worst_level === level);
    return points.length > 0
      ? [say('site.fallen-back', { count: points.length, points: someIds(points), level })]
      : [];
  });
}

/** What closes the headline: that nothing is at amber or red, if so, what has been, and what was not read. */
export function closingSentences(summary: MonitoringSummary): Wording[] {
  const count = summary.not_read.length;
  const calm = summary.baseline_only ? 'site.baseline-only' : 'site.points-calm';
  return [
    alarmsOf(summary).some(isOver) ? '' : say(calm),
    ...fallenSentences(summary.fallen_back),
    count > 0 ? say('site.not-read', { count }) : '',
  ];
}

/** An asset's own verdict, led by its points that are or have been at red or amber. `designed` is its action before they raised it. */
export function withAlarms(
  verdict: Verdict,
  summary: MonitoringSummary,
  feature: number,
  designed: Action,
): Verdict {
  const own = alarmsOf(summary).filter(({ asset }) => asset?.feature === feature);
  if (own.length === 0) return verdict;
  const { level } = own[0];
  const gravest = own
    .filter((status) => isOver(status) && status.level === level)
    .map((status) => ({ ...status, asset: null }));
  const fallen = summary.fallen_back.filter(({ asset }) => asset?.feature === feature);
  return worded({
    expect: joined([
      ...levelSentence(gravest),
      ...fallenSentences(fallen),
      say('expect.by-estimate'),
      wordingOf(verdict, 'expect'),
    ]),
    why: wordingOf(verdict, 'why'),
    next: joined([
      say('next.measured', { level }),
      ...(designed === 'none' ? [] : [wordingOf(verdict, 'next')]),
    ]),
  });
}
