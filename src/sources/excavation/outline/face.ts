import { smoothstep } from '../../../field/smoothstep.js';
import { between, crossings, distance, type Point, type Polygon } from '../../../geo/shapes.js';
import { directionOf } from '../walls/sides.js';
import { endsAmong, FULL_STEP, type End, type Seen } from './ends.js';
import { Thinness } from './thinness.js';

/** As shares of half the wall: a corner that is cut back by the second is part of a curve, as every point of a circle is. */
const [SHARP_CUT, ROUND_CUT] = [0, 0.4];
const TRACE = 0.1;
const RAYS = 36;
/** In grains: ground this thick, across the pit, is its far side. */
const FAR_SIDE = 4;
const FAR_M = 50_000;
const SHORTEST_M = 0.01;

/** A corner that holds a wall back. */
export interface Hold {
  /** Beyond the end of the face. */
  at_m: number;
  /** 1 for a sharp convex corner. */
  strength: number;
}

/** What lies beyond one end of a face. */
export interface FaceEnd {
  holds: Hold[];
  /** The sum of their strengths, at most 1. */
  strength: number;
  /** Where the wall ends, on average. */
  mean_m: number;
}

const sumOf = <Item>(items: readonly Item[], value: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + value(item), 0);

/** Ends in one place as one, since a sharp corner has twenty. */
function placesOf(ends: readonly End[]): Pick<End, 'at_m' | 'chance'>[] {
  const places = new Map<number, Pick<End, 'at_m' | 'chance'>>();
  for (const { at_m, chance } of ends) {
    const key = Math.round(at_m * 1000);
    places.set(key, { at_m, chance: chance + (places.get(key)?.chance ?? 0) });
  }
  return [...places.values()];
}

function faceEndOf(ends: readonly End[], wall_m: number): FaceEnd {
  const holds = ends
    .map(({ at_m, chance, turn, cut_m }) => ({
      at_m,
      strength: chance * turn * smoothstep(cut_m / (wall_m / 2), ROUND_CUT, SHARP_CUT),
    }))
    .filter(({ strength }) => strength > 0);
  const total = sumOf(holds, ({ strength }) => strength);
  // A trace of a corner, as on a small circle, is none.
  const strength = Math.max(0, Math.min(1, (total - TRACE) / (1 - TRACE)));
  return {
    holds:
      strength > 0 ? holds.map((hold) => ({ ...hold, strength: (hold.strength * strength) / total })) : [],
    strength,
    mean_m: sumOf(ends, ({ at_m, chance }) => at_m * chance),
  };
}

/** One straight edge of an outline, with the pit on its left, and the wall that it is part of. Nothing in it jumps as the outline changes. */
export class Face {
  readonly direction: Point;
  readonly length_m: number;
  readonly before: FaceEnd;
  readonly after: FaceEnd;
  /** The length of the whole wall, from end to end. */
  readonly wall_m: number;
  /** How far the pit goes on in front of it, at the most. */
  readonly extent_m: number;
  /** From 0 between two convex corners, to 1 where either end is re-entrant. */
  readonly recess: number;
  readonly thinness: Thinness;
  private readonly walls: { length_m: number; chance: number }[];
  private width?: number;

  constructor(
    readonly a: Point,
    readonly b: Point,
    private readonly polygons: readonly Polygon[],
    private readonly grain_m: number,
  ) {
    this.direction = directionOf(a, b);
    const length_m = (this.length_m = distance(a, b));
    const rings = polygons.flat().map((ring) => ring.map((point) => this.placeOf(point)));
    const edges = rings.flatMap((ring) => ring.map((from, i): Seen => [from, ring[(i + 1) % ring.length]]));
    const [before, after] = [
      edges.map(([from, to]): Seen => [
        [-to[0], to[1]],
        [-from[0], from[1]],
      ]),
      edges.map(([from, to]): Seen => [
        [from[0] - length_m, from[1]],
        [to[0] - length_m, to[1]],
      ]),
    ].map((seen) => endsAmong(seen, grain_m));

    const finishes = placesOf(after);
    this.walls = placesOf(before).flatMap((start) =>
      finishes.map((end) => ({
        length_m: start.at_m + length_m + end.at_m,
        chance: start.chance * end.chance,
      })),
    );
    // By logarithms, so that a slight chance of a very long wall counts for little.
    this.wall_m = Math.exp(this.meanOver(Math.log));
    [this.before, this.after] = [faceEndOf(before, this.wall_m), faceEndOf(after, this.wall_m)];
    this.extent_m = edges.reduce((most, [[, front]]) => Math.max(most, -front), 0);
    this.thinness = new Thinness(edges, length_m, grain_m);
    this.recess = Math.max(
      ...[before, after].map((ends) => sumOf(ends, ({ chance, isReentrant }) => (isReentrant ? chance : 0))),
    );
  }

