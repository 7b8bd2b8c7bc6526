import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { newMovement } from '../../../src/field/movement.js';
import { parseSite, writeSite } from '../../../src/site/read.js';
import { packDepths, withBedrock } from '../../../src/sources/dewatering/stored-raster.js';
import { sourceKindOf } from '../../../src/sources/kinds.js';
import { copyScenario, switchScenario } from '../../../src/study/scenarios.js';
import { Study } from '../../../src/study/study.js';
import { rectangle, sketch, type Xy } from '../../support/sketch.js';
import { housesAround, notched } from '../../support/streets.js';

const sketched = sketch([10.75, 59.91]);
const { at, site, pit, field } = sketched;
const drained = (properties = {}, ring = rectangle(-30, -30, 30, 0)) =>
  pit(ring, { max_settlement_mm: 0, drawdown_m: 5, bedrock_depth_m: 15, ...properties });
const borehole = (point: Xy, bedrock_depth_m?: number) => ({
  type: 'Feature' as const,
  geometry: { type: 'Point' as const, coordinates: at(point) },
  properties: { kind: 'borehole', bedrock_depth_m },
});
const partsOf = (study) => study.ground.parts.filter(({ cause }) => cause === 'dewatering');
const rockAt = (study, point: Xy) => partsOf(study)[0].bedrockAt(...study.ground.plane.project(at(point)));
const codesOf = (study: Study) => study.findings({ draft: true }).summary.warnings.map(({ code }) => code);
const codes = (...features) => codesOf(new Study(site(...features)));
const atWall = (properties) => field(drained(properties))(0, 0.001)!.down;
function withRaster(base, cell: number, count: number, depthAt: (x: number, y: number) => number) {
  const half = (cell * count) / 2;
  const centre = (i: number) => (i + 0.5) * cell - half;
  const depths = Array.from({ length: count * count }, (_, i) =>
    depthAt(centre(i % count), centre(Math.floor(i / count))),
  );
  return withBedrock(base, {
    name: 'rock.tif',
    columns: count,
    rows: count,
    corners: [at([-half, -half]), at([half, -half]), at([-half, half])],
    depths: packDepths(depths),
  });
}
function worstCategory(whole) {
  const buildings = [...new Study(whole).assetResults().buildings.values()];
  expect(buildings.length).toBeGreaterThan(10);
  return Math.max(...buildings.map(({ damage_category }) => damage_category!));
}

// With M = 9.81 MPa, a metre of head strains a metre of clay by a millimetre.
const LINEAR = { constrained_modulus_mpa: 9.81 };

