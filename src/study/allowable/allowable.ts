import type { LocalPlane } from '../../geo/plane.js';
import { boxOf, positionsOf } from '../../geo/shapes.js';
import type { Sampling } from '../../risk/types.js';
import type { Site } from '../../site/types.js';
import { worded } from '../../site/wording.js';
import { buildGround } from '../../sources/ground.js';
import type { Study } from '../study.js';
import { applyAllowable } from './apply.js';
import { neighbourhoodsOf, type Asset } from './assets.js';
import { editsFor, leversOf, type SiteLever } from './levers.js';
import { allowableLimit, allowableWall, named, releasedLimits, warningsOf, type Found } from './report.js';
import { FLOOR, Search } from './search.js';
import { targetOf } from './target.js';
import { Trials } from './trials.js';
import type { Allowable } from './types.js';

/** The assets that join the search after each check of them all, for each lever. */
const WATCHED_PER_LEVER = 2;

/** With every lever at its least, a draft that uses less of the target than this needs no full assessment. */
const CLEAR_IN_DRAFT = 0.1;

interface Findings {
  found: Found[];
  unreachable: Asset[];
  notCovered: Asset[];
}

/** The worst few of some assets beside each wall and tunnel. */
function worstBesideEach(
  missing: Asset[],
  levers: readonly SiteLever[],
  site: Site,
  plane: LocalPlane,
): Asset[] {
  const counts = levers.map(() => 0);
  return missing.filter(({ feature }) => {
    const [west, south, east, north] = boxOf(positionsOf(site.features[feature].geometry));
    const centre = plane.project([(west + east) / 2, (south + north) / 2]);
    const distances = levers.map(({ distanceTo }) => distanceTo(centre));
    return ++counts[distances.indexOf(Math.min(...distances))] <= WATCHED_PER_LEVER;
  });
}

/** Searches among the few assets that matter, and checks all the others, until none is left that misses. */
function* solve(trials: Trials, { site, ground }: Study, findings: Findings): Generator<void, void> {
  const { place, levers, demands, guesses } = trials;
  const floors = levers.map(() => FLOOR);
  const atFloor = demands(floors, place.assets, { draft: true });
  const doubtful = place.assets.filter((_, i) => !(atFloor[i] < CLEAR_IN_DRAFT));
  demands(floors, doubtful).forEach((demand, i) => (atFloor[place.assets.indexOf(doubtful[i])] = demand));
  const assets = place.assets.filter((_, i) => atFloor[i] <= 1);
  findings.unreachable.push(...place.assets.filter((_, i) => atFloor[i] > 1));
  findings.notCovered.push(...place.assets.filter((_, i) => Number.isNaN(atFloor[i])));

  if (levers.length === 0) return;

  const [estimates, ceilings] = [levers.map(({ start }) => start), levers.map(({ ceiling }) => ceiling)];
  const watched: Asset[] = [];
  const watchMore = (values: number[], sampling?: Sampling): boolean => {
    const others = assets.filter((asset) => !watched.includes(asset));
    const missing = demands(values, others, sampling)
      .map((demand, i) => ({ demand, asset: others[i] }))
      .filter(({ demand }) => demand > 1)
      .sort((a, b) => b.demand - a.demand)
      .map(({ asset }) => asset);
    watched.push(...worstBesideEach(missing, levers, site, ground.plane));
    return missing.length > 0;
  };

  // Beside a tunnel a full assessment is slow. So drafts find the assets that matter, and guesses find the limits.
  const drafts: typeof guesses = (values, some) => demands(values, some, { draft: true });
  let judge = place.parts.some((part) => part.momentsNear) ? drafts : demands;
  for (;;) {
    yield;
    const { peaks, governing } = new Search({ estimates, ceilings, demands: judge }, watched).solve();
    const highest = peaks.map((peak, i) => (governing[i] ? peak : ceilings[i]));
    if (watchMore(highest, { draft: true })) continue;
    if (judge === drafts) {
      // A full assessment tells the guesses which moments matter.
      demands(peaks, watched);
      judge = guesses;
      continue;
    }
    if (judge === guesses && trials.correct(peaks, watched)) continue;
    if (watchMore(peaks) || (governing.includes(null) && watchMore(highest))) continue;
    findings.found.push(...levers.map((lever, i) => ({ lever, value: peaks[i], governing: governing[i] })));
    return;
  }
}

/**
 * Each wall's largest peak settlement and each other source's limit, such as a tunnel's volume loss, as one set
 * that meets the site's target. Yields its progress, from 0 to 1.
 */
export function* allowable(study: Study): Generator<number, Allowable> {
  const { site, ground } = study;
  const target = targetOf(site);
  const levers = leversOf(ground, site);
  // The search scales the very site that the result will be applied as, so the two cannot disagree.
  const atBase = editsFor(new Map(levers.map((lever) => [lever, lever.base])), ground);
  const base = buildGround(applyAllowable(site, atBase), { previous: ground });

  const findings: Findings = { found: [], unreachable: [], notCovered: [] };
  let done = 0;
  for (const place of neighbourhoodsOf(site, base, levers)) {
    let left = 1;
    for (const _ of solve(new Trials(place, levers, base, target), study, findings)) {
      left *= 0.75;
      yield (done + place.parts.length * (1 - left)) / base.parts.length;
    }
    done += place.parts.length;
  }
  const found = findings.found.toSorted((a, b) => a.lever.feature - b.lever.feature);
  const limits = found
    .filter(({ lever }) => lever.walls.length === 0)
    .map((each) => allowableLimit(each, site));
  return {
    ...worded({ target: target.words }),
    inputs: target.inputs,
    walls: found.filter(({ lever }) => lever.walls.length > 0).map((each) => allowableWall(each, study)),
    ...releasedLimits(limits),
    limits,
    unreachable: findings.unreachable.map((asset) => named(asset, site)),
    not_covered: findings.notCovered.map((asset) => named(asset, site)),
    warnings: warningsOf(levers, findings, study),
    ...editsFor(new Map(found.map(({ lever, value }) => [lever, value])), ground),
  };
}
