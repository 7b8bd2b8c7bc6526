import type { Origin } from '../../../field/movement.js';
import { smoothstep } from '../../../field/smoothstep.js';
import type { Corner } from '../walls/sides.js';
import type { StagedWall } from '../walls/stage-wall.js';
import { alongEdge, behindEdge, edgeHorizon, type FieldEdge } from './edges.js';

/** Chosen to bend a line that passes a right-angled corner as little as possible. */
const RUN_ON_SLOWING = 0.45;

interface WallEnd {
  stiffening: number;
  /** From 0 at a right angle to 2 at the tip of a trench, where ground lies on the wall's own line. */
  sharpness: number;
}

function endOf(corner?: Corner): WallEnd {
  return {
    stiffening: corner?.stiffening ?? 0,
    sharpness: 2 * smoothstep(corner?.turn ?? 0, Math.PI / 2, Math.PI * (5 / 6)),
  };
}

/** How one wall looks from the point being sampled. One is kept per wall and refilled for each point. */
export class WallView {
  distance = 0;
  /** How much of the point's outlook the wall fills: 4/3 for an endless wall, 0 edge-on or from behind. */
  outlook = 0;
  /** The share of the peak along the wall. */
  along = 0;
  /** The direction in which the wall pulls the ground. */
  pullX = 0;
  pullY = 0;
  pastCorner = false;
  /** Its weight in the blend of the nearest walls. */
  weight = 0;
  /** From 0 for a wall seen edge-on or too small to matter, to 1. */
  size = 0;
  /** Its say in whether another wall is in a notch. It falls off gently, unlike `weight`. */
  prominence = 0;
  /** How far it acts on its own account, across a notch, from 0 to 1. */
  presence = 0;
  /** Its pull in the blend, and on its own account. Likewise with the second horizontal shape. */
  blended = 0;
  own = 0;
  otherBlended = 0;
  otherOwn = 0;
  /** Its edges among the bucket's. */
  firstEdge = 0;
  endEdge = 0;

  private readonly sideLength: number;
  private readonly start: WallEnd;
  private readonly end: WallEnd;
  readonly origin: Origin;

  constructor(
    readonly wall: StagedWall,
    /** Position among its pit's walls, and among the stage's. */
    readonly index: number,
    private readonly softness: number,
  ) {
    this.origin = { id: wall.id, depth_m: wall.setting.final_depth_m };

    const { length, corners } = wall.layout.side;
    this.sideLength = length;
    [this.start, this.end] = [endOf(corners?.[0]), endOf(corners?.[1])];
  }

  /** Averages the edges that face the point. `distance` and `squaredGaps` are already measured. */
  look(x: number, y: number, edges: FieldEdge[], squaredGaps: Float64Array): void {
    const { distance, softness } = this;
    const horizon = edgeHorizon(distance, softness);
    let outlook = 0;
    let total = 0;
    let along = 0;
    let pullX = 0;
    let pullY = 0;
    let past = 0;

    for (let i = this.firstEdge; i < this.endEdge; i++) {
      const edge = edges[i];
      const squared = squaredGaps[i];
      const behind = behindEdge(edge, x, y);
      if (behind <= 0 || squared >= horizon * horizon) continue;
      const fromStart = alongEdge(edge, x, y);
      const gap = Math.sqrt(squared);
      const filled = outlookOf(edge, fromStart, behind, squared) * (1 - smoothstep(gap, distance, horizon));
      if (!(filled > 0)) continue;
      const weight = filled / (squared + softness * softness);
      outlook += (filled * distance * distance) / squared;
      total += weight;

      const chainage = edge.chainage + (x - edge.frameX) * edge.frameDx + (y - edge.frameY) * edge.frameDy;
      const overshoot = chainage < 0 ? chainage : chainage > this.sideLength ? chainage - this.sideLength : 0;
      const { stiffening, sharpness } = overshoot < 0 ? this.start : this.end;
      if (overshoot === 0 || stiffening === 0) {
        along += weight * this.wall.profile(chainage);
        pullX -= weight * edge.frameDy;
        pullY += weight * edge.frameDx;
        continue;
      }

      // Past a corner the wall's curve runs on ever more slowly, or the two walls would leave a gully between
      // them that bends pipes more than either wall does. The ground there moves towards the corner.
      const out = (x - edge.frameX) * edge.frameDy - (y - edge.frameY) * edge.frameDx;
      const room = Math.sqrt(out * out + (sharpness * overshoot) ** 2);
      along +=
        weight *
        this.wall.profile(
          chainage - overshoot + (overshoot * room) / (room + RUN_ON_SLOWING * Math.abs(overshoot)),
        );
      const aside = overshoot * stiffening;
      const scale = weight / Math.sqrt(out * out + aside * aside);
      pullX -= scale * (out * edge.frameDy + aside * edge.frameDx);
      pullY -= scale * (aside * edge.frameDy - out * edge.frameDx);
      if (Math.abs(aside) > 0.01) past += weight;
    }

    this.outlook = outlook;
    if (total === 0) return;
    // Averaging round a curve shortens a unit vector a little, which is undone. Across a bay the two sides
    // cancel, which is kept.
    const pull = Math.max(0.8 * total, Math.sqrt(pullX * pullX + pullY * pullY));
    this.along = along / total;
    this.pullX = pullX / pull;
    this.pullY = pullY / pull;
    this.pastCorner = past > total / 2;
  }
}

/**
 * The integral along the edge of behind² / r⁵, times the squared gap. It adds up over the parts of a
 * straight edge, and starts level as the edge turns to face the point, so walls join without a kink.
 */
function outlookOf(edge: FieldEdge, fromStart: number, behind: number, squaredGap: number): number {
  const squaredBehind = behind * behind;
  if (edge.length === 0) return (edge.tip * squaredBehind) / squaredGap;
  if (squaredBehind < 1e-6 * squaredGap) return 0;
  const fromEnd = fromStart - edge.length;
  const start = fromStart / Math.sqrt(fromStart * fromStart + squaredBehind);
  const end = fromEnd / Math.sqrt(fromEnd * fromEnd + squaredBehind);
  return ((start - end) * (1 - (start * start + start * end + end * end) / 3) * squaredGap) / squaredBehind;
}
