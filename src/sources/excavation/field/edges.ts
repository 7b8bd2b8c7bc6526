import { boxOf, contains, grown, type Box, type Polygon } from '../../../geo/shapes.js';
import type { Piece } from '../outline/claims.js';

/** In reaches: an edge fades from view between one and this. */
export const HORIZON = 1.5;
/** Buckets are this share of the reach. The bounds hold the index's memory, for a shallow pit and for a huge one. */
const BUCKET_REACHES = 0.125;
const MIN_BUCKET_M = 2;
const MAX_BUCKETS = 1 << 20;
/** So that rounding leaves no point outside its bucket's circle. */
const BUCKET_MARGIN_M = 0.01;

/** A piece of the outline, flattened for the field's inner loop. */
export interface FieldEdge {
  /** Position among the outline's pieces. */
  piece: number;
  x: number;
  y: number;
  dx: number;
  dy: number;
  length: number;
  /** The edges that may stand between it and the ground, found when first needed. */
  screens: Screen[] | null;
}

/** The part of an edge that lies behind another, with its ends along and behind that other. */
export interface Screen {
  edge: FieldEdge;
  fromAlong: number;
  fromBehind: number;
  toAlong: number;
  toBehind: number;
}

interface Bucket {
  /** Every edge that can matter to a point in the bucket. */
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

function fieldEdge({ face, from_m, to_m }: Piece, piece: number): FieldEdge {
  const [[x, y], [dx, dy]] = [face.pointAt(from_m), face.direction];
  return { piece, x, y, dx, dy, length: to_m - from_m, screens: null };
}

const NOTHING: Bucket = { edges: [], ground: 'all' };
const PIT: Bucket = { edges: [], ground: 'none' };

/** An outline's edges in square buckets, each filled when first used, so a long diagonal pit costs little. */
export class EdgeIndex {
  readonly edges: FieldEdge[];
  private readonly box: Box;
  private readonly size: number;
  private readonly columns: number;
  private readonly slots: Int32Array;
  private readonly buckets: Bucket[] = [NOTHING];
  /** Only `fill` uses this. */
  private readonly gaps: Float64Array;

  constructor(
    private readonly polygons: readonly Polygon[],
    pieces: readonly Piece[],
    readonly reach_m: number,
    private readonly slack_m: number,
  ) {
    this.edges = pieces.map(fieldEdge);
    this.gaps = new Float64Array(this.edges.length);
    this.box = grown(boxOf(polygons.flatMap(([outer]) => outer)), reach_m + slack_m);
    const [width, height] = [this.box[2] - this.box[0], this.box[3] - this.box[1]];
    this.size = Math.max(BUCKET_REACHES * reach_m, MIN_BUCKET_M, Math.sqrt((width * height) / MAX_BUCKETS));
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

  isDug(x: number, y: number): boolean {
    return this.polygons.some((polygon) => contains(polygon, x, y));
  }

  private fill(x: number, y: number): Bucket {
    const { edges, gaps } = this;
    const radius = this.size * Math.SQRT1_2 + BUCKET_MARGIN_M;

    // Measure from the bucket's centre. No point in it is more than `radius` nearer or farther.
    let nearest = Infinity;
    for (let i = 0; i < edges.length; i++) {
      gaps[i] = Math.sqrt(squaredGap(edges[i], x, y));
      nearest = Math.min(nearest, gaps[i]);
    }
    const onOutline = nearest <= radius + this.slack_m;
    if (!onOutline && this.isDug(x, y)) return PIT;
    if (nearest - radius > this.reach_m + this.slack_m) return NOTHING;

    // Ground is always nearest to an edge that faces it, so those that face away are needed only on the outline.
    const matters = (edge: FieldEdge, i: number): boolean =>
      (onOutline && gaps[i] <= nearest + 2 * radius) ||
      (behindEdge(edge, x, y) > -radius && gaps[i] - radius < HORIZON * this.reach_m);
    return { edges: edges.filter(matters), ground: onOutline ? 'some' : 'all' };
  }
}
