import type { UsedInput, Warning } from '../../site/notes.js';
import type { Properties } from '../../site/types.js';
import type { Unit } from '../../site/units.js';
import type { Phrased } from '../../site/wording.js';
import type { WallResult } from '../types.js';

export interface NamedAsset {
  /** Position in the site's features. */
  feature: number;
  kind: 'building' | 'pipe';
  name: string;
}

export interface AllowableWall
  extends
    Pick<WallResult, 'id' | 'feature' | 'excavation' | 'name' | 'line' | 'method'>,
    Phrased<'limit' | 'stiffness'> {
  /** The peak that the site gives it now. */
  estimate_mm: number;
  /** The largest peak settlement at full depth. Null when nothing limits it. */
  allowable_mm: number | null;
  /** The horizontal peak that goes with it. */
  allowable_horizontal_mm: number | null;
  /** The asset that would miss the target first. */
  governing: NamedAsset | null;
  system_stiffness: number | null;
  /** The least that keeps to the allowable peak. Null when none does, or the method has none. */
  required_stiffness: number | null;
  /** Plain sentences, for a permit. */
  limit: string;
  stiffness: string;
}

export interface AllowableWorks extends Phrased<'limit'> {
  /** Position in the site's features. */
  feature: number;
  name: string;
  /** The asset that would miss the target first. */
  governing: NamedAsset | null;
  /** A plain sentence, for a permit. */
  limit: string;
}

/** The limit on any works but a wall. */
export interface AllowableLimit extends AllowableWorks {
  cause: string;
  /** What is limited, as a heading and after the works' name. */
  label: string;
  short: string;
  unit: Unit;
  estimate: number;
  /** Null when nothing limits it. */
  allowable: number | null;
}

export interface AllowableDrawdown extends AllowableWorks {
  estimate_m: number;
  /** The largest fall of the groundwater just outside the wall. Null when nothing limits it. */
  allowable_m: number | null;
}

export interface AllowableTunnel extends AllowableWorks {
  estimate_percent: number;
  /** The largest volume loss of each bore. Null when nothing limits it. */
  allowable_percent: number | null;
}

/** All its limits are one set: the target is met with every one of them reached. */
export interface Allowable extends Phrased<'target'> {
  target: string;
  inputs: UsedInput[];
  /** A length behind a piled structure is not listed: it follows the free wall beside it. */
  walls: AllowableWall[];
  drawdowns: AllowableDrawdown[];
  tunnels: AllowableTunnel[];
  /** Those two again, and any other source's, in one form. */
  limits?: AllowableLimit[];
  /** Assets that miss the target whatever the limits, through heave or wall installation. They limit nothing. */
  unreachable: NamedAsset[];
  /** Assets that the target cannot speak for: on piles, or inside a pit. */
  not_covered: NamedAsset[];
  warnings: Warning[];
  /** What `applyAllowable` writes. */
  edits: WallEdit[];
  feature_edits?: { feature: number; inputs: Properties }[];
}

export interface WallEdit {
  wall: Pick<WallResult, 'feature' | 'override' | 'line'>;
  inputs: Properties;
}
