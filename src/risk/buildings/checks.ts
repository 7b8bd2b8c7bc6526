import type { Ground } from '../../field/ground.js';
import { between } from '../../geo/shapes.js';
import { movementAt } from '../cases.js';
import { bandOf, PRINCIPAL_STRAIN_BREAKS, TENSILE_STRAIN_BREAKS } from '../categories.js';
import type { Finding } from '../figures.js';
import { clashOf, nearnessOf, type NearBore, type Plan } from '../nearness.js';
import { dugPitsOf, type Jurisdiction } from '../rules/jurisdiction.js';
import type { Building } from './attributes.js';
import type { Level, Measured } from './measure.js';
import { screenOf, verticalOf } from './order.js';
import { principalStrain } from './strain.js';

/** Piles are read for sideways movement at depths this far apart, since a wall bulges below the surface. */
const PILE_STEP_M = 2;

/** What the checks look at. */
export interface Subject extends Measured {
  building: Building;
  /** Null, like the footprint, when it has no usable outline. */
  plan: Plan | null;
  bores: NearBore[];
  isPart: boolean;
  /** How it stands over a pit, if it does. */
  over?: 'partly' | 'host' | 'undecided' | 'removed';
  ground: Ground;
  jurisdiction: Jurisdiction;
}

const isNeighbour = ({ over, isPart }: Subject): boolean =>
  !isPart && (over === undefined || over === 'partly');

function itself(subject: Subject): Finding[] {
  const { building, plan, isPart } = subject;
  const form = !plan ? 'no-outline' : isPart ? 'part' : building.isOpen ? 'open-roof' : 'walls';
  const { sensitive, height_m, given } = building;
  const figures = { form, sensitive, height_m, neighbour: isNeighbour(subject) };
  return [{ code: 'building', figures, assumed: { height_m: !given.height && 'height_m' } }];
}

function movement({ moved, result, plan }: Subject): Finding[] {
  // With no outline nothing is known, and that is not the same as nothing moving.
  if (!moved) return plan ? [] : [{ code: 'movement', figures: {} }];
  const figures = {
    settlement_mm: result.max_settlement_mm,
    vertical_mm: verticalOf(result),
    horizontal_mm: result.max_horizontal_mm,
    rankin_category: screenOf(result) + 1,
  };
  return [{ code: 'movement', figures }];
}

/** A finding at each depth that moves, or one with no figures for walls that could not be checked. */
function damage(
  { moved, result, plan }: Subject,
  figuresOf: (level: Level) => Finding['figures'],
): Finding[] {
  if (!plan || result.status === 'on-piles') return [{ code: 'damage', figures: {} }];
  if (!moved || result.damage_category === null) return [];
  return moved.levels.map((level) => ({ code: 'damage', figures: figuresOf(level) }));
}

const bay = (subject: Subject): Finding[] =>
  damage(subject, ({ principal, distortion }) => ({
    damage_category: bandOf(principal.value, PRINCIPAL_STRAIN_BREAKS),
    category_without_stretch: bandOf(principalStrain(distortion.value, 0), PRINCIPAL_STRAIN_BREAKS),
    angular_distortion: distortion.value,
  }));

const beam = (subject: Subject): Finding[] =>
  damage(subject, ({ beam: { value }, survey }) => ({
    damage_category: bandOf(value, TENSILE_STRAIN_BREAKS),
    category_without_stretch: bandOf(Math.min(survey.unstretchedBeam, value), TENSILE_STRAIN_BREAKS),
    angular_distortion: 0,
  }));

const tilt = ({ moved, result }: Subject): Finding[] =>
  moved ? [{ code: 'tilt', figures: { tilt: result.tilt } }] : [];

const overlap = ({ over }: Subject): Finding[] =>
  over ? [{ code: 'overlap', figures: { overlap: over } }] : [];

function nearness(subject: Subject): Finding[] {
  const { plan, building, ground, jurisdiction } = subject;
  if (!plan) return dugPitsOf(ground).length > 0 ? [{ code: 'nearness', figures: {} }] : [];
  if (!isNeighbour(subject)) return [];
  const guess = !building.given.foundationDepth && 'foundation_depth_m';
  return nearnessOf(plan, 'building', ground, jurisdiction, ({ depth_m }, clearance_m) => {
    const below_m = depth_m - building.foundation_depth_m;
    return {
      figures: { dig_below_foundation_m: below_m, dig_below_45_line_m: below_m - clearance_m },
      assumed: { dig_below_foundation_m: guess, dig_below_45_line_m: guess },
    };
  });
}

/** Piles of unknown depth may reach any tunnel. */
function clash(subject: Subject): Finding[] {
  const { onPiles, given, foundation_depth_m } = subject.building;
  if (subject.isPart || subject.over === 'removed') return [];
  return clashOf(subject.bores, 0, onPiles && !given.foundationDepth ? Infinity : foundation_depth_m);
}

function piles({ building, moved, result, isPart }: Subject): Finding[] {
  if (!building.onPiles || !moved || isPart) return [];
  const { field } = moved.ground.stages[moved.ground.firstMoment - 1];
  const pile_toe_known = building.given.foundationDepth;
  let pile_sideways_mm = result.max_horizontal_mm ?? 0;
  for (
    let depth_m = PILE_STEP_M;
    pile_toe_known && depth_m < building.foundation_depth_m;
    depth_m += PILE_STEP_M
  ) {
    for (const line of moved.lines) {
      for (const share of [0.01, 0.5, 0.99]) {
        const { east, north } = movementAt(field, between(...line, share), depth_m);
        pile_sideways_mm = Math.max(pile_sideways_mm, Math.hypot(east, north));
      }
    }
  }
  return [{ code: 'piles', figures: { pile_sideways_mm, pile_toe_known } }];
}

const CHECKS = [itself, movement, bay, beam, tilt, overlap, nearness, clash, piles];

export const checkBuilding = (subject: Subject): Finding[] => CHECKS.flatMap((check) => check(subject));
