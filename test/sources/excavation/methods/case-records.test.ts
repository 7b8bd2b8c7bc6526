import { describe, expect, it } from 'vitest';
import { compareMethods } from '../../../../src/sources/excavation/methods/compare.js';
import { excavationForm } from '../../../../src/sources/excavation/methods/form.js';
import { Study } from '../../../../src/study/study.js';
import { rectangle, sketch } from '../../../support/sketch.js';
import { estimate, wallSetting, warningCodes } from '../../../support/wall-setting.js';

const { site, pit, area, at, field } = sketch();

// prettier-ignore
const [CONCAVE, FLEXIBLE, DRILLED, BOTH] = [
  [[0, 0.5], [0.5, 1], [2, 0.1], [4, 0]],
  [[0, 0.3], [0.5, 1], [2, 0.2], [3, 0]],
  [[0, 0.5], [0.7, 1], [2.5, 0.25], [4, 0]],
  [[0, 0.5], [1, 1], [3, 0.25], [5, 0]],
];
/** Soil, support, drilling, the two peaks in percent of H, and the parabola's reach or the trough's points. */
const ROWS = [
  ['sand', 'stiff', 'none', 0.15, 0.09, 2],
  ['sand', 'flexible', 'both', 0.3, 0.18, 2],
  ['stiff-clay', 'stiff', 'none', 0.15, 0.15, 4],
  ['stiff-clay', 'flexible', 'none', 0.35, 0.4, 4],
  ['soft-clay', 'stiff', 'none', 0.5, 0.3, CONCAVE],
  ['soft-clay', 'flexible', 'none', 1, 0.6, FLEXIBLE],
  ['soft-clay', 'stiff', 'anchors', 2, 0.3, DRILLED],
  ['soft-clay', 'flexible', 'piles', 2, 0.6, DRILLED],
  ['soft-clay', 'flexible', 'both', 3, 0.6, BOTH],
  ['very-soft-clay', 'stiff', 'none', 1, 0.6, CONCAVE],
  ['very-soft-clay', 'flexible', 'none', 2, 1.2, FLEXIBLE],
  ['very-soft-clay', 'flexible', 'both', 3, 1.2, BOTH],
] as const;

const changes = (values: number[]) => values.slice(1).map((value, i) => value - values[i]);

describe.each(ROWS)('%s, %s, drilling %s', (soil, support_class, drilling, down, across, shape) => {
  const inputs = { soil, support_class, drilling };
  const found = estimate(inputs);

  it('has its peaks, and horizontal movement that falls straight', () => {
    expect(found).toMatchObject({ method: 'case-records', otherHorizontal: null });
    expect(found.settlement_mm).toBeCloseTo(100 * down, 9);
    expect(found.horizontal_mm).toBeCloseTo(100 * across, 9);
    const end = typeof shape === 'number' ? shape : shape[3][0];
    expect(found.horizontal.share(5 * end)).toBeCloseTo(0.5, 1);
    expect(found.horizontal.reach_m).toBeCloseTo(Math.max(10 * end, found.trough.reach_m), 9);
  });

  it('has a trough with the full peak, no kink and no steeper slope', () => {
    const shares = Array.from({ length: 7000 }, (_, i) => found.trough.share(i / 100));
    const slopes = changes(shares).map((change) => change * 1000);
    expect(Math.max(...shares)).toBeCloseTo(1, 9);
    expect(Math.max(...changes(slopes).map(Math.abs))).toBeLessThan(0.02);
    if (typeof shape === 'number') return expect(found.trough.share(5 * shape)).toBeCloseTo(0.25, 9);
    const [wall, peak, flank] = shape;
    expect(shares[0]).toBe(wall[1]);
    expect(Math.max(...slopes)).toBeLessThan((1 - wall[1]) / peak[0] + 1e-9);
    expect(Math.min(...slopes)).toBeGreaterThan((flank[1] - 1) / (flank[0] - peak[0]) - 1e-9);
    for (const [d, share] of shape) expect(found.trough.share(10 * d)).toBeGreaterThan(share - 0.02);
  });

  it('strains like houses less with distance, with no ring at the toe', () => {
    const distances = Array.from({ length: 25 }, (_, i) => 1 + 3.5 * i);
    const houses = distances.map((d, i) =>
      area('building', rectangle(12 * i - 150, d, 12 * i - 142, d + 10)),
    );
    const works = pit(rectangle(-400, -40, 400, 0), { ...inputs, max_settlement_mm: undefined });
    const { buildings } = new Study(site(works, ...houses)).assetResults();
    // A bowl sags most at its peak, so its fall is counted from the last house that reaches back to that.
    const from = typeof shape === 'number' ? 0 : distances.findLastIndex((d) => d <= 12 * shape[1][0]);
    for (const key of ['tensile_strain', 'principal_strain', 'angular_distortion']) {
      const values = distances.map((_, i) => buildings.get(i + 1)?.[key] ?? 0);
      expect(Math.max(...changes(values.slice(from)))).toBeLessThan(0.002 * values[from]);
      expect(values.at(-1)).toBeLessThan(values[from] / 10);
    }
    const ranks = distances.slice(from).flatMap((_, i) => buildings.get(from + i + 1)?.priority ?? []);
    expect(ranks.length).toBeGreaterThan(1);
    expect(ranks).toEqual(ranks.toSorted((a, b) => a - b));
  });
});

