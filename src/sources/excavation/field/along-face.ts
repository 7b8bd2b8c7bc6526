import { alongWall, CornerCurve, type ShareAlong } from '../along-wall.js';
import type { Face, FaceEnd } from '../outline/face.js';
import type { AlongWall } from '../types.js';

/** Holds are gathered at this many places along a wall's length, which blurs its curve by too little to show. */
const PLACES = 24;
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

/** The corners beyond one end of a face, nearest first. */
class Corners {
  private readonly places: Float64Array;
  private readonly strengths: Float64Array;

  constructor({ holds }: FaceEnd, spacing_m: number) {
    const gathered = new Map<number, number>();
    const gather = (place: number, strength: number): void =>
      void gathered.set(place, strength + (gathered.get(place) ?? 0));
    for (const { at_m, strength } of holds) {
      const place = Math.floor(at_m / spacing_m);
      const past = at_m / spacing_m - place;
      gather(place, strength * (1 - past));
      gather(place + 1, strength * past);
    }
    const kept = [...gathered].filter(([, strength]) => strength > 1e-5).sort(([a], [b]) => a - b);
    this.places = Float64Array.from(kept, ([place]) => place * spacing_m);
    this.strengths = Float64Array.from(kept, ([, strength]) => strength);
  }

  /** The share of the peak that they leave, `within_m` short of the face's end. */
  share(curve: CornerCurve, within_m: number): number {
    const { places, strengths } = this;
    let share = 1;
    for (let i = 0; i < places.length && places[i] + within_m < curve.level_m; i++)
      share -= strengths[i] * (1 - curve.share(places[i] + within_m));
    return share;
  }

  /** How near they are: 1 level with a sharp corner, and fading over `spread`, a squared length. */
  nearness(within_m: number, spread: number): number {
    const { places, strengths } = this;
    let sum = 0;
    for (let i = 0; i < places.length; i++) {
      const gap = places[i] + within_m;
      sum += strengths[i] * Math.sqrt(spread / (spread + gap * gap));
    }
    return sum;
  }
}

/** What a wall's corners do to the ground along one of its faces. Chainages run from the face's start, and beyond its ends. */
export class AlongFace {
  private readonly before: Corners;
  private readonly after: Corners;
  private readonly curve: CornerCurve;
  private readonly length_m: number;

  constructor(face: Face, curve: AlongWall) {
    this.curve = new CornerCurve(curve);
    const spacing_m = (2 * (curve.inflection_m + 2.8 * curve.shape_m)) / PLACES;
    [this.before, this.after] = [new Corners(face.before, spacing_m), new Corners(face.after, spacing_m)];
    this.length_m = face.length_m;
  }

  /** Roboski & Finno's share of the peak. */
  readonly share: ShareAlong = (chainage) =>
    Math.min(this.before.share(this.curve, chainage), this.after.share(this.curve, this.length_m - chainage));

  /** The ground slides along a wall towards its middle, as it would to a line of sinks. From -1 to 1, forwards. */
  drift(chainage: number, spread: number): number {
    return this.before.nearness(chainage, spread) - this.after.nearness(this.length_m - chainage, spread);
  }
}
