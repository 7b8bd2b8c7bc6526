import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { textOf } from '../../../../src/site/wording.js';
import { heaveIsOn } from '../../../../src/sources/excavation/heave/heave.js';
import { RANK, type Method } from '../../../../src/sources/excavation/methods/method.js';
import { methodNamed, METHODS } from '../../../../src/sources/excavation/methods/methods.js';
import reference from '../../../fixtures/reference-values.json';
import { SURCHARGE } from '../../../../src/sources/excavation/stability/soil-inputs.js';
import { estimate, stepValue, troughArea, warningCodes } from '../../../support/wall-setting.js';

describe('choosing a method', () => {
  it.each([
    [{ max_settlement_mm: 0, soil: 'sand' }, 'given'],
    [{ soil: 'Soft clay', wall_type: 'secant' }, 'soil-class'],
    [{ wall_deflection_mm: 30, system_stiffness: 100 }, 'wall-deflection'],
    [{ wall_area_m2: 0.3, friction_angle_deg: 30 }, 'bowles'],
    [{ construction: 'top-down' }, 'taipei'],
    [{ soil: 'sand', wall_deflection_mm: 30, wall_area_m2: 1 }, 'soil-class'],
    [{ system_stiffness: 100, fs_basal_heave: 2 }, 'clough'],
  ])('%j implies %s', (properties, method) => expect(estimate(properties).method).toBe(method));

  it.each([
    [{}, /Give a soil/],
    [{ wall_deflection_mm: 30, wall_area_m2: 1 }, /Set method to wall-deflection or bowles/],
    [{ method: 'peck' }, /"peck".*soil-class/],
    [{ method: 'clough', fs_basal_heave: 2 }, /wall_type.*system_stiffness/],
    [{ method: 'clough', wall_type: 'secant' }, /undrained_strength_kpa, soil_layers or fs_basal_heave/],
    [{ method: 'beaino', system_stiffness: 50 }, /soil_modulus_mpa or shear_wave_velocity_m_s/],
    [{ max_settlement_mm: -5 }, /max_settlement_mm.*-5/],
  ])('refuses %j', (properties, message) => expect(() => estimate(properties)).toThrow(message));

  it('takes all that it knows of a method from its line in the table', () => {
    const table = METHODS as Method[];
    table.push({
      ...methodNamed('given'),
      name: 'trial',
      heaves: true,
      implied: { by: [SURCHARGE], rank: RANK.soil + 1 },
      peak: () => ({ settlement_mm: 7 }),
    });
    try {
      const properties = { soil: 'sand', surcharge_kpa: 10 };
      expect(heaveIsOn(properties)).toBe(true);
      expect(() => estimate(properties)).toThrow(expect.objectContaining({ code: 'needs-modulus' }));
      expect(estimate({ ...properties, heave: false })).toMatchObject({ method: 'trial', settlement_mm: 7 });
      expect(estimate({ ...properties, max_settlement_mm: 5 }).method).toBe('given');
    } finally {
      table.pop();
    }
  });

  it('words a warning in either system of units', () => {
    const { warnings } = estimate({ max_settlement_mm: 60 }, { depth_m: 4, final_depth_m: 12.192 });
    expect(warnings[0].message).toContain('full depth of 12.2 m.');
    expect(textOf(warnings[0], 'message', 'us')).toContain('full depth of 40 ft.');
  });

  it('says when a given peak is not used', () => {
    expect(warningCodes(estimate({ method: 'taipei', max_settlement_mm: 5 }))).toContain('peak-unused');
  });
});

