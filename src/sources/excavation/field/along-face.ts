import { alongWall, CornerCurve } from '../along-wall.js';
import type { Face, FaceEnd, Hold } from '../outline/face.js';
import type { AlongWall } from '../types.js';

/** The share past several corners is read from a table with this many knots to a shape length. */
const KNOTS = 24;
/** In shape lengths past a face's end. */
const SIGHT = 40;
/** A wall moves in full from this many depths long, or this share of the pit's length: between corners, and as part of one. */
const [END, CHAMFER] = [
  { depths: 1, extents: 0.55 },
  { depths: 2, extents: 0.3 },
];
/** The ground off even the narrowest end moves by this share of the peak. */
const LEAST_END = 0.1;
/** A given inflection is held within this share of a face's wall, which may be shorter than the one it was given for. */
const FARTHEST_INFLECTION = 0.49;

export function curveOf(wall_m: number, depth_m: number, inflection_m?: number): AlongWall {
  return alongWall(wall_m, depth_m, inflection_m && Math.min(inflection_m, FARTHEST_INFLECTION * wall_m));
}

/** A short end moves by its length over the depth, unless the pit is small all over. A chamfer or a fillet is shorter still. */
export function shortnessOf(face: Face, depth_m: number): number {
  const { extent_m, stiffening, recess } = face;
  const shareAs = ({ depths, extents }: typeof END): number =>
    1 -
    face.meanOver(
      (wall_m) =>
        1 - Math.max(LEAST_END, Math.min(1, wall_m / Math.min(depths * depth_m, extents * extent_m))),
    );
  return shareAs(END) + (1 - stiffening) * (1 - recess) * (shareAs(CHAMFER) - shareAs(END));
}

/** In a recess the ground has no corner to lean on, so a short face keeps its peak. */
export function scaleOf({ recess }: Face, shortness: number): number {
  return shortness + recess * (1 - shortness);
}

/** The holds as a few, at even places. Each is shared between its two nearest, so that nothing jumps as it moves. */
function gathered(holds: readonly Hold[], spacing_m: number): Hold[] {
  const strengths = new Map<number, number>();
  const gather = (place: number, strength: number): void =>
    void strengths.set(place, strength + (strengths.get(place) ?? 0));
  for (const { at_m, strength } of holds) {
    const place = Math.floor(at_m / spacing_m);
    const past = at_m / spacing_m - place;
    gather(place, strength * (1 - past));
    gather(place + 1, strength * past);
  }
  return [...strengths]
    .filter(([, strength]) => strength > 1e-5)
    .map(([place, strength]) => ({ at_m: place * spacing_m, strength }));
}

/** The corners beyond one end of a face. Distances are short of that end. */
class Corners {
  private readonly holds: Hold[];
  private readonly few: Hold[];
  private readonly step_m: number;
  private readonly from_m: number;
  private readonly to_m: number;
  private readonly table: Float64Array;

  constructor(
    { holds }: FaceEnd,
    private readonly curve: CornerCurve,
    depth_m: number,
  ) {
    this.step_m = curve.shape_m / KNOTS;
    this.holds = gathered(holds, this.step_m);
    this.few = gathered(holds, depth_m);
    const places = this.holds.map(({ at_m }) => at_m);
    this.to_m = curve.level_m - Math.min(...places);
    // Past the farthest corner the share is level again. So far along, the face is out of sight.
    this.from_m = Math.min(this.to_m, Math.max(-curve.run_m - Math.max(...places), -SIGHT * curve.shape_m));
    const knots = this.holds.length > 1 ? Math.ceil((this.to_m - this.from_m) / this.step_m) + 3 : 0;
    this.table = new Float64Array(knots).fill(NaN);
  }

  /** The share of the peak that they leave. */
  share(within_m: number): number {
    if (within_m >= this.to_m) return 1;
    if (this.table.length === 0) return this.exactShare(within_m);
    // A quadratic B-spline, which has no kinks.
    const place = (Math.max(within_m, this.from_m) - this.from_m) / this.step_m;
    const knot = (place + 0.5) | 0;
    const off = place - knot;
    const before = this.knot(knot);
    const here = this.knot(knot + 1);
    const after = this.knot(knot + 2);
    return here + (off * (after - before)) / 2 + ((off * off + 0.25) * (before - 2 * here + after)) / 2;
  }

  /** How near they are: 1 level with a sharp corner, and fading over `spread`, a squared length. */
  nearness(within_m: number, spread: number): number {
    const { few } = this;
    let sum = 0;
    for (let i = 0; i < few.length; i++) {
      const gap = few[i].at_m + within_m;
      sum += few[i].strength * Math.sqrt(spread / (spread + gap * gap));
    }
    return sum;
  }

  private knot(i: number): number {
    const known = this.table[i];
    return known >= 0 ? known : (this.table[i] = this.exactShare(this.from_m + (i - 1) * this.step_m));
  }

  private exactShare(within_m: number): number {
    const { holds, curve } = this;
    let share = 1;
    for (let i = 0; i < holds.length; i++)
      share -= holds[i].strength * (1 - curve.share(holds[i].at_m + within_m));
    return share;
  }
}

/** What a wall's corners do to the ground along one of its faces. Chainages run from the face's start, and beyond its ends. */
export class AlongFace {
  private readonly before: Corners;
  private readonly after: Corners;
  private readonly length_m: number;

  constructor(face: Face, along: AlongWall, depth_m: number) {
    const curve = new CornerCurve(along);
    this.before = new Corners(face.before, curve, depth_m);
    this.after = new Corners(face.after, curve, depth_m);
    this.length_m = face.length_m;
  }

  /** Roboski & Finno's share of the peak. */
  share(chainage: number): number {
    return Math.min(this.before.share(chainage), this.after.share(this.length_m - chainage));
  }

  /** The ground slides along a wall towards its middle, as it would to a line of sinks. From -1 to 1, forwards. */
  drift(chainage: number, spread: number): number {
    return this.before.nearness(chainage, spread) - this.after.nearness(this.length_m - chainage, spread);
  }
}
