import { ease } from '../../field/easing.js';
import { settle, type Movement } from '../../field/movement.js';
import { SmoothDistance } from '../../field/smooth-distance.js';
import { smoothstep } from '../../field/smoothstep.js';
import { meanThickness, roundnessOf } from '../../geo/outline.js';
import { boxOf, grown, type Box } from '../../geo/shapes.js';
import { remember } from '../../site/memo.js';
import { AtDepth } from '../excavation/field/at-depth.js';
import { claimantsOf, type MovingWall, type OutlineLoad } from '../excavation/levels/load.js';
import type { LevelShare } from '../excavation/levels/shares.js';
import type { Outline } from '../excavation/outline/outline.js';

/** In wall depths: the length over which a notch's crease is spread. */
export const BLUR_DEPTHS = 0.25;
/** A hexagon has corners that shorten the pull round them, and a polygon of twelve sides is a shaft. */
const [ANGULAR, ROUND] = [0.91, 0.975];

/** A straight length of wall, with the pit on its left. */
interface Length {
  x: number;
  y: number;
  dx: number;
  dy: number;
  length_m: number;
  wall: MovingWall;
  claim: number;
  level: LevelShare | undefined;
  atDepth: AtDepth;
}

const distanceTo = remember(
  ({ holes }: Outline, blur_m: number) =>
    new SmoothDistance(
      holes.flatMap(({ polygon }) => polygon),
      blur_m,
    ),
);

/**
 * The ground round one outline, as its walls are built. No corner holds them back, so they are joined more gently than
 * for digging: every wall acts at the distance to the pit, and counts by how near it is and whether it faces the point.
 */
export class WalledField {
  private readonly lengths: Length[];
  private readonly box: Box;
  private readonly foot_m: number;
  /** A wall stops counting this far in front of its face, which is short of the pit's other side. */
  private readonly fade_m: number;
  private readonly distance: SmoothDistance;
  /** A shaft has no corner to hold it back, so the turn of its wall takes nothing from the pull. */
  private readonly roundness: number;

  constructor(
    outline: Outline,
    private readonly load: OutlineLoad,
  ) {
    this.lengths = outline.pieces.flatMap((piece) => {
      const { face, from_m, to_m } = piece;
      const [[x, y], [dx, dy]] = [face.pointAt(from_m), face.direction];
      return claimantsOf(piece, load).map(({ wall, claim }) => {
        const [level, atDepth] = [load.shareOf?.(wall.layout.pit), new AtDepth(wall.depth_m, false)];
        return { x, y, dx, dy, length_m: to_m - from_m, wall, claim, level, atDepth };
      });
    });
    const outers = outline.holes.map(({ polygon }) => polygon[0]);
    this.foot_m = Math.max(...this.lengths.map(({ wall }) => wall.depth_m));
    this.fade_m = Math.max(1, Math.min(this.foot_m, 1.5 * Math.max(...outers.map(meanThickness))));
    this.roundness = smoothstep(Math.min(...outers.map(roundnessOf)), ANGULAR, ROUND);
    this.distance = distanceTo(outline, BLUR_DEPTHS * this.foot_m);
    this.box = grown(boxOf(outers.flat()), load.reach_m + BLUR_DEPTHS * this.foot_m);
  }

  add(x: number, y: number, depth_m: number, out: Movement): boolean {
    const { box, lengths, foot_m, fade_m } = this;
    if (x < box[0] || y < box[1] || x > box[2] || y > box[3]) return true;
    const distance_m = this.distance.at(x, y);
    if (distance_m >= this.load.reach_m) return true;
    let total = 0;
    let settlement = 0;
    let east = 0;
    let north = 0;
    let alongX = 0;
    let alongY = 0;
    let most = 0;
    let leader: MovingWall | undefined;
    for (let i = 0; i < lengths.length; i++) {
      const { dx, dy, length_m, wall, claim, level, atDepth } = lengths[i];
      const behind = (x - lengths[i].x) * dy - (y - lengths[i].y) * dx;
      if (behind <= -fade_m) continue;
      const from = (lengths[i].x - x) * dx + (lengths[i].y - y) * dy;
      const to = from + length_m;
      // The integral of 1/r³ along it, with r softened by the wall's depth.
      const squared = behind * behind + foot_m * foot_m;
      const fromGap = Math.sqrt(squared + from * from);
      const toGap = Math.sqrt(squared + to * to);
      const weight = (claim * ease(behind, -fade_m, 0) * (to / toGap - from / fromGap)) / squared;
      total += weight;
      alongX += weight * dx;
      alongY += weight * dy;
      const { settlement_mm, horizontal_mm, trough, horizontal } = wall.troughs;
      level?.goTo(Math.max(0, distance_m));
      atDepth.goTo(depth_m);
      const down =
        weight * settlement_mm * trough.share(distance_m) * atDepth.settlement * (level?.settlement ?? 1);
      const pull =
        weight * horizontal_mm * horizontal.share(distance_m) * atDepth.horizontal * (level?.horizontal ?? 1);
      settlement += down;
      east -= pull * dy;
      north += pull * dx;
      if (down + pull <= most) continue;
      most = down + pull;
      leader = wall;
    }
    if (!leader) return true;
    settle(out, settlement / total, leader.origin);
    total += this.roundness * ((Math.sqrt(alongX * alongX + alongY * alongY) || total) - total);
    out.east += east / total;
    out.north += north / total;
    out.otherEast += east / total;
    out.otherNorth += north / total;
    return true;
  }
}
