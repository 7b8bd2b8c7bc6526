import { boxOf, overlaps, type Point } from '../geo/shapes.js';
import { stageOf, startOf, type Ground, type Stage } from './ground.js';
import type { Part } from './part.js';

/** The ground as one asset meets it. */
export interface LocalGround extends Ground {
  /** For each stage, how far apart its samples may be: 0 for finely, and Infinity for a stage that tells nothing new. */
  steps_m: number[];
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

function momentsOf({ timeline }: Ground, near: Part[], points: readonly Point[]): Stage[] {
  return near.flatMap((part) =>
    (part.momentsNear?.(points) ?? []).map(({ name, stage, field }) => {
      const position = startOf(timeline, part.cause) + stage;
      return stageOf(near, timeline, { name, cause: part.cause, position }, new Map([[part, field]]));
    }),
  );
}

/** The site's stages and then, unless it is a draft, the moments that matter at these points. */
export function groundAround(ground: Ground, points: readonly Point[], draft = false): LocalGround {
  const near = partsNear(ground, points);
  const stages = draft ? ground.stages : [...ground.stages, ...momentsOf(ground, near, points)];
  const startOfPart = near.map((part) => startOf(ground.timeline, part.cause));
  const steps_m = stages.map(({ cause }, position) => {
    if (position > 0 && !near.some((part) => part.cause === cause)) return Infinity;
    const start = startOf(ground.timeline, cause);
    return near.reduce(
      (least, part, i) => (startOfPart[i] > start ? least : Math.min(least, part.step_m ?? 0)),
      Infinity,
    );
  });
  return { ...ground, stages, steps_m };
}
