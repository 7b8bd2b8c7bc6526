import type { Figures, Fitting } from '../../field/fitting.js';
import type { Warning } from '../../site/notes.js';
import type { LonLat, Properties } from '../../site/types.js';
import type { Unit } from '../../site/units.js';
import type { Phrased } from '../../site/wording.js';
import type { WallResult } from '../types.js';

export const QUANTITIES = ['settlement', 'horizontal'] as const;
export type Quantity = (typeof QUANTITIES)[number];

/** A 95% confidence interval. */
export type Interval = [low: number, high: number];
export type TriggerLevel = 'green' | 'amber' | 'red';

/** Whether a reading went into a fit, and if not, why. READING_STATUSES has a sentence for each. */
export type ReadingStatus =
  | 'used'
  | 'excluded'
  | 'superseded'
  | 'invalid'
  | 'in-pit'
  | 'out-of-reach'
  | 'shared'
  | 'shielded'
  | 'no-fit';

export interface FitOptions {
  /** The stage of readings that name none, counted from 0. The last by default. */
  stage?: number;
  /** Fits again without the outliers. */
  dropOutliers?: boolean;
}

export interface ReadingResult {
  /** Position in the site's features. */
  feature: number;
  name: string;
  at: LonLat | null;
  stage: number | null;
  date: string | null;
  status: ReadingStatus;
  /** What is wrong with an invalid reading. */
  problem: string | null;
  /** The id of the wall that moves it most. */
  wall: string | null;
  /** The id of a tunnel, or of another piece of `works`, whose fit it was offered to. */
  tunnel: string | null;
  chainage_m: number | null;
  distance_m: number | null;
  /** As measured: downward and net of heave. */
  settlement_mm: number | null;
  /** From the fit at its stage, or from the design where there is none. */
  predicted_mm: number | null;
  /** Measured less predicted. */
  residual_mm: number | null;
  /** As measured: towards the pit. */
  horizontal_mm: number | null;
  predicted_horizontal_mm: number | null;
  horizontal_residual_mm: number | null;
  outlier: boolean;
  /** From the larger of its two movements, in either direction; null with no trigger levels. */
  trigger: TriggerLevel | null;
}

/** One wall's own movement, before heave, as fitted and as designed. */
export interface Curve {
  distance_m: number[];
  fitted_mm: number[];
  design_mm: number[];
  /** The readings, each brought onto this curve's line so that all rows can share one chart. */
  points: { feature: number; distance_m: number; value_mm: number; outlier: boolean }[];
}

/** The fit of one wall's settlement or horizontal readings at one stage. */
export interface CurveFit {
  readings: number;
  peak_mm: number;
  peak_interval_mm: Interval;
  /** The standard error of the peak. */
  peak_error_mm: number;
  design_peak_mm: number;
  inflection_m: number;
  /** Null when the readings cannot place it, and the design's is kept. */
  inflection_interval_m: Interval | null;
  schmidt_inflection_m: number | null;
  /** Roboski & Finno's Eqs. 12 and 13. The percentage is null for a peak of zero. */
  sd_mm: number;
  error_percent: number | null;
  /** For horizontal readings that tell the two shapes apart, the one that they follow. */
  shape: 'trough' | 'linear' | null;
  /** Positions in the site's features. */
  outliers: number[];
  /** Against chainage, where the trough peaks. */
  along: Curve;
  /** Against distance from the wall, at its middle. */
  behind: Curve;
  warnings: Warning[];
}

export interface StageForecast extends Phrased<'name'> {
  stage: number;
  name: string;
  depth_m: number;
  design_mm: number;
  /** `fitted` from this stage's own readings, or a `forecast` from the last fit. */
  basis: 'fitted' | 'forecast';
  max_settlement_mm: number;
  interval_mm: Interval;
}

