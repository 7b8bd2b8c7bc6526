import type { UsedInput, Warning } from '../../site/notes.js';
import type { Properties } from '../../site/types.js';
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

export interface Allowable extends Phrased<'target'> {
  target: string;
  inputs: UsedInput[];
  /** A length behind a piled structure is not listed: it follows the free wall beside it. */
  walls: AllowableWall[];
  /** Assets that miss the target even if no wall moves, through heave or other causes. They do not limit the walls. */
  unreachable: NamedAsset[];
  /** Assets that the target cannot speak for: on piles, or inside a pit. */
  not_covered: NamedAsset[];
  warnings: Warning[];
  /** What `applyAllowable` writes. */
  edits: WallEdit[];
}

export interface WallEdit {
  wall: Pick<WallResult, 'feature' | 'override' | 'line'>;
  inputs: Properties;
}
