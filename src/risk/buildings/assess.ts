import type { Ground } from '../../field/ground.js';
import { between, distance } from '../../geo/shapes.js';
import { remember } from '../../site/memo.js';
import type { Warning } from '../../site/notes.js';
import type { LonLat, SiteFeature } from '../../site/types.js';
import { movementAt, nameCase, regionWarnings } from '../cases.js';
import {
  bandOf,
  damageCategory,
  gradeOf,
  PRINCIPAL_STRAIN_BREAKS,
  RANKIN_SETTLEMENT_BREAKS,
  RANKIN_SLOPE_BREAKS,
  TENSILE_STRAIN_BREAKS,
} from '../categories.js';
import type { BuildingDetail, BuildingResult, Sampling } from '../types.js';
import { readBuilding, type Building } from './attributes.js';
import { explainBuilding, workingOf, type Worst } from './explain.js';
import { footprintOf, type Footprint, type Line } from './footprint.js';
import { linesOnGround } from './overlap.js';
import { Survey, type Peak } from './survey.js';

export const UNMOVED_BUILDING: BuildingResult = {
  status: 'out-of-reach',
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
  rankin_category: 1,
  review: false,
  worst_stage: null,
  governing_case: null,
  line: null,
  inputs: [],
  warnings: [],
};

const NO_DAMAGE_FIGURES = {
  angular_distortion: null,
  horizontal_strain: null,
  principal_strain: null,
  tensile_strain: null,
  damage_category: null,
  rankin_category: null,
};

const NOT_ASSESSED: BuildingResult = {
  ...UNMOVED_BUILDING,
  ...NO_DAMAGE_FIGURES,
  max_settlement_mm: null,
  max_heave_mm: null,
  max_horizontal_mm: null,
  max_slope: null,
  tilt: null,
};

const WARNINGS = {
  'no-footprint': ['caution', 'The building has no outline that encloses an area. Give it a polygon.'],
  'inside-pit': ['caution', 'The building lies inside an excavation, where there is no ground to follow.'],
  'overlaps-pit': [
    'caution',
    'The building overlaps an excavation. Only the part outside is assessed, and loss of support is not.',
  ],
  'on-piles': [
    'caution',
    'A building on piles is outside the method. The figures are those of the ground around it, not of the building.',
  ],
  sensitive: ['caution', 'The building is marked as sensitive or historic: review it whatever its category.'],
  courtyard: [
    'note',
    'The building has a courtyard. Its inner facades are tested, and no line spans the yard.',
  ],
  'several-parts': ['note', 'The building has several parts. Each is tested alone, and the worst is shown.'],
  'stiff-floors': ['note', 'Horizontal strain is left out, because the building has stiff floors.'],
} as const;

function warning(code: keyof typeof WARNINGS): Warning {
  return { code, level: WARNINGS[code][0], message: WARNINGS[code][1] };
}

function warningsOf(building: Building, { parts }: Footprint, overlaps: boolean): Warning[] {
  const warnings = [];
  if (overlaps) warnings.push(warning('overlaps-pit'));
  if (building.onPiles) warnings.push(warning('on-piles'));
  if (building.sensitive) warnings.push(warning('sensitive'));
  if (building.stiffFloors) warnings.push(warning('stiff-floors'));
  if (parts.some((part) => part.length > 1)) warnings.push(warning('courtyard'));
  if (parts.length > 1) warnings.push(warning('several-parts'));
  return [...warnings, ...building.warnings];
}

const onEarth = remember(([a, b]: Line, plane: Ground['plane']): [LonLat, LonLat] => [
  plane.unproject(a),
  plane.unproject(b),
]);

function cornerWarnings(peaks: Peak[], ground: Ground): Warning[] {
  return regionWarnings(
    peaks.map(({ line, from_m, to_m, stage }) =>
      movementAt(ground.stages[stage].field, between(...line, (from_m + to_m) / 2 / distance(...line))),
    ),
  );
}

function examine(
  { geometry, properties }: SiteFeature,
  ground: Ground,
  sampling?: Sampling,
): { result: BuildingResult; survey?: Survey; worst?: Worst } {
  const footprint = geometry && footprintOf(geometry, ground.plane);
  if (!footprint)
    return { result: { ...NOT_ASSESSED, status: 'invalid', warnings: [warning('no-footprint')] } };
  const { lines, overlaps } = linesOnGround(footprint, ground.pits);
  if (lines.length === 0) {
    return { result: { ...NOT_ASSESSED, status: 'inside-pit', warnings: [warning('inside-pit')] } };
  }

  const building = readBuilding(properties);
  const survey = new Survey(building, sampling);
  for (const line of lines) survey.test(line, ground);
  const { distortion, principal, beam } = survey;
  if (!distortion || !principal || !beam) {
    if (!overlaps) return { result: UNMOVED_BUILDING };
    const warnings = [warning('overlaps-pit')];
    return { result: { ...UNMOVED_BUILDING, status: 'overlaps-pit', review: true, warnings } };
  }

  const byBeam =
    gradeOf(beam.value, TENSILE_STRAIN_BREAKS) > gradeOf(principal.value, PRINCIPAL_STRAIN_BREAKS);
  const governing = byBeam ? beam : principal;
  const screen = Math.max(
    bandOf(Math.max(survey.settlement_mm, survey.heave_mm), RANKIN_SETTLEMENT_BREAKS),
    bandOf(survey.slope, RANKIN_SLOPE_BREAKS),
  );
  const result: BuildingResult = {
    status: overlaps ? 'overlaps-pit' : 'assessed',
    max_settlement_mm: survey.settlement_mm,
    max_heave_mm: survey.heave_mm,
    max_horizontal_mm: survey.horizontal_mm,
    max_slope: survey.slope,
    tilt: survey.tilt,
    angular_distortion: distortion.value,
    horizontal_strain: survey.tension,
    principal_strain: principal.value,
    tensile_strain: beam.value,
    damage_category: damageCategory(principal.value, beam.value),
    rankin_category: screen + 1,
    review: overlaps || building.onPiles || building.sensitive,
    worst_stage: ground.stages[governing.stage].name,
    governing_case: nameCase(ground, governing),
    line: onEarth(distortion.line, ground.plane),
    inputs: building.inputs,
    warnings: [
      ...warningsOf(building, footprint, overlaps),
      ...cornerWarnings([governing, distortion], ground),
    ],
  };
  if (building.onPiles) Object.assign(result, NO_DAMAGE_FIGURES, { status: 'on-piles' });
  return { result, survey, worst: { building, principal, beam, byBeam } };
}

/** The worst over every line, stage and case. */
export function assessBuilding(feature: SiteFeature, ground: Ground, sampling?: Sampling): BuildingResult {
  return examine(feature, ground, sampling).result;
}

export function describeBuilding(feature: SiteFeature, ground: Ground): BuildingDetail {
  const { result, survey, worst } = examine(feature, ground);
  const verdict = explainBuilding(result, worst);
  if (!survey || !worst) return { result, verdict, profile: null, steps: [] };
  const governing = worst.byBeam ? worst.beam : worst.principal;
  const along = survey.profile(governing, ground);
  const profile = along && {
    ...along,
    line: onEarth(governing.line, ground.plane),
    angular_distortion: worst.principal.distortion,
    horizontal_strain: worst.principal.tension,
  };
  return { result, verdict, profile, steps: workingOf(result, worst) };
}
