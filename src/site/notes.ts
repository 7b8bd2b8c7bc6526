import type { Unit } from './units.js';
import { worded, type Phrased, type Wording } from './wording.js';

/** How far a rule can be trusted; docs/methods.md explains the four marks. */
export type SourceMark = 'paper' | 'second-hand' | 'unchecked' | 'ours';

/** Programs go by its code and the quantities in `phrases`, never by its words. */
export interface Warning extends Phrased<'message'> {
  code: string;
  /** A note explains, a caution limits the trust in a figure, and a danger must not be missed. */
  level: 'note' | 'caution' | 'danger';
  message: string;
}

export function warning(level: Warning['level'], code: string, message: Wording): Warning {
  return { code, level, ...worded({ message }) };
}

/** An input that a result used. */
export interface UsedInput {
  key: string;
  label: string;
  value: number | string | boolean;
  unit?: Unit;
  /** True when the user gave no value and a default stood in. */
  assumed: boolean;
}

/** One line of the working. */
export interface Step extends Phrased<'label' | 'equation'> {
  label: string;
  value: number;
  unit?: Unit;
  equation: string;
  source: string;
  mark: SourceMark;
}
