import type { SourceMark, Step } from '../../site/notes.js';
import { formatRatio, formatStrain } from '../../site/units.js';
import { joined, phrase, quantity, worded, type Quantity, type Wording } from '../../site/wording.js';
import type { Action } from '../actions.js';
import { DAMAGE_NAMES, RANKIN_SETTLEMENT_BREAKS } from '../categories.js';
import type { BuildingResult, Verdict } from '../types.js';
import { CAUSES } from './causes.js';
import { governingOf, isByBeam, type Worst } from './governing.js';
import { deepBeam, E_OVER_G } from './strain.js';
import { BAY_M } from './survey.js';

const crack = (width: number): Quantity => quantity('crack', width, 'mm');

// The crack widths are those of Burland's classification.
const SIGNS = [
  'hairline cracks at most',
  phrase`fine cracks, up to ${crack(1)} wide, that redecorating will cover`,
  phrase`cracks up to ${crack(5)} wide that need filling, and doors or windows that may stick`,
  phrase`cracks ${crack(5)} to ${crack(15)} wide that need a mason, sticking doors and windows, and perhaps leaks`,
  phrase`cracks over ${crack(15)} wide, leaning walls or sloping floors, and sections of wall to rebuild`,
];
const NEXT_STEPS: Record<Action, string> = {
  none: 'This screening calls for no further study.',
  survey: 'Record its condition before the work starts.',
  monitor: 'Record its condition before the work starts, and monitor it during the work.',
  engineer:
    'Have an engineer assess it before the design is fixed, and consider reducing the movement or protecting the building.',
};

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
  expect: 'The works should not damage it.',
  why: 'The building stands beyond the ground that moves.',
  next: NEXT_STEPS.none,
};

function movementOf({ max_settlement_mm, max_heave_mm }: BuildingResult): Wording {
  const [settlement, heave] = [max_settlement_mm ?? 0, max_heave_mm ?? 0];
  if (Math.max(settlement, heave) < 0.1)
    return phrase`could move up or down by less than ${quantity('movement', 0.1, 'mm')}`;
  const settles = phrase`could settle by up to ${quantity('settlement', settlement, 'mm')}`;
  return heave < 0.1 ? settles : phrase`${settles}, or rise by up to ${quantity('heave', heave, 'mm')}`;
}

/** Which of several causes matters. Nothing when one acts alone. */
function causesOf(result: BuildingResult): Wording[] {
  const shares = CAUSES.map(({ column, words }) => ({ words, mm: result[column] ?? 0 }))
    .filter(({ mm }) => mm >= 0.05)
    .sort((a, b) => b.mm - a.mm)
    .map(({ words, mm }) => ({ words, share: quantity('share', mm, 'mm') }));
  if (shares.length < 2) return [];
  const others = shares.slice(1).map(({ words, share }) => phrase`${words} adds ${share}`);
  return [
    phrase`The main cause is ${shares[0].words}, with ${shares[0].share}; ${joined(others, ', and ')}.`,
  ];
}

function groundUnder(result: BuildingResult, where = 'under'): Wording {
  const acting = CAUSES.filter(({ column }) => (result[column] ?? 0) >= 0.05);
  const from = acting.length === 1 && (result.max_heave_mm ?? 0) < 0.1 ? `, from ${acting[0].words}` : '';
  return joined([phrase`The ground ${where} it ${movementOf(result)}${from}.`, ...causesOf(result)]);
}

function strainOf(worst: Worst): Wording {
  const { check, distortion, stretch, strain, from_m, to_m } = governingOf(worst);
  const bent = worst.beam.zone.kind === 'hogging' ? 'arches' : 'sags';
  const effects = [];
  if (distortion >= 1e-5)
    effects.push(`${check === 'beam' ? bent : 'distorts'} by ${formatRatio(distortion)}`);
  if (stretch >= 5e-6) effects.push(`stretches by ${formatStrain(stretch)}`);
  if (effects.length === 0 && strain < 5e-6) return 'It moves too evenly to strain the walls.';
  const length = quantity('length', to_m - from_m, 'm');
  return phrase`Over its worst ${length} the building ${effects.join(' and ') || 'is squeezed'}, which strains its walls by ${formatStrain(strain)}.`;
}

