import { expect, test } from 'vitest';
import { formatWording } from '../../src/site/wording.js';
import { plainProblem } from '../../src/workbench/kit/problems.js';

test.each([
  ['Give bedrock_depth_m, or a smaller crust_m.', 'Give bedrock depth, or a smaller crust.'],
  [
    'aquifer_permeability_m_s is 1e-9. Give strength_ratio.',
    'aquifer permeability is 1e-9. Give strength ratio.',
  ],
  ['Depth (depth_m) is "to_be_set". Give wall_ei_knm2_m.', 'Depth is "to_be_set". Give wall ei.'],
  [
    'soil_layers is "a \\" b_c d_e…, but must be a list.',
    'soil layers is "a \\" b_c d_e…, but must be a list.',
  ],
])('at a form, %s has no property names, and the user’s text is kept', (problem, expected) => {
  const fault = { code: 'bad-input', field: 'depth_m', problem, message: problem };
  expect(formatWording(plainProblem(fault))).toBe(expected);
});
