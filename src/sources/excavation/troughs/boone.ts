import type { ChoiceInput, Input, NumberInput } from '../../../site/inputs.js';
import { erfc } from '../../../field/erfc.js';
import { phrase, quantity } from '../../../site/wording.js';
import { requireStiffness } from '../methods/support.js';
import type { Citation, WallWorking } from '../methods/working.js';
import { unitWeightOf, WATER_KN_M3 } from '../stability/profile.js';
import type { Trough } from '../types.js';
import { parabola } from './shapes.js';

export const BOONE: Citation = { source: 'Boone & Westland, Table 1', mark: 'paper' };
export const BOONE_RECONSTRUCTED: Citation = {
  source: 'Reconstructed from Boone & Westland, Table 1',
  mark: 'ours',
};
const ATMOSPHERE_MPA = 0.101325;
/** The bell is cut no nearer than this many deviations, where it has fallen to 0.004% of its peak. */
const BELL_END = 4.5;

export const SUPPORTS: ChoiceInput<'removed' | 'struts' | 'tiebacks' | 'cantilever'> = {
  type: 'choice',
  key: 'supports',
  label: 'Supports',
  help: 'Taking the supports out during backfilling lets the wall move further.',
  choices: [
    { value: 'removed', label: 'Removed at the end' },
    { value: 'struts', label: 'Struts that stay' },
    { value: 'tiebacks', label: 'Tiebacks that stay stressed' },
    { value: 'cantilever', label: 'None: a cantilever wall' },
  ],
  fallback: 'removed',
};
export const UNLOAD_MODULUS: NumberInput = {
  type: 'number',
  key: 'unload_modulus_mpa',
  label: 'Soil stiffness in unloading',
  help: phrase`The unload-reload modulus. The default, ${quantity('default', 17.2, 'MPa')}, is a soft soil and leaves the base deflection unchanged.`,
  unit: 'MPa',
  min: 1,
  max: 5000,
  fallback: 17.2,
};
export const RELATIVE_STIFFNESS: NumberInput = {
  type: 'number',
  key: 'relative_stiffness',
  label: 'Relative stiffness',
  help: "The system stiffness, with the soil's weight in place of water's.",
  min: 0.05,
  max: 1e6,
};
const SPANDREL_SHARE: NumberInput = {
  type: 'number',
  key: 'spandrel_share',
  label: 'Share of movement from leaning',
  help: 'The part of the swept area that comes from the wall leaning in. The rest comes from its bulging.',
  min: 0.01,
  max: 1,
};
const SPANDREL_REACH: NumberInput = {
  type: 'number',
  key: 'spandrel_reach_ratio',
  label: 'Reach of the leaning part, in depths',
  help: 'The paper gives 1.2 to 1.5.',
  min: 0.3,
  max: 6,
  fallback: 1.35,
};
const CONCAVE_CENTRE: NumberInput = {
  type: 'number',
  key: 'concave_centre_ratio',
  label: 'Centre of the bulging part, in depths',
  help: 'How far behind the wall the bulge settles the ground most.',
  min: 0,
  max: 1.2,
  fallback: 0.5,
};
const CONCAVE_REACH: NumberInput = {
  type: 'number',
  key: 'concave_reach_ratio',
  label: 'Reach of the bulging part, in depths',
  help: 'How far behind the wall the bulge still settles the ground.',
  min: 1.3,
  max: 8,
  fallback: 2,
};
const CONCAVE_CONSTANT: NumberInput = {
  type: 'number',
  key: 'concave_constant',
  label: 'Narrowness of the bulging part',
  help: 'The paper gives 4 to 5. A larger figure makes the dip narrower and deeper.',
  min: 2,
  max: 8,
  fallback: 4.5,
};

export const BOONE_TROUGH_INPUTS: readonly Input[] = [
  SUPPORTS,
  UNLOAD_MODULUS,
  SPANDREL_SHARE,
  SPANDREL_REACH,
  CONCAVE_CENTRE,
  CONCAVE_REACH,
  CONCAVE_CONSTANT,
];

export function relativeStiffness(work: WallWorking): number {
  return work.overridable(
    RELATIVE_STIFFNESS,
    'Sr = EI / (γ h⁴) = S γw/γ',
    BOONE,
    () => (requireStiffness(work) * WATER_KN_M3) / unitWeightOf(work, work.setting.final_depth_m),
  );
}

/** E_ur over atmospheric pressure. */
export function modulusNumber(work: WallWorking): number {
  return work.inputs.number(UNLOAD_MODULUS) / ATMOSPHERE_MPA;
}

export function spandrelShare(work: WallWorking): number {
  const supports = work.inputs.choice(SUPPORTS);
  if (supports === 'cantilever')
    return work.overridable(SPANDREL_SHARE, 'Ahs/Aht = 1 for a cantilever', BOONE_RECONSTRUCTED, () => 1);
  const e = modulusNumber(work);
  return supports === 'removed'
    ? work.overridable(SPANDREL_SHARE, 'Ahs/Aht = e / (300 + e), e = Eur/pa', BOONE, () => e / (300 + e))
    : work.overridable(SPANDREL_SHARE, 'Ahs/Aht = e / (1600 + e Sr^0.35), e = Eur/pa', BOONE, () =>
        Math.min(1, e / (1600 + e * relativeStiffness(work) ** 0.35)),
      );
}

/** A parabola from the wall's leaning plus a bell from its bulging, which together hold `area_m2`. */
export function booneTrough(
  work: WallWorking,
  area_m2: number,
): { shape: Trough; peak_mm: number; parts_mm: [number, number] } {
  const { inputs } = work;
  const { depth_m } = work.setting;
  const share = spandrelShare(work);
  const basis = 'Boone & Westland give';
  const spandrel = parabola(
    depth_m *
      work.check(inputs.number(SPANDREL_REACH), {
        code: 'spandrel-reach-range',
        label: SPANDREL_REACH.label,
        range: [1.2, 1.5],
        basis,
      }),
  );
  const constant = work.check(inputs.number(CONCAVE_CONSTANT), {
    code: 'concave-constant-range',
    label: CONCAVE_CONSTANT.label,
    range: [4, 5],
    basis,
  });
  const centre = depth_m * inputs.number(CONCAVE_CENTRE);
  const spread = work.step(
    'Spread of the bulging part',
    (depth_m * inputs.number(CONCAVE_REACH) - centre) / constant,
    'm',
    'i = (Dc − dmin) / constant',
    BOONE,
  );

  // Heights for a unit area. The bell is cut at the wall, so it stands taller to keep its area.
  const lean = (3 * share) / spandrel.reach_m;
  const behindWall = 1 - erfc(centre / spread / Math.SQRT2) / 2;
  const bulge = (1 - share) / (behindWall * Math.sqrt(2 * Math.PI) * spread);
  const reach_m = Math.max(spandrel.reach_m, share < 1 ? centre + Math.max(constant, BELL_END) * spread : 0);
  const height = (d: number): number =>
    lean * spandrel.share(d) + bulge * Math.exp(-0.5 * ((d - centre) / spread) ** 2);
  // Both parts fall beyond the bell's centre, so the peak is at or before it.
  let peak = 0;
  for (let i = 0; i <= 200; i++) peak = Math.max(peak, height((centre * i) / 200));

  const scale = 1000 * area_m2;
  return {
    shape: {
      name: 'boone',
      reach_m,
      share: (d) => (d < reach_m ? Math.min(1, height(Math.max(0, d)) / peak) : 0),
    },
    peak_mm: scale * peak,
    parts_mm: [scale * lean, scale * bulge],
  };
}
