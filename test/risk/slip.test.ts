import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assessPipes } from '../../src/risk/pipes/assess.js';
import { frictionOf, stretchWithSlip } from '../../src/risk/pipes/slip.js';
import { errorOf, formulaGround, pipe } from './fixtures.js';

// A 300 mm iron main with a 15 mm wall, 1.2 m deep. The figures are finite differences at 0.05 m, computed apart from the product.
const [EA, FRICTION, SPRING] = [1_343_031, 7.5371, 12_083];
const CASES = [
  { stretch_mm: 5, over_m: 24, held: 141.6, slipping: 135.9, onAlaSprings: 84.4 },
  { stretch_mm: 30, over_m: 24, held: 849.5, slipping: 404, onAlaSprings: 379.8 },
  { stretch_mm: 30, over_m: 6, held: 1238.3, slipping: 405.6, onAlaSprings: 387.5 },
];
const stretching = (stretch_mm, over_m) =>
  formulaGround((x) => ({ east: stretch_mm * Math.max(-0.5, Math.min(0.5, x / over_m)) }));
const main = (ground, properties = {}, half = 150) =>
  assessPipes(
    new Map([
      [
        0,
        pipe(
          [
            [-half, 0],
            [half, 0],
          ],
          { wall_thickness_mm: 15, ...properties },
        ),
      ],
    ]),
    ground,
    undefined,
  ).get(0);

test('the friction is that of ALA 2001, Appendix B', () => {
  expect(errorOf(frictionOf(0.61, 1.505, 0.6, { weight_kn_m3: 18, friction_deg: 36 }), 14.514)).toBeLessThan(
    0.001,
  );
  expect(errorOf(frictionOf(0.3, 1.2, 0.8), FRICTION)).toBeLessThan(0.001);
});

describe.each(CASES)(
  '$stretch_mm mm over $over_m m',
  ({ stretch_mm, over_m, held, slipping, onAlaSprings }) => {
    const peak = (spring, slip_m) => {
      const strains = Float64Array.from({ length: 3000 }, (_, i) =>
        Math.abs(i - 1499.5) < 5 * over_m ? stretch_mm / over_m / 1000 : 0,
      );
      stretchWithSlip(strains, 3000, Math.sqrt(EA / spring) / 0.1, slip_m / 0.1);
      return 1e6 * Math.max(...strains);
    };

    test('the bar matches with no slip, and with either spring', () => {
      expect(errorOf(peak(SPRING, Infinity), held)).toBeLessThan(0.005);
      expect(errorOf(peak(SPRING, FRICTION / SPRING), slipping)).toBeLessThan(0.005);
      expect(errorOf(peak(FRICTION / 0.003, 0.003), onAlaSprings)).toBeLessThan(0.005);
    });

    test('so does a main with the default inputs', () => {
      expect(errorOf(main(stretching(stretch_mm, over_m)).tensile_microstrain, slipping)).toBeLessThan(0.005);
    });
  },
);

test('a long pipe strains by at most √(tu δ/EA)', () => {
  const check = (stretch_mm, over_m) => {
    const bound = 1e6 * Math.sqrt((FRICTION * stretch_mm) / 1000 / EA);
    expect(main(stretching(stretch_mm, over_m), {}, 250).tensile_microstrain).toBeLessThan(bound);
  };
  fc.assert(fc.property(fc.integer({ min: 1, max: 150 }), fc.integer({ min: 1, max: 60 }), check), {
    seed: 1,
    numRuns: 15,
  });
});

test('a free segment strains by at most tu L/2EA, and reaches that in ground that stretches far', () => {
  const bound = (1e6 * FRICTION * 3.66) / (2 * EA);
  const strain = (mm) => main(stretching(mm, 24), { joint: 'rubber-gasket' }).tensile_microstrain;
  for (const mm of [1, 10, 30]) expect(strain(mm)).toBeLessThan(1.001 * bound);
  expect(errorOf(strain(200), bound)).toBeLessThan(0.001);
});

test('in any ground, the bar keeps its length and no spring passes its friction', () => {
  const check = (lengths: number[], length: number, slip: number) => {
    const ground = lengths.flatMap((strain) => Array(40).fill(strain / 1e4));
    const strains = Float64Array.from(ground);
    stretchWithSlip(strains, strains.length, length, slip / 1000);
    let [lag, worst] = [0, 0];
    for (let i = 1; i < strains.length; i++) {
      lag += strains[i - 1] - ground[i - 1];
      const drag = Math.max(-slip / 1000, Math.min(slip / 1000, lag)) / length ** 2;
      worst = Math.max(worst, Math.abs(strains[i] - strains[i - 1] - drag));
    }
    expect(worst).toBeLessThan(1e-9);
    expect(lag + strains.at(-1) - ground.at(-1)).toBeCloseTo(0, 9);
  };
  const grounds = fc.array(fc.integer({ min: -100, max: 100 }), { minLength: 1, maxLength: 25 });
  fc.assert(fc.property(grounds, fc.integer({ min: 1, max: 300 }), fc.integer({ min: 1, max: 30 }), check), {
    seed: 1,
    numRuns: 200,
  });
});

test('free lead joints leave only their pull-out, and other joints change nothing', () => {
  const lead = main(stretching(30, 24));
  expect(lead.utilisation_free_joints).toBeCloseTo(((30 / 24) * 3.66) / 10, 3);
  expect(lead).toMatchObject({ action: 'engineer', reason: expect.stringContaining('locked') });
  const mortar = main(stretching(30, 24), { joint: 'mortar' });
  expect(mortar.utilisation_free_joints).toBe(mortar.utilisation);
});
