import type { Origin } from '../../../field/movement.js';
import { smoothstep } from '../../../field/smoothstep.js';
import type { FaceAction, MovingWall } from '../levels/load.js';
import type { LevelShare } from '../levels/shares.js';
import type { Piece } from '../outline/claims.js';
import type { Face } from '../outline/face.js';
import { peakDistance } from '../troughs/shapes.js';
import type { Troughs } from '../types.js';
import { scaleOf } from './along-face.js';
import { AtDepth, BULGE_REACH } from './at-depth.js';

/** Movement along a wall, level with a corner, as a share of the horizontal peak. */
const DRIFT = 0.4;
/** A wall that is seen at a cosine under this is past a sharp tip or a narrow end, and its movement falls to the least. */
const [TIP_COSINE, LEAST_AT_TIP] = [0.7, 0.4];

/** The edges' movements at one point, each times its weight. */
export class Tally {
  settlement = 0;
  squares = 0;
  east = 0;
  north = 0;
  otherEast = 0;
  otherNorth = 0;
  /** The weight of the edges that have corners. */
  cornered = 0;
  leader: EdgeLoad | null = null;
  lead = 0;
  isPastCorner = false;

  clear(): void {
    this.settlement = this.squares = this.east = this.north = this.otherEast = this.otherNorth = 0;
    this.cornered = 0;
    this.lead = -1;
    this.leader = null;
  }
}

/** One wall's movement, as one piece of an outline passes it on. */
export class EdgeLoad {
  readonly origin: Origin;
  /** A short face counts for less among the others. */
  readonly presence: number;
  private readonly troughs: Troughs;
  private readonly corners: FaceAction['corners'];
  readonly face: Face;
  private readonly from_m: number;
  private readonly depth_m: number;
  private readonly atDepth: AtDepth;
  /** A short end's peak is this share of a long wall's. */
  private readonly scale: number;
  private readonly deepest_m: number;
  private readonly farthest_m: number;

  /** `claim` is the wall's part among those that stand on the piece. Without a `level`, all its movement is here. */
  constructor(
    { face, from_m }: Piece,
    wall: MovingWall,
    readonly claim: number,
    private readonly level: LevelShare | null,
  ) {
    ({ troughs: this.troughs, corners: this.corners } = wall.actionOn(face));
    const shortness = this.corners?.shortness ?? 1;
    this.origin = wall.origin;
    // The two faces of a thin strip count as one.
    this.presence = shortness * (1 - face.thinness / 2);
    this.scale = scaleOf(face, shortness);
    this.face = face;
    this.from_m = from_m;
    this.depth_m = wall.depth_m;
    this.atDepth = new AtDepth(wall.depth_m, this.corners !== null);
    this.deepest_m = peakDistance(this.troughs.trough);
    this.farthest_m = peakDistance(this.troughs.horizontal);
  }

  /** `distance` is the point's from the wall, which is more than `behind` past a corner. Each way of moving has its weight. */
  add(along: number, behind: number, distance: number, depth_m: number, weight: number, pullWeight: number, tally: Tally): void {
    const { corners, face, scale, level, atDepth } = this;
    const { settlement_mm, horizontal_mm, trough, horizontal, otherHorizontal } = this.troughs;
    atDepth.goTo(depth_m);

    // A short end's trough reaches its bottom as early as in a shallower pit, or digging on would lift the ground there.
    const sinking =
      scale === 1 || distance >= this.deepest_m ? distance : Math.min(this.deepest_m, distance / scale);
    let down = settlement_mm * trough.share(sinking) * atDepth.settlement;
    const shape = horizontal.share(distance);
    let pull = shape * atDepth.horizontal;
    let otherPull = otherHorizontal ? otherHorizontal.share(distance) * atDepth.horizontal : pull;
    let slide = 0;
    let otherSlide = 0;
    let hold = 0;
    const sound = 1 - face.thinness;

    if (corners) {
      const chainage = along + this.from_m;
      hold = chainage < face.length_m / 2 ? face.before.strength : face.after.strength;
      const atTip = hold * smoothstep(behind, TIP_COSINE * distance, 0);
      const left = 1 - (1 - LEAST_AT_TIP) * atTip * sound;
      // A thin strip holds no corner back, and only slides along with the ground at its mouth.
      const share = 1 - sound * (1 - corners.share(chainage));
      const drift = (1 - sound * (1 - DRIFT)) * left * corners.along.drift(chainage, (distance / 2) ** 2 + this.depth_m ** 2);
      // Props hold the ground back from the wall, but not from sliding along it.
      slide = drift * (distance < this.farthest_m ? atDepth.horizontal : pull);
      otherSlide = otherHorizontal ? drift * otherPull : slide;
      const bulge =
        atDepth.bulge &&
        atDepth.bulge * smoothstep(distance, Math.min(BULGE_REACH * this.depth_m, horizontal.reach_m), 0);
      down *= share * left;
      pull = (pull + bulge) * share * (1 - atTip);
      otherPull = (otherPull + bulge) * share * (1 - atTip);
      tally.cornered += weight * face.stiffening;
    }

    pull *= sound;
    otherPull *= sound;
    let size = pullWeight * horizontal_mm;
    let otherSize = size;
    if (level) {
      level.goTo(distance);
      down *= level.settlement;
      size *= level.horizontal;
      otherSize *= level.otherHorizontal;
    }
    const dx = face.direction[0];
    const dy = face.direction[1];
    tally.east += size * (slide * dx - pull * dy);
    tally.north += size * (slide * dy + pull * dx);
    tally.otherEast += otherSize * (otherSlide * dx - otherPull * dy);
    tally.otherNorth += otherSize * (otherSlide * dy + otherPull * dx);
    tally.settlement += weight * down;
    tally.squares += weight * down * down;
    if (weight * down <= tally.lead) return;
    tally.lead = weight * down;
    tally.leader = this;
    tally.isPastCorner = hold > 0 && behind < 0.9999 * distance;
  }
}
