import type { Origin } from '../../../field/movement.js';
import { smoothstep } from '../../../field/smoothstep.js';
import type { FaceCorners, MovingWall } from '../levels/load.js';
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

/** One wall as it is seen from a point. */
export class Sight {
  along = 0;
  behind = 0;
  /** The point's distance from the wall, which is more than `behind` past a corner. */
  distance = 0;
  outlook = 0;
  /** 1 where the point is straight behind it, and 0 half way round a corner. */
  squareness = 0;
  /** 1 for the nearest walls, and 0 for one that is a depth farther off. */
  nearness = 0;
  /** Its weights in the settlement and in the horizontal movement. */
  weight = 0;
  pullWeight = 0;

  constructor(public load: EdgeLoad) {}
}

/** The edges' movements at one point, each times its weight. */
export class Tally {
  settlement = 0;
  squares = 0;
  east = 0;
  north = 0;
  otherEast = 0;
  otherNorth = 0;
  weight = 0;
  /** The part of that weight that has corners. */
  cornered = 0;
  leader: EdgeLoad | null = null;
  lead = 0;

  clear(): void {
    this.settlement = this.squares = this.east = this.north = this.otherEast = this.otherNorth = 0;
    this.weight = this.cornered = 0;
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
  private readonly corners: FaceCorners | null;
  readonly face: Face;
  private readonly from_m: number;
  private readonly depth_m: number;
  private readonly atDepth: AtDepth;
  /** A short end's peak is this share of a long wall's. */
  private readonly scale: number;
  private readonly deepest_m: number;
  private readonly farthest_m: number;
  private readonly bulge_m: number;
  private readonly stiffening: number;
  /** At the last point, as shares of the peaks: down, and then square to the wall and along it in each horizontal shape. */
  private down = 0;
  private pull = 0;
  private otherPull = 0;
  private slide = 0;
  private otherSlide = 0;
  isPastCorner = false;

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
    this.presence = shortness * (1 - face.thinness.mean / 2);
    this.scale = scaleOf(face, shortness);
    this.face = face;
    this.from_m = from_m;
    this.depth_m = wall.depth_m;
    this.atDepth = new AtDepth(wall.depth_m, this.corners !== null);
    this.deepest_m = peakDistance(this.troughs.trough);
    this.farthest_m = peakDistance(this.troughs.horizontal);
    this.bulge_m = Math.min(BULGE_REACH * wall.depth_m, this.troughs.horizontal.reach_m);
    this.stiffening = this.corners ? face.stiffening : 0;
  }

  // Each step leaves its result in fields, as a figure that is passed or returned may be put on the heap.
  add(sight: Sight, depth_m: number, tally: Tally): void {
    this.atDepth.goTo(depth_m);
    this.moveBehind(sight);
    if (this.corners) this.holdBack(sight, this.corners);
    this.addTo(tally, sight);
  }

  /** As behind an endless wall. */
  private moveBehind({ distance }: Sight): void {
    const { scale, atDepth, troughs } = this;
    // A short end's trough reaches its bottom as early as in a shallower pit, or digging on would lift the ground there.
    const sinking =
      scale === 1 || distance >= this.deepest_m ? distance : Math.min(this.deepest_m, distance / scale);
    const shape = troughs.trough.share(sinking);
    const isSameShape = troughs.horizontal === troughs.trough && sinking === distance;
    this.down = shape * atDepth.settlement;
    this.pull = (isSameShape ? shape : troughs.horizontal.share(distance)) * atDepth.horizontal;
    this.otherPull = troughs.otherHorizontal
      ? troughs.otherHorizontal.share(distance) * atDepth.horizontal
      : this.pull;
  }

  private holdBack({ along, behind, distance }: Sight, corners: FaceCorners): void {
    const { face, atDepth, depth_m } = this;
    const chainage = along + this.from_m;
    const sound = 1 - face.thinness.at(chainage);
    const hold = chainage < face.length_m / 2 ? face.before.strength : face.after.strength;
    const atTip = behind < TIP_COSINE * distance ? hold * smoothstep(behind, TIP_COSINE * distance, 0) : 0;
    const left = 1 - (1 - LEAST_AT_TIP) * atTip * sound;
    let share = 1;
    let drift = 0;
    if (this.stiffening > 0) {
      // A thin strip holds no corner back, and only slides along with the ground at its mouth.
      share -=
        sound * (1 - (corners.restrained ? corners.restrained(chainage) : corners.along.share(chainage)));
      const spread = (distance * distance) / 4 + depth_m * depth_m;
      drift = (1 - sound * (1 - DRIFT)) * left * corners.along.drift(chainage, spread);
    }
    // Props hold the ground back from the wall, but not from sliding along it.
    this.slide = drift * (distance < this.farthest_m ? atDepth.horizontal : this.pull);
    this.otherSlide = this.troughs.otherHorizontal ? drift * this.otherPull : this.slide;
    const bulge = atDepth.bulge && atDepth.bulge * smoothstep(distance, this.bulge_m, 0);
    this.down *= share * left;
    this.pull = (this.pull + bulge) * share * sound * (1 - atTip);
    this.otherPull = (this.otherPull + bulge) * share * sound * (1 - atTip);
    this.isPastCorner = hold > 0 && behind < 0.9999 * distance;
  }

  private addTo(tally: Tally, { distance, weight, pullWeight }: Sight): void {
    const { level, slide, pull, otherSlide, otherPull } = this;
    let down = this.down * this.troughs.settlement_mm;
    let size = pullWeight * this.troughs.horizontal_mm;
    let otherSize = size;
    if (level) {
      level.goTo(distance);
      down *= level.settlement;
      size *= level.horizontal;
      otherSize *= level.otherHorizontal;
    }
    const dx = this.face.direction[0];
    const dy = this.face.direction[1];
    tally.east += size * (slide * dx - pull * dy);
    tally.north += size * (slide * dy + pull * dx);
    tally.otherEast += otherSize * (otherSlide * dx - otherPull * dy);
    tally.otherNorth += otherSize * (otherSlide * dy + otherPull * dx);
    tally.weight += weight;
    tally.cornered += weight * this.stiffening;
    tally.settlement += weight * down;
    tally.squares += weight * down * down;
    if (weight * down <= tally.lead) return;
    tally.lead = weight * down;
    tally.leader = this;
  }
}
