import { ZONE_MM } from '../../field/contours.js';
import type { Ground } from '../../field/ground.js';
import { groundAround, type LocalGround } from '../../field/local-ground.js';
import { mayReach, type Part } from '../../field/part.js';
import { between, distance, overlaps as boxesMeet, positionsOf, type Point } from '../../geo/shapes.js';
import { flattened } from '../../site/lists.js';
import { remember } from '../../site/memo.js';
import type { Warning } from '../../site/notes.js';
import type { LonLat, SiteFeature } from '../../site/types.js';
import { movementAt, nameCase, regionWarnings } from '../cases.js';
import { damageCategory } from '../categories.js';
import { MESSAGES } from '../messages/en.js';
import type { BuildingResult, BuildingStatus, DamageCategory, Sampling } from '../types.js';
import { readBuilding, type Building } from './attributes.js';
import { sharesOf } from './causes.js';
import { footprintOf, isTooLarge, type Footprint, type Line } from './footprint.js';
import { gradeOfWorst, isByBeam, type Worst } from './governing.js';
import { screenOf } from './order.js';
import { linesOnGround } from './overlap.js';
import { NO_DAMAGE_FIGURES, NOT_ASSESSED, UNMOVED_BUILDING } from './results.js';
import { groundOnRock } from './rock.js';
import { principalStrain } from './strain.js';
import { Survey, type Peak } from './survey.js';
import { vulnerabilityOf } from './vulnerability.js';
import { warningFor, warningsOf } from './warnings.js';

export interface MeasureOptions extends Sampling {
  /** It is a part that lies within a whole building. */
  hasParent?: boolean;
}

/** A building's lines, read at one depth. */
export interface Level extends Worst {
  survey: Survey;
  distortion: Peak;
}

/** What the ground does to a building, before any rule has run. */
export interface Measured {
  result: BuildingResult;
  /** Null when it has no usable outline. */
  footprint: Footprint | null;
  /** It has none, and lies so far off that this does not matter. */
  isAfar?: boolean;
  overlap?: 'partly' | 'wholly';
  /** Where it moves: each depth at which it does, the worst first. */
  moved?: { levels: Level[]; ground: LocalGround; lines: Line[] };
}

