import type { LocalPlane } from '../geo/plane.js';
import type { Box, Polygon } from '../geo/shapes.js';
import type { Warning } from '../site/notes.js';
import { worded, type Phrased, type Wording } from '../site/wording.js';
import type { Field } from './movement.js';
import type { Part, Workings } from './part.js';
import { FieldSum } from './sum.js';

export interface Stage extends Phrased<'name'> {
  name: string;
  /** Each of these is built when first used. */
  readonly field: Field;
  readonly workings: Workings[];
}

/** The ground around all of a site's works. */
export interface Ground {
  plane: LocalPlane;
  parts: Part[];
  /** The dug areas, with touching pits united. */
  pits: Polygon[];
  /** Nothing moves outside these boxes, at any stage. */
  reach: Box[];
  /** At least one; the last is the finished works. */
  stages: Stage[];
  warnings: Warning[];
}

function stageOf(parts: Part[], name: Wording, position: number): Stage {
  let field: Field | undefined;
  let workings: Workings[] | undefined;
  return {
    ...worded({ name }),
    get field() {
      return (field ??= new FieldSum(
        parts.map((part) => ({ box: part.box, field: part.fieldAt(position) })),
      ));
    },
    get workings() {
      return (workings ??= parts.flatMap((part) => part.workingsAt(position)));
    },
  };
}

export function groundOf(plane: LocalPlane, parts: Part[], stageNames: readonly Wording[]): Ground {
  return {
    plane,
    parts,
    pits: parts.flatMap((part) => part.holes),
    reach: parts.map((part) => part.box),
    stages: stageNames.map((name, position) => stageOf(parts, name, position)),
    warnings: parts.flatMap((part) => part.warnings),
  };
}

/** The same stages with other parts, to ask "what if" without editing the site. */
export function withParts({ plane, stages }: Ground, parts: Part[]): Ground {
  return groundOf(
    plane,
    parts,
    stages.map(({ name, phrases }) => phrases?.name ?? name),
  );
}
