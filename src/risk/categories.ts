import type { DamageCategory, PipeCheck, PipeRisk } from './types.js';

export const DAMAGE_NAMES = ['negligible', 'very slight', 'slight', 'moderate', 'severe or worse'] as const;
/** For Rankin's categories 1 to 4. */
export const RANKIN_NAMES = ['negligible', 'slight', 'moderate', 'high'] as const;
export const PIPE_RISKS: readonly PipeRisk[] = ['negligible', 'low', 'near-limit', 'over-limit'];
export const PIPE_RISK_NAMES: Record<PipeRisk, string> = {
  negligible: 'negligible',
  low: 'within the limit',
  'near-limit': 'near the limit',
  'over-limit': 'over the limit',
};
export const PIPE_CHECK_NAMES: Record<PipeCheck, string> = {
  rotation: 'joint rotation',
  'pull-out': 'joint pull-out',
  tension: 'tensile strain',
  compression: 'compressive strain',
};

/** Son & Cording. */
export const PRINCIPAL_STRAIN_BREAKS = [0.0005, 0.00075, 0.00167, 0.00333] as const;
/** Mair, Taylor & Burland. */
export const TENSILE_STRAIN_BREAKS = [0.0005, 0.00075, 0.0015, 0.003] as const;
export const RANKIN_SETTLEMENT_BREAKS = [10, 50, 75] as const;
export const RANKIN_SLOPE_BREAKS = [1 / 500, 1 / 200, 1 / 50] as const;
export const UTILISATION_BREAKS = [0.1, 0.75, 1] as const;

/** How many of the rising `breaks` a value has reached. */
export function bandOf(value: number, breaks: readonly number[]): number {
  let band = 0;
  while (band < breaks.length && value >= breaks[band]) band++;
  return band;
}

/** The band with a fraction for the way through it, so that values on different scales can be ranked. */
export function gradeOf(value: number, breaks: readonly number[]): number {
  const band = Math.min(bandOf(value, breaks), breaks.length - 1);
  const floor = band === 0 ? 0 : breaks[band - 1];
  return band + (value - floor) / (breaks[band] - floor);
}

/** The worse of Son & Cording's category and Burland's. */
export function damageCategory(principalStrain: number, tensileStrain: number): DamageCategory {
  return Math.max(
    bandOf(principalStrain, PRINCIPAL_STRAIN_BREAKS),
    bandOf(tensileStrain, TENSILE_STRAIN_BREAKS),
  ) as DamageCategory;
}
