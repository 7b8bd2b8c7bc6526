import { withParts, type Ground } from '../../field/ground.js';
import type { Part } from '../../field/part.js';
import type { Sampling } from '../../risk/types.js';
import type { WalledGround } from '../../sources/excavation/walled-ground.js';
import { sourceOf } from '../../sources/kinds.js';
import type { Asset, Neighbourhood } from './assets.js';
import type { SiteLever } from './levers.js';
import { demandOf, type Target } from './target.js';

/** The share of the target that the limits may use. The rest covers rounding when they are run forward. */
const MARGIN = 0.99999;

/** A guess within this factor of the target is assessed in full. */
const NEAR = 1.12;
const DRAFT = { draft: true };

/** Tries values of a neighbourhood's levers on its assets, and never assesses a building twice on the same ground. */
export class Trials {
  readonly levers: SiteLever[];
  private readonly positions: Map<string, number>;
  /** The positions of the levers that set each part, and of those that may move each building. */
  private readonly setBy = new Map<Part, number[]>();
  private readonly movedBy = new Map<Asset, number[]>();
  /** Each asset's demand over its draft's, when it was last assessed in full. */
  private readonly ratios = new Map<Asset, number>();
  private readonly known = new Map<string, number>();
  private readonly lastParts = new Map<Part, { key: string; part: Part }>();

  constructor(
    readonly place: Neighbourhood,
    levers: readonly SiteLever[],
    private readonly base: WalledGround,
    private readonly target: Target,
  ) {
    const idsOf = (part: Part): string[] => part.workingsAt(base.stages.length - 1).map(({ id }) => id);
    const byId = new Map(levers.flatMap((lever) => lever.ids.map((id) => [id, lever])));
    const isFollower = (id: string): boolean =>
      byId
        .get(id)
        ?.walls.slice(1)
        .some((wall) => wall.id === id) ?? false;
    this.levers = [
      ...new Set(place.parts.flatMap(idsOf).flatMap((id) => (isFollower(id) ? [] : (byId.get(id) ?? [])))),
    ];
    // What is left of an allowance goes to the first that can use it, and a wall that hardly matters would waste it.
    this.levers.sort((a, b) => Number(a.walls.length > 0) - Number(b.walls.length > 0));
    this.positions = new Map(this.levers.flatMap((lever, i) => lever.ids.map((id) => [id, i])));
    for (const part of place.parts) {
      const ids = idsOf(part);
      const own = this.levers.flatMap((lever, i) => (ids.some((id) => byId.get(id) === lever) ? i : []));
      this.setBy.set(part, own);
      // A pipe is joined to others, which carry movement to it from afar.
      for (const asset of place.near([part]).filter((each) => each.class !== 'pipe'))
        this.movedBy.set(asset, [...(this.movedBy.get(asset) ?? []), ...own]);
    }
  }

  /** How much of the target each asset uses. Above 1 it misses it; NaN when it cannot be assessed. */
  readonly demands = (values: readonly number[], assets: readonly Asset[], sampling?: Sampling): number[] => {
    const keyOf = (asset: Asset): string =>
      `${asset.feature} ${sampling?.draft} ${(this.movedBy.get(asset)?.map((i) => values[i]) ?? values).join()}`;
    const fresh = assets.filter((asset) => !this.known.has(keyOf(asset)));
    if (fresh.length > 0) {
      this.place.measure(fresh, this.groundAt(values), sampling).forEach((measures, i) => {
        const limits = this.target.limits[fresh[i].class];
        this.known.set(keyOf(fresh[i]), measures ? demandOf(measures, limits) / MARGIN : NaN);
      });
    }
    return assets.map((asset) => this.known.get(keyOf(asset))!);
  };

  /** Demands that are exact only near the target. Elsewhere a draft will do, which skips a tunnel's many faces. */
  readonly guesses = (values: readonly number[], assets: readonly Asset[]): number[] => {
    const drafts = this.demands(values, assets, DRAFT);
    const guesses = drafts.map((draft, i) => draft * (this.ratios.get(assets[i]) ?? NaN));
    const near = assets.filter((_, i) => !(guesses[i] > NEAR || guesses[i] < 1 / NEAR));
    this.demands(values, near).forEach((demand, n) => {
      const i = assets.indexOf(near[n]);
      this.ratios.set(near[n], drafts[i] > 0 ? demand / drafts[i] : NaN);
      guesses[i] = demand;
    });
    return guesses;
  };

  private partAt(part: Part, values: readonly number[]): Part {
    const { levers, positions } = this;
    const limiting = sourceOf(part.cause)?.limiting;
    if (!limiting) return part;
    if (limiting.partAt) return limiting.partAt(part, (id) => values[positions.get(id) ?? -1]);
    return part.scaled((id) => {
      const i = positions.get(id);
      return { peak: i === undefined ? 1 : values[i] / levers[i].base, width: 1 };
    });
  }

  private groundAt(values: readonly number[]): Ground {
    const { base, levers, positions, lastParts } = this;
    const walled = base.adjusted(({ id, estimate }) => {
      const i = positions.get(id);
      return i === undefined
        ? undefined
        : { settlement_mm: (estimate.settlement_mm * values[i]) / levers[i].base };
    });
    const parts = walled.parts.map((part) => {
      const key = this.setBy
        .get(part)
        ?.map((i) => values[i])
        .join();
      if (!key) return part;
      if (lastParts.get(part)?.key !== key) lastParts.set(part, { key, part: this.partAt(part, values) });
      return lastParts.get(part)!.part;
    });
    return withParts(base, parts);
  }
}
