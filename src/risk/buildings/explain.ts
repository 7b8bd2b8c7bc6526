import type { SourceMark, Step } from '../../site/notes.js';
import { formatRatio, formatStrain } from '../../site/units.js';
import { phrase, quantity, worded, type Quantity, type Wording } from '../../site/wording.js';
import { DAMAGE_NAMES } from '../categories.js';
import type { BuildingResult, Verdict } from '../types.js';
import type { Building } from './attributes.js';
import { deepBeam, E_OVER_G } from './strain.js';
import { BAY_M, type Survey } from './survey.js';

/** What set a building's category. */
export interface Worst {
  building: Building;
  principal: NonNullable<Survey['principal']>;
  beam: NonNullable<Survey['beam']>;
  /** True when the deep beam gives a worse grade than the principal strain. */
  byBeam: boolean;
}

const crack = (width: number): Quantity => quantity('crack', width, 'mm');

// The crack widths are those of Burland's classification.
const SIGNS = [
  'hairline cracks at most',
  phrase`fine cracks, up to ${crack(1)} wide, that redecorating will cover`,
  phrase`cracks up to ${crack(5)} wide that need filling, and doors or windows that may stick`,
  phrase`cracks ${crack(5)} to ${crack(15)} wide that need a mason, sticking doors and windows, and perhaps leaks`,
  phrase`cracks over ${crack(15)} wide, leaning walls or sloping floors, and sections of wall to rebuild`,
];
const NEXT_STEPS = [
  'This screening calls for no further study.',
  'Record its condition before digging starts.',
  'Record its condition before digging starts, and monitor it during the work.',
  'Have an engineer assess it in detail, and consider a stiffer wall or protective work.',
  'Have an engineer assess it in detail before the design is fixed. Expect to reduce the movement or to protect the building.',
];

const WITHOUT_FIGURES: Partial<Record<BuildingResult['status'], Verdict>> = {
  invalid: {
    expect: 'Not assessed.',
    why: 'The building has no outline that encloses an area.',
    next: 'Draw or import its footprint as a polygon.',
  },
  'inside-pit': {
    expect: 'Not assessed.',
    why: 'The building lies inside an excavation.',
    next: 'If it is to stay, correct the outline of the pit. If it is to be demolished, remove it from the site.',
  },
  'overlaps-pit': {
    expect: 'The part outside the pit does not move.',
    why: 'The ground under it stays still, but the rest of the building stands over the excavation.',
    next: 'Check both outlines. If they are right, an engineer must design its support.',
  },
};
const UNMOVED: Verdict = {
  expect: 'No damage is expected from this excavation.',
  why: 'The building stands beyond the ground that moves.',
  next: NEXT_STEPS[0],
};

function movementOf({ max_settlement_mm, max_heave_mm }: BuildingResult): Wording {
  const [settlement, heave] = [max_settlement_mm ?? 0, max_heave_mm ?? 0];
  if (Math.max(settlement, heave) < 0.1)
    return phrase`moves up or down by less than ${quantity('movement', 0.1, 'mm')}`;
  const settles = phrase`settles by up to ${quantity('settlement', settlement, 'mm')}`;
  return heave < 0.1
    ? settles
    : phrase`${settles}, or with heave rises by up to ${quantity('heave', heave, 'mm')}`;
}

function causeOf({ principal, beam, byBeam }: Worst): Wording {
  if (byBeam) {
    const { kind, from_m, to_m, horizontal_strain } = beam.zone;
    const length = quantity('length', to_m - from_m, 'm');
    const stretch =
      horizontal_strain >= 5e-6 ? ` and is stretched by ${formatStrain(horizontal_strain)}` : '';
    return phrase`The building ${kind === 'hogging' ? 'arches' : 'sags'} over ${length}${stretch}, which strains its walls by ${formatStrain(beam.value)}.`;
  }
  const causes = [];
  if (principal.distortion >= 1e-5) causes.push(`distorted by ${formatRatio(principal.distortion)}`);
  if (principal.tension >= 5e-6) causes.push(`stretched by ${formatStrain(principal.tension)}`);
  if (causes.length === 0) return 'It moves too evenly to strain the walls.';
  return `The worst bay is ${causes.join(' and ')}, which strains its walls by ${formatStrain(principal.value)}.`;
}

