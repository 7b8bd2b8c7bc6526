import { LocalPlane } from '../../geo/plane.js';
import { boxOf, grown, positionsOf } from '../../geo/shapes.js';
import { ACTIONS } from '../../risk/actions.js';
import { say, sayList, sayPlain } from '../../risk/messages/say.js';
import { pipeMarginOf } from '../../risk/pipes/assess.js';
import { dugPitsOf } from '../../risk/rules/jurisdiction.js';
import { InputError, messageOf } from '../../site/errors.js';
import { nameOf } from '../../site/features.js';
import type { LonLat, Site, SiteFeature } from '../../site/types.js';
import { formatWording, worded, type Wording } from '../../site/wording.js';
import { Study } from '../study.js';
import type { Findings } from '../types.js';
import { unreadRecords } from '../unread.js';
import { gapToNearest, lengthAtRisk, shapesOf } from './measures.js';
import type { Network } from './network.js';
import { inputName, inputsOf, type Notice } from './notice.js';
import type { AffectedAsset, NoticeAnswer } from './types.js';

/** The verdict needs no surface, so it gets the cheapest. */
const COARSE = { cell_m: 100, draft: false };

/** What is known of a notice before it has its place among the others. */
export type LoneAnswer = Omit<NoticeAnswer, 'feature' | 'priority' | 'overlaps'>;

/** A notice with what lies around it, as a site of its own. Its works come first, and `positions` says where the rest came from. */
export interface NoticeStudy {
  study: Study;
  positions: number[];
}

/** The settings that bear on one notice. The rest are of the whole list. */
function settingsOf(site: Site, name: string): Site['settlemap'] {
  const { credits, units, bedrock, meanings, pipe_limits, target, rules, uncertainty } = site.settlemap ?? {};
  const unread = unreadRecords(site);
  const kept = Object.entries({ credits, units, bedrock, meanings, pipe_limits, target, rules, uncertainty });
  return {
    version: 2,
    name,
    ...(unread.length > 0 && { coverage: unread }),
    ...Object.fromEntries(kept.filter(([, value]) => value !== undefined)),
  };
}

/** Throws an InputError when its inputs or its shape are refused. */
export function studyNotice({ name, works }: Notice, site: Site, network: Network): NoticeStudy {
  const settlemap = settingsOf(site, name)!;
  const bare = new Study({ type: 'FeatureCollection', settlemap, features: [works, ...network.boreholes] });
  const { positions, backdrop, excerpt } = network.around(bare);
  // Copies, since what is remembered of a shape lasts as long as the shape, and no other notice shares this plane.
  const assets = positions.map((position): SiteFeature => {
    const feature = site.features[position];
    const isNamedByPlace = nameOf(feature, position) !== nameOf(feature, position + 1);
    return {
      ...feature,
      geometry: { ...feature.geometry! },
      ...(isNamedByPlace && { number: position + 1 }),
    };
  });
  const features = [...bare.site.features, ...assets, ...backdrop];
  const study = new Study({ ...bare.site, settlemap: { ...settlemap, excerpt }, features }, bare);
  return { study, positions: [...bare.site.features.map(() => -1), ...positions] };
}

const roundedOrNull = (length_m: number): number | null =>
  length_m < Infinity ? Number(length_m.toFixed(2)) : null;

function affectedAssets(
  { study: { site, ground }, positions }: NoticeStudy,
  { buildings, pipes }: Findings,
): AffectedAsset[] {
  const common = (at: number): { feature: number; name: string } => ({
    feature: positions[at],
    name: nameOf(site.features[at], at),
  });
  const assets: AffectedAsset[] = [];
  pipes.forEach((result, at) => {
    if (result.action === 'none' && !result.crossing) return;
    const length_at_risk_m = roundedOrNull(lengthAtRisk(site.features[at], result, ground));
    assets.push({ ...common(at), kind: 'pipe', result, length_at_risk_m });
  });
  buildings.forEach((result, at) => {
    if (result.action !== 'none')
      assets.push({ ...common(at), kind: 'building', result, length_at_risk_m: null });
  });
  return assets.sort(
    ({ result: a }, { result: b }) =>
      ACTIONS.indexOf(b.action) - ACTIONS.indexOf(a.action) || (a.priority ?? 0) - (b.priority ?? 0),
  );
}