describe('support and warnings', () => {
  const records = { method: 'case-records', soil: 'soft-clay' };

  it.each([
    [{}, 100, ['support-assumed']],
    [{ wall_type: 'soldier-pile' }, 100, []],
    [{ wall_type: 'contiguous' }, 50, ['support-from-wall']],
    [{ wall_type: 'diaphragm', support_class: 'flexible' }, 100, []],
    [{ wall_type: 'sheet-pile', support_class: 'stiff' }, 50, ['support-unlike-wall']],
    [{ support_class: 'flexible', drilling: 'both' }, 300, ['drilling-often-passed']],
    [{ support_class: 'flexible', drawdown_m: 2 }, 100, ['drainage-counted-twice']],
    [{ support_class: 'flexible', drawdown_m: 2, soil: 'sand' }, 30, []],
  ])('%j gives %d mm', (inputs, settlement_mm, codes) => {
    const found = estimate({ ...records, ...inputs });
    expect([found.settlement_mm, warningCodes(found)]).toEqual([settlement_mm, codes]);
  });

  it('outranks a soil alone, and yields to a given peak', () => {
    expect(estimate({ soil: 'sand', wall_type: 'secant' }).method).toBe('soil-class');
    expect(estimate({ soil: 'sand', support_class: 'stiff', max_settlement_mm: 5 }).method).toBe('given');
  });

  it.each([
    ['sheet-pile', 1.4, true],
    ['sheet-pile', 2, false],
    ['diaphragm', 1.4, false],
  ])('clough with %s and FS %d warns: %s', (wall_type, fs_basal_heave, warns) => {
    expect(warningCodes(estimate({ wall_type, fs_basal_heave })).includes('clough-low-in-soft-clay')).toBe(
      warns,
    );
  });

  it.each([
    [{ soil: 'soft-clay' }, true],
    [{ undrained_strength_kpa: 40 }, true],
    [{ undrained_strength_kpa: 90 }, false],
    [{ soil: 'sand' }, false],
  ])('clough behind a stiff wall with FS 2 and %j at the floor warns: %s', (ground, warns) => {
    const found = estimate({ method: 'clough', wall_type: 'diaphragm', fs_basal_heave: 2, ...ground });
    expect(warningCodes(found).includes('clough-low-in-soft-clay')).toBe(warns);
  });

  it.each([
    [records, 36, false],
    [{ method: 'taipei' }, 40.8, true],
    [{ max_settlement_mm: 25 }, 25, true],
  ])("a wall's own soil works or warns under %j", (inputs, settlement_mm, warns) => {
    const walls = [{ at: at([30, 0]), soil: 'sand' }];
    const ground = field(pit(rectangle(0, 0, 60, 40), { max_settlement_mm: undefined, ...inputs, walls }));
    const wall = ground.walls.find(({ override }) => override === 0)!;
    expect(wall.estimate.settlement_mm).toBeCloseTo(settlement_mm, 6);
    expect(warningCodes(wall).includes('soil-not-used')).toBe(warns);
  });

  it('says what other methods lack without naming keys', () => {
    const { unavailable } = compareMethods(wallSetting(records));
    expect(Object.fromEntries(unavailable.map(({ method, lacks }) => [method, lacks]))).toMatchObject({
      given: 'Peak settlement is missing.',
      clough: 'This method needs the stiffness of the wall.',
    });
  });
});

describe('the form', () => {
  const records = { depth_m: 10, method: 'case-records', soil: 'sand' };
  const clough = { depth_m: 10, method: 'clough', wall_type: 'secant', undrained_strength_kpa: 40 };
  const asked = (inputs) => excavationForm(inputs)[0].inputs.map(({ key }) => key);

  it('asks three questions, and about drilling in soft clay', () => {
    expect(asked(records)).toEqual(['depth_m', 'soil', 'support_class']);
    expect(asked({ ...records, soil: 'very-soft-clay' })).toEqual([
      'depth_m',
      'soil',
      'support_class',
      'drilling',
    ]);
  });

  it.each([
    [records, []],
    [{ ...records, drilling: 'both' }, ['drilling']],
    [{ ...records, wall_type: 'secant', wall_thickness_m: 1 }, ['wall_thickness_m']],
    [{ ...records, wall_type: 'secant', support_class: 'stiff' }, ['wall_type']],
    [
      { ...records, wall_type: 'secant', support_class: 'stiff', wall_depth_m: 15, wall_installation: true },
      [],
    ],
    [{ ...records, water_table_m: 3, unit_weight_kn_m3: 18 }, ['unit_weight_kn_m3', 'water_table_m']],
    [{ ...records, water_table_m: 3, unit_weight_kn_m3: 18, drawdown_m: 2 }, []],
    [{ ...records, undrained_strength_kpa: 40 }, ['undrained_strength_kpa']],
    [{ ...clough, wall_thickness_m: 1, surcharge_kpa: 10, heave: true, soil_modulus_mpa: 600 }, []],
    [{ ...clough, soil: 'very-soft-clay', wall_depth_m: 20 }, ['wall_depth_m', 'soil']],
    [{ ...clough, fs_basal_heave: 2 }, ['undrained_strength_kpa']],
    [{ depth_m: 10, wall_type: 'secant' }, []],
  ])('given %j marks %j as ignored', (inputs, keys) => {
    const all = excavationForm(inputs).flatMap((group) => group.inputs);
    expect(all.filter(({ ignored }) => ignored).map(({ key }) => key)).toEqual(keys);
  });
});
