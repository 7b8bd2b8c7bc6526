import { describe, expect, test } from 'vitest';
import { consolidated, strainOf } from '../../../src/sources/dewatering/clay.js';
import { leakyProfile, logProfile, scaledBesselK0 } from '../../../src/sources/dewatering/profiles.js';
import { rectangle, sketch } from '../../support/sketch.js';

const { pit, field } = sketch([10.75, 59.91], 0.4);
const drained = (properties, length = 60, width = 30) =>
  field(pit(rectangle(-length / 2, -width, length / 2, 0), { max_settlement_mm: 0, ...properties }));
const fallAt = ({ study: { ground } }, distance: number) =>
  ground.parts
    .find(({ cause }) => cause === 'dewatering')
    .drawdownAt(...ground.plane.project(sketch([10.75, 59.91], 0.4).at([0, distance])));
const expectWithin = (value: number, expected: number, tolerance: number) =>
  expect(Math.abs(value - expected), `${value} against ${expected}`).toBeLessThanOrEqual(tolerance);

// An exact integral of the equations of NGI's REMEDY_GIS_RiskTool (MIT). Water weighs 10 kN/m³ there. Janbu's strain
// depends only on ratios of stress, so scaling every other stress by 0.981 gives the same problem.
test.each([
  [20, 5, 3, 18.5, 1.2, 10, 0, 0, 152.213],
  [20, 5, 3, 18.5, 1.2, 10, 100, 0, 106.527],
  [20, 5, 3, 18.5, 1.2, 10, 400, 0, 13.823],
  [30, 5, 3, 18.5, 1.2, 5, 0, 0, 43.543],
  [10, 5, 3, 18.5, 1.2, 10, 0, 0, 55.56],
  [20, 5, 3, 18.5, 2, 5, 0, 0, 20.735],
  [20, 7, 2.5, 19, 1.2, 5, 0, 50, 33.884],
])(
  'REMEDY, case %#',
  (bedrock_depth_m, crust_m, water_table_m, weight, ocr, drawdown_m, distance, reference, mm) => {
    const ground = drained({
      bedrock_depth_m,
      crust_m,
      water_table_m,
      ocr,
      drawdown_m,
      unit_weight_kn_m3: 0.981 * weight,
      reference_stress_kpa: 0.981 * reference,
    });
    expectWithin(ground(0, distance + 0.01)!.down, mm, 0.005 * mm);
  },
);

describe('time', () => {
  test("Terzaghi's series", () => {
    const degrees = [0.1128, 0.2523, 0.5003, 0.6582, 0.764, 0.9, 0.9313];
    [0.01, 0.05, 0.197, 0.35, 0.5, 0.848, 1].forEach((factor, i) =>
      expectWithin(consolidated(factor), degrees[i], 0.0005),
    );
  });

  test('clay that drains both ways, by the time factor of its whole thickness', () => {
    const degrees = [0.0714, 0.2257, 0.5041, 0.6979, 0.8874, 0.958, 0.9942, 1];
    // 10 m of clay with M = 9.81 MPa has cv = 1e-6 m²/s, and ends at 10 m × (49.05/2) kPa / M = 25 mm.
    [0.001, 0.01, 0.05, 0.1, 0.2, 0.3, 0.5, 1].forEach((factor, i) => {
      const clay = {
        bedrock_depth_m: 15,
        constrained_modulus_mpa: 9.81,
        duration_days: (factor * 1e8) / 86_400,
      };
      expectWithin(drained({ drawdown_m: 5, ...clay })(0, 0.01)!.down / 25, degrees[i], 0.001);
    });
  });
});

test("compression indices, against groundhog's tests", () => {
  const clay = { law: 'index', compression: 0.3 / 2, recompression: 0.03 / 2 } as const;
  expectWithin(strainOf({ ...clay, ocr: 1 }, 100, 100), 0.045, 0.0005);
  expectWithin(strainOf({ ...clay, ocr: 2 }, 100, 200), 0.031, 0.0005);
});

describe('profiles', () => {
  test("Mazure's, from Bakker & Post", () => expectWithin(leakyProfile(200).share(200), 0.367879, 1e-6));

  test("de Glee's, against Kruseman & de Ridder's readings at Dalem", () => {
    const leakage = Math.sqrt(0.019 * 1.8e7);
    const atTen = (0.0088 / (2 * Math.PI * 0.019)) * scaledBesselK0(10 / leakage) * Math.exp(-10 / leakage);
    const measured = [0.31, 0.235, 0.17, 0.147, 0.132];
    [10, 30, 60, 90, 120].forEach((r, i) =>
      expectWithin(atTen * leakyProfile(leakage, 10).share(r - 10), measured[i], 0.01),
    );
  });

  test("Thiem's, with Sichardt's reach", () => {
    const ground = drained({
      drawdown_m: 5,
      bedrock_depth_m: 20,
      drawdown_profile: 'log',
      aquifer_permeability_m_s: 1e-4,
    });
    for (const [distance, fall] of [
      [10, 4.1821],
      [50, 2.2412],
      [100, 0.8969],
    ]) {
      expectWithin(5 * logProfile(150, 28.648).share(distance), fall, 0.001 * fall);
      expectWithin(fallAt(ground, distance), fall, 0.001 * fall);
    }
  });

  test.each([
    [60, 30, 200, [0.861, 0.672, 0.349]],
    [200, 20, 200, [0.951, 0.861, 0.607]],
    [200, 20, 30, [0.717, 0.368, 0.036]],
  ])('leaky, round a pit %d by %d with a length of %d', (length, width, leakage_length_m, shares) => {
    const ground = drained(
      { drawdown_m: 1, bedrock_depth_m: 20, drawdown_profile: 'leaky', leakage_length_m },
      length,
      width,
    );
    [10, 30, 100].forEach((distance, i) => expectWithin(fallAt(ground, distance), shares[i], 0.005));
  });

  test.each([
    [200, [0.904, 0.75, 0.425]],
    [30, [0.674, 0.312, 0.023]],
  ])('the well formula for a long pit, with a length of %d', (leakage, shares) => {
    [10, 30, 100].forEach((distance, i) =>
      expectWithin(leakyProfile(leakage, 220 / Math.PI).share(distance), shares[i], 0.005),
    );
  });
});
