import type { Workings } from '../../field/part.js';
import { within } from '../../site/errors.js';
import { Inputs, type Input, type NumberInput } from '../../site/inputs.js';
import type { UsedInput } from '../../site/notes.js';
import type { Site } from '../../site/types.js';

/** Low and high leave out this share of the cases at each end, */
export const TAIL = 0.05;
/** which is this many standard deviations. */
export const HIGH_Z = 1.6448536269514722;

const PEAK: NumberInput = {
  type: 'number',
  key: 'peak_factor',
  label: 'The peak may be out by a factor of',
  help: 'Either way, in nine cases out of ten. The default is our assumption, not a measured scatter.',
  min: 1,
  max: 10,
  fallback: 2,
};
const WIDTH: NumberInput = {
  type: 'number',
  key: 'width_factor',
  label: "The trough's width may be out by a factor of",
  help: 'Either way, in nine cases out of ten. The default is our assumption, not a measured scatter.',
  min: 1,
  max: 2,
  fallback: 1.25,
};
const SAMPLES: NumberInput = {
  type: 'number',
  key: 'samples',
  label: 'Cases drawn',
  min: 100,
  max: 20_000,
  fallback: 1000,
};
const SEED: NumberInput = {
  type: 'number',
  key: 'seed',
  label: 'Seed',
  help: 'The same seed draws the same cases.',
  min: 0,
  max: 2 ** 31,
  fallback: 1,
};
const FITTED_SPREAD: NumberInput = {
  type: 'number',
  key: 'peak_spread',
  label: 'Spread of the fitted peak',
  min: 0,
  max: Number.MAX_VALUE,
};

/** Stored in the site's `uncertainty`. */
export const UNCERTAINTY_INPUTS: Input[] = [PEAK, WIDTH, SAMPLES, SEED];

/** The spreads are standard deviations of a logarithm. */
export interface Spreads {
  peak: number;
  width: number;
  samples: number;
  seed: number;
  inputs: UsedInput[];
}

export function spreadsOf(site: Site): Spreads {
  return within({ label: 'uncertainty' }, () => {
    const inputs = new Inputs(site.settlemap?.uncertainty ?? {});
    return {
      peak: Math.log(inputs.number(PEAK)) / HIGH_Z,
      width: Math.log(inputs.number(WIDTH)) / HIGH_Z,
      samples: Math.round(inputs.number(SAMPLES)),
      seed: inputs.number(SEED),
      inputs: inputs.used,
    };
  });
}

/** A fit to readings narrows a wall's spread, and never widens it. */
export function peakSpreadOf(
  { properties, name, feature }: Pick<Workings, 'properties' | 'name' | 'feature'>,
  { peak }: Spreads,
): number {
  const fitted = within({ feature, label: name }, () => new Inputs(properties).number(FITTED_SPREAD, peak));
  return Math.min(peak, fitted);
}
