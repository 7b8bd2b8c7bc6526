import {
  bandOf,
  gradeOf,
  PRINCIPAL_STRAIN_BREAKS,
  RANKIN_SETTLEMENT_BREAKS,
  RANKIN_SLOPE_BREAKS,
  TENSILE_STRAIN_BREAKS,
} from '../categories.js';
import type { Figures } from '../priority.js';
import type { BuildingResult } from '../types.js';

export const verticalOf = ({ max_settlement_mm, max_heave_mm }: BuildingResult): number =>
  Math.max(max_settlement_mm ?? 0, max_heave_mm ?? 0);

/** Rankin's category for the ground under a building, from 0. At 0 it passes the first screen. */
export function screenOf(result: BuildingResult): number {
  return Math.max(
    bandOf(verticalOf(result), RANKIN_SETTLEMENT_BREAKS),
    bandOf(result.max_slope ?? 0, RANKIN_SLOPE_BREAKS),
  );
}

/** After the walled buildings come open roofs, and then those with no figures. Piles stand in by the ground around them. */
function classOf(result: BuildingResult): number {
  if (result.max_settlement_mm === null) return 0;
  if (result.status === 'open-roof') return 1;
  // However much of it is stretch, severe damage is not left until after a moderate case.
  if (result.damage_category === 4) return 2 + Math.max(3, result.category_without_stretch ?? 0);
  return 2 + (result.category_without_stretch ?? Math.max(0, screenOf(result) - 1));
}

/** The strain on one scale for both checks, on which each category is 1 wide. */
export function strainGrade({ principal_strain, tensile_strain }: BuildingResult): number {
  return Math.max(
    gradeOf(principal_strain ?? 0, PRINCIPAL_STRAIN_BREAKS),
    gradeOf(tensile_strain ?? 0, TENSILE_STRAIN_BREAKS),
  );
}

/** Stretch is nearly even across a trough, so strain alone cannot tell a house at the wall from one far behind it. */
const severityOf = (result: BuildingResult): number =>
  strainGrade(result) + gradeOf(verticalOf(result), RANKIN_SETTLEMENT_BREAKS);

export const BUILDING_ORDER: Figures<BuildingResult> = [
  ({ host }) => Number(host),
  classOf,
  severityOf,
  ({ vulnerability }) => vulnerability ?? 0,
  verticalOf,
];
