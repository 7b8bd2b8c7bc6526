import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { distance, lengthOf, pointAlong } from '../../src/geo/shapes.js';
import { assessPipes, describePipe, UNMOVED_PIPE } from '../../src/risk/pipes/assess.js';
import { readPipe } from '../../src/risk/pipes/attributes.js';
import { materialOf } from '../../src/risk/pipes/materials.js';
import reference from '../fixtures/reference-values.json';
import { codesOf, errorOf, feature, formulaGround, groundOf, pipe, plane } from './fixtures.js';

const ground = groundOf();
const MEASURES = [
  'max_settlement_mm',
  'joint_rotation_deg',
  'pull_out_mm',
  'tensile_microstrain',
  'compressive_microstrain',
  'utilisation',
];
const KINDS = [
  { material: 'CI', diameter_mm: 150 },
  { material: 'DI', diameter_mm: 400 },
  { material: 'VCP', diameter_mm: 200 },
  { material: 'steel', diameter_mm: 900 },
  { material: 'HDPE', diameter_mm: 110 },
];
const line = (...numbers) =>
  Array.from({ length: numbers.length / 2 }, (_, i) => numbers.slice(2 * i, 2 * i + 2));
const assessAll = (pipes, on = ground, limits?, options?) => [
  ...assessPipes(new Map(pipes.entries()), on, limits, options).values(),
];
const assess = (one, ...rest) => assessAll([one], ...rest)[0];
const detail = (one, on = ground, limits?) => describePipe(0, new Map([[0, one]]), on, limits);

/** Several features' results as if they were one. */
const together = (results) => ({
  ...Object.fromEntries(MEASURES.map((key) => [key, Math.max(...results.map((result) => result[key]))])),
  length_over_limit_m: results.reduce((sum, result) => sum + result.length_over_limit_m, 0),
});

function expectAlike(results, expected, tolerance) {
  const [actual, wanted] = [together(results), together(expected)];
  for (const key of MEASURES) {
    expect(Math.abs(actual[key] - wanted[key]), key).toBeLessThanOrEqual(tolerance * wanted[key] + 1e-4);
  }
  const slack = tolerance * wanted.length_over_limit_m + 0.05;
  expect(Math.abs(actual.length_over_limit_m - wanted.length_over_limit_m)).toBeLessThan(slack);
}

describe('published figures', () => {
  const [joints, barrel] = reference.pipes.cases;
  const settling = groundOf({ max_horizontal_mm: 0 });
  const parallel = line(0, joints.d, 80, joints.d);

  test('joint rotation beside the wall', () => {
    const result = assess(pipe(parallel, { segment_length_m: joints.segment_length_m }), settling);
    expect(errorOf(result.joint_rotation_deg, joints.joint_rotation_deg)).toBeLessThan(0.01);
  });

  test.each(['CI', 'steel', 'PE'])('bending strain in %s', (material) => {
    const result = assess(pipe(parallel, { material, diameter_mm: barrel.diameter_mm }), settling);
    expect(errorOf(result.tensile_microstrain, barrel.bending_microstrain)).toBeLessThan(0.01);
  });
});

