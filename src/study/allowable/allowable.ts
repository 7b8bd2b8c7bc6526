import { boxOf, nearestOnLine, positionsOf } from '../../geo/shapes.js';
import { phrase, quantity, worded } from '../../site/wording.js';
import type { WalledGround } from '../../sources/excavation/walled-ground.js';
import { buildGround } from '../../sources/ground.js';
import { MAX_SETTLEMENT } from '../../sources/excavation/methods/given.js';
import type { Wall } from '../../sources/excavation/types.js';
import type { Sampling } from '../../risk/types.js';
import { nameOf } from '../../site/features.js';
import type { Warning } from '../../site/notes.js';
import type { Site } from '../../site/types.js';
import { formatNumber } from '../../site/units.js';
import { leaderOf } from '../leaders.js';
import type { Study } from '../study.js';
import { applyAllowable, editFor, horizontalRatio } from './apply.js';
import { neighbourhoodsOf, type Asset, type Neighbourhood } from './assets.js';
import { FLOOR_MM, Search } from './search.js';
import { stiffnessFor } from './stiffness.js';
import { demandOf, targetOf, type Target } from './target.js';
import type { Allowable, AllowableWall, NamedAsset } from './types.js';

/** Settlement of this share of the depth means a failed wall, so no higher peak is tried. */
const CEILING = 0.05;
/** This share of the depth stands in for an estimate of zero, which could not be raised in proportion. */
const SLIGHT = 0.0001;
/** The share of the target that the peaks may use. The rest covers rounding when they are run forward. */
const MARGIN = 0.99999;
/** The peak of the site that the search scales. Any would do. */
const BASE_MM = 10;
/** The assets that join the search after each check of them all, for each wall. */
const WATCHED_PER_WALL = 2;

interface Found {
  peak_mm: number;
  governing: Asset | null;
}

interface Findings {
  byWall: Map<Wall, Found>;
  unreachable: Asset[];
  notCovered: Asset[];
}

const ceilingOf = ({ setting, estimate }: Wall): number =>
  Math.min(
    MAX_SETTLEMENT.max / Math.max(1, horizontalRatio(estimate)),
    Math.max(1000 * CEILING * setting.depth_m, estimate.settlement_mm),
  );

/** The worst few of some assets beside each wall. */
function worstBesideEach(
  missing: Asset[],
  walls: readonly Wall[],
  site: Site,
  { plane }: WalledGround,
): Asset[] {
  const counts = walls.map(() => 0);
  return missing.filter(({ feature }) => {
    const [west, south, east, north] = boxOf(positionsOf(site.features[feature].geometry));
    const centre = plane.project([(west + east) / 2, (south + north) / 2]);
    const distances = walls.map(({ line }) => nearestOnLine(centre, line).distance);
    return ++counts[distances.indexOf(Math.min(...distances))] <= WATCHED_PER_WALL;
  });
}

/** Searches among the few assets that matter, and checks all the others, until none is left that misses. */
function* solve(
  place: Neighbourhood,
  all: Wall[],
  { site, base, target }: { site: Site; base: WalledGround; target: Target },
  findings: Findings,
): Generator<void, void> {
  const walls = all.filter((wall) => leaderOf(wall, all) === wall);
  const positions = new Map(all.map((wall) => [wall.id, walls.indexOf(leaderOf(wall, all))]));
  const groundAt = (peaks: readonly number[]): WalledGround =>
    base.adjusted(({ id, estimate }) => {
      const position = positions.get(id);
      return position === undefined
        ? undefined
        : { settlement_mm: (estimate.settlement_mm * peaks[position]) / BASE_MM };
    });
  const demands = (peaks: readonly number[], assets: readonly Asset[], sampling?: Sampling): number[] =>
    place
      .measure(assets, groundAt(peaks), sampling)
      .map((measures, i) => (measures ? demandOf(measures, target.limits[assets[i].class]) / MARGIN : NaN));

  const atFloor = demands(
    walls.map(() => FLOOR_MM),
    place.assets,
  );
  const assets = place.assets.filter((_, i) => atFloor[i] <= 1);
  findings.unreachable.push(...place.assets.filter((_, i) => atFloor[i] > 1));
  findings.notCovered.push(...place.assets.filter((_, i) => Number.isNaN(atFloor[i])));

  if (walls.length === 0) return;

  const estimates = walls.map(
    ({ estimate, setting }) => estimate.settlement_mm || 1000 * SLIGHT * setting.depth_m,
  );
  const ceilings = walls.map(ceilingOf);
  const watched: Asset[] = [];
  const watchMore = (peaks: number[], sampling?: Sampling): boolean => {
    const others = assets.filter((asset) => !watched.includes(asset));
    const missing = demands(peaks, others, sampling)
      .map((demand, i) => ({ demand, asset: others[i] }))
      .filter(({ demand }) => demand > 1)
      .sort((a, b) => b.demand - a.demand);
    watched.push(
      ...worstBesideEach(
        missing.map(({ asset }) => asset),
        walls,
        site,
        base,
      ),
    );
    return missing.length > 0;
  };

  for (;;) {
    yield;
    const { peaks, governing } = new Search({ estimates, ceilings, demands }, watched).solve();
    const highest = peaks.map((peak, i) => (governing[i] ? peak : ceilings[i]));
    if (watchMore(highest, { draft: true }) || watchMore(peaks)) continue;
    if (governing.includes(null) && watchMore(highest)) continue;
    for (const wall of all) {
      const i = walls.indexOf(leaderOf(wall, all));
      findings.byWall.set(wall, { peak_mm: peaks[i], governing: governing[i] });
    }
    return;
  }
}

