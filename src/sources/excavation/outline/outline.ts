import { touch, united } from '../../../geo/outline.js';
import type { Polygon } from '../../../geo/shapes.js';
import { EdgeIndex } from '../field/edges.js';
import type { PlacedWall } from '../walls/identify.js';
import { groupsOf, type Pit } from '../walls/pits.js';
import { piecesOf, type Piece } from './claims.js';
import { facesOf } from './face.js';
import { grainOf } from './scale.js';
import { traced } from './traced.js';

/** Simplifying takes two passes, and pits that touch are snapped together. */
const [SLACK_TOLERANCES, LEAST_SLACK_M] = [2, 0.35];

/** Pits that touch, directly or through others. */
function touchingGroups(pits: readonly Pit[]): Pit[][] {
  return groupsOf(
    pits.map((pit) => [pit]),
    (pit, other) => touch(pit.polygon, other.polygon),
  );
}

/** One connected hole in the ground. */
export interface Hole {
  polygon: Polygon;
  pits: Pit[];
}

/** The edge of the ground round one pit, or round several that are dug as one. They need not touch. */
export class Outline {
  /** With touching pits united. */
  readonly holes: Hole[];
  readonly pieces: Piece[];
  /** The true outline lies within this of the pieces. */
  readonly slack_m: number;
  private index?: EdgeIndex;

  constructor(pits: readonly Pit[], walls: readonly PlacedWall[]) {
    const depth_m = Math.max(...pits.map((pit) => pit.depth_m));
    const grain_m = grainOf(depth_m);
    this.holes = touchingGroups(pits).flatMap((group) =>
      united(group.map(({ polygon }) => polygon)).map((polygon) => ({ polygon, pits: group })),
    );
    const polygons = this.holes.map(({ polygon }) => polygon.map((ring) => traced(ring, depth_m)));
    this.slack_m = Math.max(
      LEAST_SLACK_M,
      ...polygons.flat().map(({ tolerance_m }) => SLACK_TOLERANCES * tolerance_m),
    );
    const own = walls.filter(({ pit }) => pits.includes(pit));
    this.pieces = piecesOf(
      facesOf(
        polygons.map((rings) => rings.map(({ ring }) => ring)),
        grain_m,
      ),
      own,
      grain_m,
    );
  }

  /** The last index is kept while it reaches far enough. */
  indexTo(reach_m: number): EdgeIndex {
    if (!this.index || this.index.reach_m < reach_m)
      this.index = new EdgeIndex(
        this.holes.map(({ polygon }) => polygon),
        this.pieces,
        reach_m,
        this.slack_m,
      );
    return this.index;
  }
}
