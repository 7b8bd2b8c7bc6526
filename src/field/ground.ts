import type { LocalPlane } from '../geo/plane.js';
import type { Box, Polygon } from '../geo/shapes.js';
import type { Warning } from '../site/notes.js';
import { formatWording, type Phrased, type Wording } from '../site/wording.js';
import type { Field } from './movement.js';
import { NOT_BEGUN, type Part, type PartField, type Workings } from './part.js';
import { FieldSum } from './sum.js';
import type { Rock } from './voids.js';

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
  rock?: Rock;
}

/** The position among the site's stages of a cause's first. */
export function startOf(timeline: readonly Phase[], cause: string): number {
  let start = 0;
  for (const phase of timeline) {
    if (phase.cause === cause) return start;
    start += phase.stages.length;
  }
  return 0;
}

/** The parts as they stand at one position among the site's stages. Each of `standIns` replaces a part's field. */
export class StageOfParts implements Stage {
  readonly name: string;
  declare readonly phrases?: Stage['phrases'];
  readonly cause: string;
  private readonly position: number;
  private whole?: Field;
  private shares?: Map<string, Field>;
  private found?: Workings[];

  constructor(
    private readonly parts: Part[],
    private readonly timeline: readonly Phase[],
    { name, cause, position }: { name: Wording; cause: string; position: number },
    private readonly standIns?: Map<Part, PartField>,
  ) {
    this.name = formatWording(name);
    if (typeof name !== 'string') this.phrases = { name };
    this.cause = cause;
    this.position = position;
  }

  get field(): Field {
    return (this.whole ??= this.sumOf(null));
  }

  get workings(): Workings[] {
    return (this.found ??= this.parts.flatMap((part) =>
      this.own(part) === NOT_BEGUN ? [] : part.workingsAt(this.own(part)),
    ));
  }

  readonly fieldOf = (cause: string): Field => {
    const shares = (this.shares ??= new Map<string, Field>());
    return shares.get(cause) ?? shares.set(cause, this.sumOf(cause)).get(cause)!;
  };

  private own(part: Part): number {
    return Math.max(NOT_BEGUN, this.position - startOf(this.timeline, part.cause));
  }

  private sumOf(only: string | null): Field {
    const summands: ConstructorParameters<typeof FieldSum>[0] = [];
    for (const part of this.parts) {
      const stage = only === null || only === part.cause ? this.own(part) : NOT_BEGUN;
      // A part that is left out may still leave a hole.
      if (stage === NOT_BEGUN && part.holes.length === 0) continue;
      const standIn = stage === NOT_BEGUN ? undefined : this.standIns?.get(part);
      summands.push({ box: part.box, field: standIn ?? part.fieldAt(stage) });
    }
    return new FieldSum(summands);
  }
}

export function groundOf(plane: LocalPlane, parts: Part[], timeline: readonly Phase[], rock?: Rock): Ground {
  return {
    rock,
    plane,
    parts,
    timeline,
    pits: parts.flatMap((part) => part.holes),
    reach: parts.flatMap((part) => part.cover ?? [part.box]),
    stages: timeline
      .flatMap(({ cause, stages }) => stages.map((name) => ({ name, cause })))
      .map((stage, position) => new StageOfParts(parts, timeline, { ...stage, position })),
    warnings: parts.flatMap((part) => part.warnings),
  };
}

/** The same stages with other parts, to ask "what if" without editing the site. */
export function withParts({ plane, timeline, rock }: Ground, parts: Part[]): Ground {
  return groundOf(plane, parts, timeline, rock);
}
