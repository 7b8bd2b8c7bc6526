import type { NumberInput } from '../../../site/inputs.js';
import { requireBasalHeave } from '../stability/stability.js';
import {
  BOONE,
  BOONE_RECONSTRUCTED,
  booneTrough,
  modulusNumber,
  RELATIVE_STIFFNESS,
  relativeStiffness,
  spandrelShare,
  SUPPORTS,
  UNLOAD_MODULUS,
} from '../troughs/boone.js';
import type { Stability } from '../types.js';
import { AREA_RATIO } from './bowles.js';
import { midWallDeflection } from './deflection.js';
import type { Method } from './method.js';
import { planeStrainRatio, USE_PSR } from './psr.js';
import { toeOf } from './support.js';
import type { WallWorking } from './working.js';

function factor(key: string, label: string, help: string): NumberInput {
  return { type: 'number', key, label, help, min: 0.01, max: 20 };
}

const PRELOAD: NumberInput = {
  type: 'number',
  key: 'preload_percent',
  label: 'Preload kept in the supports',
  help: 'As a share of their design load. Jacking the supports tight holds the wall back.',
  unit: '%',
  min: 0,
  max: 150,
  fallback: 0,
};
const STRUT_STIFFNESS: NumberInput = {
  type: 'number',
  key: 'strut_stiffness',
  label: 'Relative strut stiffness',
  help: 'A plain number: near 300 the struts make no difference, and softer ones let the wall move more.',
  min: 1,
  max: 1e6,
};
const BASE_DEFLECTION: NumberInput = {
  ...factor('base_deflection_percent', 'Base deflection as a share of depth', 'Before any of the factors.'),
  unit: '%',
};
const STAGE = factor('alpha_stage', 'Stage factor', 'For supports that stay stressed.');
const PRELOADING = factor('alpha_preload', 'Preload factor', 'For supports that are jacked tight.');
const WIDTH = factor('alpha_width', 'Width factor', "For the pit's width.");
const STRUT = factor('alpha_strut', 'Strut factor', "For the struts' stiffness.");
const MODULUS = factor('alpha_modulus', 'Soil stiffness factor', "For the soil's stiffness in unloading.");
const DEPTH = factor(
  'alpha_depth',
  'Firm layer factor',
  'Below 1 when firm ground lies close under the floor.',
);
const SURFACE_RATIO: NumberInput = {
  ...factor(
    'surface_ratio',
    'Surface over deepest wall movement',
    'How much the top of the wall moves, compared with its worst point.',
  ),
  max: 1,
};

/** The product of the six factors on the base deflection. */
function factors(work: WallWorking, sr: number): number {
  const { inputs, setting } = work;
  const e = modulusNumber(work);
  if (!inputs.has(WIDTH)) {
    work.warn(
      'note',
      'width-factor',
      `The width factor is used as printed, though it may be upside down: it makes wider pits move less. Set ${WIDTH.key} to replace it.`,
    );
  }
  const strut = work.optional(STRUT_STIFFNESS);
  return [
    inputs.choice(SUPPORTS) === 'tiebacks'
      ? work.overridable(
          STAGE,
          'αCS = 1 − e / (3000/Sr^0.3 + e), e = Eur/pa',
          BOONE,
          () => 1 - e / (3000 / sr ** 0.3 + e),
        )
      : work.overridable(STAGE, 'αCS = 1', BOONE, () => 1),
    work.overridable(PRELOADING, 'αPL = exp(−PL / (60 + 4 Sr))', BOONE, () =>
      Math.exp(-inputs.number(PRELOAD) / (60 + 4 * sr)),
    ),
    work.overridable(WIDTH, 'αB = 0.75 + H/4B', BOONE, () => 0.75 + setting.depth_m / (4 * setting.width_m)),
    strut === undefined
      ? work.overridable(STRUT, 'αS = 1 with no strut stiffness', BOONE_RECONSTRUCTED, () => 1)
      : work.overridable(
          STRUT,
          'αS = 0.3 (exp(−Ss/1000) + exp(−Ss/200)) + 0.7',
          BOONE_RECONSTRUCTED,
          () => 0.3 * (Math.exp(-strut / 1000) + Math.exp(-strut / 200)) + 0.7,
        ),
    work.overridable(
      MODULUS,
      'αM = 6.67 Eur^(−2/3), Eur in MPa',
      BOONE_RECONSTRUCTED,
      () => 6.67 * inputs.number(UNLOAD_MODULUS) ** (-2 / 3),
    ),
    work.overridable(DEPTH, 'αD = 1: the paper gives only a chart', BOONE_RECONSTRUCTED, () => 1),
  ].reduce((product, each) => product * each);
}

