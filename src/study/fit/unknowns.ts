import type { Fitting, Unknown } from '../../field/fitting.js';
import { startOf } from '../../field/ground.js';
import { newMovement } from '../../field/movement.js';
import { NOT_BEGUN, type Part, type PartField, type Workings } from '../../field/part.js';
import { overlaps, type Point } from '../../geo/shapes.js';
import type { Wall, WallAdjustment } from '../../sources/excavation/types.js';
import type { WalledGround } from '../../sources/excavation/walled-ground.js';
import { sourceOf } from '../../sources/kinds.js';
import { leadersOf } from '../leaders.js';
import type { Placed } from './placement.js';
import type { Reading } from './readings.js';

// What the readings may correct, each with the settlement that it gives them.

/** A wall's estimate counts for little against readings: this many times itself, or these millimetres. */
const WALL_DOUBT = { share: 3, least_mm: 30 };
const INFLECTION_STEP_M = 0.01;
/** A piece that settles no reading by this much is not in the fit. */
const FELT_MM = 0.05;

const movement = newMovement();

export function settlementOf(field: PartField, [x, y]: Point): number {
  movement.settlement = 0;
  field.add(x, y, 0, movement);
  return movement.settlement;
}

/** One part's settlement at each reading, at the reading's own stage. */
export function settlementsOf(part: Part, ground: WalledGround, readings: readonly Reading[]): number[] {
  const start = startOf(ground.timeline, part.cause);
  const fields = ground.stages.map((_, stage) => part.fieldAt(Math.max(NOT_BEGUN, stage - start)));
  return readings.map(({ point, stage }) =>
    overlaps(part.box, [...point, ...point]) ? settlementOf(fields[stage], point) : 0,
  );
}

/** A wall's peak or inflection distance at one depth. */
export interface WallUnknown {
  /** Set for a peak: see `wallKey`. */
  key: string | null;
  deviation: number;
  slopes: number[];
}

/** A wall's peak is one unknown at each depth, and stays as it was once the digging is over. */
export function wallKey({ id, setting }: Wall): string {
  return `${id} ${setting.depth_m}`;
}

export function wallUnknowns(
  ground: WalledGround,
  readings: readonly Reading[],
  placed: readonly Placed[],
): WallUnknown[] {
  const leaders = leadersOf(ground.stages[ground.stages.length - 1].walls);
  const dug = (on: WalledGround, { point, stage }: Reading): number => {
    on.stages[stage].fieldOf('excavation').sample(...point, movement);
    return movement.settlement;
  };
  const designed = readings.map((reading) => dug(ground, reading));
  const walls = new Map(placed.map(({ wall }) => [wallKey(wall), wall]));
  return [...walls].flatMap(([key, wall]) => {
    const slopesOf = (step: number, change: (each: Wall) => WallAdjustment): number[] => {
      const stepped = ground.adjusted((each) =>
        leaders.get(each.id) === wall.id && each.setting.depth_m === wall.setting.depth_m
          ? change(each)
          : undefined,
      );
      return readings.map((reading, i) => (dug(stepped, reading) - designed[i]) / step);
    };
    return [
      {
        key,
        deviation: Math.max(WALL_DOUBT.least_mm, WALL_DOUBT.share * wall.estimate.settlement_mm),
        slopes: slopesOf(1, ({ estimate }) => ({ settlement_mm: estimate.settlement_mm + 1 })),
      },
      {
        key: null,
        deviation: wall.shape_m / 2,
        slopes: slopesOf(INFLECTION_STEP_M, ({ inflection_m }) => ({
          inflection_m: inflection_m + INFLECTION_STEP_M,
        })),
      },
    ];
  });
}

/** A factor on one feature's movement from a cause with no fit of its own, such as its dewatering. */
export interface FactorUnknown {
  cause: string;
  pieces: Workings[];
  /** Its settlement as estimated. */
  slopes: number[];
}

export function factorUnknowns(ground: WalledGround, readings: readonly Reading[]): FactorUnknown[] {
  return ground.parts
    .filter((part) => part.cause !== 'excavation' && !sourceOf(part.cause)?.fitting)
    .flatMap((part) => {
      const workings = part.workingsAt(ground.stages.length - 1);
      return [...new Set(workings.map(({ feature }) => feature))].map((feature) => {
        const pieces = workings.filter((piece) => piece.feature === feature);
        const alone = part.scaled((id) => ({
          peak: Number(pieces.some((piece) => piece.id === id)),
          width: 1,
        }));
        return { cause: part.cause, pieces, slopes: settlementsOf(alone, ground, readings) };
      });
    })
    .filter(({ slopes }) => slopes.some((slope) => slope > FELT_MM));
}

export interface WorksUnknown extends Unknown {
  cause: string;
  fitting: Fitting;
}

/** The pieces whose sources say how to fit them. */
export function worksUnknowns({ parts }: WalledGround): WorksUnknown[] {
  return parts.flatMap((part) => {
    const fitting = sourceOf(part.cause)?.fitting;
    return fitting?.unknownsOf(part).map((unknown) => ({ ...unknown, cause: part.cause, fitting })) ?? [];
  });
}
