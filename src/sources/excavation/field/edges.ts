import { boxOf, contains, distance, grown, type Box, type Point, type Polygon } from '../../../geo/shapes.js';
import { smoothstep } from '../../../field/smoothstep.js';
import type { WallLayout } from '../walls/layout.js';
import { standingOf } from './standing.js';
import { directionOf, type Corner, type Frame } from '../walls/sides.js';

/** The true outline lies within this of the simplified one. */
export const OUTLINE_SLACK_M = 0.35;
/** Walls this many times as far as the nearest drop out of the blend. The margin keeps the fade wide at the wall itself. */
const WALL_HORIZON = 1.5;
const WALL_MARGIN_M = 0.3;
/** Likewise for one wall's edges, with a margin in softnesses, so that both sides of a narrow bay count. */
const EDGE_HORIZON = 1.6;
const EDGE_MARGIN = 2.5;
/** Off a corner much sharper than a right angle both walls are seen edge-on, so its tip takes up to this outlook. */
const TIP_FROM_TURN = (100 * Math.PI) / 180;
const TIP_FULL_TURN = (150 * Math.PI) / 180;
const TIP_OUTLOOK = 0.5;
/** These bound the index's memory, for a shallow pit and for a huge one. */
const MIN_BUCKET_M = 2;
const MAX_BUCKETS = 1 << 20;
/** So that rounding leaves no point outside its bucket's circle. */
const BUCKET_MARGIN_M = 0.01;

/** An edge, flattened for the field's inner loop. */
export interface FieldEdge {
  wall: number;
  x: number;
  y: number;
  dx: number;
  dy: number;
  length: number;
  /** Weight of a sharp corner's tip, which has no length but must carry the ground round it. */
  tip: number;
  frameX: number;
  frameY: number;
  frameDx: number;
  frameDy: number;
  chainage: number;
}

interface Bucket {
  /** Every edge that can matter to a point in the bucket, grouped by wall. */
  edges: FieldEdge[];
  ground: 'all' | 'some' | 'none';
}

export function alongEdge(edge: FieldEdge, x: number, y: number): number {
  return (x - edge.x) * edge.dx + (y - edge.y) * edge.dy;
}

/** Positive on the ground's side of the edge's line. */
export function behindEdge(edge: FieldEdge, x: number, y: number): number {
  return (x - edge.x) * edge.dy - (y - edge.y) * edge.dx;
}

export function squaredGap(edge: FieldEdge, x: number, y: number): number {
  const along = alongEdge(edge, x, y);
  const behind = behindEdge(edge, x, y);
  const beyond = along < 0 ? along : along > edge.length ? along - edge.length : 0;
  return behind * behind + beyond * beyond;
}

/** The farthest an edge can be and still count, when its wall's nearest point is at `wallDistance`. */
export function edgeHorizon(wallDistance: number, softness: number): number {
  return EDGE_HORIZON * wallDistance + EDGE_MARGIN * softness;
}

/** The farthest a wall can be and still share in the blend, when the pit's nearest point is at `pitDistance`. */
export function wallHorizon(pitDistance: number): number {
  return WALL_HORIZON * pitDistance + WALL_MARGIN_M;
}

function fieldEdge(
  wall: number,
  [x, y]: Point,
  [dx, dy]: Point,
  length: number,
  tip: number,
  frame: Frame,
): FieldEdge {
  const [[frameX, frameY], [frameDx, frameDy]] = [frame.origin, frame.direction];
  return { wall, x, y, dx, dy, length, tip, frameX, frameY, frameDx, frameDy, chainage: frame.chainage };
}

function tipEdge(wall: number, at: Point, frame: Frame, corner: Corner, towardsCorner: 1 | -1): FieldEdge[] {
  const tip = TIP_OUTLOOK * smoothstep(corner.turn, TIP_FROM_TURN, TIP_FULL_TURN);
  const angle = Math.atan2(frame.direction[1], frame.direction[0]) + (towardsCorner * corner.turn) / 2;
  return tip > 0 ? [fieldEdge(wall, at, [Math.cos(angle), Math.sin(angle)], 0, tip, frame)] : [];
}

function edgesOf({ edges, side }: WallLayout, wall: number): FieldEdge[] {
  const [first, last] = [edges[0], edges[edges.length - 1]];
  return [
    ...edges.map(({ a, b, frame }) => fieldEdge(wall, a, directionOf(a, b), distance(a, b), 0, frame)),
    ...(side.corners && first.a === side.edges[0].a
      ? tipEdge(wall, first.a, first.frame, side.corners[0], -1)
      : []),
    ...(side.corners && last.b === side.edges.at(-1)?.b
      ? tipEdge(wall, last.b, last.frame, side.corners[1], 1)
      : []),
  ];
}