describe('the clay', () => {
  test('takes a triangle of load from below, and nearly a rectangle from the water table', () => {
    expect(atWall(LINEAR)).toBeCloseTo(25, 1);
    // The load grows from 2 m of head at 5 m to 5 m at 8 m, and stays there down to 15 m.
    expect(atWall({ ...LINEAR, drainage: 'water-table' })).toBeCloseTo(3 * 3.5 + 7 * 5, 1);
  });

  test('takes no more load than its water carried', () => {
    expect(atWall({ ...LINEAR, drawdown_m: 30 })).toBeCloseTo((10 * 12) / 2, 1);
    expect(codes(drained({ drawdown_m: 30 }))).toEqual(
      expect.arrayContaining(['drawdown-below-rock', 'drawdown-below-pit']),
    );
  });

  test('settles a pipe by what lies below it', () => {
    const { plane, stages } = field(drained(LINEAR)).study.ground;
    const below = (depth: number) => {
      const movement = newMovement();
      stages.at(-1)!.field.sample(...plane.project(at([0, 0.001])), movement, depth);
      return Number(movement.settlement.toFixed(1));
    };
    expect([2, 9, 20].map(below)).toEqual([25, 25 - (4 * 2) / 2, 0]);
  });

  test('has layers with their own laws, and ends at hard ground', () => {
    const clay = { soil: 'clay', undrained_strength_kpa: 40 };
    const soil_layers = [
      { thickness_m: 5, soil: 'sand' },
      { thickness_m: 4, ...clay, ...LINEAR },
      { thickness_m: 2, soil: 'sand' },
      { thickness_m: 4, ...clay, constrained_modulus_mpa: 19.62 },
      { thickness_m: 1, soil: 'hard' },
    ];
    expect(atWall({ soil_layers, bedrock_depth_m: undefined })).toBeCloseTo(4 * 1 + (4 * 4) / 2, 1);
    const tables = sourceKindOf('excavation')!
      .form({ drawdown_m: 5, soil_layers })
      .flatMap(({ inputs }) => inputs.filter(({ key }) => key === 'soil_layers'));
    expect(tables).toMatchObject([
      { columns: expect.arrayContaining([expect.objectContaining({ key: 'ocr' })]) },
    ]);
  });

  test('follows Cc and e0', () => {
    // A thin layer at 10 m, where σ0 = 20 × 10 − 9.81 × 7.
    const thin = { crust_m: 9.5, bedrock_depth_m: 10.5, unit_weight_kn_m3: 20, drainage: 'water-table' };
    const expected = (1000 * 0.3 * Math.log10(1 + 49.05 / 131.33)) / 2.5;
    expect(atWall({ ...thin, compression_index: 0.3, void_ratio: 1.5, ocr: 1 }) / expected).toBeCloseTo(1, 2);
  });

  test('does not jump with the depth to rock', () => {
    expect(atWall({ bedrock_depth_m: 20.51 }) - atWall({ bedrock_depth_m: 20.49 })).toBeLessThan(0.1);
  });
});

describe('in the site', () => {
  test('it comes after the digging, grows with time, and says what it assumes', () => {
    const { study } = field(drained({ duration_days: 90 }));
    const { stages, not_modelled } = study.findings({ draft: true }).summary;
    expect(stages).toEqual([
      'Full depth',
      'Drained for 10 days',
      'Drained for 40 days',
      'Drained for 90 days',
    ]);
    const [dug, first, second] = stages.map((_, stage) => study.sample(at([0, 50]), stage)!.settlement_mm);
    expect([dug, second / first]).toEqual([0, expect.closeTo(2, 2)]);
    expect(not_modelled.join()).not.toMatch(/Dewatering/);
    expect(codesOf(study)).toEqual(expect.arrayContaining(['level-bedrock', 'soft-clay-assumed']));
    const assumed = study
      .workings()
      .at(-1)!
      .inputs.filter((input) => input.assumed);
    expect(assumed.map(({ key }) => key)).toEqual(
      expect.arrayContaining(['crust_m', 'ocr', 'water_table_m', 'drawdown_reach_m']),
    );
  });

  test.each([
    ['short-reach', { drawdown_profile: 'log', aquifer_permeability_m_s: 1e-6 }],
    ['large-strain', { constrained_modulus_mpa: 0.2 }],
    ['no-clay', { soil_layers: [{ thickness_m: 20, soil: 'sand' }] }],
    ['drawdown-on-wall', { walls: [{ at: at([0, 0]), drawdown_m: 2 }] }],
  ])('it warns of %s', (code, properties) => {
    expect(codes(drained(properties))).toContain(code);
  });

  test('two pits take the larger fall, and not the sum', () => {
    const { study } = field(drained(), drained({ drawdown_m: 1 }, rectangle(-30, 60, 30, 90)));
    expect(partsOf(study)[0].drawdownAt(...study.ground.plane.project(at([0, 50])))).toBeCloseTo(4, 2);
  });

  test('a drained sump inside a pit drains it', () => {
    const sump = drained({ ...LINEAR, depth_m: 14 }, rectangle(-5, -20, 5, -10));
    expect(field(drained({ drawdown_m: undefined }), sump)(0, 0.001)!.down).toBeCloseTo(25, 1);
  });

  test('an edit keeps the parts that it does not reach', () => {
    const [near, far] = [drained(), drained({}, rectangle(5000, 0, 5040, 40))];
    const before = new Study(site(near, far));
    const after = new Study(site(near, drained({ drawdown_m: 6 }, rectangle(5000, 0, 5040, 40))), before);
    expect(partsOf(after).map((part) => partsOf(before).includes(part))).toEqual([true, false]);
  });

  test('scaling changes the settlement and the reach', () => {
    const { ground } = field(drained(LINEAR)).study;
    const movement = newMovement();
    partsOf({ ground })[0]
      .scaled(() => ({ peak: 3, width: 2 }))
      .fieldAt(9)
      .add(...ground.plane.project(at([0, 250])), 0, movement);
    expect(movement.settlement).toBeCloseTo((3 * 25) / 2, 1);
  });

  test.each([
    ['rock-above-clay', { bedrock_depth_m: 4 }],
    ['missing-input', { bedrock_depth_m: undefined }],
    ['missing-input', { drawdown_profile: 'leaky' }],
    ['aquifer-is-clay', { drawdown_profile: 'log', aquifer_permeability_m_s: 1e-9 }],
    ['indices-swapped', { compression_index: 0.03, recompression_index: 0.3 }],
    ['reference-stress-too-high', { reference_stress_kpa: 200 }],
    ['bad-value', { drawdown_m: -5 }],
  ])('it refuses %s', (code, properties) => {
    expect(() => field(drained(properties))).toThrow(expect.objectContaining({ code }));
  });
});

