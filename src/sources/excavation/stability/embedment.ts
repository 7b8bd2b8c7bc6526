import type { Citation, WallWorking } from '../methods/working.js';
import { SAFEST } from './basal-heave.js';
import { earthPressure } from './earth-pressure.js';
import { integrate } from './integrate.js';
import type { SoilColumn } from './profile.js';

const SLIP_CIRCLE: Citation = { source: 'Wu, Ou & Tung 2010, Eq. (b)', mark: 'paper' };
const PUSH_IN: Citation = { source: 'Wu, Ou & Tung 2010, Eq. (a)', mark: 'paper' };
const LANCELLOTTA: Citation = {
  source: 'Lancellotta 2002, with the wall friction of Wu, Ou & Tung',
  mark: 'unchecked',
};

/** The part of a wall below its lowest support, and the ground around it. */
export interface Embedment {
  profile: SoilColumn;
  surcharge_kpa: number;
  support_m: number;
  toe_m: number;
}

/** Fb: a circle about the lowest support, through the toe. Null when it crosses no clay. */
export function slipCircle(
  work: WallWorking,
  { profile, surcharge_kpa, support_m, toe_m }: Embedment,
): number | null {
  const { depth_m } = work.setting;
  if (!profile.hasClay(depth_m, toe_m)) return null;
  const radius = work.step(
    'Radius of the slip circle',
    toe_m - support_m,
    'm',
    'X = toe − lowest support',
    SLIP_CIRCLE,
  );
  // Angles run from the toe, up either side.
  const angleAt = (z: number): number => Math.acos((z - support_m) / radius);
  const breaks = profile.breaks.filter((z) => z > support_m && z < toe_m).map(angleAt);
  const side = (top_m: number, dug_m: number): number =>
    integrate(
      (angle) => profile.shearStrength(support_m + radius * Math.cos(angle), dug_m),
      0,
      angleAt(top_m),
      breaks,
      2,
    );
  const resisting = radius ** 2 * (side(support_m, 0) + side(depth_m, depth_m));
  const driving = ((profile.totalStress(depth_m) + surcharge_kpa) * radius ** 2) / 2;
  return work.step(
    'Safety against a slip circle',
    Math.min(SAFEST, resisting / driving),
    undefined,
    'Fb = X² ∫su dθ / (W X/2)',
    SLIP_CIRCLE,
  );
}

/** Fp: moments about the lowest support. `adhesion` is the wall's grip on clay, as a share of its strength. */
export function pushIn(
  work: WallWorking,
  embedment: Embedment,
  adhesion: number,
  wallMoment: number,
): number {
  const { profile, surcharge_kpa, support_m, toe_m } = embedment;
  const { depth_m } = work.setting;
  const grip = 2 * Math.sqrt(1 + adhesion);
  const sands = profile.layers.flatMap((layer, i) => {
    if (
      layer.soil !== 'sand' ||
      layer.top_m >= toe_m ||
      (profile.layers[i + 1]?.top_m ?? Infinity) <= support_m
    )
      return [];
    const { friction } = layer;
    const active = work.step(
      `Active coefficient, layer ${i + 1}`,
      earthPressure('active', friction, (2 * friction) / 3),
      undefined,
      'Ka at δ = 2φ/3',
      LANCELLOTTA,
    );
    const passive = work.step(
      `Passive coefficient, layer ${i + 1}`,
      earthPressure('passive', friction, friction / 3),
      undefined,
      'Kp at δ = φ/3',
      LANCELLOTTA,
    );
    return [[layer, { active, passive }] as const];
  });
  const coefficients = new Map(sands);

  const behind = (z: number): number => {
    const sand = coefficients.get(profile.layerAt(z));
    if (sand) return sand.active * (profile.effectiveStress(z) + surcharge_kpa) + profile.waterPressure(z);
    return Math.max(0, profile.totalStress(z) + surcharge_kpa - grip * profile.shearStrength(z));
  };
  const inFront = (z: number): number => {
    const sand = coefficients.get(profile.layerAt(z));
    if (sand) return sand.passive * profile.effectiveStress(z, depth_m) + profile.waterPressure(z, depth_m);
    return profile.totalStress(z) - profile.totalStress(depth_m) + grip * profile.shearStrength(z);
  };
  const moment = (pressure: (z: number) => number, from_m: number): number =>
    integrate((z) => pressure(z) * (z - support_m), from_m, toe_m, profile.breaks, 2);

  const pushing = work.step(
    'Moment of the soil behind',
    moment(behind, support_m),
    'kN·m/m',
    'Pa La',
    PUSH_IN,
  );
  const holding = work.step(
    'Moment of the soil in front',
    moment(inFront, depth_m),
    'kN·m/m',
    'Pp Lp',
    PUSH_IN,
  );
  const factor = pushing > wallMoment ? Math.min(SAFEST, holding / (pushing - wallMoment)) : SAFEST;
  return work.step('Safety against push-in', factor, undefined, 'Fp = Pp Lp / (Pa La − Ms)', PUSH_IN);
}
