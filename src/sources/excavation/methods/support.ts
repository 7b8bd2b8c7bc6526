import { inputError } from '../../../site/errors.js';
import { Inputs, type ChoiceInput, type NumberInput } from '../../../site/inputs.js';
import type { Properties } from '../../../site/types.js';
import { phrase, quantity, type Wording } from '../../../site/wording.js';
import { orElse } from '../or-else.js';
import { WATER_KN_M3 } from '../stability/profile.js';
import { SHORING } from '../trench/inputs.js';
import { shoringOf } from '../trench/shoring.js';
import { OURS, type Citation, type WallWorking } from './working.js';

const FINNO: Citation = { source: 'Finno, Blackburn & Roboski 2007, Eq. 1', mark: 'paper' };
const STEEL_KPA = 200e6;
const CONCRETE_KPA = 25e6;
const CONCRETE = quantity('modulus', CONCRETE_KPA / 1000, 'MPa', '25 GPa');

export type SupportClass = 'stiff' | 'flexible';

interface WallKind {
  label: string;
  support: SupportClass;
  usualThickness_m: number;
  /** For a wall whose strength is in separate piles. */
  usualSpacing?: (thickness_m: number) => number;
  /** Bending stiffness of one pile, or of one metre of a continuous wall. */
  stiffness: (thickness_m: number) => number;
  equation: Wording;
  /** Its grip on clay as a share of the clay's strength (Wu, Ou & Tung); null for a wall with gaps. */
  adhesion: number | null;
}

/** A rolled steel H-section of ordinary weight. */
function steelBeam(depth_m: number): number {
  return STEEL_KPA * 2.5e-4 * (depth_m / 0.3) ** 2.5;
}

function concretePile(diameter_m: number): number {
  return (CONCRETE_KPA * Math.PI * diameter_m ** 4) / 64;
}

const WALLS = {
  'sheet-pile': {
    label: 'Steel sheet piles',
    support: 'flexible',
    usualThickness_m: 0.305,
    // Scaled from the flexible wall of Finno, Blackburn & Roboski's Table 3.
    stiffness: (t) => 50_400 * (t / 0.305) ** 2,
    equation: 'EI = 50,400 (t/0.305)²',
    adhesion: 0.5,
  },
  'soldier-pile': {
    label: 'Soldier piles and lagging',
    support: 'flexible',
    usualThickness_m: 0.36,
    usualSpacing: () => 2.4,
    stiffness: steelBeam,
    equation: 'EI = 50,000 (t/0.3)^2.5 / s',
    adhesion: null,
  },
  contiguous: {
    label: 'Contiguous concrete piles',
    support: 'stiff',
    usualThickness_m: 0.75,
    usualSpacing: (t) => t + 0.15,
    stiffness: concretePile,
    equation: phrase`EI = ${CONCRETE} × π t⁴ / 64 s`,
    adhesion: 0.67,
  },
  secant: {
    label: 'Secant concrete piles',
    support: 'stiff',
    usualThickness_m: 0.9,
    usualSpacing: (t) => 1.6 * t,
    stiffness: concretePile,
    equation: phrase`EI = ${CONCRETE} × π t⁴ / 64 s, reinforced piles only`,
    adhesion: 0.67,
  },
  'soil-mix': {
    label: 'Soil-mix with steel beams',
    support: 'flexible',
    usualThickness_m: 0.76,
    usualSpacing: () => 1.2,
    stiffness: (t) => steelBeam(0.8 * t),
    equation: 'EI = 50,000 (0.8 t/0.3)^2.5 / s, beams only',
    adhesion: 0.67,
  },
  diaphragm: {
    label: 'Concrete diaphragm wall',
    support: 'stiff',
    usualThickness_m: 0.8,
    stiffness: (t) => (CONCRETE_KPA * t ** 3) / 12,
    equation: phrase`EI = ${CONCRETE} × t³/12`,
    adhesion: 0.67,
  },
  underpinning: {
    label: 'Underpinning of walls that stay',
    support: 'stiff',
    usualThickness_m: 0.35,
    stiffness: (t) => (CONCRETE_KPA * t ** 3) / 12,
    equation: phrase`EI = ${CONCRETE} × t³/12`,
    adhesion: 0.67,
  },
} satisfies Record<string, WallKind>;