describe('bedrock', () => {
  const slope = (x: number, y: number) => 25 + 0.03 * x - 0.02 * y;
  const corners = rectangle(-200, -200, 200, 200).map((point) => borehole(point, slope(...point)));

  test('passes through boreholes, and eases to the pit’s own outside them', () => {
    const study = new Study(site(drained(), ...corners, borehole([50, 80], 32), borehole([9, 9])));
    expect(rockAt(study, [50, 80])).toBeCloseTo(32, 0.5);
    expect(rockAt(study, [400, 0])).toBe(15);
    expect(codesOf(study)).toEqual(
      expect.arrayContaining(['outside-bedrock-data', 'boreholes-without-depth']),
    );
  });

  test('follows a register of many boreholes', () => {
    const wave = (x: number, y: number) => 25 + 8 * Math.sin(x / 90) * Math.cos(y / 120);
    const points = Array.from({ length: 900 }, (_, i): Xy => [
      ((i * 0.7549) % 1) * 900 - 450,
      ((i * 0.56984) % 1) * 900 - 450,
    ]);
    const study = new Study(site(drained(), ...points.map((point) => borehole(point, wave(...point)))));
    for (let x = -300; x < 300; x += 37) expect(rockAt(study, [x, x / 2])).toBeCloseTo(wave(x, x / 2), 1);
  });

  test.each([
    ['boreholes-in-line', [borehole([0, 50], 10), borehole([50, 100], 20), borehole([100, 150.5], 30)]],
    ['boreholes-on-one-spot', [borehole([0, 50], 10), borehole([0, 50], 20), borehole([0.5, 50], 30)]],
  ])('names %s', (code, holes) => {
    expect(codes(drained(), ...holes)).toContain(code);
    expect(() => field(drained({ bedrock_depth_m: undefined }), ...holes)).toThrow(
      expect.objectContaining({ code }),
    );
  });

  test('is shared by scenarios, and kept by a saved file', () => {
    const copied = copyScenario(withRaster(site(drained(), ...corners), 20, 10, () => 40));
    expect(copied.settlemap!.scenarios![0].features).toHaveLength(1);
    const study = new Study(parseSite(writeSite(switchScenario(copied, 'Base design'))));
    expect(rockAt(study, [10, 10])).toBeCloseTo(40, 2);
    expect(study.site.features).toHaveLength(5);
  });

  test('refuses a damaged raster', () => {
    const whole: any = withRaster(site(drained()), 20, 10, () => 40);
    for (const damage of [
      { depths: '1 2' },
      { rows: -1 },
      { corners: [at([0, 0]), at([0, 0]), at([0, 0])] },
    ]) {
      const damaged = withBedrock(whole, { ...whole.settlemap.bedrock, ...damage });
      expect(() => new Study(damaged)).toThrow(expect.objectContaining({ code: 'bad-bedrock' }));
    }
  });
});

