import type { Ground } from '../../field/ground.js';
import type { Part } from '../../field/part.js';
import { grown } from '../../geo/shapes.js';
import { readBuilding } from '../../risk/buildings/attributes.js';
import { measureBuilding } from '../../risk/buildings/measure.js';
import { measurePipe } from '../../risk/pipes/measure.js';
import { pipeMarginOf, solvePipes } from '../../risk/pipes/solve.js';
import type { Sampling } from '../../risk/types.js';
import type { Site, SiteFeature } from '../../site/types.js';
import { AssetIndex } from '../asset-index.js';
import { BUILDING_MEASURES, PIPE_MEASURES, type AssetClass } from './target.js';

export interface Asset {
  /** Position in the site's features. */
  feature: number;
  class: AssetClass;
}

/** Works that share no asset with any others, so that they can be studied alone. */
export class Neighbourhood {
  readonly assets: Asset[];
  private readonly pipes: Map<number, SiteFeature>;

  constructor(
    private readonly site: Site,
    readonly parts: Part[],
    buildings: number[],
    pipes: number[],
    private readonly search: (part: Part) => { buildings: number[]; pipes: number[] },
  ) {
    this.pipes = new Map(pipes.map((feature) => [feature, site.features[feature]]));
    const classOf = (feature: number): AssetClass =>
      readBuilding(site.features[feature].properties).sensitive ? 'sensitive' : 'building';
    this.assets = [
      ...buildings.map((feature): Asset => ({ feature, class: classOf(feature) })),
      ...pipes.map((feature): Asset => ({ feature, class: 'pipe' })),
    ];
  }

  /** Those of its assets that some parts may move. */
  near(parts: readonly Part[]): Asset[] {
    const found = new Set(parts.map(this.search).flatMap(({ buildings, pipes }) => [...buildings, ...pipes]));
    return this.assets.filter(({ feature }) => found.has(feature));
  }

  /** Each asset's measures on some ground; null for one that cannot be assessed. */
  measure(assets: readonly Asset[], ground: Ground, sampling?: Sampling): (number[] | null)[] {
    return this.examine(assets, ground, sampling).map(({ measures }) => measures);
  }

  /** The same, with the positions of the stages or moments at which they are worst. */
  examine(
    assets: readonly Asset[],
    ground: Ground,
    sampling?: Sampling,
  ): { measures: number[] | null; worstAt: number[] }[] {
    const only = new Set(assets.filter((asset) => asset.class === 'pipe').map(({ feature }) => feature));
    const pipes =
      only.size > 0
        ? solvePipes(this.pipes, ground, this.site.settlemap?.pipe_limits, { ...sampling, only })
        : null;
    return assets.map(({ feature }) => {
      const spans = pipes?.get(feature);
      const pipe = spans && measurePipe(this.site.features[feature], spans, ground);
      if (pipe)
        return {
          measures: complete(PIPE_MEASURES.map((key) => pipe.result[key])),
          worstAt: pipe.worstStages ?? [],
        };
      const { result, moved } = measureBuilding(this.site.features[feature], ground, sampling);
      const peaks = moved?.levels.flatMap(({ distortion, principal, beam, survey }) => [
        distortion,
        principal,
        beam,
        survey.deepest,
      ]);
      return {
        measures: complete(BUILDING_MEASURES.map((key) => result[key])),
        worstAt: peaks?.map((peak) => peak?.stage ?? 0) ?? [],
      };
    });
  }
}

function complete(values: (number | null)[]): number[] | null {
  return values.every((value) => value !== null) ? values : null;
}

/** Every part, with the assets within its reach. Parts that hold the `ids` of one of `tied` stay together. */
export function neighbourhoodsOf(
  site: Site,
  { parts, plane, stages }: Ground,
  tied: readonly { ids: string[] }[] = [],
): Neighbourhood[] {
  const tieOf = new Map(tied.flatMap((tie) => tie.ids.map((id) => [id, tie])));
  const ties = new Map(
    parts.map((part) => [part, part.workingsAt(stages.length - 1).flatMap(({ id }) => tieOf.get(id) ?? [])]),
  );
  const areTied = (a: Part, b: Part): boolean => ties.get(a)!.some((tie) => ties.get(b)!.includes(tie));
  const [buildings, pipes] = [AssetIndex.of('building', site.features), AssetIndex.of('pipe', site.features)];
  let groups: { parts: Part[]; buildings: Set<number>; pipes: Set<number> }[] = [];
  const search = ({ box }: Part): { buildings: number[]; pipes: number[] } => ({
    buildings: buildings.search(box, plane),
    pipes: pipes.search(grown(box, pipeMarginOf()), plane),
  });
  parts.forEach((part) => {
    const near = { parts: [part], ...search(part) };
    const shared = groups.filter(
      (group) =>
        group.parts.some((other) => areTied(part, other)) ||
        near.buildings.some((each) => group.buildings.has(each)) ||
        near.pipes.some((each) => group.pipes.has(each)),
    );
    const all = [...shared, near];
    groups = groups.filter((group) => !shared.includes(group));
    groups.push({
      parts: all.flatMap((group) => group.parts),
      buildings: new Set(all.flatMap((group) => [...group.buildings])),
      pipes: new Set(all.flatMap((group) => [...group.pipes])),
    });
  });
  return groups.map(
    (group) => new Neighbourhood(site, group.parts, [...group.buildings], [...group.pipes], search),
  );
}
