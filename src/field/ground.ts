import type { LocalPlane } from '../geo/plane.js';
import type { Box, Polygon } from '../geo/shapes.js';
import type { Warning } from '../site/notes.js';
import { worded, type Phrased, type Wording } from '../site/wording.js';
import type { Field } from './movement.js';
import { NOT_BEGUN, type Part, type PartField, type Workings } from './part.js';
import { FieldSum } from './sum.js';

/** One cause's stages. */
export interface Phase {
  cause: string;
  stages: readonly Wording[];
}

export interface Stage extends Phrased<'name'> {
  name: string;
  /** The cause that is at work. */
  cause: string;
  /** Each of these is built when first used. */
  readonly field: Field;
  readonly workings: Workings[];
  /** One cause's share of the field. */
  fieldOf: (cause: string) => Field;
}

/** The ground around all of a site's works. */
export interface Ground {
  plane: LocalPlane;
  parts: Part[];
  /** The causes that the site has, in the order in which they act. */
  timeline: readonly Phase[];
  /** The dug areas, with touching pits united. */
  pits: Polygon[];
  /** Nothing moves outside these boxes, at any stage. */
  reach: Box[];
  /** At least one; the last is the finished works. */
  stages: Stage[];
  warnings: Warning[];
}

/** The position among the site's stages of a cause's first. */
export function startOf(timeline: readonly Phase[], cause: string): number {
  const phase = timeline.findIndex((each) => each.cause === cause);
  return timeline.slice(0, Math.max(0, phase)).reduce((sum, { stages }) => sum + stages.length, 0);
}

export function stageOf(
  parts: Part[],
  timeline: readonly Phase[],
  { name, cause, position }: { name: Wording; cause: string; position: number },
  standIns?: Map<Part, PartField>,
): Stage {
  const own = (part: Part): number => Math.max(NOT_BEGUN, position - startOf(timeline, part.cause));
  const fields = new Map<string | null, Field>();
  const fieldOf = (only: string | null): Field => {
    // A part that is left out may still leave a hole.
    const summands = (): ConstructorParameters<typeof FieldSum>[0] =>
      parts.flatMap((part) => {
        const stage = only === null || only === part.cause ? own(part) : NOT_BEGUN;
        if (stage !== NOT_BEGUN) return { box: part.box, field: standIns?.get(part) ?? part.fieldAt(stage) };
        return part.holes.length > 0 ? { box: part.box, field: part.fieldAt(stage) } : [];
      });
    return fields.get(only) ?? fields.set(only, new FieldSum(summands())).get(only)!;
  };
  let [field, workings]: [Field?, Workings[]?] = [];
  return {
    ...worded({ name }),
    cause,
    fieldOf,
    get field() {
      return (field ??= fieldOf(null));
    },
    get workings() {
      return (workings ??= parts.flatMap((part) =>
        own(part) === NOT_BEGUN ? [] : part.workingsAt(own(part)),
      ));
    },
  };
}

export function groundOf(plane: LocalPlane, parts: Part[], timeline: readonly Phase[]): Ground {
  return {
    plane,
    parts,
    timeline,
    pits: parts.flatMap((part) => part.holes),
    reach: parts.flatMap((part) => part.cover ?? [part.box]),
    stages: timeline
      .flatMap(({ cause, stages }) => stages.map((name) => ({ name, cause })))
      .map((stage, position) => stageOf(parts, timeline, { ...stage, position })),
    warnings: parts.flatMap((part) => part.warnings),
  };
}

/** The same stages with other parts, to ask "what if" without editing the site. */
export function withParts({ plane, timeline }: Ground, parts: Part[]): Ground {
  return groundOf(plane, parts, timeline);
}