function verdictOf(assets: AffectedAsset[], { summary }: Findings): Pick<NoticeAnswer, 'action' | 'reason'> {
  const needing = assets.filter(({ result }) => result.action !== 'none');
  if (needing.length > 0) {
    const [{ name, result }] = needing;
    const reason = say('notice.needs', { name, reason: result.reason, more: needing.length - 1 });
    return { action: result.action, reason: formatWording(reason) };
  }
  const { gaps, dangers } = summary.verdict;
  const doubts = [
    ...gaps.map(({ clause }) => clause),
    ...(dangers.length > 0 ? [sayPlain('site.danger-applies')] : []),
  ];
  if (doubts.length > 0)
    return {
      action: 'unknown',
      reason: formatWording(say('notice.in-doubt', { reasons: sayList([...new Set(doubts)]) })),
    };
  const reason =
    assets.length > 0
      ? say('notice.passes-over', { count: assets.length, name: assets[0].name })
      : say('notice.clear');
  return { action: 'none', reason: formatWording(reason) };
}

export function answerFrom(notice: Notice, studied: NoticeStudy): LoneAnswer {
  const { site, ground } = studied.study;
  const findings = studied.study.findings(COARSE);
  const { verdict, rules } = findings.summary;
  const assets = affectedAssets(studied, findings);
  const pits = dugPitsOf(ground).map(({ polygon }) => polygon);
  const around = site.features.filter((_, at) => (studied.positions[at] ?? -1) >= 0);
  const width_m = Number(inputsOf(notice).find(({ key }) => key === 'width_m')?.value ?? 0);
  return {
    notice: notice.name,
    ...verdictOf(assets, findings),
    assets,
    clearance_m: roundedOrNull(
      gapToNearest(pits.length > 0 ? pits : shapesOf(notice.works, ground.plane), around, ground.plane),
    ),
    length_at_risk_m: roundedOrNull(assets.reduce((sum, each) => sum + (each.length_at_risk_m ?? 0), 0)),
    rules: rules.filter(({ count }) => count > 0).map(({ id, title, duty }) => ({ id, title, duty })),
    lacks: [],
    problem: null,
    inputs: inputsOf(notice),
    dangers: verdict.dangers,
    gaps: verdict.gaps,
    reach_m: Math.max(...ground.parts.map(({ reach_m }) => reach_m)) + width_m / 2,
  };
}

/** How near it comes still says which of these to chase first. */
function clearanceAsGiven({ works }: Notice, site: Site, network: Network): number | null {
  const [first] = positionsOf(works.geometry);
  if (!first || !(Math.abs(first[0]) <= 360 && Math.abs(first[1]) <= 90)) return null;
  const plane = new LocalPlane(first as LonLat);
  const shapes = shapesOf(works, plane);
  const near = network.within(grown(boxOf(shapes.flat(2)), pipeMarginOf()), plane);
  return roundedOrNull(
    gapToNearest(
      shapes,
      near.map((position) => site.features[position]),
      plane,
    ),
  );
}

const EITHER = new Intl.ListFormat('en-GB', { type: 'disjunction' });

/** For one that lacks an input, or that the engine refused. */
export function unanswered(notice: Notice, site: Site, network: Network, error?: unknown): LoneAnswer {
  const { lacks } = notice;
  const problem: Wording | null =
    error === undefined
      ? null
      : error instanceof InputError
        ? error.wording.problem
        : `An unexpected fault stopped the work (${messageOf(error)}).`;
  const reason = problem
    ? say('notice.refused', { problem })
    : lacks.includes('geometry')
      ? say('notice.no-shape')
      : say('notice.lacks', { inputs: EITHER.format(lacks.map(inputName)) });
  return {
    notice: notice.name,
    action: 'unknown',
    reason: formatWording(reason, site.settlemap?.units),
    assets: [],
    clearance_m: clearanceAsGiven(notice, site, network),
    length_at_risk_m: null,
    rules: [],
    lacks,
    ...worded({ problem }),
    inputs: inputsOf(notice),
    dangers: [],
    gaps: [],
    reach_m: 0,
  };
}
