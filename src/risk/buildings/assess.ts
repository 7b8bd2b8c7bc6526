import type { Ground } from '../../field/ground.js';
import { groundAround, type LocalGround } from '../../field/local-ground.js';
import { mayReach } from '../../field/part.js';
import { between, distance, overlaps as boxesMeet, positionsOf } from '../../geo/shapes.js';
import { flattened } from '../../site/lists.js';
import { remember } from '../../site/memo.js';
import type { Warning } from '../../site/notes.js';
import type { LonLat, SiteFeature } from '../../site/types.js';
import { unranked, type Triage } from '../actions.js';
import { movementAt, nameCase, regionWarnings } from '../cases.js';
import { damageCategory } from '../categories.js';
import type { BuildingDetail, BuildingResult, BuildingStatus, Sampling } from '../types.js';
import { decide, screenOf } from './action.js';
import { readBuilding, type Building } from './attributes.js';
import { sameShares, sharesOf } from './causes.js';
import { explainBuilding, workingOf } from './explain.js';
import { footprintOf, type Footprint, type Line } from './footprint.js';
import { governingOf, isByBeam, type Worst } from './governing.js';
import { linesOnGround } from './overlap.js';
import { principalStrain } from './strain.js';
import { Survey, type Peak } from './survey.js';
import { vulnerabilityOf } from './vulnerability.js';

interface BuildingOptions extends Sampling {
  /** It is a part that lies within a whole building. */
  hasParent?: boolean;
}

export const UNMOVED_BUILDING: BuildingResult = {
  status: 'out-of-reach',
  ...unranked('none', 'Beyond the ground that moves'),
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
  rankin_category: 1,
  vulnerability: null,
  ...sameShares(0),
  height_used_m: null,
  foundation_used: null,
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
  category_without_stretch: null,
  rankin_category: null,
};

const NOT_ASSESSED: BuildingResult = {
  ...UNMOVED_BUILDING,
  ...NO_DAMAGE_FIGURES,
  ...sameShares(null),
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
  raft: [
    'note',
    'The building stands on a raft, so only a tenth of the ground’s stretch is passed on to it.',
  ],
  part: ['note', 'This is a part of a larger building, which carries the verdict.'],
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
  else if (building.foundation === 'raft') warnings.push(warning('raft'));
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

function notAssessed(status: BuildingStatus, code: keyof typeof WARNINGS, triage: Triage): BuildingResult {
  return { ...NOT_ASSESSED, status, ...triage, warnings: [warning(code)] };
}

const IN_PIT = notAssessed(
  'inside-pit',
  'inside-pit',
  unranked('survey', 'Inside the pit: check that it is to be removed'),
);
const NO_OUTLINE = notAssessed(
  'invalid',
  'no-footprint',
  unranked('survey', 'No usable outline: not assessed'),
);
const NO_OUTLINE_AFAR = notAssessed(
  'invalid',
  'no-footprint',
  unranked('none', 'No usable outline, but far from the works'),
);

/** No building is so large that it reaches moving ground from a point this far beyond it. */
const AFAR_M = 150;

/** A point, or a scrap of an outline, still says where the building is. */
function isAfar(geometry: SiteFeature['geometry'], { plane, parts }: Ground): boolean {
  const places = positionsOf(geometry);
  if (places.length === 0 || !places.flat().every(Number.isFinite)) return false;
  return places
    .map(plane.project)
    .every((point) => parts.every((part) => part.distanceTo(point) > part.reach_m + AFAR_M));
}

/** Why a building that moves gets no category, if it gets none. */
function outsideMethod({ onPiles, isOpen }: Building, hasParent = false): BuildingStatus | null {
  if (hasParent) return 'part';
  if (onPiles) return 'on-piles';
  return isOpen ? 'open-roof' : null;
}

function examine(
  { geometry, properties }: SiteFeature,
  site: Ground,
  options: BuildingOptions = {},
): { result: BuildingResult; found?: { survey: Survey; worst: Worst; ground: LocalGround } } {
  const footprint = geometry && footprintOf(geometry, site.plane);
  if (!footprint) return { result: isAfar(geometry, site) ? NO_OUTLINE_AFAR : NO_OUTLINE };
  // Smooth parts chose their candidates closely already, and their distances are slow to find.
  if (
    !site.parts.some((part) =>
      part.step_m ? boxesMeet(part.box, footprint.box) : mayReach(part, footprint.box),
    )
  )
    return { result: UNMOVED_BUILDING };
  const { lines, overlaps } = linesOnGround(footprint, site.pits);
  if (lines.length === 0) return { result: IN_PIT };

  const ground = groundAround(site, flattened(lines), options.draft);
  const building = readBuilding(properties);
  const survey = new Survey(building, options);
  for (const line of lines) survey.test(line, ground);
  const { distortion, principal, beam } = survey;
  if (!distortion || !principal || !beam) {
    if (!overlaps) return { result: UNMOVED_BUILDING };
    const warnings = [warning('overlaps-pit')];
    const still: BuildingResult = { ...UNMOVED_BUILDING, status: 'overlaps-pit', review: true, warnings };
    return { result: { ...still, ...decide(still, building.sensitive, true) } };
  }

  const worst = { building, principal, beam };
  const governing = isByBeam(worst) ? beam : principal;
  const works = (): Ground['parts'] => ground.parts.filter(({ box }) => boxesMeet(box, footprint.box));
  const result: BuildingResult = {
    ...UNMOVED_BUILDING,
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
    // Losing a squeeze that eases the bending is no part of losing the stretch.
    category_without_stretch: damageCategory(
      principalStrain(distortion.value, 0),
      Math.min(survey.unstretchedBeam, beam.value),
    ),
    // It only breaks ties, which can wait for the end of a drag.
    vulnerability: options.draft ? null : vulnerabilityOf(building, footprint, works()),
    ...sharesOf(survey, ground),
    ...building.used,
    review: overlaps || building.onPiles || building.sensitive,
    worst_stage: ground.stages[governing.stage].name,
    governing_case: nameCase(ground, governing),
    line: onEarth(distortion.line, ground.plane),
    inputs: building.inputs,
    warnings: [
      ...warningsOf(building, footprint, overlaps),
      ...(options.hasParent ? [warning('part')] : []),
      ...cornerWarnings([governing, distortion], ground),
    ],
  };
  result.rankin_category = screenOf(result) + 1;
  const status = outsideMethod(building, options.hasParent);
  if (status) Object.assign(result, NO_DAMAGE_FIGURES, { status });
  Object.assign(result, decide(result, building.sensitive, overlaps));
  return { result, found: { survey, worst, ground } };
}

/** The worst over every line, stage and case. It has no priority until it is ranked among the others. */
export function assessBuilding(
  feature: SiteFeature,
  ground: Ground,
  options?: BuildingOptions,
): BuildingResult {
  return examine(feature, ground, options).result;
}

export function describeBuilding(feature: SiteFeature, site: Ground, hasParent = false): BuildingDetail {
  const { result, found } = examine(feature, site, { hasParent });
  const verdict = explainBuilding(result, found?.worst);
  if (!found) return { result, verdict, governing: null, profile: null, steps: [] };
  const { survey, worst, ground } = found;
  const peak = isByBeam(worst) ? worst.beam : worst.principal;
  const along = survey.profile(peak, ground);
  const profile = along && {
    ...along,
    line: onEarth(peak.line, ground.plane),
    angular_distortion: worst.principal.distortion,
    horizontal_strain: worst.principal.tension,
  };
  const governing = result.damage_category === null ? null : governingOf(worst);
  return { result, verdict, governing, profile, steps: workingOf(result, worst) };
}