describe('closed forms', () => {
  // Steel, 500 mm by 10 mm, in soil of 20 MPa. Stiffnesses are in MN and metres.
  const steel = { material: 'steel', diameter_mm: 500, wall_thickness_mm: 10 };
  const EI = (210_000 * Math.PI * (0.5 ** 4 - 0.48 ** 4)) / 64;
  const EA = (210_000 * Math.PI * (0.5 ** 2 - 0.48 ** 2)) / 4;
  const k = (1.3 * ((20 * 0.5 ** 4) / EI) ** (1 / 12) * 20) / 0.91;
  const kAxial = (2 * Math.PI * (20 / 2.6)) / 4;
  const lambda = (k / (4 * EI)) ** 0.25;
  const long = line(-200.13, 0, 200, 0);

  test("over a kink the beam has Hetényi's curvature all along", () => {
    const kink = formulaGround((x) => ({ settlement: 5 * Math.max(0, x) }));
    const { profile } = detail(pipe(long, steel), kink);
    const peak = (1e6 * 0.25 * 0.005 * lambda) / 2;
    profile.chainage_m.forEach((chainage, i) => {
      const x = lambda * Math.abs(chainage - 200.13);
      const exact = peak * Math.abs(Math.exp(-x) * (Math.cos(x) + Math.sin(x)));
      expect(Math.abs(profile.checks[0].demand[i] - exact)).toBeLessThan(0.01 * peak);
    });
  });

  test('a wave is passed on in the ratio k/(k + EI ω⁴)', () => {
    const omega = 0.7;
    const wave = formulaGround((x) => ({
      north: 3 * Math.sin(omega * x),
      settlement: 4 * Math.sin(omega * x),
    }));
    const { profile } = detail(pipe(long, steel), wave);
    const exact = (1e6 * 0.25 * 0.005 * omega ** 2 * k) / (k + EI * omega ** 4);
    expect(errorOf(Math.max(...profile.checks[0].demand.slice(400, -400)), exact)).toBeLessThan(0.01);
  });

  test('while the soil holds, a stretched length of ground drags a bar by 1 − exp(−a/ℓ)', () => {
    const stretched = formulaGround((x) => ({ east: Math.max(-10, Math.min(10, x)) / 100 }));
    const exact = 10 * (1 - Math.exp(-10 / Math.sqrt(EA / kAxial)));
    const result = assess(pipe(long, steel), stretched);
    expect(errorOf(result.tensile_microstrain, exact)).toBeLessThan(0.005);
    expect(result).toMatchObject({ governing_check: 'tension', joint_rotation_deg: null, pull_out_mm: null });
  });

  test('a joint on a kink turns by the whole kink, vertical and sideways combined', () => {
    const kink = formulaGround((x) => ({ settlement: 3 * Math.max(0, x), north: 4 * Math.max(0, x) }));
    expect(errorOf(assess(pipe(long), kink).joint_rotation_deg, (0.005 * 180) / Math.PI)).toBeLessThan(0.005);
  });

  test('gaskets take the stretch, and leave little in the barrel; lead joints lock', () => {
    const stretched = formulaGround((x) => ({ east: 2 * x }));
    const gaskets = assess(pipe(long, { ...steel, joint: 'push-fit', segment_length_m: 6 }), stretched);
    expect(gaskets.pull_out_mm).toBeCloseTo(12, 3);
    const held = assess(
      pipe(long, { ...steel, joint: 'push-fit', segment_length_m: 6 }),
      formulaGround((x) => ({ east: x / 50 })),
    );
    expect(
      errorOf(held.tensile_microstrain, 20 * (1 - 1 / Math.cosh(3 / Math.sqrt(EA / kAxial)))),
    ).toBeLessThan(0.001);
    expect(gaskets).toMatchObject({ governing_check: 'pull-out', risk: 'over-limit' });
    expect(assess(pipe(long), stretched).tensile_microstrain).toBeCloseTo(2000, 1);
    expect(
      assess(
        pipe(long),
        formulaGround((x) => ({ east: -x })),
      ).compressive_microstrain,
    ).toBeCloseTo(1000, 1);
  });

  test('the stretch over the limit ends where the demand crosses it', () => {
    // Curvature 0.002 cos(x/20), on a radius of 0.1 m, passes 100 µε within 20π/3 m of x = 0.
    const bowl = formulaGround((x) => ({ settlement: 800 * Math.cos(x / 20) }));
    const result = assess(pipe(line(-31, 0, 31, 0), { diameter_mm: 200 }), bowl);
    const over = result.stretches.filter(({ utilisation }) => utilisation >= 1);
    expect(over).toHaveLength(1);
    expect(over[0].from_m).toBeCloseTo(31 - (20 * Math.PI) / 3, 1);
    expect(plane.project(over[0].line.at(-1))[0]).toBeCloseTo((20 * Math.PI) / 3, 1);
    expect(result.length_over_limit_m).toBeCloseTo((40 * Math.PI) / 3, 1);
    expect(Math.abs(result.worst_chainage_m - 31)).toBeLessThan(0.2);
  });

  test('the worst stage and case are kept and named', () => {
    const staged = formulaGround(
      (x) => ({ settlement: 1, heave: 0.1 * x * x, east: 0, otherEast: 0.05 * x }),
      () => ({ settlement: 9, heave: 0, east: 0, otherEast: 0 }),
    );
    expect(assess(pipe(line(-30, 0, 30, 0)), staged)).toMatchObject({
      max_settlement_mm: 9,
      worst_stage: 'Stage 1',
      governing_case: 'with heave, straight horizontal shape',
    });
  });
});