/** What a reader needs besides the strain, to see why the action is what it is. */
function remarksOn({
  action,
  governed_by,
  tilt,
  damage_category,
  category_without_stretch,
}: BuildingResult): Wording[] {
  if (governed_by === 'tilt') return [`It could also lean by ${formatRatio(tilt ?? 0)}, enough to notice.`];
  if (action !== 'none' && (category_without_stretch ?? 0) < (damage_category ?? 0)) {
    const without = DAMAGE_NAMES[category_without_stretch ?? 0];
    return [`If its foundation holds it together against the stretch, the damage would be ${without}.`];
  }
  if (action !== 'none' || damage_category === 0) return [];
  const screen = quantity('screen', RANKIN_SETTLEMENT_BREAKS[0], 'mm');
  return [
    phrase`The usual practice is to stop where the ground settles by under ${screen} and slopes by under 1/500.`,
  ];
}

function nextStep(
  { status, action, governed_by, damage_category }: BuildingResult,
  { building }: Worst,
): string {
  if (status === 'overlaps-pit') {
    return 'It overlaps the pit: check both outlines. If they are right, an engineer must design its support.';
  }
  if (building.sensitive && (damage_category ?? 0) < 3)
    return `It is sensitive or historic. ${NEXT_STEPS[action]}`;
  const services = governed_by === 'settlement' && action === 'monitor';
  return `${NEXT_STEPS[action]}${services ? ' Check the drains and service pipes that enter it.' : ''}`;
}

function withoutCategory(result: BuildingResult): Verdict {
  if (result.status === 'on-piles') {
    return worded({
      expect: 'No damage category can be given, and that does not mean it is safe.',
      why: phrase`It stands on piles, which do not follow the surface, though moving ground can drag on them and bend them. ${groundUnder(result, 'around')}`,
      next:
        result.action === 'engineer'
          ? 'Have an engineer check the piles, and the services that enter the building.'
          : `${NEXT_STEPS.survey} Check that the works stay clear of its piles.`,
    });
  }
  const isPart = result.status === 'part';
  return worded({
    expect: isPart
      ? 'This is a part of a larger building, so it has no verdict of its own.'
      : 'This is an open roof with no walls to crack, so it has no damage category.',
    why: groundUnder(result),
    next: isPart ? 'See the building that it belongs to.' : NEXT_STEPS[result.action],
  });
}

export function explainBuilding(result: BuildingResult, worst?: Worst): Verdict {
  if (!worst) return WITHOUT_FIGURES[result.status] ?? UNMOVED;
  const category = result.damage_category;
  if (category === null) return withoutCategory(result);
  const name = category === 4 ? 'severe damage or worse' : `${DAMAGE_NAMES[category]} damage`;
  const harm =
    category === 0
      ? phrase`Any damage should be negligible: ${SIGNS[0]}.`
      : result.action === 'none'
        ? `It needs no action, though the cautious strain check alone gives ${name}.`
        : phrase`It could suffer ${name}: ${SIGNS[category]}.`;
  return worded({
    expect: harm,
    why: joined([groundUnder(result), strainOf(worst), ...remarksOn(result)]),
    next: nextStep(result, worst),
  });
}

export function workingOf(result: BuildingResult, worst: Worst): Step[] {
  const { building, principal, beam } = worst;
  const [bayNote, beamNote] = isByBeam(worst) ? ['', ' (governs)'] : [' (governs)', ''];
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
  if (result.damage_category === null) return movement;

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
    cording(`Principal strain${bayNote}`, principal.value, 'e/2 + √((e/2)² + (β/2)²)'),
    burland(
      `Deflection ratio in the worst zone (${zone.kind === 'hogging' ? 'arching' : 'sagging'}), r`,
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
    burland(
      `Tensile strain${beamNote}`,
      beam.value,
      'larger of bending + e and 0.35e + √((0.65e)² + diagonal²)',
    ),
  ];
}
