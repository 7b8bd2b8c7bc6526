import { NOT_BEGUN, type Part, type PartField, type Scaling, type Workings } from '../../field/part.js';
import type { DugPit } from '../../field/voids.js';
import { distanceToArea } from '../../geo/outline.js';
import { boxOf, boxOfBoxes, grown, type Box, type Point, type Polygon } from '../../geo/shapes.js';
import type { Warning } from '../../site/notes.js';
import { dugPitOf } from './dug-pit.js';
import { OutlineField } from './field/outline-field.js';
import type { Cluster } from './levels/cluster.js';
import type { MovingWall } from './levels/load.js';
import type { Hole } from './outline/outline.js';
import type { AdjustWall, DigStage } from './types.js';
import { adjustWall, type StagedWall } from './walls/stage-wall.js';
import { wallWorkings } from './workings.js';

const moving = ({ id, layout, setting, estimate, actionOn }: StagedWall): MovingWall => ({
  layout,
  origin: { id, depth_m: setting.final_depth_m },
  depth_m: setting.depth_m,
  troughs: estimate,
  actionOn,
});

/** One excavation, or several that touch or nearly do. */
export class Dig implements Part {
  readonly cause = 'excavation';
  readonly holes: Polygon[];
  readonly pits: DugPit[];
  readonly reach_m: number;
  readonly box: Box;
  readonly cover?: Box[];
  readonly proportional: boolean;
  private readonly fields = new Map<number, PartField>();

  constructor(
    readonly cluster: Cluster,
    readonly stages: DigStage<StagedWall>[],
    readonly warnings: Warning[],
  ) {
    const wallReaches = stages.map(({ walls }) => cluster.reachOf(walls.map(moving)));
    const heaveReaches = stages.flatMap((stage) => stage.heaves.map(({ heave }) => heave.reach_m));
    this.holes = cluster.whole.holes.map(({ polygon }) => polygon);
    this.pits = cluster.pits.map((pit) => dugPitOf(pit));
    this.reach_m = Math.max(...wallReaches, ...heaveReaches) + cluster.whole.slack_m;
    this.proportional = heaveReaches.length === 0;
    const boxes = this.holes.map(([outer]) => grown(boxOf(outer), this.reach_m));
    this.box = boxOfBoxes(boxes);
    if (boxes.length > 1) this.cover = boxes;
  }

  /** Each connected hole, with the pits that make it. */
  get openings(): Hole[] {
    return this.cluster.whole.holes;
  }

  distanceTo(point: Point): number {
    return distanceToArea(point, this.holes);
  }

  stageAt(position: number): DigStage<StagedWall> {
    if (position <= NOT_BEGUN) {
      const still = { settlement_mm: 0, horizontal_mm: 0 };
      return { walls: this.stages[0].walls.map((wall) => adjustWall(wall, still)), heaves: [] };
    }
    return this.stages[Math.min(position, this.stages.length - 1)];
  }

  fieldAt(position: number): PartField {
    const own = Math.min(position, this.stages.length - 1);
    return this.fields.get(own) ?? this.fields.set(own, this.newField(own)).get(own)!;
  }

  private newField(position: number): PartField {
    const { walls, heaves } = this.stageAt(position);
    const fields = this.cluster.fieldOf(walls.map(moving), OutlineField);
    return {
      hasHeave: heaves.length > 0,
      hasOtherHorizontal: walls.some((wall) => wall.estimate.otherHorizontal),
      add(x, y, depth_m, out) {
        if (!fields.add(x, y, depth_m, out)) return false;
        for (let i = 0; i < heaves.length; i++) out.heave += heaves[i].heave.at(x, y);
        return true;
      },
    };
  }

  workingsAt(position: number): Workings[] {
    const stage = this.stageAt(position);
    return stage.walls.map((wall) => wallWorkings(wall, stage));
  }

  scaled(scalingOf: (id: string) => Scaling): Dig {
    return this.adjusted(({ id, estimate }) => {
      const { peak, width } = scalingOf(id);
      return {
        settlement_mm: estimate.settlement_mm * peak,
        horizontal_mm: estimate.horizontal_mm * peak,
        width_factor: width,
      };
    });
  }

  adjusted(adjust: AdjustWall, stageCount = this.stages.length): Dig {
    const stages = Array.from({ length: stageCount }, (_, position) => {
      const { walls, heaves } = this.stageAt(position);
      return { heaves, walls: walls.map((wall) => adjustWall(wall, adjust(wall, position))) };
    });
    return new Dig(this.cluster, stages, this.warnings);
  }
}