function nextStep(
  { status, rankin_category }: BuildingResult,
  category: number,
  { building }: Worst,
): string {
  if (status === 'overlaps-pit') {
    return 'It overlaps the pit: check both outlines. If they are right, an engineer must design its support.';
  }
  if (category >= 3) return NEXT_STEPS[category];
  if (building.sensitive) {
    return 'It is sensitive or historic, so have an engineer review it and record its condition before digging starts.';
  }
  if ((rankin_category ?? 0) >= 3) {
    return 'It settles or tilts enough to harm drains, services and lifts without cracking, so have an engineer review it.';
  }
  return NEXT_STEPS[category];
}

export function explainBuilding(result: BuildingResult, worst?: Worst): Verdict {
  if (!worst) return WITHOUT_FIGURES[result.status] ?? UNMOVED;
  const category = result.damage_category;
  if (category === null) {
    return worded({
      expect: 'No damage category can be given, and that does not mean it is safe.',
      why: phrase`It stands on piles, which do not follow the surface. The ground around it ${movementOf(result)}, which can drag on the piles and bend them.`,
      next: 'Have an engineer check the piles, and the services that enter the building.',
    });
  }
  const name = category === 4 ? 'severe damage or worse' : `${DAMAGE_NAMES[category]} damage`;
  return worded({
    expect: phrase`Expect ${name}: ${SIGNS[category]}.`,
    why: phrase`The ground under it ${movementOf(result)}. ${causeOf(worst)}`,
    next: nextStep(result, category, worst),
  });
}

export function workingOf(result: BuildingResult, { building, principal, beam }: Worst): Step[] {
  const percentFrom =
    (source: string, mark: SourceMark) =>
    (label: string, ratio: number | null, equation: Wording): Step => ({
      ...worded({ label, equation }),
      value: 100 * (ratio ?? 0),
      unit: '%',
      source,
      mark,
    });
  const ours = percentFrom('Settlemap', 'ours');
  const movement = [
    ours('Tilt', result.tilt, 'slope of the chord, on the steepest line'),
    ours(
      'Steepest slope',
      result.max_slope,
      phrase`over a bay of ${quantity('bay', BAY_M, 'm')}, or half the line`,
    ),
  ];
  if (building.onPiles) return movement;

  const cording = percentFrom('Son & Cording', 'second-hand');
  const burland = percentFrom('Mair, Taylor & Burland', 'second-hand');
  const { zone } = beam;
  const strains = deepBeam(zone, building.height_m, building.structure);
  const section = zone.kind === 'hogging' ? 't = H, I = H³/3' : 't = H/2, I = H³/12';
  const length = quantity('length', zone.to_m - zone.from_m, 'm');
  return [
    ...movement,
    ours('Angular distortion', result.angular_distortion, 'largest |slope − tilt|'),
    ours('Distortion in the worst bay, β', principal.distortion, '|slope − tilt|'),
    ours('Horizontal tension in that bay, e', principal.tension, 'stretch / bay'),
    cording('Principal strain', principal.value, 'e/2 + √((e/2)² + (β/2)²)'),
    burland(
      `Deflection ratio in the worst zone (${zone.kind}), r`,
      zone.deflection_ratio,
      phrase`Δ/L, L = ${length}`,
    ),
    burland('Horizontal strain in that zone, e', zone.horizontal_strain, 'stretch / L'),
    burland(
      'Bending strain',
      strains.bending,
      `r / (L/12t + 3IE/2tLHG), ${section}, E/G = ${E_OVER_G[building.structure]}`,
    ),
    burland('Diagonal strain', strains.diagonal, 'r / (1 + HL²G/18IE)'),
    burland('Tensile strain', beam.value, 'larger of bending + e and 0.35e + √((0.65e)² + diagonal²)'),
  ];
}
