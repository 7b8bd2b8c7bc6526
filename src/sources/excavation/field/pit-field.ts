import { settle, type Movement } from '../../../field/movement.js';
import { contains } from '../../../geo/shapes.js';
import { smoothstep } from '../../../field/smoothstep.js';
import { reachOf, type StagedWall } from '../walls/stage-wall.js';
import {
  alongEdge,
  behindEdge,
  OUTLINE_SLACK_M,
  squaredGap,
  wallHorizon,
  type EdgeIndex,
  type FieldEdge,
} from './edges.js';
import { WallView } from './view.js';

/** Rounded coordinates, and the curve of a parallel, put a point meant for the wall this far inside it. */
const ON_WALL_M = 0.005;

/**
 * The movement around one connected pit; docs/field.md gives the reasoning. The nearest walls are blended
 * by how much of the point's outlook each fills, and all take the distance to the pit. A wall that faces
 * the point from another direction, as in a notch, also acts from its own distance.
 */
export class PitField {
  private governing: WallView;
  private region: Movement['region'] = 'none';

  private readonly views: WallView[];
  private readonly reaches: number[];
  private readonly seen: WallView[];
  private readonly squaredGaps: Float64Array;
  private readonly reach: number;

  constructor(
    readonly index: EdgeIndex,
    walls: StagedWall[],
  ) {
    this.views = walls.map((wall, i) => new WallView(wall, i, index.softness));
    this.seen = [...this.views];
    this.governing = this.views[0];
    this.reaches = walls.map(reachOf);
    this.reach = Math.max(...this.reaches);
    this.squaredGaps = new Float64Array(index.edges.length);
  }

  /** Adds this pit's movement to `out`. False inside the pit. */
  add(x: number, y: number, out: Movement): boolean {
    const { edges, ground } = this.index.bucketAt(x, y);
    if (edges.length === 0) return ground === 'all';
    const inPit = ground === 'some' && contains(this.index.polygon, x, y);
    return this.addFrom(edges, x, y, inPit, out);
  }

  /** As `add`, from the given edges, which must include all that matter at the point. */
  addFrom(edges: FieldEdge[], x: number, y: number, inPit: boolean, out: Movement, nudged = false): boolean {
    const { views, seen, squaredGaps } = this;
    let count = 0;
    let nearest = edges[0];
    let least = Infinity;
    for (let i = 0; i < edges.length;) {
      const { wall } = edges[i];
      const view = (seen[count++] = views[wall]);
      let wallLeast = Infinity;
      for (view.firstEdge = i; i < edges.length && edges[i].wall === wall; i++) {
        const edge = edges[i];
        const squared = (squaredGaps[i] = squaredGap(edge, x, y));
        if (squared < wallLeast) wallLeast = squared;
        if (squared < least) {
          least = squared;
          nearest = edge;
        }
      }
      view.endEdge = i;
      view.distance = Math.sqrt(wallLeast);
    }
    const distance = Math.sqrt(least);
    if (inPit && distance > ON_WALL_M) return false;
    if (distance >= this.reach) return true;

    const horizon = wallHorizon(distance);
    const { ring } = views[nearest.wall].wall.layout;
    let facing = 0;
    let total = 0;
    for (let i = 0; i < count; i++) {
      const view = seen[i];
      if (view.distance >= horizon && view.distance >= this.reaches[view.index]) continue;
      // An island and the ground outside the pit are not the same ground.
      if (view.wall.layout.ring !== ring) continue;
      view.look(x, y, edges, squaredGaps);
      if (view.outlook === 0) continue;
      view.weight = view.outlook * (1 - smoothstep(view.distance, distance, horizon));
      total += view.weight;
      seen[facing++] = view;
    }

    if (distance < OUTLINE_SLACK_M && !nudged) {
      // Ground on the wall itself, or just inside the simplified outline, moves as the wall's face does.
      const along = alongEdge(nearest, x, y);
      const behind = behindEdge(nearest, x, y);
      if (total === 0 || distance < 1e-9 || (behind <= 0 && along > 0 && along < nearest.length)) {
        const foot = Math.max(0, Math.min(nearest.length, along));
        const [faceX, faceY] = [
          nearest.x + foot * nearest.dx + 1e-6 * nearest.dy,
          nearest.y + foot * nearest.dy - 1e-6 * nearest.dx,
        ];
        return this.addFrom(edges, faceX, faceY, false, out, true);
      }
    }
    if (total > 0) this.combine(facing, total, distance, out);
    return true;
  }

