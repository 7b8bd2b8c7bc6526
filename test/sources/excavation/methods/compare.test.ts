import { describe, expect, it } from 'vitest';
import { compareMethods } from '../../../../src/sources/excavation/methods/compare.js';
import { excavationForm } from '../../../../src/sources/excavation/methods/form.js';
import { METHODS } from '../../../../src/sources/excavation/methods/methods.js';
import { estimate, wallSetting } from '../../../support/wall-setting.js';

const keysOf = (properties) => excavationForm(properties).map(({ inputs }) => inputs.map(({ key }) => key));

describe('comparing methods', () => {
  const comparison = compareMethods(
    wallSetting({ soil: 'soft-clay', trough: 'spandrel', wall_deflection_mm: 40 }),
  );

  it('runs each method that it can, with its own trough', () => {
    expect(
      comparison.methods.map(({ method, settlement_mm, trough, current }) => [
        method,
        Math.round(settlement_mm),
        trough,
        current,
      ]),
    ).toEqual([
      ['case-records', 100, 'records-soft-flexible', false],
      ['soil-class', 100, 'spandrel', true],
      ['wall-deflection', 30, 'concave', false],
      ['taipei', 34, 'taipei', false],
    ]);
    expect(comparison.spread).toEqual({ low_mm: 30, high_mm: 100, ratio: 100 / 30 });
  });

  it('names what the others lack, as plain data', () => {
    expect(Object.fromEntries(comparison.unavailable.map(({ method, field }) => [method, field]))).toEqual({
      given: 'max_settlement_mm',
      clough: 'wall_type',
      bowles: 'wall_area_m2',
      beaino: 'wall_type',
      boone: 'wall_type',
    });
    expect(structuredClone(comparison)).toEqual(comparison);
  });
});

describe('the form', () => {
  it('starts with a depth and a soil, even when a value is wrong', () => {
    for (const properties of [{}, { method: 'nonsense', trough: 7, heave: 'perhaps', soil_layers: '[' }]) {
      expect(keysOf(properties)[0]).toEqual(['depth_m', 'method', 'soil']);
    }
  });

  it.each(METHODS.map(({ name }) => name))(
    'has all that %s needs in its first group, and every input that it reads once',
    (method) => {
      const [essentials] = excavationForm({ method });
      const filled = essentials.inputs.map((input) => [
        input.key,
        input.type === 'choice'
          ? input.choices[0].value
          : input.type === 'number'
            ? input.min + 1
            : undefined,
      ]);
      const properties = { ...Object.fromEntries(filled), method };
      const keys = keysOf(properties).flat();
      expect(keys).toEqual([...new Set(keys)]);
      expect(keys).toEqual(
        expect.arrayContaining(estimate(properties, { length_m: 30 }).inputs.map(({ key }) => key)),
      );
    },
  );

  it('unfolds what a choice brings with it', () => {
    expect(keysOf({ soil: 'sand' }).flat()).not.toContain('soil_modulus_mpa');
    expect(keysOf({ soil: 'sand', heave: true, trough: 'custom', wall_type: 'secant' }).flat()).toEqual(
      expect.arrayContaining(['soil_modulus_mpa', 'trough_points', 'pile_spacing_m']),
    );
  });
});
