import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { closed, contains, nearestOnLine } from '../../../../src/geo/shapes.js';
import { summedStress } from '../../../../src/sources/excavation/heave/boussinesq.js';
import { heaveOf } from '../../../../src/sources/excavation/heave/heave.js';
import reference from '../../../fixtures/reference-values.json';
import { stepValue, warningCodes } from '../../../support/wall-setting.js';

const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];
const circle = (radius, sides) =>
  Array.from({ length: sides }, (_, i) =>
    [Math.cos, Math.sin].map((of) => radius * of((2 * Math.PI * i) / sides)),
  );
const GROUND = { heave: true, unit_weight_kn_m3: 19.6, soil_modulus_mpa: 575 };
const L_SHAPE = [
  [0, 0],
  [60, 0],
  [60, 20],
  [20, 20],
  [20, 50],
  [0, 50],
];

describe('heave', () => {
  it.each(reference.strip_heave.cases)(
    'beside a long trench is the strip’s $heave_mm mm at $d m',
    ({ d, heave_mm }) => {
      const heave = heaveOf([[box(-1000, -18, 1000, 0)]], GROUND, 20)!;
      expect(Math.abs(heave.at(0, d) / heave_mm - 1)).toBeLessThan(0.002);
    },
  );

  it('has the closed form at the centre of a circle', () => {
    const [a, z] = [10, 130];
    const slant = Math.hypot(a, z);
    expect(summedStress([[circle(a, 2000)]], z)(0, 0)).toBeCloseTo(z - slant - a ** 2 / slant + 2 * a, 3);
  });

  it('is the plain sum of point loads around an L with a hole', () => {
    const polygon = [L_SHAPE, box(5, 5, 15, 15).reverse()];
    for (const [x, y] of [
      [30, 30],
      [10, 10],
      [-25, 70],
    ]) {
      let sum = 0;
      for (let px = 0.25; px < 60; px += 0.5) {
        for (let py = 0.25; py < 50; py += 0.5) {
          if (!contains(polygon, px, py)) continue;
          for (let z = 0.5; z < 100; z++)
            sum += (0.25 * 3 * z ** 3) / (2 * Math.PI * ((px - x) ** 2 + (py - y) ** 2 + z * z) ** 2.5);
        }
      }
      expect(Math.abs(summedStress([polygon], 100)(x, y) / sum - 1)).toBeLessThan(0.001);
    }
  });

  it('falls without a step, from the outline itself to nothing', () => {
    const heave = heaveOf([[L_SHAPE]], GROUND, 15)!;
    const values = Array.from({ length: Math.ceil(heave.reach_m * 10) }, (_, i) => heave.at(60 + i / 10, 0));
    const falls = values.slice(1).map((value, i) => values[i] - value);
    expect(Math.min(...falls)).toBeGreaterThanOrEqual(0);
    // A step would show as one fall unlike the one before it.
    const jumps = falls.slice(51).map((fall, i) => Math.abs(fall - falls[50 + i]));
    expect(Math.max(...jumps)).toBeLessThan(1e-4 * values[0]);
    expect(values.at(-1)).toBe(0);
  });

  it('stays within 0.02% of the peak of the exact sum where an outline of many edges is interpolated', () => {
    const ring = circle(1, 60).map(([x, y], i) => [x * (50 + 8 * (i % 3)), y * 18]);
    const heave = heaveOf([[ring]], GROUND, 15)!;
    const exact = summedStress([[ring]], stepValue(heave, 'Depth of ground that rebounds'));
    const peak = stepValue(heave, 'Heave at the wall');
    for (let out = 1.2; out < 2; out += 0.013) {
      for (const [x, y] of circle(out, 17)) {
        const expected = (exact(60 * x, 30 * y) * 19.6 * 15 * 0.91) / 575;
        expect(Math.abs(heave.at(60 * x, 30 * y) - expected)).toBeLessThan(2e-4 * peak);
      }
    }
  });

  it('has ended at its reach all round any outline', () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: 5, max: 150 }), { minLength: 3, maxLength: 12 }), (radii) => {
        const ring = circle(1, radii.length).map(([x, y], i) => [x * radii[i], y * radii[i]]);
        const heave = heaveOf([[ring]], GROUND, 15)!;
        for (const [x, y] of circle(1, 36)) {
          let out = 1;
          while (
            contains([ring], x * out, y * out) ||
            nearestOnLine([x * out, y * out], closed(ring)).distance < heave.reach_m
          )
            out *= 1.02;
          expect(heave.at(x * out, y * out)).toBe(0);
        }
      }),
      { seed: 5, numRuns: 30 },
    );
  });

  it('is off unless asked for, and on by default for beaino', () => {
    const pit = [[L_SHAPE]];
    expect(heaveOf(pit, { soil_modulus_mpa: 575 }, 10)).toBeNull();
    expect(heaveOf(pit, { method: 'Beaino', soil_modulus_mpa: 575 }, 10)).not.toBeNull();
    expect(heaveOf(pit, { method: 'beaino', heave: 'no' }, 10)).toBeNull();
    expect(() => heaveOf(pit, { heave: true }, 10)).toThrow(/soil_modulus_mpa or shear_wave_velocity_m_s/);
  });

  it.each([
    [332, 575],
    [375, 733],
    [363, 685],
  ])('turns %d m/s into the paper’s %d MPa', (shear_wave_velocity_m_s, modulus) => {
    const heave = heaveOf(
      [[L_SHAPE]],
      { heave: true, unit_weight_kn_m3: 19.6, shear_wave_velocity_m_s },
      10,
    )!;
    expect(Math.abs(stepValue(heave, 'Small-strain soil stiffness') / modulus - 1)).toBeLessThan(0.005);
  });

  it('warns of a soft modulus', () => {
    expect(warningCodes(heaveOf([[L_SHAPE]], { ...GROUND, soil_modulus_mpa: 50 }, 20)!)).toContain(
      'heave-soft-ground',
    );
    expect(warningCodes(heaveOf([[L_SHAPE]], GROUND, 20)!)).not.toContain('heave-soft-ground');
  });
});