describe('networks', () => {
  const metres = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100);
  const routes = fc
    .tuple(
      metres(-60, 40),
      metres(-30, 30),
      fc.array(fc.tuple(metres(5, 40), metres(-30, 30)), { minLength: 1, maxLength: 5 }),
    )
    .map(([x, y, moves]) => [[x, y], ...moves.map(([dx, dy]) => [(x += dx), (y += dy)])]);
  const loop = line(-10.3, 8, 90, 8, 90, -80, -10.3, -80, -10.3, 8);

  /** Features of about `length` metres, some reversed, out of order. */
  function cut(points, length, kind) {
    const vertices = points.map((_, i) => lengthOf(points.slice(0, i + 1)));
    const total = vertices.at(-1);
    const pieces = Array.from({ length: Math.ceil(total / length - 1e-6) }, (_, i) => {
      const [from, to] = [i * length, Math.min(total, (i + 1) * length)];
      const chainages = [from, ...vertices.filter((at) => at > from && at < to), to];
      const piece = chainages.map((at) => pointAlong(points, at));
      return pipe(i % 3 ? piece : piece.reverse(), kind);
    });
    return [...pieces.filter((_, i) => i % 2), ...pieces.filter((_, i) => i % 2 === 0)];
  }

  test('cutting and reversing change nothing', () => {
    const check = fc.property(routes, metres(1, 20), fc.constantFrom(...KINDS), (points, length, kind) => {
      const whole = [assess(pipe(points, kind))];
      expectAlike([assess(pipe(points.toReversed(), kind))], whole, 0.001);
      expectAlike(assessAll(cut(points, length, kind)), whole, 0.001);
    });
    fc.assert(check, { seed: 1, numRuns: 40 });
  });

  test('a tiny feature or a small gap does not break a route', () => {
    const whole = [assess(pipe(line(40, 2, 40, 70)))];
    const tiny = [line(40, 2, 40, 6.4), line(40, 6.4, 40, 6.42), line(40, 6.42, 40, 70)];
    expectAlike(assessAll(tiny.map((points) => pipe(points))), whole, 0.005);
    expectAlike(assessAll([pipe(line(40, 2, 40, 10)), pipe(line(40, 10.03, 40, 70))]), whole, 0.005);
  });

  test('a bend in the route is not a deformation', () => {
    const rigid = formulaGround((x, y) => ({
      settlement: 900 + 3 * x + 4 * y,
      east: 20 - 2 * y,
      north: 30 + 2 * x,
    }));
    const arc = Array.from({ length: 200 }, (_, i) => [10 * Math.cos(i / 40), 10 * Math.sin(i / 40)]);
    const check = fc.property(routes, (points) => {
      expect(assess(pipe(points), rigid).utilisation).toBeLessThan(1e-4);
    });
    fc.assert(check, { seed: 2, numRuns: 20, examples: [[arc], [loop]] });
  });

  test('a main runs straight through a junction, however it is cut', () => {
    const main = [assess(pipe(line(40, 2, 40, 70)))];
    const branch = [assess(pipe(line(40, 6.4, 100, 6.4)))];
    const results = assessAll([pipe(line(40, 2, 40, 6.4, 100, 6.4)), pipe(line(40, 70, 40, 6.4))]);
    expectAlike(results, [...main, ...branch], 0.001);
  });

  test('a loop has no ends', () => {
    const moved = line(12, 8, 90, 8, 90, -80, -10.3, -80, -10.3, 8, 12, 8);
    expectAlike([assess(pipe(moved))], [assess(pipe(loop))], 0.01);
    expectAlike(assessAll(cut(loop, 17, {})), [assess(pipe(loop))], 0.01);
  });

  test('each feature of a mixed route has its own limits', () => {
    const [iron, plastic] = assessAll([
      pipe(line(40, 2, 40, 15)),
      pipe(line(40, 15, 40, 70), { material: 'PE' }),
    ]);
    expect([iron.risk, plastic.risk]).toEqual(['over-limit', 'low']);
  });

  test.each(['concave', 'spandrel', 'soft-clay'])('halving the step: %s', (trough) => {
    const own = groundOf({ trough });
    const check = fc.property(routes, fc.constantFrom(...KINDS), (points, kind) => {
      const [usual, fine] = [1, 2].map((refine) => assess(pipe(points, kind), own, undefined, { refine }));
      expectAlike([usual], [fine], 0.02);
    });
    fc.assert(check, { seed: 3, numRuns: 50 });
  });

  /** The largest curvature over half a metre against that over a metre: 1 on smooth ground, 2 on a kink, 4 on a step. */
  function sharpness(points, trough, properties = {}) {
    const own = groundOf({ trough, ...properties });
    const [short, long] = [0.5, 1].map(
      (length) => assess(pipe(points, { segment_length_m: length }), own).joint_rotation_deg / length,
    );
    return short / long;
  }

  test('past a corner, the joins of the field leave no spike', () => {
    expect(sharpness(line(40, 1, 40, 20), 'concave')).toBeCloseTo(2, 1);
    for (const d of [5, 10, 20]) expect(sharpness(line(-20, d, 40, d), 'parabolic')).toBeLessThan(1.1);
    expect(sharpness(line(-30, -20, 20, 30), 'parabolic', { max_horizontal_mm: 0 })).toBeLessThan(1.1);
  });

  test('on the slant, the sideways turn where a fan begins is under a tenth of the limit of a sound joint', () => {
    const slanting = pipe(line(-30, -20, 20, 30), { segment_length_m: 0.5 });
    expect(assess(slanting, groundOf({ trough: 'parabolic' })).joint_rotation_deg).toBeLessThan(0.1);
  });

  test('a pipe kilometres long gives what a short one does, and its stretches cover it', () => {
    const result = assess(pipe(line(-4000, 10, 4000, 10)));
    expectAlike([result], [assess(pipe(line(-150, 10, 230, 10)))], 0.005);
    expect(result.stretches[0].from_m).toBe(0);
    expect(result.stretches.at(-1).to_m).toBeCloseTo(8000, 1);
    result.stretches.forEach(({ from_m, to_m, line: places }, i) => {
      expect(from_m).toBe(result.stretches[i - 1]?.to_m ?? 0);
      expect(lengthOf(places.map(plane.project))).toBeCloseTo(to_m - from_m, 2);
    });
  });

  test('a pipe across a pit is exposed there, and assessed outside it', () => {
    const { result, profile, verdict } = detail(pipe(line(40, -150, 40, 80)));
    expect(result.status).toBe('exposed');
    expect(result.exposed_length_m).toBeCloseTo(68, 1);
    expectAlike(
      [result],
      assessAll([pipe(line(40, 0.001, 40, 80)), pipe(line(40, -68.001, 40, -150))]),
      0.005,
    );
    const exposed = result.stretches.filter(({ utilisation }) => utilisation === null);
    expect(exposed).toHaveLength(1);
    expect(distance(plane.project(exposed[0].line[0]), [40, -68])).toBeLessThan(0.01);
    expect(profile.settlement_mm.filter(Number.isNaN)).toHaveLength(2);
    expect(verdict.expect).toMatch(/^68 m of the pipe will be exposed/);
  });

  test('a pipe with no figures says why', () => {
    expect(assess(pipe(line(10, -10, 30, -10)))).toMatchObject({ status: 'inside-pit', utilisation: null });
    expect(assess(pipe(line(0, 300, 50, 300)))).toEqual(UNMOVED_PIPE);
    for (const broken of [pipe(line(5, 5, 5, 5)), feature(null, {})]) {
      expect(assess(broken)).toMatchObject({ status: 'invalid', risk: null });
    }
  });

  test('a line in several parts counts chainage across them', () => {
    const coordinates = [line(0, 300, 50, 300), line(40, 2, 40, 70)].map((points) =>
      points.map(plane.unproject),
    );
    const result = assess(feature({ type: 'MultiLineString', coordinates }, pipe([]).properties));
    const alone = assess(pipe(line(40, 2, 40, 70)));
    expect(result.worst_chainage_m).toBeCloseTo(50 + alone.worst_chainage_m, 3);
    expect(result.stretches).toHaveLength(1 + alone.stretches.length);
  });
});

