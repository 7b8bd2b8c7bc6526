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

/** An asset that would use less of the target than this, were it to grow with the levers, is not assessed again. */
const CLEAR = 0.95;

/** Tries values of a neighbourhood's levers on its assets, and never assesses a building twice on the same ground. */
export class Trials {
  readonly levers: SiteLever[];
  private readonly positions: Map<string, number>;
  /** The positions of the levers that set each part, and of those that may move each building. */
  private readonly setBy = new Map<Part, number[]>();
  private readonly movedBy = new Map<Asset, number[]>();
  /** The moments that have been worst for each asset, whenever it was assessed in full. */
  private readonly worstMoments = new Map<Asset, Set<number>>();
  private readonly lastGuesses = new Map<Asset, { values: readonly number[]; demand: number }>();
  private readonly unguessable = new Set<Asset>();
  private last?: { key: string; ground: Ground };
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
    const way = sampling?.draft ? 'draft' : sampling?.moments ? [...sampling.moments].join() : 'full';
    const keyOf = (asset: Asset): string =>
      `${asset.feature} ${way} ${(this.movedBy.get(asset)?.map((i) => values[i]) ?? values).join()}`;
    const fresh = assets.filter((asset) => !this.known.has(keyOf(asset)));
    if (fresh.length > 0) {
      this.place.examine(fresh, this.groundAt(values), sampling).forEach(({ measures, worstAt }, i) => {
        const asset = fresh[i];
        this.known.set(
          keyOf(asset),
          measures ? demandOf(measures, this.target.limits[asset.class]) / MARGIN : NaN,
        );
        if (sampling) return;
        this.worstMoments.set(asset, new Set([...(this.worstMoments.get(asset) ?? []), ...worstAt]));
        this.lastGuesses.delete(asset);
      });
    }
    return assets.map((asset) => this.known.get(keyOf(asset))!);
  };

  /** Assesses in full what `guesses` took to meet the target. True if one does not, and the guesses are now wiser. */
  correct(values: readonly number[], assets: readonly Asset[]): boolean {
    const known = assets.map((asset) => this.worstMoments.get(asset)?.size);
    const demands = this.demands(values, assets);
    const missed = assets.filter((asset, i) => demands[i] > 1 && !this.unguessable.has(asset));
    for (const asset of missed)
      if (this.worstMoments.get(asset)?.size === known[assets.indexOf(asset)]) this.unguessable.add(asset);
    return missed.length > 0;
  }

  /** Demands at only the moments that have been worst, and not at all of a tunnel's many faces. They may be too low. */
  readonly guesses = (values: readonly number[], assets: readonly Asset[]): number[] =>
    assets.map((asset) => {
      if (this.unguessable.has(asset)) return this.demands(values, [asset])[0];
      const last = this.lastGuesses.get(asset);
      if (last) {
        const change = Math.max(
          ...values.map((value, i) => Math.max(value / last.values[i], last.values[i] / value)),
        );
        if (last.demand * change < CLEAR) return last.demand * change;
      }
      const [demand] = this.demands(values, [asset], { moments: this.worstMoments.get(asset) ?? new Set() });
      if (demand < 1) this.lastGuesses.set(asset, { values, demand });
      return demand;
    });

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
    const key = values.join();
    if (this.last?.key !== key) this.last = { key, ground: this.freshGroundAt(values) };
    return this.last.ground;
  }

  private freshGroundAt(values: readonly number[]): Ground {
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
