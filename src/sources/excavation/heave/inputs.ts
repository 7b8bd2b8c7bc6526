import { inputError } from '../../../site/errors.js';
import type { Inputs, NumberInput, SwitchInput } from '../../../site/inputs.js';
import { phrase, quantity } from '../../../site/wording.js';

/** The moduli of the three stations that the formula was tested on. */
export const [LEAST_TESTED_MPA, MOST_TESTED_MPA] = [575, 733];

export const HEAVE: SwitchInput = {
  type: 'switch',
  key: 'heave',
  label: 'Add heave',
  help: 'Stiff ground springs up a little when the weight of the soil is dug away.',
};
export const SOIL_MODULUS: NumberInput = {
  type: 'number',
  key: 'soil_modulus_mpa',
  label: 'Small-strain soil stiffness',
  help: phrase`Young's modulus from seismic tests: ${quantity('low', LEAST_TESTED_MPA, 'MPa', `${LEAST_TESTED_MPA}`)} to ${quantity('high', MOST_TESTED_MPA, 'MPa')} in the stiff ground of Los Angeles. Or give the shear wave velocity.`,
  unit: 'MPa',
  min: 5,
  max: 100_000,
};
export const SHEAR_WAVE_VELOCITY: NumberInput = {
  type: 'number',
  key: 'shear_wave_velocity_m_s',
  label: 'Shear wave velocity',
  help: 'The average below the excavation, from the site investigation. It gives the soil stiffness.',
  unit: 'm/s',
  min: 40,
  max: 4000,
};

/** Throws unless the ground's stiffness is there in one form or the other. */
export function requireModulus(inputs: Inputs): void {
  if (inputs.has(SOIL_MODULUS) || inputs.has(SHEAR_WAVE_VELOCITY)) return;
  throw inputError(
    'needs-modulus',
    `Heave needs the stiffness of the ground. Give ${SOIL_MODULUS.key} or ${SHEAR_WAVE_VELOCITY.key}, or set heave to false.`,
    { field: SOIL_MODULUS.key },
  );
}
