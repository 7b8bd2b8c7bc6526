import { unranked, UNRULED } from '../actions.js';
import { MESSAGES } from '../messages/en.js';
import type { BuildingResult } from '../types.js';
import { sameShares } from './causes.js';

export const UNMOVED_BUILDING: BuildingResult = {
  status: 'out-of-reach',
  ...unranked('none', MESSAGES['reason.out-of-reach']),
  ...UNRULED,
  host: false,
  governed_by: null,
  max_settlement_mm: 0,
  max_heave_mm: 0,
  max_horizontal_mm: 0,
  max_slope: 0,
  tilt: 0,
  angular_distortion: 0,
  horizontal_strain: 0,
  principal_strain: 0,
  tensile_strain: 0,
  damage_category: 0,
  category_without_stretch: 0,
  settlement_surface_mm: null,
  settlement_toe_mm: null,
  category_surface: null,
  category_toe: null,
  rankin_category: 1,
  vulnerability: null,
  ...sameShares(0),
  height_used_m: null,
  foundation_used: null,
  foundation_depth_used_m: null,
  review: false,
  worst_stage: null,
  governing_case: null,
  line: null,
  inputs: [],
  warnings: [],
};

export const NO_DAMAGE_FIGURES = {
  angular_distortion: null,
  horizontal_strain: null,
  principal_strain: null,
  tensile_strain: null,
  damage_category: null,
  category_without_stretch: null,
  rankin_category: null,
};

export const NOT_ASSESSED: BuildingResult = {
  ...UNMOVED_BUILDING,
  ...NO_DAMAGE_FIGURES,
  ...sameShares(null),
  max_settlement_mm: null,
  max_heave_mm: null,
  max_horizontal_mm: null,
  max_slope: null,
  tilt: null,
};