describe('peaks', () => {
  it('scales a given peak to an early stage, and says so', () => {
    const result = estimate(
      { max_settlement_mm: 60, max_horizontal_mm: 30 },
      { depth_m: 4, final_depth_m: 12 },
    );
    expect([result.settlement_mm, result.horizontal_mm]).toEqual([20, 10]);
    expect(warningCodes(result)).toEqual(['scaled-to-stage']);
  });

  it('leaves a given peak alone on a short wall', () => {
    expect(estimate({ max_settlement_mm: 60, use_psr: true }, { length_m: 12 })).toMatchObject({
      settlement_mm: 60,
      psr: null,
    });
  });

  it.each([
    ['sand', 30, 20],
    ['stiff-clay', 30, 30],
    ['soft-clay', 100, 20],
    ['very-soft-clay', 200, 20],
  ])('%s settles %d mm over %d m at 10 m deep', (soil, settlement_mm, reach_m) => {
    expect(estimate({ soil })).toMatchObject({
      settlement_mm,
      trough: { reach_m },
      warnings: [{ code: 'soil-class-envelope' }],
    });
  });

  it('clough follows its curve, and holds FS within the chart', () => {
    // 2.17 × 100^-0.143 × 2^-1.55 = 0.38360 %
    const result = estimate({ system_stiffness: 100, fs_basal_heave: 2 });
    expect(result.wall_deflection_mm).toBeCloseTo(38.36, 1);
    expect(result.settlement_mm).toBeCloseTo(28.77, 1);
    const strong = estimate({ system_stiffness: 100, fs_basal_heave: 8 });
    expect(strong.settlement_mm).toBe(estimate({ system_stiffness: 100, fs_basal_heave: 3 }).settlement_mm);
    expect(warningCodes(strong)).toContain('fs-range');
  });

  it('taipei gives 0.68 of 0.5% or 0.6%, with no PSR', () => {
    expect(estimate({ method: 'taipei' }, { length_m: 15 }).settlement_mm).toBeCloseTo(34);
    expect(estimate({ construction: 'top-down' }).settlement_mm).toBeCloseTo(40.8);
    expect(warningCodes(estimate({ method: 'taipei' }, { depth_m: 30 }))).toContain('depth-range');
  });

  it('bowles spreads the volume over Caspe’s reach', () => {
    // Sand at 30°: Hd = 20 tan 60°, so D = 10 tan 30° + 20.
    const sand = estimate({ wall_area_m2: 0.3, friction_angle_deg: 30 });
    expect(sand.trough.reach_m).toBeCloseTo(25.7735, 3);
    expect(sand.settlement_mm).toBeCloseTo(1200 / 25.7735, 3);
    expect(troughArea(sand)).toBeCloseTo(0.4, 5);
    const clay = estimate({
      method: 'bowles',
      soil: 'soft-clay',
      wall_area_m2: 0.7,
      area_from_poisson: true,
    });
    expect(clay.trough.reach_m).toBeCloseTo(50);
    expect(clay.settlement_mm).toBeCloseTo(24);
    expect(warningCodes(clay)).toEqual(['area-ratio-range', 'long-reach']);
  });

  it('beaino keeps its volume, and holds it at zero past a stiffness of 181', () => {
    const properties = { method: 'beaino', soil_modulus_mpa: 600 };
    expect(
      troughArea(estimate({ ...properties, system_stiffness: Math.E ** 3 }, { depth_m: 20 })),
    ).toBeCloseTo(0.44, 5);
    const stiff = estimate({ ...properties, system_stiffness: 182 });
    expect([stiff.settlement_mm, warningCodes(stiff)]).toEqual([0, ['stiffness-range']]);
  });
});

describe('plane strain ratio', () => {
  it.each(reference.plane_strain_ratio.cases)(
    'is $psr for a $length_m m wall',
    ({ psr, system_stiffness, fs_basal_heave, ...geometry }) => {
      const result = estimate({ wall_deflection_mm: 100, system_stiffness, fs_basal_heave }, geometry);
      expect(result.psr).toBeCloseTo(psr, 5);
      expect(result.settlement_mm).toBeCloseTo(75 * psr, 3);
    },
  );

  it('warns of each input outside the study', () => {
    const result = estimate(
      { wall_deflection_mm: 1, system_stiffness: 9000, fs_basal_heave: 2.5 },
      { length_m: 4 },
    );
    expect(warningCodes(result)).toEqual([
      'psr-stiffness-range',
      'psr-fs-range',
      'psr-shape-range',
      'psr-length-range',
    ]);
  });

  it('is 1 for a shaft, and can be turned off', () => {
    expect(estimate({ wall_deflection_mm: 10 }, { length_m: 20, closed: true }).psr).toBe(1);
    expect(estimate({ wall_deflection_mm: 10, use_psr: false }, { length_m: 20 }).wall_deflection_mm).toBe(
      10,
    );
  });
});

