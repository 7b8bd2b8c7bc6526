import { boxOf, overlaps, type Point } from '../geo/shapes.js';
import { StageOfParts, startOf, type Ground, type Stage } from './ground.js';
import type { Field } from './movement.js';
import { mayReach, type Part, type PartField } from './part.js';
import { sampleAtKinks } from './sample-at-kinks.js';
import { Movements, sampleAlong, type Transect } from './transect.js';

/** The ground as one asset meets it. */
export interface LocalGround extends Ground {
  /** For each stage, how far apart its samples may be: 0 for finely, and Infinity for a stage that tells nothing new. */
  steps_m: number[];
  /** The position of the first stage that is a moment, and not one of the site's own. */
  firstMoment: number;
  /** Samples one stage. False if a point lies in a pit. */
  sampleAlong: (stage: number, transect: Transect, out: Movements) => boolean;
}

/** The parts that may move these points, and the ground between them. */
function partsNear({ parts }: Ground, points: readonly Point[]): Part[] {
  const box = boxOf(points);
  const inBox = parts.filter((part) => overlaps(part.box, box));
  // Only beside smooth ground is it worth knowing that a part's box holds more than its reach.
  return inBox.every((part) => !part.step_m) ? inBox : inBox.filter((part) => mayReach(part, box));
}

/** One moment of a part, among the other parts as they stand then. */
function momentsOf({ timeline }: Ground, near: Part[], points: readonly Point[]): [Stage, PartField][] {
  return near.flatMap((part) =>
    (part.momentsNear?.(points) ?? []).map(({ name, stage, field }): [Stage, PartField] => {
      const position = startOf(timeline, part.cause) + stage;
      return [
        new StageOfParts(near, timeline, { name, cause: part.cause, position }, new Map([[part, field]])),
        field,
      ];
    }),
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

/**
 * While one part goes through its stages and moments the others stand still, so they are sampled once for a line.
 * That holds only for the last part, since adding in another order would round differently.
 */
function samplerOf(
  { timeline }: Ground,
  near: Part[],
  stages: Stage[],
  moments: PartField[],
): LocalGround['sampleAlong'] {
  const plain: LocalGround['sampleAlong'] = (stage, transect, out) =>
    sampleAlong(stages[stage].field, transect, out);
  const [last, rest] = [near.at(-1), near.slice(0, -1)];
  if (!last?.momentsNear) return (stage, transect, out) => sampleAtKinks(stages[stage].field, transect, out);
  if (stages.length === 1 || rest.some((part) => part.cause === last.cause || part.momentsNear)) return plain;

  const { cause } = last;
  const position = startOf(timeline, cause);
  const still = new StageOfParts(rest, timeline, { name: '', cause, position }).field;
  const own = stages
    .slice(0, stages.length - moments.length)
    .map((stage, i) => (stage.cause === cause ? last.fieldAt(i - position) : undefined));
  const adders = [...own, ...moments].map((field) => field?.addAlong);
  return (stage, transect, out) => {
    const add = adders[stage];
    if (!add) return plain(stage, transect, out);
    if (!sampleOthers(still, transect, out)) return false;
    add(transect, out);
    return true;
  };
}

/** The site's stages and then, unless it is a draft, the moments that matter at these points. */
export function groundAround(
  ground: Ground,
  points: readonly Point[],
  { draft, moments: wanted }: { draft?: boolean; moments?: ReadonlySet<number> } = {},
): LocalGround {
  const near = partsNear(ground, points);
  const moments = draft ? [] : momentsOf(ground, near, points);
  const stages = moments.length > 0 ? [...ground.stages, ...moments.map(([stage]) => stage)] : ground.stages;
  const startOfPart = near.map((part) => startOf(ground.timeline, part.cause));
  const steps_m = stages.map(({ cause }, position) => {
    if (position > 0 && !near.some((part) => part.cause === cause)) return Infinity;
    const start = startOf(ground.timeline, cause);
    return near.reduce(
      (least, part, i) => (startOfPart[i] > start ? least : Math.min(least, part.step_m ?? 0)),
      Infinity,
    );
  });
  // The last stage that tells anything stays, since it sets a pipe's step.
  const last = steps_m.findLastIndex((step, position) => position < ground.stages.length && step < Infinity);
  steps_m.forEach((_, position) => {
    if (wanted && position !== last && !wanted.has(position)) steps_m[position] = Infinity;
  });
  const fields = moments.map(([, field]) => field);
  // A spread of the ground is slow, and this runs for every asset in every frame.
  const { plane, parts, timeline, pits, reach, warnings } = ground;
  return {
    plane,
    parts,
    timeline,
    pits,
    reach,
    warnings,
    stages,
    steps_m,
    firstMoment: ground.stages.length,
    sampleAlong: samplerOf(ground, near, stages, fields),
  };
}