const NOTHING: Bucket = { edges: [], ground: 'all' };
const PIT: Bucket = { edges: [], ground: 'none' };

/** One pit's edges in square buckets, each filled when first used, so a long diagonal pit costs little. */
export class EdgeIndex {
  readonly edges: FieldEdge[];
  readonly box: Box;
  /** Within one wall, edges nearer than this count alike, so nothing flips abruptly across a narrow bay. */
  readonly softness: number;
  private readonly size: number;
  private readonly columns: number;
  private readonly slots: Int32Array;
  private readonly buckets: Bucket[] = [NOTHING];
  private readonly standings: Uint8Array[] = [];
  // Only `fill` uses these.
  private readonly gaps: Float64Array;
  private readonly wallGaps: Float64Array;
  private readonly facing: Uint8Array;

  constructor(
    readonly polygon: Polygon,
    private readonly walls: WallLayout[],
    readonly reach_m: number,
  ) {
    this.edges = walls.flatMap(edgesOf);
    this.gaps = new Float64Array(this.edges.length);
    this.wallGaps = new Float64Array(walls.length);
    this.facing = new Uint8Array(walls.length);
    this.box = grown(boxOf(polygon[0]), reach_m + OUTLINE_SLACK_M);
    this.softness = Math.max(...walls.map((wall) => wall.pit.depth_m)) / 2;
    const [width, height] = [this.box[2] - this.box[0], this.box[3] - this.box[1]];
    this.size = Math.max(this.softness, MIN_BUCKET_M, Math.sqrt((width * height) / MAX_BUCKETS));
    this.columns = Math.floor(width / this.size) + 1;
    this.slots = new Int32Array(this.columns * (Math.floor(height / this.size) + 1));
  }

  bucketAt(x: number, y: number): Bucket {
    const { box } = this;
    if (!(x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3])) return NOTHING;
    const column = ((x - box[0]) / this.size) | 0;
    const row = ((y - box[1]) / this.size) | 0;
    const slot = row * this.columns + column;
    this.slots[slot] ||=
      this.buckets.push(this.fill(box[0] + (column + 0.5) * this.size, box[1] + (row + 0.5) * this.size)) - 1;
    return this.buckets[this.slots[slot]];
  }

  standing(other: number, wall: number): number {
    const row = (this.standings[wall] ??= new Uint8Array(this.walls.length));
    return (row[other] ||= standingOf(this.walls[other], this.walls[wall]));
  }

  private fill(x: number, y: number): Bucket {
    const { edges, gaps, wallGaps, facing } = this;
    const radius = this.size * Math.SQRT1_2 + BUCKET_MARGIN_M;

    // Measure from the bucket's centre. No point in it is more than `radius` nearer or farther.
    let nearest = Infinity;
    wallGaps.fill(Infinity);
    for (let i = 0; i < edges.length; i++) {
      gaps[i] = Math.sqrt(squaredGap(edges[i], x, y));
      wallGaps[edges[i].wall] = Math.min(wallGaps[edges[i].wall], gaps[i]);
      nearest = Math.min(nearest, gaps[i]);
    }
    const onOutline = nearest <= radius + OUTLINE_SLACK_M;
    if (!onOutline && contains(this.polygon, x, y)) return PIT;
    if (nearest - radius > this.reach_m + OUTLINE_SLACK_M) return NOTHING;

    // Keep each wall that may face some point in it, with the edges that may count or be its nearest.
    const mayCount = (edge: FieldEdge, i: number): boolean =>
      behindEdge(edge, x, y) > -radius - OUTLINE_SLACK_M &&
      gaps[i] - radius < edgeHorizon(wallGaps[edge.wall] + radius, this.softness);
    const horizon = Math.max(this.reach_m, wallHorizon(nearest + radius));
    facing.fill(0);
    for (let i = 0; i < edges.length; i++) {
      if (wallGaps[edges[i].wall] - radius < horizon && mayCount(edges[i], i)) facing[edges[i].wall] = 1;
    }
    const matters = (edge: FieldEdge, i: number): boolean =>
      facing[edge.wall] === 1 && (gaps[i] <= wallGaps[edge.wall] + 2 * radius || mayCount(edge, i));
    return { edges: edges.filter(matters), ground: onOutline ? 'some' : 'all' };
  }
}
