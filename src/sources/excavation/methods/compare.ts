import { InputError } from '../../../site/errors.js';
import { merged } from '../../../site/features.js';
import type { SourceMark, Warning } from '../../../site/notes.js';
import { worded, type Phrased, type Wording } from '../../../site/wording.js';
import { estimateWall } from '../estimate.js';
import type { WallSetting } from '../types.js';
import { excavationForm } from './form.js';
import type { Method } from './method.js';
import { METHODS } from './methods.js';
import { NEEDS } from './needs.js';

const TROUGH_SAMPLES = 80;

interface NamedMethod {
  method: string;
  label: string;
  mark: SourceMark;
}

export interface ComparedMethod extends NamedMethod {
  /** True for the method that the wall uses now. */
  current: boolean;
  /** At mid-wall, before heave. */
  settlement_mm: number;
  horizontal_mm: number;
  wall_deflection_mm: number | null;
  reach_m: number;
  trough: string;
  profile: { distance_m: number; settlement_mm: number }[];
  warnings: Warning[];
}

export interface UnavailableMethod extends NamedMethod, Phrased<'missing' | 'lacks'> {
  /** A sentence that names the input to give. */
  missing: string;
  /** The same for a form: what is lacking, with no advice on what to write in a site file. */
  lacks: string;
  field?: string;
}

export interface Comparison {
  methods: ComparedMethod[];
  unavailable: UnavailableMethod[];
  /** The lowest and highest peaks. The ratio is null when the lowest is zero. */
  spread: { low_mm: number; high_mm: number; ratio: number | null };
}

function compared(
  setting: WallSetting,
  { name, label, mark, isEvenAllRound }: Method,
  current: boolean,
): ComparedMethod {
  // The other methods come as they are: the user's shape and correction belong to the current one.
  const properties = merged(setting.properties, {
    method: name,
    trough: undefined,
    trough_points: undefined,
    fit_factor: undefined,
  });
  const estimate = estimateWall(current ? setting : { ...setting, properties });
  const { wall_deflection_mm, trough, warnings } = estimate;
  const share = isEvenAllRound ? 1 : (setting.share ?? 1);
  const [settlement_mm, horizontal_mm] = [share * estimate.settlement_mm, share * estimate.horizontal_mm];
  const profile = Array.from({ length: TROUGH_SAMPLES + 1 }, (_, i) => {
    const distance_m = (trough.reach_m * i) / TROUGH_SAMPLES;
    return { distance_m, settlement_mm: settlement_mm * trough.share(distance_m) };
  });
  return {
    method: name,
    label,
    mark,
    current,
    settlement_mm,
    horizontal_mm,
    wall_deflection_mm,
    reach_m: trough.reach_m,
    trough: trough.name,
    profile,
    warnings: warnings.filter(({ code }) => code !== 'peak-unused'),
  };
}

function lackOf(
  { code, place, wording }: InputError,
  { name }: Method,
  { properties }: WallSetting,
): Wording {
  if (code !== 'missing-input') return NEEDS[code] ?? wording.problem;
  const input = excavationForm({ ...properties, method: name })
    .flatMap((group) => group.inputs)
    .find(({ key }) => key === place.field);
  return input && input.type !== 'table' ? `${input.label} is missing.` : wording.problem;
}

/** Every method that the wall's inputs allow, side by side, and what each of the others lacks. */
export function compareMethods(setting: WallSetting): Comparison {
  const current = estimateWall(setting).method;
  const methods: ComparedMethod[] = [];
  const unavailable: UnavailableMethod[] = [];
  for (const method of METHODS.filter(({ name, suits }) => name === current || (suits?.(setting) ?? true))) {
    try {
      methods.push(compared(setting, method, method.name === current));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { name, label, mark } = method;
      unavailable.push({
        method: name,
        label,
        mark,
        ...worded({ missing: error.wording.problem, lacks: lackOf(error, method, setting) }),
        field: error.place.field,
      });
    }
  }
  const peaks = methods.map(({ settlement_mm }) => settlement_mm);
  const [low_mm, high_mm] = [Math.min(...peaks), Math.max(...peaks)];
  return { methods, unavailable, spread: { low_mm, high_mm, ratio: low_mm > 0 ? high_mm / low_mm : null } };
}
