import { settle, type Movement } from '../../../field/movement.js';
import { smoothstep } from '../../../field/smoothstep.js';
import { ON_WALL_M } from '../../../geo/outline.js';
import { claimantsOf, type OutlineLoad } from '../levels/load.js';
import type { Piece } from '../outline/claims.js';
import type { Outline } from '../outline/outline.js';
import { EdgeLoad, Tally } from './edge-load.js';
import { alongEdge, behindEdge, HORIZON, squaredGap, type EdgeIndex, type FieldEdge } from './edges.js';
import { outlookOf } from './sight.js';
import { eased, View } from './view.js';

/** Nearer than this, rounding decides which side of an edge a point is on. */
const ON_EDGE_M = 1e-9;
/** A wall's face is sampled this far behind it, since a wall seen edge-on has no outlook. */
const FACE_M = 1e-6;
/** However many walls surround a point, it settles at most this much more than behind one. */
const NOTCH_GAIN = 0.3;
/** From this many walls' worth of settlement, a result is marked as re-entrant. */
const NOTCH_WALLS = 1.1;

/** The movement round one outline, in the steps of "From walls to a surface" in docs/field.md. A sample allocates nothing. */
export class OutlineField {
  private readonly index: EdgeIndex;
  private readonly loads: (EdgeLoad[] | undefined)[];
  private readonly view: View;
  private readonly tally = new Tally();

  constructor(
    private readonly outline: Outline,
    private readonly load: OutlineLoad,
  ) {
    const { pieces } = outline;
    this.index = outline.indexTo(load.reach_m);
    this.loads = pieces.map(() => undefined);
    const deepest_m = pieces.reduce(
      (most, { claims }) => Math.max(most, ...claims.map(({ wall }) => load.walls.get(wall)!.depth_m)),
      0,
    );
    this.view = new View(deepest_m);
  }

  /** Adds the movement to `out`. False inside the pit. */
  add(x: number, y: number, depth_m: number, out: Movement): boolean {
    const { edges, ground } = this.index.bucketAt(x, y);
    if (edges.length === 0) return ground === 'all';
    if (edges.length === 1 && ground === 'all' && this.addAlone(edges[0], x, y, depth_m, out)) return true;
    return this.addFrom(edges, x, y, depth_m, ground === 'some' && this.index.isDug(x, y), out);
  }

  private addFrom(
    edges: FieldEdge[],
    x: number,
    y: number,
    depth_m: number,
    inPit: boolean,
    out: Movement,
  ): boolean {
    // 1. Measure the distance to the pit.
    let nearest = edges[0];
    let least = Infinity;
    for (let i = 0; i < edges.length; i++) {
      const squared = squaredGap(edges[i], x, y);
      if (squared >= least) continue;
      least = squared;
      nearest = edges[i];
    }
    const distance = Math.sqrt(least);
    if (inPit && distance > ON_WALL_M) return false;
    if (distance >= this.load.reach_m) return true;

    const along = alongEdge(nearest, x, y);
    const isInside = behindEdge(nearest, x, y) <= 0 && along > 0 && along < nearest.length;
    if (!isInside && distance > ON_EDGE_M && this.blend(edges, x, y, depth_m, distance, out)) return true;
    if (distance > this.outline.slack_m) return true;

    // Ground on the wall itself, or just inside the simplified outline, moves as the wall's face does.
    const foot = Math.max(FACE_M, Math.min(nearest.length - FACE_M, along));
    const faceX = nearest.x + foot * nearest.dx + FACE_M * nearest.dy;
    const faceY = nearest.y + foot * nearest.dy - FACE_M * nearest.dx;
    this.blend(edges, faceX, faceY, depth_m, FACE_M, out);
    return true;
  }

  /** Most ground is straight behind the only edge in sight, where every weight cancels. False anywhere else. */
  private addAlone(edge: FieldEdge, x: number, y: number, depth_m: number, out: Movement): boolean {
    const along = alongEdge(edge, x, y);
    const behind = behindEdge(edge, x, y);
    const loads = this.loadsOn(edge);
    if (along < 0 || along > edge.length || loads.length > 1) return false;
    if (behind >= this.load.reach_m) return true;
    this.tally.clear();
    this.view.clear();
    this.view.distance = behind;
    loads[0].add(this.view.include(loads[0], along, behind, 1), depth_m, this.tally);
    this.settle(1, out);
    return true;
  }

  /** False where no edge is in sight. */
  private blend(
    edges: FieldEdge[],
    x: number,
    y: number,
    depth_m: number,
    distance: number,
    out: Movement,
  ): boolean {
    const { view, tally } = this;
    const { reach_m } = this.load;

    // 2. Look at each edge: how much of the point's view does it fill?
    view.clear();
    view.distance = distance;
    for (let i = 0; i < edges.length; i++) {
      const edge = edges[i];
      const behind = behindEdge(edge, x, y);
      if (behind <= 0) continue;
      const squared = squaredGap(edge, x, y);
      const inView =
        squared < reach_m * reach_m ? 1 : smoothstep(Math.sqrt(squared), HORIZON * reach_m, reach_m);
      if (inView === 0) continue;
      const along = alongEdge(edge, x, y);
      const own = Math.max(behind, distance);
      const outlook = inView * own * own * outlookOf(edge, this.index, x, y, along, behind);
      if (!(outlook > 0)) continue;
      const loads = this.loadsOn(edge);
      for (let j = 0; j < loads.length; j++) view.include(loads[j], along, behind, outlook);
    }

    // 3. Weigh them, and 4. add them up.
    if (!view.weigh()) return false;
    tally.clear();
    for (let i = 0; i < view.count; i++) view.sights[i].load.add(view.sights[i], depth_m, tally);
    this.settle(view.pullGain(tally), out);
    return true;
  }

  private settle(pull: number, out: Movement): void {
    const { settlement, squares, east, north, otherEast, otherNorth, leader } = this.tally;
    out.east += pull * east;
    out.north += pull * north;
    out.otherEast += pull * otherEast;
    out.otherNorth += pull * otherNorth;
    // How many walls' worth of settlement meet here. It is never over 1 outside a convex pit.
    const walls = squares > 0 ? Math.max(1, (settlement * settlement) / squares) : 1;
    const region = walls > NOTCH_WALLS ? 're-entrant' : leader?.isPastCorner ? 'fan' : 'wall';
    if (leader) settle(out, (settlement / walls) * (1 + eased(walls - 1, NOTCH_GAIN)), leader.origin, region);
  }

  private loadsOn(edge: FieldEdge): EdgeLoad[] {
    return (this.loads[edge.piece] ??= this.newLoads(this.outline.pieces[edge.piece]));
  }

  private newLoads(piece: Piece): EdgeLoad[] {
    return claimantsOf(piece, this.load).map(
      ({ wall, claim }) => new EdgeLoad(piece, wall, claim, this.load.shareOf?.(wall.layout.pit) ?? null),
    );
  }
}