/** A wall that has readings, at the latest stage at which they could be fitted. */
export interface WallFit
  extends
    Pick<
      WallResult,
      'id' | 'feature' | 'excavation' | 'name' | 'line' | 'facing_deg' | 'override' | 'depth_m' | 'length_m'
    >,
    Phrased<'stage_name' | 'message' | 'horizontal_message'> {
  stage: number;
  stage_name: string;
  /** The headline figures of `settlement`. With no fit they are null, and `message` says why. */
  readings: number;
  max_settlement_mm: number | null;
  inflection_m: number | null;
  sd_mm: number | null;
  error_percent: number | null;
  message: string | null;
  max_horizontal_mm: number | null;
  horizontal_message: string | null;
  settlement: CurveFit | null;
  horizontal: CurveFit | null;
  /** Every stage with a fit, then the later ones. */
  forecast: StageForecast[];
  /** True when a fit has been applied to it, so that its design figures are that fit's. */
  already_fitted: boolean;
  /** The wall inputs that `applyFit` sets; empty with no fit. */
  changes: Properties;
  warnings: Warning[];
}

interface AcrossFit {
  /** The piece's own, on the section of `across`. */
  peak_mm: number;
  sd_mm: number;
  error_percent: number | null;
  /** Positions in the site's features. */
  outliers: number[];
  /** Through the piece, where the readings settle most. Other causes are taken off. */
  across: Curve;
}

export interface WorksCurveFit extends AcrossFit {
  fitted: Figures;
  size_interval: Interval;
  /** Null when the readings cannot show the width, and the design's is kept. */
  width_interval: Interval | null;
}

/** A piece of the works other than a wall, such as a tunnel, fitted to the readings of every stage. */
export interface WorksFit
  extends
    Pick<TunnelFit, 'id' | 'feature' | 'name' | 'readings' | 'already_fitted' | 'changes' | 'warnings'>,
    Phrased<'message'> {
  cause: string;
  words: Fitting['words'];
  units: Partial<Record<keyof Figures, Unit>>;
  design: Figures;
  /** With no fit this is null, and `message` says why. */
  settlement: WorksCurveFit | null;
  message: string | null;
}

export interface TunnelCurveFit extends AcrossFit {
  volume_loss_interval_percent: Interval;
  trough_width_interval_k: Interval | null;
}

/** A tunnel that has readings over it, fitted to those of every stage. */
export interface TunnelFit extends Phrased<'message'> {
  id: string;
  /** Position in the site's features. */
  feature: number;
  name: string;
  readings: number;
  /** With no fit these are null, and `message` says why. */
  volume_loss_percent: number | null;
  trough_width_k: number | null;
  settlement: TunnelCurveFit | null;
  message: string | null;
  design_volume_loss_percent: number;
  design_trough_width_k: number;
  already_fitted: boolean;
  /** The inputs that `applyFit` sets; empty with no fit. */
  changes: Properties;
  warnings: Warning[];
}

/** An excavation's dewatering or wall installation, as a multiple of its estimate. It is never applied. */
export interface CauseFit {
  cause: string;
  label: string;
  feature: number;
  name: string;
  factor: number;
  interval: Interval;
}

export interface Fit extends Phrased<'message'> {
  walls: WallFit[];
  tunnels: TunnelFit[];
  /** The tunnels again, and any other source's pieces, in one form. */
  works?: WorksFit[];
  other_causes: CauseFit[];
  readings: ReadingResult[];
  /** Why nothing could be fitted; null when something was. */
  message: string | null;
  warnings: Warning[];
}

export const READING_STATUSES: Record<ReadingStatus, string> = {
  used: 'Used in the fit.',
  excluded: 'Left out of the fit.',
  superseded: 'A later reading of the same point and stage is used instead.',
  invalid: 'It could not be read.',
  'in-pit': 'It lies inside the excavation.',
  'out-of-reach': 'It lies beyond the ground that the works move, at its stage.',
  shared: 'More than one wall moves it, as at a corner, so it cannot speak for either.',
  shielded: 'It lies behind a piled structure, where the method does not hold.',
  'no-fit': 'Its wall or tunnel could not be fitted to it.',
};
