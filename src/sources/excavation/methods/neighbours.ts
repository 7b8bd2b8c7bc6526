import type { SwitchInput } from '../../../site/inputs.js';
import { phrase, quantity } from '../../../site/wording.js';
import { profileOf, unitWeightOf, WATER_KN_M3 } from '../stability/profile.js';
import { WATER_TABLE } from '../stability/soil-inputs.js';
import type { Neighbour } from '../types.js';
import { WU_OU_TUNG } from './deflection.js';
import { OURS, type WallWorking } from './working.js';

const KPA_PER_STOREY = 9.81;

export const NEIGHBOUR_SURCHARGE: SwitchInput = {
  type: 'switch',
  key: 'neighbour_surcharge',
  label: 'Add the weight of nearby buildings',
  help: 'Buildings on the map that stand close behind a wall push on it, by their number of storeys.',
};

/** The added vertical stress beside the wall at the level of the floor, where it is largest. */
function addedStress(neighbours: Neighbour[], depth_m: number, length_m: number): number {
  const loads = neighbours.map(({ storeys, area_m2, along_m, behind_m }) => {
    const spreadArea = (along_m[1] - along_m[0] + depth_m) * (behind_m[1] - behind_m[0] + depth_m);
    // The spread reaches the wall from H/2 away. It fades out by H, so that a small move makes no jump.
    const reaching = Math.min(1, Math.max(0, 2 - (2 * behind_m[0]) / depth_m));
    return {
      from: Math.max(0, along_m[0] - depth_m / 2),
      to: Math.min(length_m, along_m[1] + depth_m / 2),
      stress: (reaching * KPA_PER_STOREY * storeys * area_m2) / spreadArea,
    };
  });
  const stressAt = (chainage: number): number =>
    loads.reduce((sum, { from, to, stress }) => sum + (from <= chainage && chainage < to ? stress : 0), 0);
  return loads.reduce((most, { from }) => Math.max(most, stressAt(from)), 0);
}

/** How much the buildings behind a wall add to its movement; 1 when the option is off. */
export function neighbourFactor(work: WallWorking): number {
  const { inputs, setting } = work;
  const { depth_m, length_m } = setting;
  if (!inputs.has(NEIGHBOUR_SURCHARGE) || !inputs.switch(NEIGHBOUR_SURCHARGE)) return 1;
  const added = work.step(
    'Stress from nearby buildings',
    addedStress(setting.neighbours(), depth_m, length_m),
    'kPa',
    phrase`Δσ = ${quantity('load', KPA_PER_STOREY, 'kPa')} a storey, spread 1 across to 2 down, at the worst place along the wall`,
    { ...OURS, source: 'After Wu, Ou & Tung 2010' },
  );
  const overburden =
    profileOf(work)?.effectiveStress(depth_m) ??
    unitWeightOf(work, depth_m) * depth_m - WATER_KN_M3 * Math.max(0, depth_m - inputs.number(WATER_TABLE));
  work.step('Effective weight of the soil at floor level', overburden, 'kPa', 'σ0′ = γH − u', WU_OU_TUNG);
  const factor = work.step(
    'Factor for nearby buildings',
    1 + added / overburden,
    undefined,
    '(σ0′ + Δσ) / σ0′',
    WU_OU_TUNG,
  );
  if (factor > 1.5) {
    work.warn(
      'caution',
      'heavy-neighbours',
      'Nearby buildings add more than half again to the movement. Check whether the tall ones stand on piles, which carry their weight past the wall.',
    );
  }
  return factor;
}
