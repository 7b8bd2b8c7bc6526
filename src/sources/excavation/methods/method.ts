import type { Input, Inputs } from '../../../site/inputs.js';
import type { SourceMark } from '../../../site/notes.js';
import type { TroughName } from '../troughs/troughs.js';
import type { Stability, Trough, WallSetting } from '../types.js';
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

/**
 * With no `method`, the highest rank among the inputs given wins, and a tie is refused. The gaps leave room:
 * `RANK.soil + 1` outranks a soil and yields to a given peak.
 */
export const RANK = {
  peak: 40,
  soil: 30,
  /** An input that only one method reads. */
  ownInput: 20,
  /** The wall is often described for the stability checks alone. */
  wall: 10,
};

/** One way to find a wall's peak movement. */
export interface Method {
  /** The value of `method` in the site file. */
  name: string;
  label: string;
  description: string;
  mark: SourceMark;
  /** It is from one study, and asks for more than a first answer has. The app offers it one step further in. */
  isResearch?: boolean;
  /** Any of these inputs chooses it. Without this, it must be named. */
  implied?: { by: readonly Input[]; rank: number };
  /** Used unless the user picks another. Left out where `peak` picks one from the inputs. */
  trough?: TroughName;
  /** Heave is on unless the user turns it off. */
  heaves?: boolean;
  /** The peak is the user's own, so nearby buildings and readings do not correct it. */
  peakIsGiven?: boolean;
  /** Its movement goes by the pit's width, even with no plane strain ratio. */
  readsWidth?: boolean;
  /** It is for a ring, which has no corners and does not bulge. */
  isEvenAllRound?: boolean;
  /** A method for one shape of pit is compared with the others only there. */
  suits?: (setting: WallSetting) => boolean;
  /** What the user is asked first. */
  essentials: readonly Input[];
  /** Inputs with sound defaults. */
  factors: readonly Input[];
  /** What it cannot do without, besides its essentials. */
  needs: readonly ('stiffness' | 'strength')[];
  /** For an upper envelope: the mean of its records, as a share of its peak. */
  typicalShare?: (inputs: Inputs) => number;
  peak: (work: WallWorking, stability: Stability) => Peak;
}
