import { distanceToOutline } from '../geo/outline.js';
import { boxOf, contains, distance, grown, positionsOf } from '../geo/shapes.js';
import type { Dig } from '../sources/excavation/dig.js';
import type { BuiltGround } from '../sources/ground.js';
import { assessBuilding } from '../risk/buildings/assess.js';
import { assessPipes, PIPE_MARGIN_M } from '../risk/pipes/assess.js';
import type { BuildingResult, PipeResult } from '../risk/types.js';
import { sameItems } from '../site/lists.js';
import type { Site, SiteFeature } from '../site/types.js';
import type { AssetIndex } from './asset-index.js';

/** Past this size a body's box is mostly ground that it does not reach. */
const LARGE_BODY_M = 600;

/** A result, with everything that it depends on. */
interface Memo<Result> {
  causes: unknown[];
  draft: boolean;
  result: Result;
}

const candidatesByBody = {
  building: new WeakMap<Dig, [AssetIndex, number[]]>(),
  pipe: new WeakMap<Dig, [AssetIndex, number[]]>(),
};

function candidates(body: Dig, index: AssetIndex, { plane }: BuiltGround): number[] {
  const [knownIndex, known] = candidatesByBody[index.kind].get(body) ?? [];
  if (known && knownIndex === index) return known;
  const margin = index.kind === 'pipe' ? PIPE_MARGIN_M : 0;
  const isNear = (position: number): boolean => {
    const [west, south, east, north] = boxOf(positionsOf(index.features[position].geometry));
    const corner = plane.project([west, south]);
    const size = distance(corner, plane.project([east, north]));
    return (
      distanceToOutline(corner, body.polygon) <= body.reach_m + margin + 1.1 * size ||
      contains(body.polygon, ...corner)
    );
  };
  const inBox = index.search(grown(body.box, margin), plane);
  const found =
    Math.min(body.box[2] - body.box[0], body.box[3] - body.box[1]) > LARGE_BODY_M
      ? inBox.filter(isNear)
      : inBox;
  candidatesByBody[index.kind].set(body, [index, found]);
  return found;
}

/** The assets that may move, each with the bodies that may move it, and those with no place. */
export function assetsInReach(index: AssetIndex, ground: BuiltGround): Map<number, Dig[]> {
  const reached = new Map<number, Dig[]>(index.unplaced.map((position) => [position, []]));
  for (const body of ground.bodies) {
    for (const position of candidates(body, index, ground)) {
      const bodies = reached.get(position);
      if (bodies) bodies.push(body);
      else reached.set(position, [body]);
    }
  }
  return reached;
}

/** Pipes in groups that share no body, and so no route near one. */
function pipeGroups(reached: Map<number, Dig[]>): number[][] {
  const leaders = new Map<Dig | undefined, Dig>();
  const leaderOf = (body: Dig): Dig => (leaders.has(body) ? leaderOf(leaders.get(body) as Dig) : body);
  for (const [first, ...others] of reached.values()) {
    for (const other of others)
      if (leaderOf(other) !== leaderOf(first)) leaders.set(leaderOf(other), leaderOf(first));
  }
  const groups = new Map<Dig, number[]>();
  for (const [position, [first]] of reached) {
    const group = groups.get(leaderOf(first)) ?? [];
    groups.set(leaderOf(first), group);
    group.push(position);
  }
  return [...groups.values()];
}

/** Assesses buildings and pipes, and after an edit only those that it reaches. */
export class Screening {
  private readonly buildingMemos = new WeakMap<SiteFeature, Memo<BuildingResult>>();
  private readonly pipeMemos = new WeakMap<SiteFeature, Memo<Map<number, PipeResult>>>();

  buildings(site: Site, index: AssetIndex, ground: BuiltGround, draft: boolean): Map<number, BuildingResult> {
    const [used, stages] = [groundFor(ground, draft), stageKey(ground)];
    const results = new Map<number, BuildingResult>();
    for (const [position, bodies] of assetsInReach(index, ground)) {
      const feature = site.features[position];
      const result = recall(this.buildingMemos, feature, [stages, ...bodies], draft, () =>
        assessBuilding(feature, used, { draft }),
      );
      if (result.status !== 'out-of-reach') results.set(position, result);
    }
    return results;
  }

  pipes(site: Site, index: AssetIndex, ground: BuiltGround, draft: boolean): Map<number, PipeResult> {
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
    return results;
  }
}

const stageKey = (ground: BuiltGround): string => JSON.stringify(ground.stages.map((stage) => stage.name));

/** During a drag only the full depth is assessed. */
function groundFor(ground: BuiltGround, draft: boolean): BuiltGround {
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