describe('damage', () => {
  const RUNS = { seed: 13, numRuns: 3 };
  const between = (min: number, max: number) => fc.integer({ min, max });
  const DEEP = { drawdown_m: 10, bedrock_depth_m: 20 };
  const PROFILES = [
    { drawdown_reach_m: 150 },
    { drawdown_profile: 'log', drawdown_reach_m: 300 },
    { drawdown_profile: 'leaky', leakage_length_m: 200 },
  ];

  test('does not come from a notch or a corner', () => {
    fc.assert(
      fc.property(
        between(30, 90),
        between(20, 60),
        between(0, 359),
        fc.constantFrom(...PROFILES),
        (width, depth, turn, profile) => {
          const turned = sketch([10.75, 59.91], turn);
          const ring = notched(width, depth);
          const hole = turned.pit(ring, { max_settlement_mm: 0, ...DEEP, ...profile });
          expect(worstCategory(site(hole, ...housesAround(turned, [ring], 70)))).toBe(0);
        },
      ),
      RUNS,
    );
  });

  test('does not come from where two falls meet', () => {
    fc.assert(
      fc.property(between(40, 200), between(5, 10), (gap, drawdown_m) => {
        const rings = [
          rectangle(-60 - gap / 2, -30, -gap / 2, 30),
          rectangle(gap / 2, -20, gap / 2 + 50, 40),
        ];
        const pits = [
          drained({ ...DEEP, drawdown_reach_m: 200 }, rings[0]),
          drained({ drawdown_m, bedrock_depth_m: 24 }, rings[1]),
        ];
        expect(worstCategory(site(...pits, ...housesAround(sketched, rings, 50)))).toBe(0);
      }),
      RUNS,
    );
  });

  const ring = rectangle(-30, -30, 30, 0);
  const houses = housesAround(sketched, [ring], 70, [90, 70]);
  // This clay settles 10 mm more for each metre of depth to rock.
  const SOFT = { ...DEEP, constrained_modulus_mpa: 5 };
  const gentle = (phase: number) => (x: number, y: number) =>
    20 + 8 * Math.sin(x / 70 + phase) * Math.cos(y / 90);

  test('does not come from cells, gaps or the edge of a raster', () => {
    fc.assert(
      fc.property(between(8, 50), between(0, 6), (cell, phase) => {
        const withGap = (x: number, y: number) =>
          Math.hypot(x - 60, y - 60) < 30 ? NaN : gentle(phase)(x, y);
        expect(
          worstCategory(withRaster(site(drained(SOFT), ...houses), cell, Math.round(240 / cell), withGap)),
        ).toBe(0);
      }),
      RUNS,
    );
  });

  test('does not come from the lines between boreholes, or their hull', () => {
    const points = fc.array(fc.tuple(between(-130, 130), between(-130, 130)), {
      minLength: 6,
      maxLength: 40,
      size: 'max',
    });
    fc.assert(
      fc.property(points, between(0, 6), (places, phase) => {
        const holes = places.map((point) => borehole(point, gentle(phase)(...point)));
        expect(worstCategory(site(drained(SOFT), ...holes, ...houses))).toBe(0);
      }),
      RUNS,
    );
  });

  test('does come from the side of a buried valley', () => {
    const valley = (x: number) => 15 + 10 * Math.tanh((x - 70) / 8);
    expect(worstCategory(withRaster(site(drained(SOFT), ...houses), 8, 80, valley))).toBeGreaterThanOrEqual(
      2,
    );
  });
});