export type WallType = keyof typeof WALLS;

export const WALL_TYPE: ChoiceInput<WallType> = {
  type: 'choice',
  key: 'wall_type',
  label: 'Wall type',
  help: 'What holds the sides up. Steel walls bend most, and concrete walls least.',
  choices: Object.entries(WALLS).map(([value, { label }]) => ({ value: value as WallType, label })),
};
export const SUPPORT_CLASS: ChoiceInput<SupportClass> = {
  type: 'choice',
  key: 'support_class',
  label: 'How the wall is held',
  help: 'Stiff is a concrete wall, propped near the top or built top-down. Flexible is sheet or soldier piles, or any wall with no props. If in doubt, pick flexible.',
  choices: [
    { value: 'stiff', label: 'Stiff: propped concrete' },
    { value: 'flexible', label: 'Flexible: steel, or no props' },
  ],
};
export const WALL_THICKNESS: NumberInput = {
  type: 'number',
  key: 'wall_thickness_m',
  label: 'Wall thickness',
  help: 'From front to back: the depth of a steel section, or the diameter of a pile.',
  unit: 'm',
  min: 0.1,
  max: 3,
};
export const PILE_SPACING: NumberInput = {
  type: 'number',
  key: 'pile_spacing_m',
  label: 'Pile spacing',
  help: 'Along the wall, between the steel beams or the reinforced piles.',
  unit: 'm',
  min: 0.2,
  max: 6,
};
export const SUPPORT_SPACING: NumberInput = {
  type: 'number',
  key: 'support_spacing_m',
  label: 'Support spacing',
  help: 'The average height between levels of struts, anchors or floors. Closer supports stiffen a wall more than anything else.',
  unit: 'm',
  min: 0.5,
  max: 30,
  fallback: 3.5,
};
export const WALL_EI: NumberInput = {
  type: 'number',
  key: 'wall_ei_knm2_m',
  label: 'Wall bending stiffness',
  help: "The engineer's EI for each metre of wall. It replaces the wall's type and size.",
  unit: 'kN·m²/m',
  min: 100,
  max: 1e9,
};
export const SYSTEM_STIFFNESS: NumberInput = {
  type: 'number',
  key: 'system_stiffness',
  label: 'System stiffness',
  help: 'Wall and supports in one figure: about 30 for sheet piles and 1,000 for a diaphragm wall. It replaces the type, size and spacing.',
  min: 0.1,
  max: 1e6,
};
export const WALL_DEPTH: NumberInput = {
  type: 'number',
  key: 'wall_depth_m',
  label: 'Depth of the wall’s foot',
  help: 'From the surface to the bottom of the wall. With the soil strength, it turns on the slip circle and push-in checks.',
  unit: 'm',
  min: 1,
  max: 1000,
};
export const LOWEST_SUPPORT: NumberInput = {
  type: 'number',
  key: 'lowest_support_m',
  label: 'Depth of the lowest support',
  help: 'Left blank, it is one support spacing above the floor.',
  unit: 'm',
  min: 0,
  max: 1000,
};
export const WALL_MOMENT: NumberInput = {
  type: 'number',
  key: 'wall_moment_knm_m',
  label: 'Wall bending strength',
  help: 'The allowable moment, which helps against push-in. Zero is on the safe side.',
  unit: 'kN·m/m',
  min: 0,
  max: 1e6,
  fallback: 0,
};

export function hasPiles(type: WallType): boolean {
  return 'usualSpacing' in WALLS[type];
}

