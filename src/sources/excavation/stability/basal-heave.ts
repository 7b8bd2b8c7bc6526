import { smoothstep } from '../../../field/smoothstep.js';
import { OURS, type Citation, type WallWorking } from '../methods/working.js';
import { integrate } from './integrate.js';
import type { SoilColumn } from './profile.js';

const TERZAGHI: Citation = { source: 'Terzaghi 1943', mark: 'unchecked' };
const BJERRUM_EIDE: Citation = { source: 'Bjerrum & Eide 1956', mark: 'unchecked' };
const TRIAL_DEPTHS = 12;
/** The lesser of depth and width over the greater, from which a pit is nearly as deep as it is wide. */
const EASES_FROM = 0.6;

/** Factors are reported up to this value. Past it they mean nothing, and a divisor may reach zero. */
export const SAFEST = 10;
export const BASAL_HEAVE_LABEL = 'Safety against basal heave';

/**
 * The factor against the floor heaving in clay, or null when no clay lies within reach below it.
 * In layered ground a shallow failure can be the weakest, so several depths are tried.
 */
export function basalHeave(work: WallWorking, profile: SoilColumn, surcharge_kpa: number): number | null {
  const { depth_m, width_m, length_m, closed } = work.setting;
  const { breaks } = profile;
  const [width, length] = closed
    ? [width_m, width_m]
    : [Math.min(width_m, length_m), Math.max(width_m, length_m)];
  const narrow = depth_m > width_m;
  // Hard ground stops a failure only when no clay lies beneath it: a thin crust can break.
  const hard = profile.layers.find(
    ({ soil }, i, all) => soil === 'hard' && all.slice(i).every((layer) => layer.soil !== 'clay'),
  );
  const deepest = Math.min(width_m / Math.SQRT2, (hard?.top_m ?? Infinity) - depth_m);
  if (deepest <= 1e-9 || !profile.hasClay(depth_m, depth_m + deepest)) return null;

  const load = profile.totalStress(depth_m) + surcharge_kpa;
  // On a vertical plane sand grips with its sideways stress, taken at rest.
  const sideShear = integrate(
    (z) => profile.shearStrength(z) * (1 - Math.sin(profile.layerAt(z).friction)),
    0,
    depth_m,
    breaks,
  );
  const strengthTo = (below: number): number =>
    integrate((z) => profile.shearStrength(z), depth_m, depth_m + below, breaks) / below;
  const trials = [
    ...Array.from({ length: TRIAL_DEPTHS }, (_, i) => (deepest * (TRIAL_DEPTHS - i)) / TRIAL_DEPTHS),
    ...breaks.map((at) => at - depth_m).filter((below) => below > 1e-9 && below < deepest),
  ];
  let wide = { factor: Infinity, below: deepest, strength: 0 };
  for (const below of trials) {
    if (!profile.hasClay(depth_m, depth_m + below)) continue;
    const [strength, driving] = [strengthTo(below), load - sideShear / below];
    const factor = Math.min(SAFEST, driving > 0 ? (5.7 * strength) / driving : Infinity);
    if (factor < wide.factor) wide = { factor, below, strength };
  }
  // Bjerrum & Eide's rule has no side shear to favour a deep failure, so it is used at its own depth alone.
  const bearing = 5 * (1 + (0.2 * width) / length) * (1 + 0.2 * Math.min(depth_m / width, 2.5));
  const strength = strengthTo(deepest);
  const deep = { factor: Math.min(SAFEST, (bearing * strength) / load), below: deepest, strength };

  // The two disagree where they meet, so the higher eases down to the lower on its own side.
  const [own, other] = narrow ? [deep, wide] : [wide, deep];
  const nearness = smoothstep(Math.min(depth_m / width_m, width_m / depth_m), EASES_FROM, 1);
  const factor = own.factor - nearness * Math.max(0, own.factor - other.factor);

  work.step('Weight beside the floor', load, 'kPa', 'γH + q', TERZAGHI);
  work.step(
    'Depth of the failure below the floor',
    own.below,
    'm',
    narrow ? 'B′ = B/√2, or to hard ground' : 'B′ = the weakest depth down to B/√2 or hard ground',
    OURS,
  );
  work.step('Strength below the floor', own.strength, 'kPa', 'su,below = mean over B′', OURS);
  if (narrow) {
    work.step(
      'Bearing factor',
      bearing,
      undefined,
      'Nc = 5 (1 + 0.2 B/L) (1 + 0.2 min(H/B, 2.5))',
      BJERRUM_EIDE,
    );
  } else work.step('Strength above the floor', sideShear / depth_m, 'kPa', 'su,above = mean over H', OURS);
  const [equation, source] = narrow
    ? ['FS = Nc su,below / (γH + q)', BJERRUM_EIDE]
    : ['FS = 5.7 su,below / (γH + q − su,above H/B′)', TERZAGHI];
  if (factor === own.factor) return work.step(BASAL_HEAVE_LABEL, factor, undefined, equation, source);
  work.step(`The factor for a ${narrow ? 'narrow' : 'wide'} pit`, own.factor, undefined, equation, source);
  return work.step(
    BASAL_HEAVE_LABEL,
    factor,
    undefined,
    `eased towards the factor for a ${narrow ? 'wide' : 'narrow'} pit, as H is near B`,
    OURS,
  );
}
