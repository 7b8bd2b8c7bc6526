import { Inputs, type Input } from '../../../site/inputs.js';
import type { Properties } from '../../../site/types.js';
import type { Wording } from '../../../site/wording.js';
import { heaveIsOn } from '../heave/heave.js';
import { HEAVE, SHEAR_WAVE_VELOCITY, SOIL_MODULUS } from '../heave/inputs.js';
import { DEPTH } from '../inputs.js';
import { orElse } from '../or-else.js';
import { POISSON_RATIO, SOIL_LAYERS, UNIT_WEIGHT } from '../stability/soil-inputs.js';
import { likelyMethod } from './methods.js';
import { readByOtherCauses } from './other-causes.js';
import { readsOf } from './reads.js';

function readByHeave(inputs: Inputs): Input[] {
  if (!heaveIsOn(inputs.properties)) return [HEAVE];
  const stiffness = inputs.has(SOIL_MODULUS) ? SOIL_MODULUS : SHEAR_WAVE_VELOCITY;
  return [HEAVE, stiffness, POISSON_RATIO, UNIT_WEIGHT, SOIL_LAYERS];
}

/** Says why a value that was typed does not change the movement. It says nothing while there is no estimate. */
export function whyIgnored(properties: Properties): (input: Input) => Wording | undefined {
  const inputs = new Inputs(properties);
  const reads = orElse(() => {
    const depth_m = inputs.number(DEPTH);
    // A short wall of a wide pit, since that reads all that any wall would.
    const { movement, stability } = readsOf({
      properties,
      depth_m,
      final_depth_m: depth_m,
      length_m: 4 * depth_m,
      width_m: 4 * depth_m,
      closed: false,
      neighbours: () => [],
    });
    for (const { key } of [DEPTH, ...readByHeave(inputs), ...readByOtherCauses(properties)])
      movement.add(key);
    return { movement, stability };
  }, null);
  const { label } = likelyMethod(inputs);
  return (input) => {
    if (!reads || !inputs.has(input) || reads.movement.has(input.key)) return undefined;
    return reads.stability.has(input.key)
      ? `Used only to check stability. With the method “${label}” it does not change the movement.`
      : `Not used by the method “${label}” with these inputs, so it does not change the movement.`;
  };
}
