import type { Ground } from '../field/ground.js';
import type { Part } from '../field/part.js';
import { boxOf, distance, grown, positionsOf } from '../geo/shapes.js';
import { BUILDING_ORDER } from '../risk/buildings/action.js';
import { assessBuilding } from '../risk/buildings/assess.js';
import { PIPE_ORDER } from '../risk/pipes/action.js';
import { assessPipes, PIPE_MARGIN_M } from '../risk/pipes/assess.js';
import { prioritised } from '../risk/priority.js';
import type { BuildingResult, PipeResult } from '../risk/types.js';
import { sameItems } from '../site/lists.js';
import type { Site, SiteFeature } from '../site/types.js';
import type { AssetIndex } from './asset-index.js';
import { hasParent } from './parents.js';

/** Past this size a part's box is mostly ground that it does not reach. */
const LARGE_PART_M = 600;

/** A result, with everything that it depends on. */
interface Memo<Result> {
  causes: unknown[];
  draft: boolean;
  result: Result;
}

const candidatesByPart = {
  building: new WeakMap<Part, [AssetIndex, number[]]>(),
  pipe: new WeakMap<Part, [AssetIndex, number[]]>(),
};

function candidates(part: Part, index: AssetIndex, { plane }: Ground): number[] {
  const [knownIndex, known] = candidatesByPart[index.kind].get(part) ?? [];
  if (known && knownIndex === index) return known;
  const margin = index.kind === 'pipe' ? PIPE_MARGIN_M : 0;
  const isNear = (position: number): boolean => {
    const [west, south, east, north] = boxOf(positionsOf(index.features[position].geometry));
    const corner = plane.project([west, south]);
    const size = distance(corner, plane.project([east, north]));
    return part.distanceTo(corner) <= part.reach_m + margin + 1.1 * size;
  };
  const inBox = index.search(grown(part.box, margin), plane);
  const found =
    Math.min(part.box[2] - part.box[0], part.box[3] - part.box[1]) > LARGE_PART_M
      ? inBox.filter(isNear)
      : inBox;
  candidatesByPart[index.kind].set(part, [index, found]);
  return found;
}

/** The assets that may move, each with the parts that may move it, and those with no place. */
export function assetsInReach(index: AssetIndex, ground: Ground): Map<number, Part[]> {
  const reached = new Map<number, Part[]>(index.unplaced.map((position) => [position, []]));
  for (const part of ground.parts) {
    for (const position of candidates(part, index, ground)) {
      const parts = reached.get(position);
      if (parts) parts.push(part);
      else reached.set(position, [part]);
    }
  }
  return reached;
}

/** Pipes in groups that share no part, and so no route near one. */
function pipeGroups(reached: Map<number, Part[]>): number[][] {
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

/** Assesses and ranks buildings and pipes. After an edit it assesses only those that it reaches. */
export class Screening {
  private readonly buildingMemos = new WeakMap<SiteFeature, Memo<BuildingResult>>();
  private readonly pipeMemos = new WeakMap<SiteFeature, Memo<Map<number, PipeResult>>>();

  buildings(site: Site, index: AssetIndex, ground: Ground, draft: boolean): Map<number, BuildingResult> {
    const [used, stages] = [groundFor(ground, draft), stageKey(ground)];
    const results = new Map<number, BuildingResult>();
    for (const [position, parts] of assetsInReach(index, ground)) {
      const feature = site.features[position];
      const options = { draft, hasParent: hasParent(feature, index, ground.plane) };
      // What a building with no outline needs depends on how near any of the works come.
      const causes = [stages, options.hasParent, ...(parts.length > 0 ? parts : ground.parts)];
      const result = recall(this.buildingMemos, feature, causes, draft, () =>
        assessBuilding(feature, used, options),
      );
      if (result.status !== 'out-of-reach') results.set(position, result);
    }
    return prioritised(results, site.features, 'B', BUILDING_ORDER);
  }

  pipes(site: Site, index: AssetIndex, ground: Ground, draft: boolean): Map<number, PipeResult> {
    const limits = site.settlemap?.pipe_limits;
    const reached = assetsInReach(index, ground);
    const results = new Map<number, PipeResult>();
    for (const group of pipeGroups(reached)) {
      const features = new Map(group.map((position) => [position, site.features[position]]));
      const causes = [
        stageKey(ground),
        limits,
        ...group,
        ...features.values(),
        ...new Set(group.flatMap((position) => reached.get(position))),
      ];
      const assessed = recall(this.pipeMemos, site.features[group[0]], causes, draft, () =>
        assessPipes(features, groundFor(ground, draft), limits, { draft }),
      );
      for (const [position, result] of assessed)
        if (result.status !== 'out-of-reach') results.set(position, result);
    }
    return prioritised(results, site.features, 'P', PIPE_ORDER);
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
  causes: unknown[],
  draft: boolean,
  work: () => Result,
): Result {
  const memo = memos.get(key);
  if (memo && (draft || !memo.draft) && sameItems(memo.causes, causes)) return memo.result;
  const result = work();
  memos.set(key, { causes, draft, result });
  return result;
}
