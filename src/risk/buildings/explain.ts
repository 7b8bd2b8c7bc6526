import { formatRatio, formatStrain } from '../../site/units.js';
import { joined, quantity, roughly, worded, type Quantity, type Wording } from '../../site/wording.js';
import { RANKIN_SETTLEMENT_BREAKS } from '../categories.js';
import { damageRange, isScreenedOut } from '../damage.js';
import { dutiesOf } from '../messages/reason.js';
import { say, sayPlain } from '../messages/say.js';
import type { Entry } from '../rules/rulebook.js';
import type { BuildingResult, Verdict } from '../types.js';
import type { Building } from './attributes.js';
import { governingOf, type Worst } from './governing.js';

/** The widths of Burland's classification. */
const CRACKS = Object.fromEntries(
  Object.entries({ fine: 1, filled: 5, wide: 15 }).map(([name, width]) => [
    name,
    quantity('crack', width, 'mm'),
  ]),
);
const LEAST_MM = 0.1;

const mm = (name: string, value: number | null): Quantity => roughly(name, value ?? 0, 'mm');

function groundUnder(result: BuildingResult, isAround = false): Wording[] {
  const [settlement, heave] = [result.max_settlement_mm ?? 0, result.max_heave_mm ?? 0];
  if (Math.max(settlement, heave) < LEAST_MM)
    return [say('ground.still', { isAround, least: quantity('movement', LEAST_MM, 'mm') })];
  const [main, ...others] = Object.entries(result.shares_mm ?? {})
    .map(([cause, size]) => ({ cause: sayPlain('cause', { cause }), size }))
    .filter(({ size }) => size >= LEAST_MM / 2)
    .sort((a, b) => b.size - a.size)
    .map(({ cause, size }) => ({ cause, share: mm('share', size) }));
  const also = heave >= LEAST_MM ? 'heave' : main && others.length === 0 ? 'cause' : 'nothing';
  const moves = say('ground.moves', {
    isAround,
    also,
    settlement: mm('settlement', settlement),
    heave: mm('heave', heave),
    cause: main?.cause ?? '',
  });
  if (others.length === 0) return [moves];
  const rest = joined(
    others.map((other) => say('cause.adds', other)),
    ', and ',
  );
  return [moves, say('cause.main', { ...main, rest })];
}

function strainOf(worst: Worst): Wording {
  const { check, distortion, stretch, strain, from_m, to_m } = governingOf(worst);
  const [bends, stretches] = [distortion >= 1e-5, stretch >= 5e-6];
  if (!bends && !stretches && strain < 5e-6) return say('strain.even');
  return say('strain.worst', {
    length: roughly('length', to_m - from_m, 'm'),
    effect: bends ? (stretches ? 'both' : 'bends') : stretches ? 'stretches' : 'squeezed',
    bends: say('strain.bends', {
      how: check === 'beam' ? worst.beam.zone.kind : 'bay',
      ratio: formatRatio(distortion),
    }),
    stretch: formatStrain(stretch),
    strain: formatStrain(strain),
  });
}

/** What a reader needs besides the strain, to see why the action is what it is. */
function remarksOn(result: BuildingResult): Wording[] {
  const { governed_by, category_without_stretch: without, damage_category, settlement_toe_mm } = result;
  const remarks = [
    settlement_toe_mm !== null &&
      say('why.pile-bounds', {
        toe: mm('toe', settlement_toe_mm),
        surface: mm('surface', result.settlement_surface_mm),
      }),
    governed_by === 'tilt' && say('why.tilt', { tilt: formatRatio(result.tilt ?? 0) }),
    result.action !== 'none' &&
      (without ?? 0) < (damage_category ?? 0) &&
      say('why.without-stretch', { damage: sayPlain('damage.name', { category: without ?? 0 }) }),
  ];
  return remarks.filter((remark) => remark !== false);
}

function expectation(result: BuildingResult, moves: boolean): Wording {
  const { status, host, action, damage_category: category } = result;
  if (host) return say('expect.host');
  if (status === 'inside-pit' || status === 'invalid') return say('expect.not-assessed');
  if (category === null) return say('expect.no-category', { status: status.replace('-', '_') });
  if (!moves) return say(status === 'overlaps-pit' ? 'expect.outside-still' : 'expect.unmoved', { action });
  if (isScreenedOut(result)) return say('expect.unmoved', { action });
  const signs = say('damage.signs', { category, ...CRACKS });
  return say(category === 0 ? 'expect.negligible' : 'expect.damage', { damage: damageRange(result), signs });
}

function explanation(result: BuildingResult, building: Building, worst?: Worst): Wording[] {
  const { status } = result;
  const refusal = result.warnings.find(({ code }) => code === 'too-large');
  if (refusal) return [refusal.message];
  if (!worst)
    return [
      say('why.still', { status: status.replaceAll('-', '_'), onRock: building.foundation === 'rock' }),
    ];
  if (status === 'on-piles') return [say('why.on-piles'), ...groundUnder(result, true)];
  if (result.damage_category === null) return groundUnder(result);
  const ground = groundUnder(result, building.onPiles);
  return isScreenedOut(result)
    ? [
        ...ground,
        strainOf(worst),
        say('why.screened', { screen: quantity('screen', RANKIN_SETTLEMENT_BREAKS[0], 'mm') }),
      ]
    : [...ground, strainOf(worst), ...remarksOn(result)];
}

function nextSteps(
  { status, action, host, governed_by, clearance_m }: BuildingResult,
  building: Building,
  rule?: string,
): Wording[] {
  if (host) return [say('next.host')];
  if (status === 'invalid') return [say('next.no-outline')];
  if (status === 'inside-pit') return [say(action === 'none' ? 'next.removed' : 'next.inside-pit')];
  if (rule === 'overlaps-pit') return [say('next.overlaps-pit')];
  if (status === 'part' && action === 'none') return [say('next.part')];
  const steps = [
    building.sensitive && action !== 'none' && say('next.sensitive'),
    governed_by === 'nearness' &&
      say('next.near', {
        touches: (clearance_m ?? 0) < 0.1,
        clearance: quantity('clearance', clearance_m ?? 0, 'm'),
      }),
    say('next.building', { action }),
    building.onPiles && action !== 'none' && say('next.piles'),
    (rule === 'drains' || rule === 'sinks') && say('next.services'),
  ];
  return steps.filter((step) => step !== false);
}

export function explainBuilding(
  result: BuildingResult,
  building: Building,
  { decider, added }: { decider: Entry | null; added: readonly Entry[] },
  worst?: Worst,
): Verdict {
  return worded({
    expect: expectation(result, !!worst),
    why: joined(explanation(result, building, worst)),
    next: joined([...nextSteps(result, building, decider?.rule.id), ...dutiesOf(result, added)]),
  });
}
