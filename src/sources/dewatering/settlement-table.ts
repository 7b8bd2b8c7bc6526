import { nodeByNode, SplineGrid } from '../../field/spline-grid.js';
import { consolidated, finalSettlement_mm, timeFactorOf, type Clay } from './clay.js';

const FALL_STEP_M = 0.2;
const ROCK_STEP_M = 0.5;
/** A pipe's depth is taken up to the step above it, so that a network needs few tables. */
const DEPTH_STEP_M = 0.25;

/** One clay's settlement against the fall of head and the depth to rock, so that no sample integrates. */
export class SettlementTable {
  /** The same for any two clays that settle alike. */
  readonly key: string;
  private readonly finals: SplineGrid[] = [];
  private readonly degrees = new Map<number, SplineGrid>();

  constructor(readonly clay: Clay) {
    this.key = JSON.stringify(clay);
  }

  final_mm(fall_m: number, rock_m: number, depth_m: number): number {
    const level = depth_m <= this.clay.top_m ? 0 : Math.floor(depth_m / DEPTH_STEP_M);
    return (this.finals[level] ??= this.finalsBelow(level)).at(fall_m / FALL_STEP_M, rock_m / ROCK_STEP_M);
  }

  /** The share of the final settlement after some days, by depth to rock. */
  degreeAfter(days: number): (rock_m: number) => number {
    if (days === Infinity) return () => 1;
    const known: number[] = [];
    const degreeAt = (i: number): number =>
      (known[i] ??= consolidated(timeFactorOf(this.clay, i * ROCK_STEP_M, days)));
    const grid = this.degrees.get(days) ?? new SplineGrid(nodeByNode((i) => degreeAt(Math.max(0, i))));
    this.degrees.set(days, grid);
    return (rock_m) => grid.at(rock_m / ROCK_STEP_M, 0);
  }

  private finalsBelow(level: number): SplineGrid {
    // Odd in the fall, so that no fall gives exactly no settlement.
    return new SplineGrid(
      nodeByNode(
        (i, j) =>
          Math.sign(i) *
          finalSettlement_mm(this.clay, Math.abs(i) * FALL_STEP_M, j * ROCK_STEP_M, level * DEPTH_STEP_M),
      ),
    );
  }
}