  private combine(count: number, total: number, distance: number, out: Movement): void {
    const { seen } = this;
    let settlement = 0;
    let largest = -1;
    for (let i = 0; i < count; i++) {
      const view = seen[i];
      view.weight /= total;
      view.blended = view.otherBlended = 0;
      if (view.weight > 0) {
        const { settlement_mm, horizontal_mm, trough, horizontal, otherHorizontal } = view.wall.estimate;
        const share = view.weight * view.along;
        const down = trough.share(distance);
        settlement += share * settlement_mm * down;
        view.blended = share * horizontal_mm * (horizontal === trough ? down : horizontal.share(distance));
        view.otherBlended = otherHorizontal
          ? share * horizontal_mm * otherHorizontal.share(distance)
          : view.blended;
        out.east += view.blended * view.pullX;
        out.north += view.blended * view.pullY;
        out.otherEast += view.otherBlended * view.pullX;
        out.otherNorth += view.otherBlended * view.pullY;
      }
      if (view.weight > largest) {
        largest = view.weight;
        this.governing = view;
      }
    }
    this.region = this.governing.pastCorner ? 'fan' : 'wall';
    if (count > 1) settlement = this.addAcrossNotch(count, settlement, out);
    settle(out, settlement, this.governing.origin, this.region);
  }

  /** The share of the other walls near the point that stand in front of a wall without hiding it. */
  private exposure(view: WallView, count: number): number {
    let others = 0;
    let exposed = 0;
    for (let i = 0; i < count; i++) {
      const other = this.seen[i];
      if (other === view) continue;
      const weight = other.prominence;
      const standing = this.index.standing(other.index, view.index);
      others += weight;
      if (standing === 'in-front') exposed += weight;
      else if (standing === 'may-hide') exposed += weight * smoothstep(cosineBetween(view, other), 0.9, -0.3);
    }
    return exposed > 0 ? exposed / others : 0;
  }

  /** Where walls face the same ground from different sides, settlement is the largest and their pulls add. */
  private addAcrossNotch(count: number, blend: number, out: Movement): number {
    const { seen } = this;
    for (let i = 0; i < count; i++) {
      const view = seen[i];
      const reach = this.reaches[view.index];
      const inReach = smoothstep(view.distance, reach, 0.75 * reach);
      view.size = smoothstep(view.outlook, 0.05, 0.45) * inReach;
      view.prominence =
        (view.outlook * inReach + 0.01 * view.weight) / (view.distance ** 2 + this.index.softness ** 2);
    }
    let lift = 0;
    let anyPresent = false;
    for (let i = 0; i < count; i++) {
      const view = seen[i];
      view.presence = view.size > 0 ? view.size * this.exposure(view, count) : 0;
      if (view.presence === 0) continue;
      anyPresent = true;

      const { settlement_mm, horizontal_mm, trough, horizontal, otherHorizontal } = view.wall.estimate;
      const down = trough.share(view.distance);
      const settlement = view.along * settlement_mm * down;
      view.own =
        view.along * horizontal_mm * (horizontal === trough ? down : horizontal.share(view.distance));
      view.otherOwn = otherHorizontal
        ? view.along * horizontal_mm * otherHorizontal.share(view.distance)
        : view.own;
      if (view.presence * (settlement - blend) > lift) {
        lift = view.presence * (settlement - blend);
        if (view.presence > 0.5) this.governing = view;
      }
      if (view.presence * settlement > 0.25 * blend && view.weight < 0.9) this.region = 're-entrant';
    }
    if (anyPresent) this.addPulls(count, out);
    return blend + lift;
  }

  /** Swaps each present wall's part in the blend for its own pull. Walls that pull the same way share one pull. */
  private addPulls(count: number, out: Movement): void {
    const { seen } = this;
    for (let i = 0; i < count; i++) {
      const view = seen[i];
      if (view.presence === 0) continue;
      let alike = view.own ** 2 + 1e-12;
      let otherAlike = view.otherOwn ** 2 + 1e-12;
      for (let j = 0; j < count; j++) {
        const overlap = j === i ? 0 : seen[j].presence * Math.max(0, cosineBetween(view, seen[j])) ** 2;
        alike += overlap * seen[j].own ** 2;
        otherAlike += overlap * seen[j].otherOwn ** 2;
      }
      const extra = view.presence * ((view.own * view.own ** 2) / alike - view.blended);
      const otherExtra =
        view.presence * ((view.otherOwn * view.otherOwn ** 2) / otherAlike - view.otherBlended);
      out.east += extra * view.pullX;
      out.north += extra * view.pullY;
      out.otherEast += otherExtra * view.pullX;
      out.otherNorth += otherExtra * view.pullY;
    }
  }
}

function cosineBetween(a: WallView, b: WallView): number {
  return a.pullX * b.pullX + a.pullY * b.pullY;
}
