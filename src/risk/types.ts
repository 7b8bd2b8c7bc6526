import type { Step, UsedInput, Warning } from '../site/notes.js';
import type { LonLat } from '../site/types.js';
import type { Phrased } from '../site/wording.js';

// Flat snake_case members of a result become the columns of its layer. Null means "not assessed".

export type DamageCategory = 0 | 1 | 2 | 3 | 4;

export type BuildingStatus =
  | 'assessed'
  | 'out-of-reach'
  /** Assessed on the part that lies outside the pit. */
  | 'overlaps-pit'
  | 'inside-pit'
  /** Outside the method: the movement is the free field's, and there is no category. */
  | 'on-piles'
  | 'invalid';

export interface BuildingResult {
  status: BuildingStatus;
  max_settlement_mm: number | null;
  max_heave_mm: number | null;
  max_horizontal_mm: number | null;
  max_slope: number | null;
  tilt: number | null;
  angular_distortion: number | null;
  horizontal_strain: number | null;
  /** Son & Cording. */
  principal_strain: number | null;
  /** Burland's deep beam. */
  tensile_strain: number | null;
  damage_category: DamageCategory | null;
  /** Rankin's first screen, 1 (negligible) to 4 (high). */
  rankin_category: number | null;
  /** True when an engineer should look, whatever the category. */
  review: boolean;
  worst_stage: string | null;
  /** The governing combination in words, such as "without heave, straight horizontal shape". */
  governing_case: string | null;
  /** The line with the largest angular distortion. */
  line: [LonLat, LonLat] | null;
  inputs: UsedInput[];
  warnings: Warning[];
}

export interface BeamZone {
  kind: 'hogging' | 'sagging';
  from_m: number;
  to_m: number;
  deflection_ratio: number;
  horizontal_strain: number;
  tensile_strain: number;
}

/** Plain sentences: the harm to expect, why, and the next step. */
export interface Verdict extends Phrased<'expect' | 'why' | 'next'> {
  expect: string;
  why: string;
  next: string;
}

export interface BuildingDetail {
  result: BuildingResult;
  verdict: Verdict;
  /** Along the governing line; null when nothing moves. */
  profile: {
    line: [LonLat, LonLat];
    chainage_m: number[];
    settlement_mm: number[];
    horizontal_mm: number[];
    zones: BeamZone[];
    /** The pair that gives the principal strain, for the damage chart. */
    angular_distortion: number;
    horizontal_strain: number;
  } | null;
  steps: Step[];
}

export type PipeStatus = 'assessed' | 'out-of-reach' | 'exposed' | 'inside-pit' | 'invalid';
export type PipeRisk = 'negligible' | 'low' | 'near-limit' | 'over-limit';
export type PipeCheck = 'rotation' | 'pull-out' | 'tension' | 'compression';

/** A length of one pipe feature. Chainage runs from the feature's first point. */
export interface PipeStretch {
  from_m: number;
  to_m: number;
  line: LonLat[];
  /** The stretch's largest; null where the pipe is exposed in a pit. */
  utilisation: number | null;
  governing_check: PipeCheck | null;
}

export interface PipeResult {
  status: PipeStatus;
  max_settlement_mm: number | null;
  joint_rotation_deg: number | null;
  pull_out_mm: number | null;
  tensile_microstrain: number | null;
  compressive_microstrain: number | null;
  /** Demand over limit for the governing check; always finite. */
  utilisation: number | null;
  risk: PipeRisk | null;
  governing_check: PipeCheck | null;
  length_over_limit_m: number;
  exposed_length_m: number;
  worst_chainage_m: number | null;
  worst_stage: string | null;
  governing_case: string | null;
  worst_point: LonLat | null;
  /** The whole feature, cut wherever its risk changes, for colouring. */
  stretches: PipeStretch[];
  inputs: UsedInput[];
  warnings: Warning[];
}

export interface PipeDetail {
  result: PipeResult;
  verdict: Verdict;
  /** NaN where the pipe is exposed. */
  profile: {
    chainage_m: number[];
    settlement_mm: number[];
    checks: { check: PipeCheck; unit: '°' | 'mm' | 'µε'; demand: number[]; limit: number }[];
  } | null;
  steps: Step[];
}

export interface Sampling {
  /** Coarse steps, for the frames of a drag. */
  draft?: boolean;
  /** Divides every step: 2 halves them. */
  refine?: number;
}
