import { newMovement, type Movement } from '../../../field/movement.js';
import type { Part, PartField, Scaling, Workings } from '../../../field/part.js';
import { smoothstep } from '../../../field/smoothstep.js';
import { FieldSum } from '../../../field/sum.js';
import {
  between,
  boxOfBoxes,
  closed,
  contains,
  nearestOnLine,
  type Box,
  type Point,
  type Polygon,
} from '../../../geo/shapes.js';
import type { Warning } from '../../../site/notes.js';
import type { Dig } from '../dig.js';
import { OUTLINE_SLACK_M } from '../field/edges.js';
import type { AdjustWall } from '../types.js';

/** The same pits with some of their strips dug, and the share of the result that this layout gives. */
export interface Joining {
  digs: Dig[];
  share: number;
}

const sumOf = (digs: Dig[], stage: number): FieldSum =>
  new FieldSum(digs.map((dig) => ({ box: dig.box, field: dig.fieldAt(stage) })));

function addShare(out: Movement, movement: Movement, share: number): void {
  out.settlement += share * movement.settlement;
  out.east += share * movement.east;
  out.north += share * movement.north;
  out.otherEast += share * movement.otherEast;
  out.otherNorth += share * movement.otherNorth;
}

/** From inside a strip, the nearest place where it opens onto the ground around, and how much of that is felt. */
function mouthOf(digs: Dig[], point: Point): { places: Point[]; share: number } | null {
  const dig = digs.find(({ polygon }) => contains(polygon, ...point));
  if (!dig) return null;
  const nearest = dig.polygon
    .map((ring) => nearestOnLine(point, closed(ring)))
    .reduce((a, b) => (b.distance < a.distance ? b : a));
  const fade_m = dig.stages[0].walls[0].setting.final_depth_m / 2;
  // The walls may lie a little outside the true outline, where there is no value.
  const beyond = between(point, nearest.point, 1 + OUTLINE_SLACK_M / Math.max(nearest.distance, 1e-9));
  return { places: [nearest.point, beyond], share: 1 - smoothstep(nearest.distance, 0, fade_m) };
}

/**
 * Takes back the relief of corners that stand on a thin strip of ground. It adds a share of the difference between
 * the pits joined and the pits as drawn, so the drawn walls stay the ones that are listed, edited and fitted.
 */
export class ThinGround implements Part {
  readonly cause = 'excavation';
  readonly holes: Polygon[] = [];
  readonly proportional = true;
  readonly box: Box;
  readonly reach_m: number;

  constructor(
    private readonly drawn: Dig[],
    private readonly joinings: Joining[],
    readonly warnings: Warning[],
  ) {
    const all = [...drawn, ...joinings.flatMap(({ digs }) => digs)];
    this.box = boxOfBoxes(all.map(({ box }) => box));
    this.reach_m = Math.max(...all.map((dig) => dig.reach_m));
  }

  distanceTo(point: Point): number {
    return Math.min(...this.drawn.map((dig) => dig.distanceTo(point)));
  }

  fieldAt(stage: number): PartField {
    const drawn = sumOf(this.drawn, stage);
    const joinings = this.joinings.map((joining) => ({ ...joining, field: sumOf(joining.digs, stage) }));
    const [apart, together] = [newMovement(), newMovement()];
    return {
      hasHeave: false,
      hasOtherHorizontal: false,
      add(x, y, _depth_m, out) {
        if (!drawn.sample(x, y, apart)) return true;
        for (const joining of joinings) {
          let { share } = joining;
          if (!joining.field.sample(x, y, together)) {
            // The strip is still ground. It eases from its own movement to that outside, with no step.
            const mouth = mouthOf(joining.digs, [x, y]);
            if (!mouth?.places.some((place) => joining.field.sample(...place, together))) continue;
            share *= mouth.share;
          }
          addShare(out, together, share);
          addShare(out, apart, -share);
        }
        return true;
      },
    };
  }

  workingsAt(): Workings[] {
    return [];
  }

  scaled(scalingOf: (id: string) => Scaling): ThinGround {
    return this.with((dig) => dig.scaled(scalingOf));
  }

  adjusted(adjust: AdjustWall, stageCount?: number): ThinGround {
    return this.with((dig) => dig.adjusted(adjust, stageCount));
  }

  private with(change: (dig: Dig) => Dig): ThinGround {
    const joinings = this.joinings.map(({ digs, share }) => ({ digs: digs.map(change), share }));
    return new ThinGround(this.drawn.map(change), joinings, this.warnings);
  }
}