  /** How much the stiffer of its ends holds it back, from 0 to 1. */
  get stiffening(): number {
    return Math.max(this.before.strength, this.after.strength);
  }

  /** The mean width of the pit across from the whole wall. */
  get width_m(): number {
    if (this.width !== undefined) return this.width;
    const [from, span] = [-this.before.mean_m, this.before.mean_m + this.length_m + this.after.mean_m];
    const widths = Array.from({ length: RAYS }, (_, ray) => this.widthAt(from + (span * (ray + 0.5)) / RAYS));
    return (this.width = Math.max(0.1, sumOf(widths, (width) => width) / RAYS));
  }

  /** The mean of a figure over the lengths that the wall may have. */
  meanOver(figure: (wall_m: number) => number): number {
    return sumOf(this.walls, ({ length_m, chance }) => chance * figure(length_m));
  }

  /** Along the face from its start, and behind it, where the ground is. */
  placeOf([x, y]: Point): Point {
    const [[ax, ay], [dx, dy]] = [this.a, this.direction];
    return [(x - ax) * dx + (y - ay) * dy, (x - ax) * dy - (y - ay) * dx];
  }

  pointAt(along_m: number, behind_m = 0): Point {
    const [[ax, ay], [dx, dy]] = [this.a, this.direction];
    return [ax + along_m * dx + behind_m * dy, ay + along_m * dy - behind_m * dx];
  }

  /** A thin strip of ground hardly ends the pit, so that closing it changes nothing. */
  private widthAt(along_m: number): number {
    const cuts = crossings(this.pointAt(along_m, -FAR_M), this.pointAt(along_m, FAR_M), this.polygons)
      .map((share) => Math.max(0, FAR_M * (1 - 2 * share)))
      .reverse();
    let [width, ground] = [0, 0];
    for (let i = 1; i < cuts.length; i += 2) {
      if (width > 0) ground += cuts[i - 1] - cuts[i - 2];
      width += (cuts[i] - cuts[i - 1]) * smoothstep(ground, FAR_SIDE * this.grain_m, 0);
    }
    return width;
  }
}

/** Where an edge must be cut, because another pit or arm starts or stops close in front of it. */
function cutsOf(a: Point, b: Point, vertices: readonly Point[], grain_m: number): number[] {
  const [[dx, dy], length_m] = [directionOf(a, b), distance(a, b)];
  const cuts = vertices
    .flatMap(([x, y]) => {
      const [along, front] = [(x - a[0]) * dx + (y - a[1]) * dy, (x - a[0]) * dy - (y - a[1]) * dx];
      const isInFront = front > 1e-6 && front < FULL_STEP * grain_m;
      return isInFront && along > SHORTEST_M && along < length_m - SHORTEST_M ? along : [];
    })
    .sort((first, second) => first - second);
  return [0, ...cuts.filter((cut, i) => !(cut - cuts[i - 1] < SHORTEST_M)).map((cut) => cut / length_m), 1];
}

export function facesOf(polygons: readonly Polygon[], grain_m: number): Face[] {
  const vertices = polygons.flat(2);
  return polygons.flat().flatMap((ring) =>
    ring.flatMap((a, i) => {
      const b = ring[(i + 1) % ring.length];
      const points = cutsOf(a, b, vertices, grain_m).map((share) => between(a, b, share));
      return points.slice(1).map((end, n) => new Face(points[n], end, polygons, grain_m));
    }),
  );
}
