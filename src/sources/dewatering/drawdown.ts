import Flatbush from 'flatbush';
import { settle } from '../../field/movement.js';
import { NearCells } from '../../field/near-cells.js';
import { NOT_BEGUN, type Part, type PartField, type Scaling, type Workings } from '../../field/part.js';
import { distanceToArea } from '../../geo/outline.js';
import { boxOf, boxOfBoxes, grown, overlaps, type Box, type Point, type Polygon } from '../../geo/shapes.js';
import type { Warning } from '../../site/notes.js';
import type { Bedrock } from './bedrock.js';
import { reachOf, type Cone } from './cone.js';
import type { Profile } from './profiles.js';

/** Between two pits, each one's clay counts by its nearness, softened over this length. */
const HANDOVER_M = 25;
const CELL_M = 64;
const UNSCALED: Scaling = { peak: 1, width: 1 };

/** Pits near enough to drain the same ground. */
export class Drawdown implements Part {
  readonly cause = 'dewatering';
  readonly holes = [];
  readonly proportional = true;
  /** A third of the finest cell that the distance and the rock are smoothed over. */
  readonly step_m = 2;
  readonly box: Box;
  readonly cover: Box[];
  readonly reach_m: number;
  readonly warnings: Warning[];
  private readonly profiles: Profile[];
  private readonly index: Flatbush;
  private readonly peaks: number[];
  /** Each near cone's share of the clay at the point last asked about. */
  private readonly weights: Float64Array;
  /** The positions of the cones that may reach a point. */
  private readonly near = new NearCells(CELL_M, (cell) =>
    this.cover.flatMap((box, i) => (overlaps(box, cell) ? i : [])),
  );
  private leader = 0;

  /** `times` are the days of pumping at each stage. */
  constructor(
    readonly cones: readonly Cone[],
    readonly bedrock: Bedrock,
    readonly times: readonly number[],
    scalings = cones.map(() => UNSCALED),
  ) {
    this.profiles = cones.map((cone, i) => cone.profileOf(scalings[i].width));
    this.peaks = scalings.map(({ peak }) => peak);
    this.weights = new Float64Array(cones.length);
    this.reach_m = Math.max(...this.profiles.map(reachOf));
    this.cover = cones.map(({ polygon }, i) => grown(boxOf(polygon[0]), reachOf(this.profiles[i])));
    this.box = boxOfBoxes(this.cover);
    this.index = new Flatbush(cones.length);
    for (const { polygon } of cones) this.index.add(...boxOf(polygon[0]));
    this.index.finish();
    const { warnings, unusable } = bedrock.boreholes;
    this.warnings = unusable ? [unusable, ...warnings] : warnings;
  }

  distanceTo(point: Point): number {
    // The nearest box gives a first answer, and only pits within that can better it.
    const polygonsAt = (positions: number[]): Polygon[] => positions.map((i) => this.cones[i].polygon);
    const first = distanceToArea(point, polygonsAt(this.index.neighbors(...point, 1)));
    return Math.min(
      first,
      distanceToArea(point, polygonsAt(this.index.search(...grown([...point, ...point], first)))),
    );
  }

  /** The fall of head, in metres. */
  drawdownAt(x: number, y: number): number {
    const { cones, cover, profiles, weights } = this;
    let powers = 0;
    let total = 0;
    let largest = 0;
    const near = this.near.at(x, y);
    for (let n = 0; n < near.length; n++) {
      const i = near[n];
      const box = cover[i];
      weights[i] = 0;
      if (x < box[0] || y < box[1] || x > box[2] || y > box[3]) continue;
      const distance_m = cones[i].distance.at(x, y);
      const share = profiles[i].share(distance_m);
      const fall_m = share * cones[i].drawdown_m;
      if (!(fall_m > 1e-12)) continue;
      const squared = fall_m * fall_m;
      powers += squared * squared * squared * squared;
      total += weights[i] = share / (distance_m * distance_m + HANDOVER_M * HANDOVER_M);
      if (fall_m > largest) {
        largest = fall_m;
        this.leader = i;
      }
    }
    if (total === 0) return 0;
    for (let n = 0; n < near.length; n++) weights[near[n]] /= total;
    // The 8-norm is the largest fall without the crease where two are equal.
    return weights[this.leader] === 1 ? largest : Math.sqrt(Math.sqrt(Math.sqrt(powers)));
  }

  /** The depth to rock, in metres. */
  bedrockAt(x: number, y: number): number {
    const { cones, weights } = this;
    const isDrained = this.drawdownAt(x, y) > 0;
    const own_m = isDrained
      ? this.near.at(x, y).reduce((sum, i) => sum + cones[i].rock_m * weights[i], 0)
      : cones.reduce((sum, { rock_m }) => sum + rock_m * (1 / cones.length), 0);
    return Math.max(0, this.bedrock.depthAt(x, y, own_m));
  }

  fieldAt(stage: number): PartField {
    const cases = { hasHeave: false, hasOtherHorizontal: false };
    if (stage === NOT_BEGUN) return { ...cases, add: () => true };
    const { cones, weights, peaks, bedrock } = this;
    const degrees = cones.map((cone) => cone.table.degreeAfter(this.daysAt(stage, cone)));
    return {
      ...cases,
      add: (x, y, depth_m, out) => {
        const fall_m = this.drawdownAt(x, y);
        if (fall_m === 0) return true;
        let settlement = 0;
        const near = this.near.at(x, y);
        for (let n = 0; n < near.length; n++) {
          const i = near[n];
          if (weights[i] === 0) continue;
          const rock_m = bedrock.depthAt(x, y, cones[i].rock_m);
          settlement +=
            weights[i] * peaks[i] * degrees[i](rock_m) * cones[i].table.final_mm(fall_m, rock_m, depth_m);
        }
        if (settlement > 0) settle(out, settlement, cones[this.leader].origin);
        return true;
      },
    };
  }

  workingsAt(stage: number): Workings[] {
    return this.cones.map((cone) => cone.workingsAfter(this.daysAt(stage, cone)));
  }

  /** The peak's factor is on the settlement, and the width's on the reach or the leakage length. */
  scaled(scalingOf: (id: string) => Scaling): Drawdown {
    const scalings = this.cones.map(({ origin }) => scalingOf(origin.id));
    return new Drawdown(this.cones, this.bedrock, this.times, scalings);
  }

  private daysAt(stage: number, { days }: Cone): number {
    return Math.min(days, this.times[Math.max(0, Math.min(stage, this.times.length - 1))]);
  }
}
