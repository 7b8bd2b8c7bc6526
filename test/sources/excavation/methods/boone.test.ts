import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { estimate, stepValue, troughArea, warningCodes } from '../../../support/wall-setting.js';

const BASE = { method: 'boone', system_stiffness: 200, fs_basal_heave: 1.5, unit_weight_kn_m3: 19.62 };

describe('boone', () => {
  it('matches Table 1 worked separately with SciPy', () => {
    const result = estimate({
      ...BASE,
      supports: 'tiebacks',
      unload_modulus_mpa: 50,
      preload_percent: 50,
      strut_stiffness: 500,
      wall_depth_m: 16,
    });
    expect(result.wall_deflection_mm).toBeCloseTo(12.3113, 3);
    expect(result.horizontal_mm).toBeCloseTo(3.4924, 3);
    expect(stepValue(result, 'Settlement area')).toBeCloseTo(0.196027, 5);
    expect(result.settlement_mm).toBeCloseTo(24.25, 2);
    expect(warningCodes(result)).toEqual(['reconstructed', 'width-factor', 'swept-area']);
  });

  it('keeps the area that went into its trough', () => {
    const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
    const inputs = fc.record({
      supports: fc.constantFrom('removed', 'struts', 'tiebacks', 'cantilever'),
      unload_modulus_mpa: between(5, 300),
      spandrel_reach_ratio: between(0.3, 6),
      concave_centre_ratio: between(0, 1.2),
      concave_reach_ratio: between(1.3, 8),
      concave_constant: between(2, 8),
    });
    fc.assert(
      fc.property(inputs, (more) => {
        const result = estimate({ ...BASE, ...more });
        expect(Math.abs(troughArea(result) / stepValue(result, 'Settlement area') - 1)).toBeLessThan(0.001);
      }),
      { seed: 2, numRuns: 60 },
    );
  });

  it.each([
    'alpha_stage',
    'alpha_preload',
    'alpha_width',
    'alpha_strut',
    'alpha_modulus',
    'alpha_depth',
    'base_deflection_percent',
    'area_ratio',
  ])('scales with the user’s %s', (key) =>
    expect(
      estimate({ ...BASE, [key]: 2 }).settlement_mm / estimate({ ...BASE, [key]: 1 }).settlement_mm,
    ).toBeCloseTo(2, 9),
  );

  it('lends its trough to another method', () => {
    const [own, lent] = [BASE, { max_settlement_mm: 9, trough: 'boone' }].map(
      (properties) => estimate(properties).trough,
    );
    expect([0, 5, 12].map(lent.share)).toEqual([0, 5, 12].map(own.share));
  });
});
