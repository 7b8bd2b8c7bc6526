import erfcOracle from '@stdlib/math-base-special-erfc';
import { expect, test } from 'vitest';
import { alongWall, shareAt, steepestSlope } from '../../../src/sources/excavation/along-wall.js';
import { erfc, erfcStep } from '../../../src/field/erfc.js';
import reference from '../../fixtures/reference-values.json';
import { rectangle, sketch } from '../../support/sketch.js';

test('erfc matches an independent implementation', () => {
  for (let x = -6; x <= 6; x += 0.0137) {
    expect(Math.abs(erfc(x) / erfcOracle(x) - 1)).toBeLessThan(1e-12);
    expect(Math.abs(erfcStep(x) - (1 - erfcOracle(x) / 2))).toBeLessThan(3e-7);
  }
});

test.each(reference.erfc_parameters.cases)('the curve of a $length_m m wall, $depth_m m deep', (expected) => {
  const curve = alongWall(expected.length_m, expected.depth_m);
  expect(curve.inflection_m).toBeCloseTo(expected.inflection_m, 4);
  expect(curve.shape_m).toBeCloseTo(expected.shape_m, 3);
  expect(shareAt(curve, 0)).toBeCloseTo(expected.corner_ratio, 5);
  expect(steepestSlope(curve)).toBeCloseTo(expected.max_slope_per_m, 6);
});

test('a short wall takes the middle of the shortest measured wall’s curve', () => {
  const [short, shortest] = [alongWall(16, 28), alongWall(30, 28)];
  for (const x of [0, 1, 3]) expect(shareAt(short, x)).toBeCloseTo(shareAt(shortest, x + 7), 9);
});

test('the field behind an 80 m wall', () => {
  const { pit, field } = sketch();
  const sample = field(pit(rectangle(0, 0, 80, 68), { depth_m: 12.8, max_settlement_mm: 60 }));
  for (const { x, d, settlement_mm } of reference.field.cases)
    expect(sample(x, -d)!.down).toBeCloseTo(settlement_mm, 3);
});
