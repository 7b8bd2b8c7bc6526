import type { PartField } from '../../../field/part.js';
import { inputError } from '../../../site/errors.js';
import { Outline } from '../outline/outline.js';
import { reachOfTroughs } from '../troughs/shapes.js';
import type { Troughs } from '../types.js';
import type { PlacedWall } from '../walls/identify.js';
import type { Pit } from '../walls/pits.js';
import type { Link } from './links.js';
import type { MovingWall, OutlineLoad } from './load.js';
import { levelsOf } from './shares.js';

const MAX_JOINED = 500;

export type Adder = Pick<PartField, 'add'>;

const farthestOf = (troughs: Troughs[][]): number => Math.max(...troughs.flat().map(reachOfTroughs));

/** A pit, or several that are near enough to be dug as one. It holds their shapes, which every stage and trial shares. */
export class Cluster {
  private readonly outlines = new Map<bigint, Outline>();
  private readonly everyPit: bigint;

  constructor(
    readonly pits: readonly Pit[],
    readonly links: readonly Link[],
    readonly walls: readonly PlacedWall[],
  ) {
    if (pits.length > MAX_JOINED)
      throw inputError(
        'too-many-joined',
        `${pits.length} excavations touch or nearly touch, and the most is ${MAX_JOINED}. Merge those of the same depth into one outline.`,
        pits[0].place,
      );
    this.everyPit = (1n << BigInt(pits.length)) - 1n;
  }

  get whole(): Outline {
    return this.outlineOf(this.everyPit);
  }

  /** A pit's outline as it is drawn. */
  alone(pit: Pit): Outline {
    return this.outlineOf(1n << BigInt(this.pits.indexOf(pit)));
  }

  /** How far from the pits the ground moves, when its walls move as given. */
  reachOf(moving: readonly MovingWall[]): number {
    return farthestOf(this.troughsOf(moving));
  }

  /** The sum of its levels, each of which is the field round one outline. */
  fieldOf(
    moving: readonly MovingWall[],
    OutlineField: new (outline: Outline, load: OutlineLoad) => Adder,
  ): Adder {
    const walls = new Map(moving.map((wall) => [wall.layout, wall]));
    const troughs = this.troughsOf(moving);
    const reach_m = farthestOf(troughs);
    if (this.pits.length === 1) return new OutlineField(this.whole, { walls, reach_m, shareOf: null });
    const levels = levelsOf(this.pits, this.links, troughs, reach_m);
    // The whole outline comes first, even if it moves nothing, as it knows where there is no ground.
    const first = levels.find(({ members }) => members === this.everyPit);
    const fields = [
      first ?? { members: this.everyPit, reach_m: 0, shareOf: null },
      ...levels.filter((level) => level !== first),
    ].map(({ members, ...level }) => new OutlineField(this.outlineOf(members), { walls, ...level }));
    return {
      add(x, y, depth_m, out) {
        for (let i = 0; i < fields.length; i++) if (!fields[i].add(x, y, depth_m, out)) return false;
        return true;
      },
    };
  }

  /** For each pit, how its walls move the ground: alone, and as part of the whole. */
  private troughsOf(moving: readonly MovingWall[]): Troughs[][] {
    const walls = new Map(moving.map((wall) => [wall.layout, wall]));
    const found = new Map(this.pits.map((pit) => [pit, new Set<Troughs>()]));
    for (const { pieces } of new Set([this.whole, ...this.pits.map((pit) => this.alone(pit))])) {
      for (const { face, claims } of pieces)
        for (const { wall } of claims) found.get(wall.pit)!.add(walls.get(wall)!.actionOn(face).troughs);
    }
    return [...found.values()].map((troughs) => [...troughs]);
  }

  private outlineOf(members: bigint): Outline {
    let outline = this.outlines.get(members);
    if (!outline) {
      const own = this.pits.filter((_, i) => (members >> BigInt(i)) & 1n);
      this.outlines.set(members, (outline = new Outline(own, this.walls)));
    }
    return outline;
  }
}