describe('system stiffness', () => {
  const stiffness = (properties) => estimate({ soil: 'sand', ...properties }).system_stiffness!;

  it('is EI over γw h⁴', () => {
    expect(stiffness({ wall_ei_knm2_m: 98_100, support_spacing_m: 2 })).toBeCloseTo(625);
  });

  it('is within 1% of the 1,343 printed for the 0.9 m wall and six lifts of TNEC', () => {
    const ours = stiffness({ wall_type: 'diaphragm', wall_thickness_m: 0.9, support_spacing_m: 19.7 / 6 });
    expect(Math.abs(ours / 1343 - 1)).toBeLessThan(0.01);
  });

  it('ranks the usual walls from soldier piles to diaphragm', () => {
    const ranked = ['soldier-pile', 'sheet-pile', 'soil-mix', 'secant', 'diaphragm'].map((wall_type) =>
      stiffness({ wall_type }),
    );
    expect(ranked).toEqual(ranked.toSorted((a, b) => a - b));
  });

  it('shows the sizes that it assumed', () => {
    const { inputs } = estimate({ soil: 'sand', wall_type: 'secant' });
    expect(inputs.filter(({ assumed }) => assumed).map(({ key }) => key)).toEqual(
      expect.arrayContaining(['wall_thickness_m', 'pile_spacing_m', 'support_spacing_m']),
    );
  });
});

describe('nearby buildings', () => {
  const block = (from: number, behind: number) => ({
    storeys: 4,
    along_m: [from, from + 10],
    behind_m: [behind, behind + 10],
    area_m2: 100,
  });
  const loaded = (neighbours, more = {}) =>
    estimate(
      { soil: 'sand', neighbour_surcharge: true, unit_weight_kn_m3: 19.81, water_table_m: 0, ...more },
      { neighbours: () => neighbours },
    );

  it('spread 9.81 kPa a storey down to the floor', () => {
    // 39.24 kPa on 10 × 10 m spreads to 20 × 20 m, against an effective 100 kPa.
    expect(loaded([block(50, 2)]).settlement_mm).toBeCloseTo(30 * 1.0981, 6);
  });

  it('add only where their spreads overlap', () => {
    const stress = (neighbours) => stepValue(loaded(neighbours), 'Stress from nearby buildings');
    expect(stress([block(50, 2), block(60, 2)])).toBeCloseTo(19.62);
    expect(stress([block(50, 2), block(120, 2)])).toBeCloseTo(9.81);
    expect(stress([block(50, 11), block(300, 2)])).toBe(0);
  });

  it('leave a given peak alone, and are not looked for unless asked', () => {
    expect(loaded([block(50, 2)], { max_settlement_mm: 20 }).settlement_mm).toBe(20);
    expect(estimate({ soil: 'sand' }, { neighbours: () => expect.unreachable() }).settlement_mm).toBe(30);
  });
});

it('gives finite figures and a sourced working for any method and any wall', () => {
  const size = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  const properties = fc.record({
    method: fc.constantFrom(...METHODS.map(({ name }) => name)),
    soil: fc.constantFrom('sand', 'soft-clay'),
    max_settlement_mm: size(0, 500),
    wall_deflection_mm: size(0, 500),
    wall_area_m2: size(0, 5),
    system_stiffness: size(0.1, 1e6),
    undrained_strength_kpa: size(1, 500),
    wall_depth_m: size(1, 200),
    soil_modulus_mpa: size(5, 900),
    supports: fc.constantFrom('removed', 'struts', 'tiebacks', 'cantilever'),
    use_psr: fc.boolean(),
  });
  const geometry = fc.record({
    depth_m: size(0.5, 150),
    length_m: size(0.5, 3000),
    width_m: size(0.1, 500),
    closed: fc.boolean(),
  });
  fc.assert(
    fc.property(properties, geometry, (inputs, wall) => {
      const { settlement_mm, horizontal_mm, trough, steps } = estimate(inputs, wall);
      for (const value of [settlement_mm, horizontal_mm, trough.reach_m, trough.share(1)])
        expect(value >= 0 && value < Infinity).toBe(true);
      expect(
        steps.filter(({ value, equation, source }) => !Number.isFinite(value) || !equation || !source),
      ).toEqual([]);
    }),
    { seed: 3, numRuns: 400 },
  );
});