export const onEarth = remember(([a, b]: Line, plane: Ground['plane']): [LonLat, LonLat] => [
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

const IN_PIT: BuildingResult = {
  ...NOT_ASSESSED,
  status: 'inside-pit',
  warnings: [warningFor('inside-pit')],
};
const NO_OUTLINE: BuildingResult = {
  ...NOT_ASSESSED,
  status: 'invalid',
  warnings: [warningFor('no-footprint')],
};

const TOO_LARGE: BuildingResult = { ...NO_OUTLINE, warnings: [warningFor('too-large')] };
const NO_OUTLINE_AFAR: BuildingResult = { ...NO_OUTLINE, reason: MESSAGES['reason.no-outline-afar'] };

/** No building is so large that it reaches moving ground from a point this far beyond it. */
const AFAR_M = 150;

/** A point, or a scrap of an outline, still says where the building is. */
function isAfar(geometry: SiteFeature['geometry'], { plane, parts, stages }: Ground): boolean {
  const places = positionsOf(geometry);
  if (places.length === 0 || !places.flat().every(Number.isFinite)) return false;
  // Smooth ground fades so slowly that its movement at the point stands for the whole building.
  const isBeyond = (part: Part, point: Point): boolean =>
    part.distanceTo(point) > AFAR_M + (part.step_m ? 0 : part.reach_m);
  const isStill = (point: Point): boolean =>
    movementAt(stages[stages.length - 1].field, point).settlement < ZONE_MM;
  return places
    .map(plane.project)
    .every((point) => parts.every((part) => isBeyond(part, point)) && isStill(point));
}

/** Why a building that moves gets no category, if it gets none. */
function outsideMethod({ onPiles, isOpen, given }: Building, hasParent = false): BuildingStatus | null {
  if (hasParent) return 'part';
  if (onPiles && !given.foundationDepth) return 'on-piles';
  return isOpen ? 'open-roof' : null;
}

/** Piles settle between the surface and the ground at their toe (Korff, Mair & Van Tol). */
function depthsOf({ onPiles, given, foundation_depth_m }: Building): number[] {
  if (!onPiles) return [foundation_depth_m];
  return given.foundationDepth ? [0, foundation_depth_m] : [0];
}

/** The worst first. A depth at which nothing moves is left out. */
export function levelsOf(
  building: Building,
  lines: Line[],
  ground: LocalGround,
  sampling?: Sampling,
): Level[] {
  const levels: Level[] = [];
  for (const depth_m of depthsOf(building)) {
    const survey = new Survey(building, depth_m, sampling);
    for (const line of lines) survey.test(line, ground);
    const { distortion, principal, beam } = survey;
    if (distortion && principal && beam) levels.push({ survey, building, distortion, principal, beam });
  }
  return levels.sort((a, b) => gradeOfWorst(b) - gradeOfWorst(a));
}

export const categoryOf = ({ principal, beam }: Worst): DamageCategory =>
  damageCategory(principal.value, beam.value);

/** Losing a squeeze that eases the bending is no part of losing the stretch. */
const unstretchedCategoryOf = ({ distortion, survey, beam }: Level): DamageCategory =>
  damageCategory(principalStrain(distortion.value, 0), Math.min(survey.unstretchedBeam, beam.value));

function pileFigures(building: Building, levels: Level[]): Partial<BuildingResult> {
  const [surface, toe] = [0, building.foundation_depth_m].map((depth_m) =>
    levels.find(({ survey }) => survey.depth_m === depth_m),
  );
  return {
    settlement_surface_mm: surface?.survey.settlement_mm ?? 0,
    ...(building.given.foundationDepth && {
      settlement_toe_mm: toe?.survey.settlement_mm ?? 0,
      category_surface: surface ? categoryOf(surface) : 0,
      category_toe: toe ? categoryOf(toe) : 0,
    }),
  };
}

function figuresOf(levels: Level[], ground: LocalGround): BuildingResult {
  const [worst, other = worst] = levels;
  const most = (of: (level: Level) => number): number => Math.max(of(worst), of(other));
  const governing = isByBeam(worst) ? worst.beam : worst.principal;
  const { distortion } = other.distortion.value > worst.distortion.value ? other : worst;
  return {
    ...UNMOVED_BUILDING,
    status: 'assessed',
    max_settlement_mm: most(({ survey }) => survey.settlement_mm),
    max_heave_mm: most(({ survey }) => survey.heave_mm),
    max_horizontal_mm: most(({ survey }) => survey.horizontal_mm),
    max_slope: most(({ survey }) => survey.slope),
    tilt: most(({ survey }) => survey.tilt),
    angular_distortion: distortion.value,
    horizontal_strain: most(({ survey }) => survey.tension),
    principal_strain: most(({ principal }) => principal.value),
    tensile_strain: most(({ beam }) => beam.value),
    damage_category: categoryOf(worst),
    category_without_stretch: most(unstretchedCategoryOf) as DamageCategory,
    ...sharesOf((other.survey.settlement_mm > worst.survey.settlement_mm ? other : worst).survey, ground),
    worst_stage: ground.stages[governing.stage].name,
    governing_case: nameCase(ground, governing),
    line: onEarth(distortion.line, ground.plane),
    warnings: cornerWarnings([governing, distortion], ground),
  };
}

/** The worst over every line, stage and case. */
export function measureBuilding(
  { geometry, properties }: SiteFeature,
  site: Ground,
  options: MeasureOptions = {},
): Measured {
  const footprint = geometry && footprintOf(geometry, site.plane);
  if (!footprint) {
    if (geometry && isTooLarge(geometry)) return { footprint, result: TOO_LARGE };
    if (!isAfar(geometry, site)) return { footprint, result: NO_OUTLINE };
    // A point is no fault in the data, and a broken outline is.
    return {
      footprint,
      isAfar: true,
      result: geometry?.type.endsWith('Point') ? UNMOVED_BUILDING : NO_OUTLINE_AFAR,
    };
  }
  const { box } = footprint;
  // Smooth parts chose their candidates closely already, and their distances are slow to find.
  if (!site.parts.some((part) => (part.step_m ? boxesMeet(part.box, box) : mayReach(part, box))))
    return { footprint, result: UNMOVED_BUILDING };
  const { lines, overlaps } = linesOnGround(footprint, site.pits);
  if (lines.length === 0) return { footprint, result: IN_PIT, overlap: 'wholly' };

  const building = readBuilding(properties);
  const points = flattened(lines);
  const onRock = building.foundation === 'rock' ? groundOnRock(building, box, site) : undefined;
  const ground = groundAround(onRock?.felt ?? site, points, options);
  const levels = levelsOf(building, lines, ground, options);
  const moves = levels.length > 0;
  const isSpared = (): boolean =>
    !!onRock &&
    points.some((point) => movementAt(site.stages[site.stages.length - 1].field, point).settlement > 0);
  if (!moves && !overlaps && !isSpared()) return { footprint, result: UNMOVED_BUILDING };

  const result: BuildingResult = moves ? figuresOf(levels, ground) : { ...UNMOVED_BUILDING };
  Object.assign(result, building.used, building.onPiles && pileFigures(building, levels));
  result.status = overlaps ? 'overlaps-pit' : 'assessed';
  result.rankin_category = screenOf(result) + 1;
  result.review = overlaps || building.onPiles || building.sensitive;
  result.inputs = building.inputs;
  result.warnings = [
    ...warningsOf(building, footprint, overlaps),
    ...(onRock ? [warningFor(onRock.isGuess ? 'rock-unknown' : 'on-rock')] : []),
    ...(options.hasParent ? [warningFor('part')] : []),
    ...result.warnings,
  ];
  const overlap = overlaps ? 'partly' : undefined;
  if (!moves) return { footprint, result, overlap };

  const works = ground.parts.filter((part) => boxesMeet(part.box, box));
  // It only breaks ties, which can wait for the end of a drag.
  if (!options.draft) result.vulnerability = vulnerabilityOf(building, footprint, works);
  const status = outsideMethod(building, options.hasParent);
  if (status) Object.assign(result, NO_DAMAGE_FIGURES, { status });
  return { footprint, result, overlap, moved: { levels, ground, lines } };
}