function named({ feature, class: kind }: Asset, site: Site): NamedAsset {
  return {
    feature,
    kind: kind === 'pipe' ? 'pipe' : 'building',
    name: nameOf(site.features[feature], feature),
  };
}

function report(wall: Wall, found: Found, { site, ground }: Study): AllowableWall {
  const { id, feature, name, estimate } = wall;
  const governing = found.governing && named(found.governing, site);
  const allowable_mm = governing && found.peak_mm;
  const verdict = estimate.settlement_mm > found.peak_mm ? 'over' : 'within';
  const limit = governing
    ? phrase`The ground behind it may settle by up to ${quantity('allowable', found.peak_mm, 'mm', `${formatNumber(found.peak_mm)} mm`)}, set by the ${governing.kind} "${governing.name}". The estimate of ${quantity('estimate', estimate.settlement_mm, 'mm')} is ${verdict} that.`
    : phrase`No assessed building or pipe limits it, up to a peak of ${quantity('ceiling', ceilingOf(wall), 'mm')}.`;
  const { required_stiffness, stiffness } = stiffnessFor(wall, allowable_mm);
  return {
    id,
    feature,
    name,
    excavation: nameOf(site.features[feature], feature),
    line: wall.line.map(ground.plane.unproject),
    method: estimate.method,
    estimate_mm: estimate.settlement_mm,
    allowable_mm,
    allowable_horizontal_mm: allowable_mm && allowable_mm * horizontalRatio(estimate),
    governing,
    system_stiffness: estimate.system_stiffness,
    ...worded({ limit, stiffness }),
    required_stiffness,
  };
}

function warningsOf({ unreachable, notCovered, byWall }: Findings, { timeline }: WalledGround): Warning[] {
  const hasOtherCauses = timeline.some(({ cause }) => cause !== 'excavation');
  const count = ({ length }: Asset[]): string => (length === 1 ? '1 asset' : `${length} assets`);
  const warnings: Warning[] = [];
  if (unreachable.length > 0) {
    const message = `${count(unreachable)} would miss the target even if no wall moved, because ${hasOtherCauses ? 'other causes move the ground too' : 'the ground heaves'}. No limit on the walls can help there, so the figures meet the target for the others only.`;
    warnings.push({ code: 'target-unreachable', level: 'danger', message });
  }
  if (notCovered.length > 0) {
    const message = `The figures do not cover ${count(notCovered)} on piles, inside a pit or without a usable shape.`;
    warnings.push({ code: 'target-not-covered', level: 'caution', message });
  }
  if (byWall.size === 0) {
    const message = 'The site has no excavation, so there is no wall to set a limit for.';
    return [...warnings, { code: 'no-walls', level: 'caution', message }];
  }
  if (hasOtherCauses) {
    const message =
      "The limits are for the digging alone. The site's other causes of movement stay as estimated, and use up part of the target, so a survey will read more than these figures.";
    warnings.push({ code: 'allowable-digging-only', level: 'caution', message });
  }
  const message =
    "The limits hold together: where walls share a building or a pipe, allowing one more leaves less for the other. Horizontal movement keeps its ratio to settlement, and each stage's peak is in proportion to its depth.";
  return [...warnings, { code: 'allowable-together', level: 'note', message }];
}

/** Each wall's largest peak settlement that meets the site's target. Yields its progress, from 0 to 1. */
export function* allowable(study: Study): Generator<number, Allowable> {
  const { site, ground } = study;
  const target = targetOf(site);
  // The search scales the very site that the result will be applied as, so the two cannot disagree.
  const finalWalls = ground.stages[ground.stages.length - 1].walls;
  const edits = finalWalls.map((wall) => editFor(wall, BASE_MM, ground));
  const base = buildGround(applyAllowable(site, { edits }), { previous: ground });

  const findings: Findings = { byWall: new Map(), unreachable: [], notCovered: [] };
  const walls: AllowableWall[] = [];
  let done = 0;
  for (const place of neighbourhoodsOf(site, base)) {
    const ids = place.parts.flatMap((part) => part.workingsAt(base.stages.length - 1).map(({ id }) => id));
    const own = ids.flatMap((id) => finalWalls.find((wall) => wall.id === id) ?? []);
    let left = 1;
    for (const _ of solve(place, own, { site, base, target }, findings)) {
      left *= 0.75;
      yield (done + place.parts.length * (1 - left)) / base.parts.length;
    }
    done += place.parts.length;
    for (const [wall, found] of findings.byWall) {
      if (own.includes(wall) && leaderOf(wall, own) === wall) walls.push(report(wall, found, study));
    }
  }
  return {
    ...worded({ target: target.words }),
    inputs: target.inputs,
    walls: walls.sort((a, b) => a.feature - b.feature),
    unreachable: findings.unreachable.map((asset) => named(asset, site)),
    not_covered: findings.notCovered.map((asset) => named(asset, site)),
    warnings: warningsOf(findings, ground),
    edits: [...findings.byWall].map(([wall, { peak_mm }]) => editFor(wall, peak_mm, ground)),
  };
}
