import type { Ground } from '../../field/ground.js';
import type { Polygon } from '../../geo/shapes.js';
import { remember } from '../../site/memo.js';
import type { SiteFeature } from '../../site/types.js';
import { unranked } from '../actions.js';
import { damageRange, isByStretch } from '../damage.js';
import { reasonOf } from '../messages/reason.js';
import { sayPlain, type MessageId } from '../messages/say.js';
import { Plan, standingOf } from '../nearness.js';
import { DEFAULT_JURISDICTION, dugPitsOf, type Jurisdiction } from '../rules/jurisdiction.js';
import { DEFAULT_SET, type Entry } from '../rules/rulebook.js';
import type { BuildingDetail, BuildingResult, GovernedBy } from '../types.js';
import { readBuilding, type Building } from './attributes.js';
import { checkBuilding, type Subject } from './checks.js';
import { explainBuilding } from './explain.js';
import { facadesOf } from './facades.js';
import type { Footprint } from './footprint.js';
import { governingOf, isByBeam } from './governing.js';
import { measureBuilding, onEarth, type Measured, type MeasureOptions } from './measure.js';
import { workingOf } from './working.js';

export { UNMOVED_BUILDING } from './results.js';

interface BuildingOptions extends MeasureOptions {
  jurisdiction?: Jurisdiction;
}

const planOf = remember<Footprint, void, Plan>(({ parts }) => new Plan(parts));

/** The default rules whose cause is not the strain in the walls. */
const GOVERNED_BY: Record<string, GovernedBy | undefined> = {
  tilt: 'tilt',
  sinks: 'settlement',
  drains: 'settlement',
  'piles-sideways': 'piles',
  'piles-near-bore': 'piles',
  'bore-clash': 'nearness',
  'at-edge': 'nearness',
  touches: 'nearness',
  'within-depth': 'nearness',
};

function governedBy(result: BuildingResult, decider: Entry | null): GovernedBy | null {
  if (!decider || result.damage_category === null) return null;
  if (decider.set !== DEFAULT_SET) return 'rule';
  const byStrain = isByStretch(result) ? 'stretch' : 'distortion';
  return GOVERNED_BY[decider.rule.id] ?? (result.damage_category > 0 ? byStrain : 'settlement');
}

function standingOver(
  { overlap }: Measured,
  { retained }: Building,
  plan: Plan | null,
  ground: Ground,
): Subject['over'] {
  if (!overlap) return undefined;
  if (retained) return 'host';
  if (overlap === 'partly') return 'partly';
  if (retained === false) return 'removed';
  const isUnderpinned = dugPitsOf(ground).some(
    (pit) => pit.underpins && plan?.gapTo(pit.polygon, pit.box) === 0,
  );
  return isUnderpinned ? 'host' : 'undecided';
}

function whyNoAction({ result, over, isPart, building, moved }: Subject): MessageId {
  if (over === 'removed') return 'reason.removed';
  if (result.status === 'out-of-reach') return 'reason.out-of-reach';
  if (isPart) return 'reason.part';
  if (result.status === 'on-piles') return 'reason.piles-still';
  if (result.status === 'open-roof') return 'reason.roof';
  return building.foundation === 'rock' && !moved ? 'reason.on-rock' : 'reason.screened';
}

/** Checks give findings, the rules turn those into an action, and the words come last. */
function judged(
  feature: SiteFeature,
  ground: Ground,
  options: BuildingOptions,
): { measured: Measured; result: BuildingResult; decider: Entry | null } {
  const { jurisdiction = DEFAULT_JURISDICTION, hasParent = false } = options;
  const measured = measureBuilding(feature, ground, options);
  const { footprint, result } = measured;
  const isNear = (): boolean => !!footprint && jurisdiction.reaches(footprint.box, 'building', ground);
  if (measured.isAfar || (result.status === 'out-of-reach' && !isNear()))
    return { measured, result, decider: null };

  const building = readBuilding(feature.properties);
  const plan = footprint && planOf(footprint);
  const bores = plan?.bores(ground) ?? [];
  const over = standingOver(measured, building, plan, ground);
  const subject: Subject = {
    result,
    footprint,
    overlap: measured.overlap,
    moved: measured.moved,
    building,
    plan,
    bores,
    over,
    isPart: hasParent,
    ground,
    jurisdiction,
  };
  const findings = checkBuilding(subject);
  const judgement = jurisdiction.rulebook.judge('building', findings);
  const { action, decider } = judgement;
  if (!decider && result.status === 'out-of-reach') return { measured, result, decider };
  const reason = decider
    ? reasonOf(decider, { damage: damageRange(result), byStretch: isByStretch(result) })
    : sayPlain(whyNoAction(subject));
  // Only a building that moves has a result of its own already.
  const whole = measured.moved ? result : { ...result };
  whole.governed_by = governedBy(result, decider);
  Object.assign(whole, unranked(action, reason), standingOf(findings, bores, judgement));
  if (measured.overlap) whole.clearance_m = 0;
  if (result.status === 'out-of-reach') Object.assign(whole, building.used, { inputs: building.inputs });
  if (over === 'host') whole.host = whole.review = true;
  return { measured, result: whole, decider };
}

/** It has no priority until it is ranked among the others. */
export function assessBuilding(
  feature: SiteFeature,
  ground: Ground,
  options: BuildingOptions = {},
): BuildingResult {
  return judged(feature, ground, options).result;
}

/** `others` are the outlines of the buildings around it, which tell its party walls. */
export function describeBuilding(
  feature: SiteFeature,
  site: Ground,
  options: BuildingOptions & { others?: readonly Polygon[] } = {},
): BuildingDetail {
  const { measured, result, decider } = judged(feature, site, options);
  const { added } = (options.jurisdiction ?? DEFAULT_JURISDICTION).rulebook;
  const [worst] = measured.moved?.levels ?? [];
  const verdict = explainBuilding(result, readBuilding(feature.properties), { decider, added }, worst);
  if (!measured.moved) return { result, verdict, governing: null, profile: null, facades: [], steps: [] };
  const { ground } = measured.moved;
  const peak = isByBeam(worst) ? worst.beam : worst.principal;
  const along = worst.survey.profile(peak, ground);
  const profile = along && {
    ...along,
    line: onEarth(peak.line, ground.plane),
    angular_distortion: worst.principal.distortion,
    horizontal_strain: worst.principal.tension,
  };
  const hasCategory = result.damage_category !== null;
  return {
    result,
    verdict,
    governing: hasCategory ? governingOf(worst) : null,
    profile,
    facades: hasCategory ? facadesOf(measured, options.others ?? []) : [],
    steps: workingOf(result, worst),
  };
}
