import { NOT_BEGUN, type Part, type PartField, type Scaling, type Workings } from '../../field/part.js';
import { boxOf, grown, type Box, type Point } from '../../geo/shapes.js';
import { linearProfile } from '../dewatering/profiles.js';
import type { Dig } from '../excavation/dig.js';
import type { Adder } from '../excavation/levels/cluster.js';
import type { MovingWall } from '../excavation/levels/load.js';
import type { Trough, Troughs } from '../excavation/types.js';
import type { StagedWall } from '../excavation/walls/stage-wall.js';
import type { InstalledWall } from './wall.js';
import { BLUR_DEPTHS, WalledField } from './walled-field.js';

function straightFall(reach_m: number): Trough {
  const { end_m, share } = linearProfile(reach_m);
  return { name: 'linear', reach_m: end_m, share };
}

/** A wall that is not counted moves nothing. */
function moving({ id, layout, setting }: StagedWall, wall: InstalledWall | null): MovingWall {
  const depth_m = wall?.foot_m ?? setting.final_depth_m;
  const troughs: Troughs = {
    settlement_mm: wall?.settlement_mm ?? 0,
    horizontal_mm: wall?.horizontal_mm ?? 0,
    trough: straightFall(wall?.settlementReach_m ?? depth_m),
    horizontal: straightFall(wall?.horizontalReach_m ?? depth_m),
    otherHorizontal: null,
  };
  const origin = wall?.origin ?? { id, depth_m };
  return { layout, origin, depth_m, troughs, actionOn: () => ({ troughs, corners: null }) };
}

/** The walls of one dig, as they are built. */
export class Walling implements Part {
  readonly cause = 'installation';
  readonly holes = [];
  readonly warnings = [];
  readonly proportional = true;
  readonly box: Box;
  readonly reach_m: number;
  private readonly moving: MovingWall[];
  private built?: Adder;

  /** `walls` are in the order of the dig's, with null for one that is not counted. */
  constructor(
    readonly dig: Dig,
    private readonly walls: readonly (InstalledWall | null)[],
  ) {
    this.moving = dig.stageAt(0).walls.map((wall, i) => moving(wall, walls[i]));
    this.reach_m =
      dig.cluster.reachOf(this.moving) + BLUR_DEPTHS * Math.max(...this.moving.map(({ depth_m }) => depth_m));
    this.box = grown(boxOf(dig.holes.flatMap(([outer]) => outer)), this.reach_m);
  }

  distanceTo(point: Point): number {
    return this.dig.distanceTo(point);
  }

  fieldAt(stage: number): PartField {
    const cases = { hasHeave: false, hasOtherHorizontal: false };
    if (stage === NOT_BEGUN) return { ...cases, add: () => true };
    const field = (this.built ??= this.dig.cluster.fieldOf(this.moving, WalledField));
    return { ...cases, add: (x, y, depth_m, out) => field.add(x, y, depth_m, out) };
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
    return new Walling(this.dig, walls);
  }
}
