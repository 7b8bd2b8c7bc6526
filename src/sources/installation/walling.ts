import { ease } from '../../field/easing.js';
import { settle, type Movement } from '../../field/movement.js';
import { NOT_BEGUN, type Part, type PartField, type Scaling, type Workings } from '../../field/part.js';
import { SmoothDistance } from '../../field/smooth-distance.js';
import { isConvex } from '../../geo/hull.js';
import { meanThickness, simplified } from '../../geo/outline.js';
import { boxOf, distance, grown, type Box, type Point } from '../../geo/shapes.js';
import { linearProfile, type Profile } from '../dewatering/profiles.js';
import type { Dig } from '../excavation/dig.js';
import type { InstalledWall } from './wall.js';

/** In wall depths: the length over which a notch's crease is spread. */
const BLUR_DEPTHS = 0.25;

/** A straight length of wall, with the pit on its left. */
interface Length {
  x: number;
  y: number;
  dx: number;
  dy: number;
  length_m: number;
  own: { wall: InstalledWall; settlement: Profile; horizontal: Profile } | null;
}

/**
 * The walls round one hole, as they are built. Every wall acts at the distance to the pit, and counts by how near it is
 * and whether it faces the point, so that both the size and the direction of movement turn smoothly.
 */
export class Walling implements Part {
  readonly cause = 'installation';
  readonly holes = [];
  readonly warnings = [];
  readonly proportional = true;
  readonly box: Box;
  readonly reach_m: number;
  private readonly lengths: Length[];
  private readonly foot_m: number;
  /** A wall stops counting this far in front of its face, which is short of the pit's other side. */
  private readonly fade_m: number;
  private readonly distance: SmoothDistance;
  /** A shaft has no corner to hold it back, so the turn of its wall takes nothing from the pull. */
  private readonly isRound: boolean;

  /** `walls` are in the order of the dig's, with null for one that is not counted. */
  constructor(
    readonly dig: Dig,
    private readonly walls: readonly (InstalledWall | null)[],
    known?: SmoothDistance,
  ) {
    this.lengths = dig.stageAt(0).walls.flatMap(({ line }, w) => {
      const wall = walls[w];
      const own = wall && {
        wall,
        settlement: linearProfile(wall.settlementReach_m),
        horizontal: linearProfile(wall.horizontalReach_m),
      };
      return line.slice(1).flatMap((end, i) => {
        const [[x, y], length_m] = [line[i], distance(line[i], end)];
        return length_m > 0
          ? { x, y, dx: (end[0] - x) / length_m, dy: (end[1] - y) / length_m, length_m, own }
          : [];
      });
    });
    this.foot_m = Math.max(...walls.map((wall) => wall?.foot_m ?? 0));
    this.fade_m = Math.max(1, Math.min(this.foot_m, 1.5 * meanThickness(dig.polygon[0])));
    this.isRound = dig.stageAt(0).walls[0].setting.closed && isConvex(dig.polygon.map(simplified));
    this.distance = known ?? new SmoothDistance(dig.polygon, BLUR_DEPTHS * this.foot_m);
    const ends = this.lengths.map(({ own }) =>
      own ? Math.max(own.settlement.end_m, own.horizontal.end_m) : 0,
    );
    this.reach_m = Math.max(...ends) + BLUR_DEPTHS * this.foot_m;
    this.box = grown(boxOf(dig.polygon[0]), this.reach_m);
  }

  distanceTo(point: Point): number {
    return this.dig.distanceTo(point);
  }

  fieldAt(stage: number): PartField {
    return {
      hasHeave: false,
      hasOtherHorizontal: false,
      add: (x, y, _depth_m, out) => {
        if (stage !== NOT_BEGUN) this.add(x, y, out);
        return true;
      },
    };
  }

  workingsAt(): Workings[] {
    return this.walls.flatMap((wall) => wall?.workings ?? []);
  }

  scaled(scalingOf: (id: string) => Scaling): Walling {
    const walls = this.walls.map((wall) => {
      if (!wall) return null;
      const { peak, width } = scalingOf(wall.origin.id);
      return {
        ...wall,
        settlement_mm: peak * wall.settlement_mm,
        horizontal_mm: peak * wall.horizontal_mm,
        settlementReach_m: width * wall.settlementReach_m,
        horizontalReach_m: width * wall.horizontalReach_m,
      };
    });
    return new Walling(this.dig, walls, this.distance);
  }

  private add(x: number, y: number, out: Movement): void {
    const { box, lengths, foot_m, fade_m } = this;
    if (x < box[0] || y < box[1] || x > box[2] || y > box[3]) return;
    const distance_m = this.distance.at(x, y);
    if (distance_m >= this.reach_m) return;
    let total = 0;
    let settlement = 0;
    let east = 0;
    let north = 0;
    let alongX = 0;
    let alongY = 0;
    let most = 0;
    let leader: InstalledWall | undefined;
    for (let i = 0; i < lengths.length; i++) {
      const { dx, dy, length_m, own } = lengths[i];
      const behind = (x - lengths[i].x) * dy - (y - lengths[i].y) * dx;
      if (behind <= -fade_m) continue;
      const from = (lengths[i].x - x) * dx + (lengths[i].y - y) * dy;
      const to = from + length_m;
      // The integral of 1/r³ along it, with r softened by the wall's depth.
      const squared = behind * behind + foot_m * foot_m;
      const fromGap = Math.sqrt(squared + from * from);
      const toGap = Math.sqrt(squared + to * to);
      const weight = (ease(behind, -fade_m, 0) * (to / toGap - from / fromGap)) / squared;
      total += weight;
      alongX += weight * dx;
      alongY += weight * dy;
      if (!own) continue;
      const down = weight * own.wall.settlement_mm * own.settlement.share(distance_m);
      const pull = weight * own.wall.horizontal_mm * own.horizontal.share(distance_m);
      settlement += down;
      east -= pull * dy;
      north += pull * dx;
      if (down + pull <= most) continue;
      most = down + pull;
      leader = own.wall;
    }
    if (!leader) return;
    settle(out, settlement / total, leader.origin);
    if (this.isRound) total = Math.sqrt(alongX * alongX + alongY * alongY) || total;
    out.east += east / total;
    out.north += north / total;
    out.otherEast += east / total;
    out.otherNorth += north / total;
  }
}
