import { boxOf, overlaps, type Point } from '../geo/shapes.js';
import { stageOf, startOf, type Ground, type Stage } from './ground.js';
import type { Field } from './movement.js';
import type { Moment, Part } from './part.js';
import { Movements, sampleAlong, type Transect } from './transect.js';

/** The ground as one asset meets it. */
export interface LocalGround extends Ground {
  /** For each stage, how far apart its samples may be: 0 for finely, and Infinity for a stage that tells nothing new. */
  steps_m: number[];
  /** Samples one stage. False if a point lies in a pit. */
  sampleAlong: (stage: number, transect: Transect, out: Movements) => boolean;
}

/** The parts that may move these points, and the ground between them. */
function partsNear({ parts }: Ground, points: readonly Point[]): Part[] {
  const box = boxOf(points);
  const inBox = parts.filter((part) => overlaps(part.box, box));
  // Only beside smooth ground is it worth knowing that a part's box holds more than its reach.
  if (inBox.every((part) => !part.step_m)) return inBox;
  const centre: Point = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
  const radius = Math.hypot(box[2] - box[0], box[3] - box[1]) / 2;
  return inBox.filter((part) => part.distanceTo(centre) <= part.reach_m + radius);
}

/** One part's moment, over the other parts as they stand then. */
interface PartMoment extends Moment {
  part: Part;
  position: number;
}

function momentsOf({ timeline }: Ground, near: Part[], points: readonly Point[]): PartMoment[] {
  return near.flatMap((part) =>
    (part.momentsNear?.(points) ?? []).map(({ name, stage, field, addAlong }) => ({
      name,
      stage,
      field,
      addAlong,
      part,
      position: startOf(timeline, part.cause) + stage,
    })),
  );
}

/** The other parts' movement along the last transect, which all of one part's moments share. */
const others: { field?: Field; transect?: Transect; isGround: boolean; movements: Movements } = {
  isGround: false,
  movements: new Movements(),
};

function sampleOthers(field: Field, transect: Transect, out: Movements): boolean {
  if (others.field !== field || others.transect !== transect) {
    others.isGround = sampleAlong(field, transect, others.movements);
    others.field = field;
    others.transect = transect;
  }
  if (others.isGround) out.copy(others.movements, transect.count);
  return others.isGround;
}

/** The site's stages and then, unless it is a draft, the moments that matter at these points. */
export function groundAround(ground: Ground, points: readonly Point[], draft = false): LocalGround {
  const near = partsNear(ground, points);
  const moments = draft ? [] : momentsOf(ground, near, points);
  const stages: Stage[] = [
    ...ground.stages,
    ...moments.map(({ name, field, part, position }) =>
      stageOf(near, ground.timeline, { name, cause: part.cause, position }, new Map([[part, field]])),
    ),
  ];
  const startOfPart = near.map((part) => startOf(ground.timeline, part.cause));
  const steps_m = stages.map(({ cause }, position) => {
    if (position > 0 && !near.some((part) => part.cause === cause)) return Infinity;
    const start = startOf(ground.timeline, cause);
    return near.reduce(
      (least, part, i) => (startOfPart[i] > start ? least : Math.min(least, part.step_m ?? 0)),
      Infinity,
    );
  });
  const rests: Field[] = [];
  return {
    ...ground,
    stages,
    steps_m,
    sampleAlong(stage, transect, out) {
      const moment: PartMoment | undefined =
        stage < ground.stages.length ? undefined : moments[stage - ground.stages.length];
      // Only the last part can be added afterwards with the same rounding.
      if (!moment?.addAlong || moment.part !== near[near.length - 1])
        return sampleAlong(stages[stage].field, transect, out);
      const { name, part, position } = moment;
      rests[position] ??= stageOf(near.slice(0, -1), ground.timeline, {
        name,
        cause: part.cause,
        position,
      }).field;
      if (!sampleOthers(rests[position], transect, out)) return false;
      moment.addAlong(transect, out);
      return true;
    },
  };
}
