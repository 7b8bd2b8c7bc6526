import type { Input } from '../../../site/inputs.js';
import type { SourceMark } from '../../../site/notes.js';
import type { TroughName } from '../troughs/troughs.js';
import type { Stability, Trough } from '../types.js';
import type { WallWorking } from './working.js';

/** What a method finds for one wall. */
export interface Peak {
  settlement_mm: number;
  /** Replaces the method's usual trough, where that depends on the inputs. */
  trough?: TroughName;
  /** The method's own version of that trough, where it works one out. */
  shape?: Trough;
  horizontal_mm?: number;
  wall_deflection_mm?: number;
  psr?: number;
}

/** One way to find a wall's peak movement. */
export interface Method {
  /** The value of `method` in the site file. */
  name: string;
  label: string;
  description: string;
  mark: SourceMark;
  /** Used unless the user picks another. */
  trough: TroughName;
  /** What the user is asked first. */
  essentials: readonly Input[];
  /** Inputs with sound defaults. */
  factors: readonly Input[];
  /** What it cannot do without, besides its essentials. */
  needs: readonly ('stiffness' | 'strength')[];
  peak: (work: WallWorking, stability: Stability) => Peak;
}
