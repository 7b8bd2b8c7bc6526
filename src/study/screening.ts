import type { Ground } from '../field/ground.js';
import type { Part } from '../field/part.js';
import type { LocalPlane } from '../geo/plane.js';
import { boxOf, distance, grown, positionsOf } from '../geo/shapes.js';
import { BUILDING_ORDER } from '../risk/buildings/order.js';
import { assessBuilding } from '../risk/buildings/assess.js';
import { footprintOf } from '../risk/buildings/footprint.js';
import { PIPE_ORDER } from '../risk/pipes/order.js';
import { assessPipes, pipeMarginOf } from '../risk/pipes/assess.js';
import { placed, prioritised } from '../risk/priority.js';
import type { Jurisdiction } from '../risk/rules/jurisdiction.js';
import type { BuildingResult, PipeResult } from '../risk/types.js';
import { ascending, sameItems } from '../site/lists.js';
import { memoByOwner, remember } from '../site/memo.js';
import type { Site, SiteFeature } from '../site/types.js';
import type { AssetIndex } from './asset-index.js';
import { hasParent } from './parents.js';

/** Past this size a part's box is mostly ground that it does not reach. */
const LARGE_PART_M = 600;
/** With more assets than this in smooth ground, they wait for the end of a drag. */
const CROWD = 30;

/** A result, with everything that it depends on. */
interface Memo<Result> {
  causes: unknown[];
  draft: boolean;
  result: Result;
}

/** What assets are assessed against. */
interface Setting {
  site: Site;
  ground: Ground;
  jurisdiction: Jurisdiction;
}

export type Help = (position: number) => BuildingResult | undefined;

type Reached = Map<number, readonly Part[]>;

/** The assets of one kind, as they were last ranked. */
interface Ranked<Result> {
  index: AssetIndex;
  exactFor?: Ground;
  results: Map<number, Result>;
  /** Those that more than smooth ground may move. */
  close: Set<number>;
}

const candidatesByPart = {
  building: memoByOwner<number[]>(),
  pipe: memoByOwner<number[]>(),
};

const extentOf = remember(({ geometry }: SiteFeature, plane: LocalPlane) => {
  const [west, south, east, north] = boxOf(positionsOf(geometry));
  const corner = plane.project([west, south]);
  return { corner, size: distance(corner, plane.project([east, north])) };
});

function movedBy(part: Part, index: AssetIndex, plane: LocalPlane, margin: number): number[] {
  const isNear = (position: number): boolean => {
    const { corner, size } = extentOf(index.features[position], plane);
    return part.distanceTo(corner) <= part.reach_m + margin + 1.1 * size;
  };
  const found = (part.cover ?? [part.box]).flatMap((box) => index.search(grown(box, margin), plane));
  const isLarge =
    !part.cover && Math.min(part.box[2] - part.box[0], part.box[3] - part.box[1]) > LARGE_PART_M;
  return isLarge ? found.filter(isNear) : found;
}

function candidates(
  part: Part,
  index: AssetIndex,
  { plane }: Ground,
  jurisdiction: Jurisdiction,
  draft: boolean,
): number[] {
  const margin = index.kind === 'pipe' ? pipeMarginOf(draft) : 0;
  return candidatesByPart[index.kind](part, [index, margin, jurisdiction], () =>
    ascending([
      ...movedBy(part, index, plane, margin),
      ...(part.pits ?? []).flatMap((pit) => index.search(jurisdiction.areaOf(pit, index.kind), plane)),
    ]),
  );
}

/** Out of reach and under no rule, an asset is not listed. */
const isListed = ({ status, action }: BuildingResult | PipeResult): boolean =>
  status !== 'out-of-reach' || action !== 'none';

/** The assets that may move or come under a rule, each with the parts that may move it, and those with no place. */
export function assetsInReach(
  index: AssetIndex,
  ground: Ground,
  jurisdiction: Jurisdiction,
  draft = false,
): Reached {
  const reached = new Map<number, readonly Part[]>(index.unplaced.map((position) => [position, []]));
  for (const part of ground.parts) {
    // Assets with the same parts share one list of them.
    const lists = new Map<readonly Part[] | undefined, Part[]>();
    for (const position of candidates(part, index, ground, jurisdiction, draft)) {
      const before = reached.get(position);
      let parts = lists.get(before);
      if (!parts) lists.set(before, (parts = [...(before ?? []), part]));
      reached.set(position, parts);
    }
  }
  return reached;
}

/** Pipes in groups that share no part, and so no route near one. */
function pipeGroups(reached: Reached): number[][] {
  const leaders = new Map<Part | undefined, Part>();
  const leaderOf = (part: Part): Part => (leaders.has(part) ? leaderOf(leaders.get(part) as Part) : part);
  for (const [first, ...others] of reached.values()) {
    for (const other of others)
      if (leaderOf(other) !== leaderOf(first)) leaders.set(leaderOf(other), leaderOf(first));
  }
  const groups = new Map<Part, number[]>();
  for (const [position, [first]] of reached) {
    const group = groups.get(leaderOf(first)) ?? [];
    groups.set(leaderOf(first), group);
    group.push(position);
  }
  return [...groups.values()];
}

/** Stands for a part in a memo, which would otherwise keep the grids of every frame of a drag alive. */
const tokens = new WeakMap<Part, symbol>();
const tokenOf = (part: Part): symbol => tokens.get(part) ?? tokens.set(part, Symbol()).get(part)!;

const isSmooth = (part: Part): boolean => part.step_m !== undefined;

