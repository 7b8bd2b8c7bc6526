import type { Polygon } from '../../../geo/shapes.js';
import { Inputs } from '../../../site/inputs.js';
import type { Properties } from '../../../site/types.js';
import { phrase, quantity } from '../../../site/wording.js';
import { likelyMethod } from '../methods/methods.js';
import { OURS, Working, type Citation } from '../methods/working.js';
import { unitWeightOf } from '../stability/profile.js';
import { POISSON_RATIO } from '../stability/soil-inputs.js';
import type { Heave } from '../types.js';
import { influenceOf, WIDTHS_SUMMED, type Influence } from './influence.js';
import {
  HEAVE,
  LEAST_TESTED_MPA,
  MOST_TESTED_MPA,
  requireModulus,
  SHEAR_WAVE_VELOCITY,
  SOIL_MODULUS,
} from './inputs.js';

const BEAINO: Citation = { source: 'Beaino et al., Eqs. 1-5', mark: 'paper' };
const GRAVITY = 9.81;
/** Below this, a modulus is unlikely to be the small-strain modulus of stiff ground. */
const STIFF_GROUND_MPA = 200;

export function heaveIsOn(properties: Properties): boolean {
  const inputs = new Inputs(properties);
  return inputs.switch(HEAVE, likelyMethod(inputs).heaves);
}

function modulusOf(work: Working, unitWeight: number, poisson: number): number {
  requireModulus(work.inputs);
  if (work.inputs.has(SOIL_MODULUS)) return work.inputs.number(SOIL_MODULUS);
  const velocity = work.inputs.number(SHEAR_WAVE_VELOCITY);
  const modulus = (2 * (unitWeight / GRAVITY) * velocity ** 2 * (1 + poisson)) / 1000;
  return work.step(SOIL_MODULUS.label, modulus, 'MPa', 'E = 2 ρ Vs² (1 + ν)', {
    ...BEAINO,
    source: 'Beaino et al.',
  });
}

// Every stage of a pit has the same outline.
const influences = new WeakMap<Polygon[], Influence>();

/** The elastic rise of the ground around a pit, or null when heave is off. */
export function heaveOf(polygons: Polygon[], properties: Properties, depth_m: number): Heave | null {
  if (!heaveIsOn(properties) || polygons.length === 0) return null;
  const work = new Working(properties);
  const unitWeight = unitWeightOf(work, depth_m);
  const poisson = work.inputs.number(POISSON_RATIO);
  const modulus = modulusOf(work, unitWeight, poisson);
  const influence = influences.get(polygons) ?? influenceOf(polygons);
  influences.set(polygons, influence);

  const load = work.step('Weight dug away', unitWeight * depth_m, 'kPa', 'p = γ H', BEAINO);
  work.step('Width of the pit', influence.width_m, 'm', 'B = the widest circle that fits inside', OURS);
  work.step('Depth of ground that rebounds', WIDTHS_SUMMED * influence.width_m, 'm', '6.5 B', BEAINO);
  const scale = (load * (1 - poisson ** 2)) / modulus;
  const peak = work.step(
    'Heave at the wall',
    scale * influence.peak_m,
    'mm',
    'Σ (1 − ν²) Δσz Δz / E, over the real outline',
    BEAINO,
  );
  work.step(
    'Reach of the heave',
    influence.reach_m,
    'm',
    'faded out between 7.5% and 2.5% of its peak',
    OURS,
  );

  if (modulus < STIFF_GROUND_MPA) {
    work.warn(
      'caution',
      'heave-soft-ground',
      phrase`A stiffness of ${quantity('modulus', modulus, 'MPa')} gives ${quantity('heave', peak, 'mm')} of heave, which is probably far too much. The formula needs the small-strain modulus of stiff ground, and was tested from ${quantity('low', LEAST_TESTED_MPA, 'MPa')} to ${quantity('high', MOST_TESTED_MPA, 'MPa')}.`,
    );
  }
  work.warn(
    'note',
    'heave-upper-bound',
    'The heave is an upper bound and may not happen, so buildings and pipes take the worse of with and without it.',
  );
  const { at, reach_m } = influence;
  return {
    at: (x, y) => scale * at(x, y),
    reach_m,
    inputs: work.inputs.used,
    steps: work.steps,
    warnings: work.warnings,
  };
}