export function isUnderpinned(properties: Properties): boolean {
  const inputs = new Inputs(properties);
  return inputs.has(WALL_TYPE) && orElse(() => inputs.choice(WALL_TYPE) === 'underpinning', false);
}

/** How walls of the given type are usually held; undefined when no type is given. */
export function usualSupport(properties: Properties): SupportClass | undefined {
  const inputs = new Inputs(properties);
  return inputs.has(WALL_TYPE) ? WALLS[inputs.choice(WALL_TYPE)].support : undefined;
}

/** The user's answer, or else what follows from the wall's type, or else the cautious one. */
export function supportClassOf(inputs: Inputs): SupportClass {
  if (!inputs.has(SUPPORT_CLASS) && shoringOf(inputs.properties))
    return inputs.choice(SHORING) === 'stiff' ? 'stiff' : 'flexible';
  const followsWall = !inputs.has(SUPPORT_CLASS) && inputs.has(WALL_TYPE);
  return inputs.choice(SUPPORT_CLASS, followsWall ? WALLS[inputs.choice(WALL_TYPE)].support : 'flexible');
}

function bendingStiffness(work: WallWorking): number {
  const { inputs } = work;
  if (inputs.has(WALL_EI)) return inputs.number(WALL_EI);
  const wall: WallKind = WALLS[inputs.choice(WALL_TYPE)];
  const thickness = inputs.number(WALL_THICKNESS, wall.usualThickness_m);
  const spacing = wall.usualSpacing ? inputs.number(PILE_SPACING, wall.usualSpacing(thickness)) : 1;
  return work.step(WALL_EI.label, wall.stiffness(thickness) / spacing, WALL_EI.unit, wall.equation, OURS);
}

/** S, or undefined when nothing describes the wall. */
export function systemStiffness(work: WallWorking): number | undefined {
  const { inputs } = work;
  const described = inputs.has(WALL_TYPE) || inputs.has(WALL_EI);
  if (inputs.has(SYSTEM_STIFFNESS)) {
    if (described) {
      work.warn(
        'note',
        'stiffness-given',
        "Your system stiffness is used in place of the wall's type, size and support spacing. Clear it to use those.",
      );
    }
    return inputs.number(SYSTEM_STIFFNESS);
  }
  if (!described) return undefined;
  const stiffness = bendingStiffness(work) / (WATER_KN_M3 * inputs.number(SUPPORT_SPACING) ** 4);
  return work.step(SYSTEM_STIFFNESS.label, stiffness, undefined, 'S = EI / (γw h⁴)', FINNO);
}

export function requireStiffness(work: WallWorking): number {
  const stiffness = systemStiffness(work);
  if (stiffness !== undefined) return stiffness;
  throw inputError(
    'needs-stiffness',
    `This method needs the stiffness of the wall. Give ${WALL_TYPE.key} (${Object.keys(WALLS).join(', ')}) or ${SYSTEM_STIFFNESS.key}.`,
    { field: WALL_TYPE.key },
  );
}

/** An unknown wall is given the lesser grip, that of steel. */
export function adhesionOf({ inputs }: WallWorking): number | null {
  return WALLS[inputs.has(WALL_TYPE) ? inputs.choice(WALL_TYPE) : 'sheet-pile'].adhesion;
}

/** The depth of the wall's foot, and never less than the depth dug. */
export function toeOf(work: WallWorking, fallback_m?: number): number {
  const { depth_m } = work.setting;
  const toe_m = work.inputs.number(WALL_DEPTH, fallback_m);
  if (toe_m <= depth_m) {
    work.warn(
      'danger',
      'wall-too-short',
      phrase`The wall's foot, at ${quantity('toe', toe_m, 'm')}, does not reach below the floor at ${quantity('depth', depth_m, 'm')}, so nothing holds it against being pushed in. Deepen the wall (${WALL_DEPTH.key}).`,
    );
  }
  return Math.max(toe_m, depth_m);
}
