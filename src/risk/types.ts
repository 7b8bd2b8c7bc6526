import type { Step, UsedInput, Warning } from '../site/notes.js';
import type { LonLat } from '../site/types.js';
import type { Phrased } from '../site/wording.js';
import type { Standing, Triage } from './actions.js';

// Flat snake_case members of a result become the columns of its layer. Null means "not assessed".

export type DamageCategory = 0 | 1 | 2 | 3 | 4;

export type BuildingStatus =
  | 'assessed'
  | 'out-of-reach'
  /** Assessed on the part that lies outside the pit. */
  | 'overlaps-pit'
  | 'inside-pit'
  /** On piles of unknown depth: the movement is that of the ground around it, and there is no category. */
  | 'on-piles'
  /** A roof or canopy with no walls to crack. It has the ground's movement, and no category. */
  | 'open-roof'
  /** A part inside a whole building, which carries the verdict. The same. */
  | 'part'
  | 'invalid';

export type GovernedBy = 'stretch' | 'distortion' | 'tilt' | 'settlement' | 'nearness' | 'piles' | 'rule';

/** What each cause adds, at the place and stage of a building's largest settlement. */
export interface CauseShares {
  settlement_excavation_mm: number | null;
  settlement_dewatering_mm: number | null;
  settlement_tunnel_mm: number | null;
  settlement_installation_mm: number | null;
}

export interface BuildingResult extends Triage, Standing, CauseShares {
  status: BuildingStatus;
  /** What each cause adds to its largest settlement. */
  shares_mm?: Record<string, number>;
  /** It stays over the pit, as a house does over its new basement. */
  host: boolean;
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
  /** The category if the foundation takes up none of the ground's stretch. */
  category_without_stretch: DamageCategory | null;
  /** A building on piles settles between these two. The toe's figures and the categories need its depth. */
  settlement_surface_mm: number | null;
  settlement_toe_mm: number | null;
  category_surface: DamageCategory | null;
  category_toe: DamageCategory | null;
  /** What sets the action. Null when there is no action, or no category. */
  governed_by: GovernedBy | null;
  /** NGI's index, from 0 to 100. */
  vulnerability: number | null;
  /** Null, like the foundation, where no assessment used it. */
  height_used_m: number | null;
  foundation_used: string | null;
  foundation_depth_used_m: number | null;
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

/** The one check that sets a building's category: all that its text, figures and damage chart need. */
export interface GoverningCheck {
  /** A short bay that is sheared, or a length of wall that bends as a beam. */
  check: 'bay' | 'beam';
  /** What `distortion` is in this check, to label its figure and the chart's x axis. */
  measure: 'Angular distortion' | 'Deflection ratio';
  source: string;
  category: DamageCategory;
  /** The point to plot, as ratios of zero or more: `distortion` across and `stretch` up. */
  distortion: number;
  stretch: number;
  /** The strain in the walls that the two give together. */
  strain: number;
  /** Where on the profile's line. */
  from_m: number;
  to_m: number;
  /** Where categories 1 to 4 begin. Each curve runs from the stretch axis down to the distortion axis. */
  bands: [distortion: number, stretch: number][][];
}

/** Plain sentences: the harm that could come, why, and the next step. */
export interface Verdict extends Phrased<'expect' | 'why' | 'next'> {
  expect: string;
  why: string;
  next: string;
}

/** One straight run of a building's walls, checked on its own. */
export interface Facade {
  /** Such as "North" or "North-east 2". */
  name: string;
  line: [LonLat, LonLat];
  /** It stands against another building. */
  party_wall: boolean;
  length_m: number;
  height_m: number;
  /** Of the zone that strains it most as a beam. A squeeze is negative. */
  deflection_ratio: number;
  horizontal_strain: number;
  /** The worse of its two checks. */
  category: DamageCategory;
}

export interface BuildingDetail {
  result: BuildingResult;
  verdict: Verdict;
  /** Null when there is no category, or nothing moves. */
  governing: GoverningCheck | null;
  /** Along the governing line; null when nothing moves. */
  profile: {
    line: [LonLat, LonLat];
    chainage_m: number[];
    settlement_mm: number[];
    horizontal_mm: number[];
    zones: BeamZone[];
    /** The pair that gives the principal strain. A chart plots `governing` instead. */
    angular_distortion: number;
    horizontal_strain: number;
  } | null;
  /** Empty when there is no category. */
  facades: Facade[];
  steps: Step[];
}

export type PipeStatus = 'assessed' | 'out-of-reach' | 'exposed' | 'inside-pit' | 'invalid';
/** How a pipe meets a pit, from the gravest. */
export const CROSSINGS = ['undermined', 'exposed', 'close', 'below-floor'] as const;
export type Crossing = (typeof CROSSINGS)[number];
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

export interface PipeResult extends Triage, Standing {
  status: PipeStatus;
  max_settlement_mm: number | null;
  joint_rotation_deg: number | null;
  pull_out_mm: number | null;
  tensile_microstrain: number | null;
  compressive_microstrain: number | null;
  /** Demand over limit for the governing check; always finite. */
  utilisation: number | null;
  /** The same with lead joints free to pull out. For other joints it equals `utilisation`. */
  utilisation_free_joints: number | null;
  /** Null, like the joint and the diameter, where no assessment used it. */
  material_used: string | null;
  joint_used: string | null;
  diameter_used_mm: number | null;
  risk: PipeRisk | null;
  governing_check: PipeCheck | null;
  length_over_limit_m: number;
  exposed_length_m: number;
  /** The gravest, where it crosses several pits. */
  crossing: Crossing | null;
  /** The least ground between a pit's floor and its crown, where it passes below. */
  cover_left_m: number | null;
  /** The longest length that is undermined, and its bending strain there under its own weight when full. */
  span_m: number | null;
  span_microstrain: number | null;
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
  /** Only these positions among the stages and moments that an asset meets, and the finished works. */
  moments?: ReadonlySet<number>;
}
