import { roundedRamp } from '../../field/easing.js';
import { WATER_KN_M3 } from '../excavation/stability/profile.js';

/** Janbu's modulus below the preconsolidation stress, in units of m pc. */
const RELOADING_FACTOR = 4;
/** The fall is held to the water that is there, and that bend is rounded over this share of it on each side. */
const DRY_ROUNDING = 0.3;
const PANELS = 12;
const GAUSS = 0.5 / Math.sqrt(3);
const DAY_S = 86_400;

export type Stiffness =
  | { law: 'janbu'; ocr: number; modulusNumber: number; reference_kpa: number }
  | { law: 'modulus'; modulus_kpa: number }
  /** The two indices over 1 + e0. */
  | { law: 'index'; ocr: number; compression: number; recompression: number };

export interface ClayLayer {
  top_m: number;
  unitWeight: number;
  /** Null for ground that does not compress. */
  stiffness: Stiffness | null;
}

/** The ground above the rock, wherever that lies. The last layer goes on down to it. */
export interface Clay {
  layers: ClayLayer[];
  waterTable_m: number;
  /** Nothing above this compresses. */
  top_m: number;
  drainage: 'underdrained' | 'water-table';
  permeability_m_s: number;
}

/** The strain when the effective stress rises from `stress` by `rise`, in kPa. */
export function strainOf(stiffness: Stiffness, stress: number, rise: number): number {
  if (stiffness.law === 'modulus') return rise / stiffness.modulus_kpa;
  const yields = stiffness.ocr * stress;
  const reloaded = Math.min(stress + rise, yields);
  const loaded = Math.max(stress + rise, yields);
  if (stiffness.law === 'index')
    return (
      stiffness.recompression * Math.log10(reloaded / stress) +
      stiffness.compression * Math.log10(loaded / yields)
    );
  const { modulusNumber, reference_kpa } = stiffness;
  const beyond = loaded > yields ? Math.log((loaded - reference_kpa) / (yields - reference_kpa)) : 0;
  return (reloaded - stress) / firstModulus(stiffness, stress) + beyond / modulusNumber;
}

/** M0, as loading starts. */
function firstModulus(stiffness: Stiffness, stress: number): number {
  if (stiffness.law === 'modulus') return stiffness.modulus_kpa;
  if (stiffness.law === 'index') return (Math.LN10 * stress) / stiffness.recompression;
  return RELOADING_FACTOR * stiffness.modulusNumber * stiffness.ocr * stress;
}

export function effectiveStress({ layers, waterTable_m }: Clay, depth_m: number): number {
  let stress = -WATER_KN_M3 * Math.max(0, depth_m - waterTable_m);
  for (let i = 0; i < layers.length && layers[i].top_m < depth_m; i++)
    stress += layers[i].unitWeight * (Math.min(depth_m, layers[i + 1]?.top_m ?? Infinity) - layers[i].top_m);
  return stress;
}

/** Over the clay between two depths, by Gauss's rule within each layer's exact boundaries. */
function integrate(
  clay: Clay,
  from_m: number,
  to_m: number,
  valueAt: (stiffness: Stiffness, stress: number, depth_m: number) => number,
): number {
  let sum = 0;
  clay.layers.forEach(({ top_m, stiffness }, i) => {
    const top = Math.max(from_m, top_m, clay.top_m);
    const step = (Math.min(to_m, clay.layers[i + 1]?.top_m ?? Infinity) - top) / PANELS;
    if (!stiffness || !(step > 0)) return;
    for (let point = 0; point < 2 * PANELS; point++) {
      const depth_m = top + step * ((point >> 1) + 0.5 + (point & 1 ? GAUSS : -GAUSS));
      sum += (step / 2) * valueAt(stiffness, effectiveStress(clay, depth_m), depth_m);
    }
  });
  return sum;
}

export const thicknessOf = (clay: Clay, rock_m: number): number => integrate(clay, 0, rock_m, () => 1);

/** Pore pressure never goes below zero. */
function fallAtRock({ waterTable_m }: Clay, fall_m: number, rock_m: number): number {
  const water_m = Math.max(0, rock_m - waterTable_m);
  return fall_m - roundedRamp(fall_m - water_m, DRY_ROUNDING * water_m);
}

/** How far the ground at `depth_m` settles in the end, which is all that the clay below it shrinks. */
export function finalSettlement_mm(clay: Clay, fall_m: number, rock_m: number, depth_m = 0): number {
  const { top_m, waterTable_m } = clay;
  const under = (from_m: number, to_m: number, headAt: (z: number) => number): number =>
    1000 *
    integrate(clay, from_m, to_m, (stiffness, stress, z) =>
      strainOf(stiffness, stress, WATER_KN_M3 * headAt(z)),
    );
  if (clay.drainage === 'underdrained') {
    const gradient = fallAtRock(clay, fall_m, rock_m) / (rock_m - top_m);
    return under(depth_m, rock_m, (z) => gradient * (z - top_m));
  }
  const newLevel_m = Math.min(rock_m, waterTable_m + fall_m);
  return (
    under(depth_m, newLevel_m, (z) => z - waterTable_m) +
    under(Math.max(depth_m, newLevel_m), rock_m, () => fall_m)
  );
}

/** Terzaghi's degree of consolidation at a time factor. */
export function consolidated(timeFactor: number): number {
  if (timeFactor < 0.03) return 2 * Math.sqrt(timeFactor / Math.PI);
  let left = 0;
  for (let m = Math.PI / 2; m < 30; m += Math.PI) left += (2 / (m * m)) * Math.exp(-m * m * timeFactor);
  return 1 - left;
}

/** The clay drains at its top and its bottom, and takes its mean M0. */
export function timeFactorOf(clay: Clay, rock_m: number, days: number): number {
  const thickness_m = thicknessOf(clay, rock_m);
  if (thickness_m === 0) return Infinity;
  const cv = (clay.permeability_m_s * integrate(clay, 0, rock_m, firstModulus)) / thickness_m / WATER_KN_M3;
  return (cv * days * DAY_S) / (thickness_m / 2) ** 2;
}