describe('attributes and limits', () => {
  const across = line(40, 2, 40, 70);

  test.each(
    Object.entries({
      'cast-iron': ['CI', 'CIP', 'Cast Iron', 'C.I.', 'grey iron', 'cast_iron', 'CICL'],
      'ductile-iron': ['DI', 'DIP', 'Ductile Cast Iron', 'D.I.P.'],
      clay: ['VCP', 'Vitrified clay'],
      concrete: ['RCP', 'Reinforced concrete', 'PCCP'],
      pe: ['PE', 'HDPE', 'PE100', 'mdpe'],
      pvc: ['uPVC', 'PVC-U', 'Poly vinyl chloride'],
      'asbestos-cement': ['AC', 'Asbestos Cement', 'A/C'],
      steel: ['STL', 'Steel'],
    }),
  )('%s as owners write it', (material, codes) => {
    expect([material, ...codes].map(materialOf)).toEqual(Array(codes.length + 1).fill(material));
  });

  test.each([
    [{ diameter_mm: '8 in' }, 203.2, false],
    [{ diameter_mm: '200' }, 200, false],
    [{ diameter_in: 8 }, 203.2, false],
    [{ diameter: '12"' }, 304.8, false],
    [{ diameter: 8 }, 203.2, true],
    [{ diameter: 0.2032 }, 203.2, true],
    [{ diameter: '0,15' }, 150, true],
    [{ diameter: 1.5 }, 38.1, true],
    [{ diameter: '150' }, 150, true],
  ])('diameter %j', (properties, diameter, isGuess) => {
    const read = readPipe({ material: 'CI', ...properties });
    expect(read.diameter_mm).toBeCloseTo(diameter, 6);
    expect(codesOf(read)).toEqual(isGuess ? ['diameter-unit-guessed'] : []);
  });

  test('an unknown material or a zero diameter is flagged, and assessed cautiously', () => {
    const unknown = assess(pipe(across, { material: 'CIPP', diameter_mm: 0 }));
    expect(codesOf(unknown)).toEqual(expect.arrayContaining(['unknown-material', 'unknown-diameter']));
    for (const material of ['CI', 'DI', 'VCP', 'RCP', 'AC', 'steel', 'PVC', 'PE']) {
      for (const diameter_mm of [100, 300, 600]) {
        expect(assess(pipe(across, { material, diameter_mm })).utilisation).toBeLessThan(unknown.utilisation);
      }
    }
  });

  test('no attribute can throw', () => {
    const keys = [
      'material',
      'diameter',
      'diameter_mm',
      'depth_m',
      'joint',
      'segment_length_m',
      'wall_thickness_mm',
    ];
    const values = fc.oneof(fc.jsonValue(), fc.integer({ min: -1, max: 30 }));
    const check = fc.property(fc.dictionary(fc.constantFrom(...keys), values), (properties) => {
      expect(
        assess(pipe(across, properties), ground, undefined, { draft: true }).utilisation,
      ).toBeGreaterThan(0);
    });
    fc.assert(check, { seed: 4, numRuns: 200 });
  });

  test("an owner's limits replace the table's, and a limit of zero fails finitely", () => {
    const usual = assess(pipe(across));
    expect(usual.utilisation).toBeCloseTo(usual.tensile_microstrain / 100, 4);
    const strict = assess(pipe(across), ground, { 'cast-iron': { tension_microstrain: 10 } });
    expect(strict.utilisation).toBeCloseTo(10 * usual.utilisation, 3);
    const leaked = assess(pipe(line(40, 40, 40, 50), { joint: 'lead-yarn, gas, has leaked' }));
    expect(leaked).toMatchObject({ risk: 'over-limit', governing_check: 'pull-out' });
    expect(Number.isFinite(leaked.utilisation)).toBe(true);
  });

  test('a water main gets the water joint', () => {
    const limits = (properties) => detail(pipe(across, properties)).profile.checks.map(({ limit }) => limit);
    expect(limits({ joint: 'lead', service: 'Water' })).toEqual([1.5, 15, 100, 1200]);
    expect(limits({})).toEqual([1, 10, 100, 1200]);
    expect(limits({ material: 'DI' })).toEqual([2.5, 25, 500, 700]);
  });

  test.each([
    [{ iron: { tension_microstrain: 10 } }, /row "iron".*no such row/],
    [{ steel: { tension: 10 } }, /no "tension"/],
    [{ steel: { tension_microstrain: -1 } }, /row "steel".*is -1/],
  ])('the limits %j are refused', (limits, message) => {
    expect(() => assess(pipe(across), ground, limits)).toThrow(message);
  });

  test('a pipe deeper than a third of the pit is flagged', () => {
    expect(codesOf(assess(pipe(across, { depth_m: 4.5 })))).toEqual(['deep-pipe']);
    expect(codesOf(assess(pipe(across, { depth_m: 4 })))).toEqual([]);
  });
});

test('a main is dragged alike however its far end is cut into features, and less the farther off they are', () => {
  const steel = { material: 'steel', diameter_mm: 400 };
  const whole = assess(pipe(line(40, 1, 40, 600), steel));
  const ends = [1, 60, 80, 100, 600];
  const pieces = assessAll(ends.slice(1).map((to, i) => pipe(line(40, ends[i], 40, to), steel)));
  expectAlike(pieces.slice(0, 1), [whole], 0.001);
  // Where the soil slips, the strain falls by the same amount in each metre.
  const [, first, second, third] = pieces.map(({ tensile_microstrain }) => tensile_microstrain);
  expect(third).toBeGreaterThan(0);
  expect((first - second) / (second - third)).toBeCloseTo(1, 1);
});
