import type { NumberInput } from '../../../site/inputs.js';

export const FIT_FACTOR: NumberInput = {
  type: 'number',
  key: 'fit_factor',
  label: 'Correction from readings',
  help: "The measured movement over the method's own. Applying a fit sets it; clear it to go back to the design.",
  min: 0,
  max: 100,
};
