import type { ChoiceInput, Input, NumberInput } from '../../../site/inputs.js';
import { OURS, type Citation, type WallWorking } from '../methods/working.js';
import type { Trough } from '../types.js';
import { BOONE_RECONSTRUCTED, BOONE_TROUGH_INPUTS, booneTrough } from './boone.js';
import { customTrough, pointsInput } from './custom.js';
import { recordedParabola, roundedBowl, type BowlPoints } from './rounded.js';
import { parabola, polyline, spandrel, type TroughPoints } from './shapes.js';

interface TroughKind {
  label: string;
  equation: string;
  from: Citation;
  inputs: readonly Input[];
  build: (work: WallWorking, name: string) => Trough;
}

const HSIEH_OU: Citation = { source: 'Hsieh & Ou 1998', mark: 'second-hand' };
export const CLOUGH_OROURKE: Citation = { source: "Clough & O'Rourke 1990", mark: 'second-hand' };
export const NGI: Citation = {
  source: "NGI's curves for sheet-piled pits in soft clay",
  mark: 'second-hand',
};

export const TROUGH_POINTS = pointsInput('trough_points', 'Settlement points');
const TROUGH_REACH: NumberInput = {
  type: 'number',
  key: 'trough_reach_m',
  label: 'Reach of the trough',
  help: 'How far behind the wall settlement ends, at full depth. Left blank, the method works it out.',
  unit: 'm',
  min: 1,
  max: 2000,
};

const listed = (points: TroughPoints): string =>
  `(d/H, share): ${points.map((point) => `(${point.join(', ')})`).join(' ')}`;

function curved(label: string, end: number): TroughKind {
  return {
    label,
    equation: `share = (1 − d/${end}H)²`,
    from: OURS,
    inputs: [],
    build: (work, name) => recordedParabola(name, end, work.setting.depth_m),
  };
}

function rounded(label: string, from: Citation, points: BowlPoints): TroughKind {
  return {
    label,
    equation: `${listed(points)}, rounded at the peak, and one parabola from there to the toe`,
    from,
    inputs: [],
    build: (work, name) => roundedBowl(name, points, work.setting.depth_m),
  };
}

function straight(label: string, from: Citation, points: TroughPoints): TroughKind {
  return {
    label,
    equation: listed(points),
    from,
    inputs: [],
    build: (work, name) => polyline(name, points, work.setting.depth_m),
  };
}

/** The parabola's D: the user's, or else the method's, or else 3H. */
export function parabolaReach(work: WallWorking, fallback = (): number => 3 * work.setting.depth_m): number {
  return work.inputs.has(TROUGH_REACH) ? work.atStage(TROUGH_REACH) : fallback();
}

// prettier-ignore
const TROUGHS = {
  concave: straight('Concave, deepest away from the wall', HSIEH_OU, [[0, 0.5], [0.5, 1], [2, 0.1], [4, 0]]),
  spandrel: {
    label: 'Spandrel, deepest at the wall',
    equation: '(d/H, share): (0, 1) (2, 0.1) (4, 0), straight against √(d/H)',
    from: HSIEH_OU,
    inputs: [],
    build: (work) => spandrel(work.setting.depth_m),
  },
  sand: straight('Sand envelope', CLOUGH_OROURKE, [[0, 1], [2, 0]]),
  'stiff-clay': straight('Stiff clay envelope', CLOUGH_OROURKE, [[0, 1], [3, 0]]),
  'soft-clay': straight('Soft clay envelope', CLOUGH_OROURKE, [[0, 1], [0.75, 1], [2, 0]]),
  'records-sand': curved('Sand (case records)', 2),
  'records-stiff-clay': curved('Stiff clay (case records)', 4),
  'records-soft-stiff': rounded('Soft clay, stiff wall (case records)', HSIEH_OU, [[0, 0.5], [0.5, 1], [2, 0.1], [4, 0]]),
  'records-soft-flexible': rounded('Soft clay, flexible wall (case records)', NGI, [[0, 0.3], [0.5, 1], [2, 0.2], [3, 0]]),
  'records-drilled': rounded('Anchors or piles drilled (case records)', NGI, [[0, 0.5], [0.7, 1], [2.5, 0.25], [4, 0]]),
  'records-both-drilled': rounded('Anchors and piles drilled (case records)', NGI, [[0, 0.5], [1, 1], [3, 0.25], [5, 0]]),
  parabolic: {
    label: 'Parabola',
    equation: 'share = (1 − d/D)²',
    from: { source: 'Beaino et al., Eq. 6; Boone & Westland, Eq. 10', mark: 'paper' },
    inputs: [TROUGH_REACH],
    build: (work) => parabola(parabolaReach(work)),
  },
  taipei: straight('Taipei', { source: 'Zones from Wu, Ou & Tung 2010, with our ordinates', mark: 'ours' }, [[0, 0.5], [0.5, 1], [2, 0.1], [3, 0]]),
  boone: {
    label: 'Boone, in two parts (reconstructed)',
    equation: 'δv = δvs (1 − d/Ds)² + δvc exp(−(d − dmin)² / 2i²)',
    from: BOONE_RECONSTRUCTED,
    inputs: BOONE_TROUGH_INPUTS,
    build: (work) => booneTrough(work, 1).shape,
  },
  custom: {
    label: 'Your own points',
    equation: 'straight lines between your points',
    from: OURS,
    inputs: [TROUGH_POINTS],
    build: (work) => customTrough(work, TROUGH_POINTS),
  },
} satisfies Record<string, TroughKind>;

export type TroughName = keyof typeof TROUGHS;

export const TROUGH: ChoiceInput<TroughName> = {
  type: 'choice',
  key: 'trough',
  label: 'Settlement shape',
  help: 'How settlement dies away behind the wall. Left blank, the method picks its own.',
  choices: Object.entries(TROUGHS).map(([value, { label }]) => ({ value: value as TroughName, label })),
};

export const troughLabel = (name: string): string =>
  TROUGH.choices.find(({ value }) => value === name)?.label ?? name;

export function troughInputs(name: TroughName): readonly Input[] {
  return TROUGHS[name].inputs;
}

/** The user's trough, or else the method's: `own` by name, and `ownShape` where the method has worked it out. */
export function troughOf(work: WallWorking, own: TroughName, ownShape?: Trough): Trough {
  const name = work.inputs.choice(TROUGH, work.inputs.has(TROUGH_POINTS) ? 'custom' : own);
  const kind: TroughKind = TROUGHS[name];
  const trough = name === own && ownShape ? ownShape : kind.build(work, name);
  work.step('Reach of the trough', trough.reach_m, 'm', kind.equation, kind.from);
  return trough;
}
