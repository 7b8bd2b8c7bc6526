import { expect, test } from 'vitest';
import { assess } from '../../src/index.js';
import { faultOf } from '../../src/map/worker/faults.js';
import { formatWording } from '../../src/site/wording.js';
import { plainProblem } from '../../src/workbench/kit/problems.js';
import { rectangle, sketch } from '../support/sketch.js';

test.each([
  ['Give bedrock_depth_m, or a smaller made_up_m.', 'Give “Depth to rock”, or a smaller made up.'],
  [
    'Depth (depth_m) is "to_be_set". Give wall_ei_knm2_m.',
    'Depth is "to_be_set". Give “Wall bending stiffness”.',
  ],
  ['Deepen the wall (wall_depth_m).', 'Deepen the wall.'],
  [
    'soil_layers is "a \\" b_c d_e…, but must be a list.',
    '“Soil layers” is "a \\" b_c d_e…, but must be a list.',
  ],
])('at a form, %s has no property names, and the user’s text is kept', (problem, expected) => {
  const fault = { code: 'bad-input', field: 'depth_m', problem, message: problem };
  expect(formatWording(plainProblem(fault))).toBe(expected);
});

test('a choice that is not known is not answered with the site file’s names for the others', () => {
  const { pit, site } = sketch();
  for (const key of ['trough', 'method', 'horizontal_shape']) {
    let fault;
    try {
      assess(site(pit(rectangle(0, 0, 20, 20), { [key]: 'bathtub' })));
    } catch (error) {
      fault = faultOf(error);
    }
    expect(formatWording(plainProblem(fault))).toMatch(
      /^[A-Z][a-z ]+ is "bathtub". Give one from its list.$/,
    );
  }
});
