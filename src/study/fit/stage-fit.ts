import type { Wall, WallAdjustment } from '../../sources/excavation/types.js';
import type { WalledGround, WalledStage } from '../../sources/excavation/walled-ground.js';
import { leadersOf } from '../leaders.js';
import { predict, type Placed, type Placement } from './placement.js';
import type { Reading } from './readings.js';
import { QUANTITIES, type CurveFit, type Quantity } from './types.js';
import { wallKey } from './unknowns.js';
import { fitWall, type Refusal } from './wall-fit.js';

/** Walls move each other's readings a little, so they are fitted in turn and then once more. */
const PASSES = 2;

export interface Outcome {
  /** The readings offered to the fit, and those then dropped as outliers. */
  readings: Placed[];
  dropped: number[];
  result: CurveFit | Refusal;
}

export interface StageFit extends Placement {
  /** By wall id. A wall with no reading of a quantity has no entry. */
  outcomes: Record<Quantity, Map<string, Outcome>>;
  predicted: (reading: Reading & Partial<Placed>, quantity: Quantity) => number;
}

function adjustment(quantity: Quantity, peak_mm: number, inflection_m: number): WallAdjustment {
  return quantity === 'settlement'
    ? { settlement_mm: peak_mm, inflection_m }
    : { horizontal_mm: peak_mm, inflection_m };
}

/** An applied inflection holds at every stage, and must stay short of where each stage's curve levels off. */
function highestInflection(ground: WalledGround, id: string): number {
  const walls = ground.stages.flatMap((stage) => stage.walls.filter((wall) => wall.id === id));
  return Math.min(490, ...walls.map(({ inflection_m, shape_m }) => 0.9 * (inflection_m + 2.8 * shape_m)));
}

export function fitOf(outcome: Outcome | undefined): CurveFit | null {
  return outcome && !('refusal' in outcome.result) ? outcome.result : null;
}

/** Fits every wall that has readings at one stage. `doubts_mm` are those of `apportion`. */
export function fitStage(
  ground: WalledGround,
  stage: number,
  found: Placement,
  dropOutliers: boolean,
  doubts_mm?: Map<string, number>,
): StageFit {
  const leaders = leadersOf(ground.stages[stage].walls);
  const outcomes: StageFit['outcomes'] = { settlement: new Map(), horizontal: new Map() };
  const fitted = new Map<string, WallAdjustment>();
  const stageWith = (id?: string, trial?: WallAdjustment): WalledStage =>
    ground.adjusted((wall, at) => {
      const leader = leaders.get(wall.id) ?? wall.id;
      return at !== stage ? undefined : leader === id ? { ...fitted.get(id), ...trial } : fitted.get(leader);
    }).stages[stage];

  const fitOne = (wall: Wall, quantity: Quantity, own: Placed[]): Outcome => {
    const survey = {
      wall,
      quantity,
      trial: (peak: number, inflection: number): WalledStage =>
        stageWith(wall.id, adjustment(quantity, peak, inflection)),
      highestInflection_m: highestInflection(ground, wall.id),
      doubt_mm: (quantity === 'settlement' && doubts_mm?.get(wallKey(wall))) || 0,
    };
    const result = fitWall({ ...survey, readings: own });
    if (!dropOutliers || 'refusal' in result || result.outliers.length === 0)
      return { readings: own, dropped: [], result };
    const kept = own.filter(({ feature }) => !result.outliers.includes(feature));
    return { readings: kept, dropped: result.outliers, result: fitWall({ ...survey, readings: kept }) };
  };

  // Horizontal movement starts from the fitted settlement, which it follows on a wall with no readings of its own.
  const [settled, shifted] = QUANTITIES.map((quantity) => {
    const measured = found.placed.filter(
      (reading) => reading.measured[quantity] !== null && reading.standing !== 'shielded',
    );
    const walls = [...new Set(measured.map(({ wall }) => wall))];
    for (let pass = 0; pass < (walls.length > 1 ? PASSES : 1); pass++) {
      for (const wall of walls) {
        const own = measured.filter(
          (reading) =>
            reading.wall === wall &&
            reading.standing === 'own' &&
            !reading.excluded &&
            reading.latest[quantity],
        );
        const outcome = fitOne(wall, quantity, own);
        outcomes[quantity].set(wall.id, outcome);
        const fit = fitOf(outcome);
        if (fit)
          fitted.set(wall.id, {
            ...fitted.get(wall.id),
            ...adjustment(quantity, fit.peak_mm, fit.inflection_m),
          });
      }
    }
    return stageWith().field;
  });

  return {
    ...found,
    outcomes,
    predicted: (reading, quantity) =>
      predict(
        quantity === 'settlement' ? settled : shifted,
        reading,
        quantity,
        fitOf(outcomes.horizontal.get(reading.wall?.id ?? ''))?.shape === 'linear',
      ),
  };
}