function planeStrainDeflection(work: WallWorking, stability: Stability, sr: number): number {
  const base = work.overridable(
    BASE_DEFLECTION,
    'δ*/H = (8.5 Sr^−0.5 + 0.4) FS^−1.7',
    BOONE_RECONSTRUCTED,
    () => {
      work.check(sr, {
        code: 'stiffness-range',
        label: RELATIVE_STIFFNESS.label,
        range: [5, 1700],
        basis: 'we trust the reconstructed curve for',
      });
      return (
        (8.5 / Math.sqrt(sr) + 0.4) *
        requireBasalHeave(work, stability, [0.9, 3], 'the base curve covers') ** -1.7
      );
    },
  );
  const deflection = base * factors(work, sr) * work.setting.depth_m * 10;
  return work.step('Plane-strain deflection', deflection, 'mm', 'δ = δ* αCS αPL αB αS αM αD', BOONE);
}

function surfaceRatio(work: WallWorking, sr: number): number {
  const e = modulusNumber(work);
  const supports = work.inputs.choice(SUPPORTS);
  if (supports === 'cantilever')
    return work.overridable(SURFACE_RATIO, '1 for a cantilever', BOONE_RECONSTRUCTED, () => 1);
  return supports === 'removed'
    ? work.overridable(SURFACE_RATIO, 'e / 700, at most 1; e = Eur/pa', BOONE, () => Math.min(1, e / 700))
    : work.overridable(SURFACE_RATIO, 'e / (500 + e Sr^0.2); e = Eur/pa', BOONE, () =>
        Math.min(1, e / (500 + e * sr ** 0.2)),
      );
}

const VERTICAL_OVER_LATERAL = { removed: 1.1, struts: 0.85, tiebacks: 0.85, cantilever: 1 };

export const boone: Method = {
  name: 'boone',
  label: 'Boone & Westland (reconstructed)',
  description:
    'Counts preload, struts and soil stiffness. Rebuilt from a damaged copy, so use it as a second opinion.',
  mark: 'ours',
  isResearch: true,
  trough: 'boone',
  readsWidth: true,
  essentials: [SUPPORTS, UNLOAD_MODULUS],
  factors: [
    PRELOAD,
    STRUT_STIFFNESS,
    { ...USE_PSR, fallback: true },
    RELATIVE_STIFFNESS,
    BASE_DEFLECTION,
    STAGE,
    PRELOADING,
    WIDTH,
    STRUT,
    MODULUS,
    DEPTH,
    SURFACE_RATIO,
    AREA_RATIO,
  ],
  needs: ['stiffness', 'strength'],
  peak(work, stability) {
    const { inputs, setting } = work;
    work.warn(
      'caution',
      'reconstructed',
      'This method is reconstructed from a damaged copy of its paper. Check each factor in the working, and compare it with another method.',
    );
    const sr = relativeStiffness(work);
    const planeStrain = planeStrainDeflection(work, stability, sr);
    const psr = planeStrainRatio(work, stability, true);
    const wall_deflection_mm = midWallDeflection(work, planeStrain, psr);
    const horizontal_mm = work.step(
      'Horizontal movement at the surface',
      wall_deflection_mm * surfaceRatio(work, sr),
      'mm',
      'δh = ratio × δw',
      BOONE,
    );

    // An early stage moves only the upper part of the wall.
    const height = Math.max(
      setting.depth_m,
      (toeOf(work, 1.5 * setting.final_depth_m) * setting.depth_m) / setting.final_depth_m,
    );
    const leaning = work.step(
      'Area from leaning',
      (horizontal_mm * height) / 2000,
      'm²',
      'Ahs = δh (H + Hp)/2',
      BOONE,
    );
    const swept = work.step(
      'Area swept by the wall',
      leaning / spandrelShare(work),
      'm²',
      'Aht = Ahs / share',
      BOONE,
    );
    if (swept > (wall_deflection_mm * height) / 1000) {
      work.warn(
        'caution',
        'swept-area',
        'The area ratios make the wall sweep more than its largest deflection over its whole height, which cannot be. The settlement is probably too high.',
      );
    }
    const ratio = work.overridable(
      AREA_RATIO,
      'Av/Ah = 1.1 with supports removed, 0.85 in place, 1 for a cantilever',
      BOONE,
      () => VERTICAL_OVER_LATERAL[inputs.choice(SUPPORTS)],
    );
    const { shape, peak_mm, parts_mm } = booneTrough(
      work,
      work.step('Settlement area', swept * ratio, 'm²', 'Av = ratio × Aht', BOONE),
    );
    work.step('Settlement from leaning', parts_mm[0], 'mm', 'δvs = 3 Avs/Ds', BOONE);
    work.step(
      'Settlement from bulging',
      parts_mm[1],
      'mm',
      'δvc = Avc / ((1 − Φ(0, dmin, i)) √(2π) i)',
      BOONE_RECONSTRUCTED,
    );
    const settlement_mm = work.step(
      'Peak settlement',
      peak_mm,
      'mm',
      'δv = the largest sum of the two parts',
      BOONE,
    );
    return { settlement_mm, horizontal_mm, wall_deflection_mm, psr, shape };
  },
};
