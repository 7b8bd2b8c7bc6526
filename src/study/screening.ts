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
/** How many assets in smooth ground one frame of a drag assesses. */
const SMOOTH_PER_FRAME = 30;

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

type Results = Map<number, BuildingResult>;

/** The buildings as they were last ranked. */
interface Ranked {
  index: AssetIndex;
  exactFor?: Ground;
  ranked: Results;
  /** Those that more than smooth ground may move. */
  close: Set<number>;
  /** The last priority given. */
  end: number;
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
): Map<number, readonly Part[]> {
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
function pipeGroups(reached: Map<number, readonly Part[]>): number[][] {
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

/**
 * Assesses and ranks buildings and pipes. After an edit it assesses only those that it reaches. In a drag, the many
 * that only smooth ground moves change slowly, so they take turns. In such a crowd, the buildings and the pipes that are
 * close to a wall have every other frame.
 */
export class Screening {
  readonly helped = new WeakMap<Ground, Help>();
  private readonly buildingMemos = new WeakMap<SiteFeature, Memo<BuildingResult>>();
  private readonly pipeMemos = new WeakMap<SiteFeature, Memo<Map<number, PipeResult>>>();
  private readonly pipeResults = new WeakMap<SiteFeature, PipeResult>();
  private ranked?: Ranked;
  private rankedPipes?: { index: AssetIndex; ranked: Map<number, PipeResult> };
  private frame = 0;

  private get isPipesFrame(): boolean {
    return this.frame % 2 === 0;
  }

  buildings(
    { site, ground, jurisdiction }: Setting,
    index: AssetIndex,
    draft: boolean,
  ): Map<number, BuildingResult> {
    // The report asks again for each building that it describes.
    if (!draft && this.ranked?.exactFor === ground && this.ranked.index === index) return this.ranked.ranked;
    const help = draft ? undefined : this.helped.get(ground);
    const [used, stages] = [groundFor(ground, draft), stageKey(ground)];
    const reached = assetsInReach(index, ground, jurisdiction);
    const turns = draft && ground.parts.some(isSmooth) ? Math.ceil(reached.size / SMOOTH_PER_FRAME) : 1;
    const assess = (position: number, parts: readonly Part[]): BuildingResult => {
      const feature = site.features[position];
      const options = { draft, jurisdiction, hasParent: hasParent(feature, index, ground.plane) };
      // What a building with no outline needs depends on how near any of the works come.
      const causes: unknown[] = [stages, options.hasParent, jurisdiction, ground.rock];
      for (const part of parts.length > 0 ? parts : ground.parts) causes.push(tokenOf(part));
      // Its nearest pit need not be one that moves it.
      const box = feature.geometry && footprintOf(feature.geometry, ground.plane)?.box;
      if (box) causes.push(...jurisdiction.pitsAround(box, 'building', ground));
      const work = (): BuildingResult => help?.(position) ?? assessBuilding(feature, used, options);
      return recall(this.buildingMemos, feature, { causes, draft }, work);
    };
    const held = turns > 1 && this.ranked?.index === index ? this.ranked : undefined;
    if (draft) this.frame++;
    const turn = this.frame % turns;
    const results: Results = new Map(held?.ranked);
    const close = new Set<number>();
    let end = held?.end ?? 0;
    reached.forEach((parts, position) => {
      const isClose = !parts.every(isSmooth);
      if (isClose) close.add(position);
      const waits = isClose ? this.isPipesFrame : position % turns !== turn;
      if (waits && held?.close.has(position) === isClose) return;
      const result = assess(position, parts);
      if (!isListed(result)) results.delete(position);
      else if (!held || result.action === 'none') results.set(position, result);
      // Each change of place would renumber thousands, so all keep theirs, and newcomers go last.
      else
        results.set(
          position,
          placed(site.features[position], result, results.get(position)?.priority ?? ++end, 'B'),
        );
    });
    if (held) for (const position of results.keys()) if (!reached.has(position)) results.delete(position);
    const ranked = held ? results : prioritised(results, site.features, 'B', BUILDING_ORDER);
    if (!held) ranked.forEach(({ priority }) => (end = Math.max(end, priority ?? 0)));
    this.ranked = { index, exactFor: draft ? undefined : ground, ranked, close, end };
    return ranked;
  }

  pipes({ site, ground, jurisdiction }: Setting, index: AssetIndex, draft: boolean): Map<number, PipeResult> {
    const limits = site.settlemap?.pipe_limits;
    const reached = assetsInReach(index, ground, jurisdiction, draft);
    const isCrowd = draft && reached.size > SMOOTH_PER_FRAME && ground.parts.some(isSmooth);
    if (isCrowd && !this.isPipesFrame && this.rankedPipes?.index === index) return this.rankedPipes.ranked;
    const results = new Map<number, PipeResult>();
    for (const group of pipeGroups(reached)) {
      const features = new Map(group.map((position) => [position, site.features[position]]));
      const parts = [...new Set(group.flatMap((position) => reached.get(position)!))];
      const causes = [
        stageKey(ground),
        limits,
        jurisdiction,
        ...group,
        ...features.values(),
        ...parts.map(tokenOf),
      ];
      const [key, used] = [site.features[group[0]], groundFor(ground, draft)];
      const assess = (): Map<number, PipeResult> => {
        if (!draft || group.length <= SMOOTH_PER_FRAME || !parts.some(isSmooth))
          return assessPipes(features, used, limits, { draft, jurisdiction });
        // Joined pipes cannot take turns, so those in smooth ground wait for the drag to end.
        const near = [...features].filter(([position]) => !reached.get(position)!.every(isSmooth));
        const fresh = assessPipes(new Map(near), used, limits, { draft, jurisdiction });
        const known = this.pipeResults;
        return new Map(
          [...features].flatMap(([position, feature]) => {
            const result = fresh.get(position) ?? known.get(feature);
            return result ? [[position, result]] : [];
          }),
        );
      };
      for (const [position, result] of recall(this.pipeMemos, key, { causes, draft }, assess)) {
        this.pipeResults.set(site.features[position], result);
        if (isListed(result)) results.set(position, result);
      }
    }
    this.rankedPipes = { index, ranked: prioritised(results, site.features, 'P', PIPE_ORDER) };
    return this.rankedPipes.ranked;
  }
}

const stageKey = (ground: Ground): string => JSON.stringify(ground.stages.map((stage) => stage.name));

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
