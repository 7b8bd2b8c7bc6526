import { overlaps, type Box, type Point, type Polygon } from '../geo/shapes.js';
import type { Step, UsedInput, Warning } from '../site/notes.js';
import type { Properties } from '../site/types.js';
import type { Wording } from '../site/wording.js';
import type { Cases, Movement } from './movement.js';
import type { Movements, Transect } from './transect.js';
import type { BoreLength, DugPit } from './voids.js';

/** How one piece of the works, such as a wall, came by its movement at one stage. */
export interface Workings {
  /** The same at every stage, and unique in the site. */
  id: string;
  /** Position in the site's features. */
  feature: number;
  /** Such as "North wall". */
  name: string;
  /** The `name` of one of its source's `methods`. */
  method: string;
  /** What it read its inputs from. */
  properties: Properties;
  inputs: UsedInput[];
  warnings: Warning[];
  /** These two are found only when asked for. */
  steps: () => Step[];
  /** Where its movement is largest, which a grid's cells would just miss. */
  peaks: () => Point[];
}

/** One part's movement at one stage. */
export interface PartField extends Cases {
  /** Adds to `out`. False where there is no ground. */
  add: (x: number, y: number, depth_m: number, out: Movement) => boolean;
  /** For a part with moments: adds exactly what `add` would, and may reuse its work on the same transect. */
  addAlong?: (transect: Transect, out: Movements) => void;
}

/** Factors on a piece's size of movement and on how far it spreads. */
export interface Scaling {
  peak: number;
  width: number;
}

/** A moment between two stages that is worse for some asset than either, such as a tunnel's face passing under it. */
export interface Moment {
  name: Wording;
  /** Its source's stage that it leads up to. */
  stage: number;
  /** Stands in for the part's field at that stage. */
  field: PartField;
}

/** The stage of a part whose source has not started. */
export const NOT_BEGUN = -1;

/** What a source builds: works that move the ground around them. One that an edit leaves alone stays the same object. */
export interface Part {
  /** The `cause` of its source. */
  cause: string;
  /** Nothing moves outside this box, or farther than `reach_m` from the works, at any stage. */
  box: Box;
  reach_m: number;
  /** Tighter boxes that hold all its movement, for long works. */
  cover?: Box[];
  /** For movement so smooth that samples this far apart hold it. Without one it is sampled finely. */
  step_m?: number;
  /** From a point to the works; 0 within them. */
  distanceTo: (point: Point) => number;
  /** Where it leaves no ground. */
  holes: Polygon[];
  /** The pits that it digs, and its lengths of tunnel that may move the ground in a box. */
  pits?: readonly DugPit[];
  boresNear?: (box: Box) => BoreLength[];
  /** True when scaling all its peaks alike scales all its movement. */
  proportional: boolean;
  warnings: Warning[];
  /** Stages count from its source's first. At `NOT_BEGUN` it moves nothing, and past its last it stays there. */
  fieldAt: (stage: number) => PartField;
  workingsAt: (stage: number) => Workings[];
  /** The moments that matter to an asset at these points. */
  momentsNear?: (points: readonly Point[]) => Moment[];
  /** The same part with each piece scaled, by the id of its workings. */
  scaled: (scalingOf: (id: string) => Scaling) => Part;
}

/** False when nothing in the box moves. */
export function mayReach(part: Part, box: Box): boolean {
  if (!overlaps(part.box, box)) return false;
  const radius = Math.hypot(box[2] - box[0], box[3] - box[1]) / 2;
  return part.distanceTo([(box[0] + box[2]) / 2, (box[1] + box[3]) / 2]) <= part.reach_m + radius;
}