/** Which assets to assess now, and the results to keep for the rest. */
function triaged<Result>(
  reached: Reached,
  last: Ranked<Result> | undefined,
): { close: Set<number>; due: Reached; kept?: Map<number, Result> } {
  const close = new Set<number>();
  reached.forEach((parts, position) => parts.every(isSmooth) || close.add(position));
  if (!last || reached.size - close.size <= CROWD) return { close, due: reached };
  const [due, kept]: [Reached, Map<number, Result>] = [new Map(), new Map(last.results)];
  for (const position of [...close, ...last.close]) {
    if (reached.has(position)) due.set(position, reached.get(position)!);
    else kept.delete(position);
  }
  return { close, due, kept };
}

/**
 * Assesses and ranks buildings and pipes. After an edit it assesses only those that it reaches. In a drag, a crowd
 * that only smooth ground moves keeps its results until the release.
 */
export class Screening {
  readonly helped = new WeakMap<Ground, Help>();
  private readonly buildingMemos = new WeakMap<SiteFeature, Memo<BuildingResult>>();
  private readonly pipeMemos = new WeakMap<SiteFeature, Memo<Map<number, PipeResult>>>();
  private lastBuildings?: Ranked<BuildingResult>;
  private lastPipes?: Ranked<PipeResult>;

  buildings(
    { site, ground, jurisdiction }: Setting,
    index: AssetIndex,
    draft: boolean,
  ): Map<number, BuildingResult> {
    const last = this.lastBuildings?.index === index ? this.lastBuildings : undefined;
    // The report asks again for each building that it describes.
    if (!draft && last?.exactFor === ground) return last.results;
    const help = draft ? undefined : this.helped.get(ground);
    const used = groundFor(ground, draft);
    const { close, due, kept } = triaged(
      assetsInReach(index, ground, jurisdiction),
      draft ? last : undefined,
    );
    const fresh = new Map<number, BuildingResult>();
    due.forEach((parts, position) => {
      const feature = site.features[position];
      const options = { draft, jurisdiction, hasParent: hasParent(feature, index, ground.plane) };
      // What a building with no outline needs depends on how near any of the works come.
      const causes: unknown[] = [ground.timeline, options.hasParent, jurisdiction, ground.rock];
      for (const part of parts.length > 0 ? parts : ground.parts) causes.push(tokenOf(part));
      // Its nearest pit need not be one that moves it.
      const box = feature.geometry && footprintOf(feature.geometry, ground.plane)?.box;
      if (box) causes.push(...jurisdiction.pitsAround(box, 'building', ground));
      const work = (): BuildingResult => help?.(position) ?? assessBuilding(feature, used, options);
      fresh.set(position, recall(this.buildingMemos, feature, { causes, draft }, work));
    });
    const results = kept
      ? inOldPlaces(fresh, kept, site, 'B')
      : prioritised(listedOnly(fresh), site.features, 'B', BUILDING_ORDER);
    this.lastBuildings = { index, exactFor: draft ? undefined : ground, results, close };
    return results;
  }

  pipes({ site, ground, jurisdiction }: Setting, index: AssetIndex, draft: boolean): Map<number, PipeResult> {
    const limits = site.settlemap?.pipe_limits;
    const last = draft && this.lastPipes?.index === index ? this.lastPipes : undefined;
    const { close, due, kept } = triaged(assetsInReach(index, ground, jurisdiction, draft), last);
    const fresh = new Map<number, PipeResult>();
    for (const group of pipeGroups(due)) {
      const features = new Map(group.map((position) => [position, site.features[position]]));
      const parts = [...new Set(group.flatMap((position) => due.get(position)!))].map(tokenOf);
      const causes = [ground.timeline, limits, jurisdiction, ...group, ...features.values(), ...parts];
      const assess = (): Map<number, PipeResult> =>
        assessPipes(features, groundFor(ground, draft), limits, { draft, jurisdiction });
      recall(this.pipeMemos, site.features[group[0]], { causes, draft }, assess).forEach((result, position) =>
        fresh.set(position, result),
      );
    }
    const results = kept
      ? inOldPlaces(fresh, kept, site, 'P')
      : prioritised(listedOnly(fresh), site.features, 'P', PIPE_ORDER);
    this.lastPipes = { index, results, close };
    return results;
  }
}

/** Each change of place would renumber thousands, so all keep theirs, and newcomers go last. */
function inOldPlaces<Result extends BuildingResult | PipeResult>(
  fresh: Map<number, Result>,
  kept: Map<number, Result>,
  { features }: Site,
  letter: string,
): Map<number, Result> {
  let end = 0;
  kept.forEach(({ priority }) => (end = Math.max(end, priority ?? 0)));
  fresh.forEach((result, position) => {
    if (!isListed(result)) kept.delete(position);
    else if (result.action === 'none') kept.set(position, result);
    else
      kept.set(position, placed(features[position], result, kept.get(position)?.priority ?? ++end, letter));
  });
  return kept;
}

function listedOnly<Result extends BuildingResult | PipeResult>(
  all: Map<number, Result>,
): Map<number, Result> {
  return new Map([...all].filter(([, result]) => isListed(result)));
}

/** During a drag only the full depth is assessed. */
function groundFor(ground: Ground, draft: boolean): Ground {
  return draft ? { ...ground, stages: ground.stages.slice(-1) } : ground;
}

function recall<Result>(
  memos: WeakMap<SiteFeature, Memo<Result>>,
  key: SiteFeature,
  now: Omit<Memo<Result>, 'result'>,
  work: () => Result,
): Result {
  const memo = memos.get(key);
  if (memo && (now.draft || !memo.draft) && sameItems(memo.causes, now.causes)) return memo.result;
  const result = work();
  memos.set(key, { causes: now.causes, draft: now.draft, result });
  return result;
}
