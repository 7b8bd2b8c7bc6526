import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { groundAround } from '../../../src/field/local-ground.js';
import { newMovement } from '../../../src/field/movement.js';
import { Study } from '../../../src/study/study.js';
import { rectangle, sketch, type Xy } from '../../support/sketch.js';

// Expected figures are a numerical integral of the trough, computed apart from the product.
const { at, site, line, pit, area, field } = sketch();
const BORE = { diameter_m: 6, axis_depth_m: 20, volume_loss_percent: 1, trough_width_k: 0.5 };
const VOLUME = (0.01 * Math.PI * 36) / 4;
const tunnel = (points: Xy[], properties = {}) => line('tunnel', points, { ...BORE, ...properties });
const straight = (properties = {}) =>
  tunnel(
    [
      [-200, 0],
      [200, 0],
    ],
    properties,
  );
const arc = (radius: number, sides: number): Xy[] =>
  Array.from({ length: sides + 1 }, (_, i) => [
    radius * Math.cos((i * Math.PI) / 2 / sides),
    radius * Math.sin((i * Math.PI) / 2 / sides),
  ]);
const codes = (...features) =>
  new Study(site(...features)).findings({ draft: true }).summary.warnings.map(({ code }) => code);

function expectPoints(ground, points: number[][]) {
  for (const [x, y, ...expected] of points) {
    const { down, x: east, y: north } = ground(x, y);
    [down, east, north].forEach((value, i) =>
      expect(Math.abs(value - expected[i]), `${x}, ${y}`).toBeLessThan(0.02),
    );
  }
}

describe('the trough', () => {
  test('of a straight tunnel, at the surface and at depth', () => {
    const ground = field(straight());
    const { plane, stages } = ground.study.ground;
    const below = (y: number, depth: number) => {
      const movement = newMovement();
      stages.at(-1)!.field.sample(...plane.project(at([0, y])), movement, depth);
      return movement.settlement;
    };
    for (const [depth, width, peak] of [
      [0, 10, 11.28],
      [2, 9.35, 12.064],
      [10, 6.75, 16.711],
    ]) {
      expect(below(0, depth) / peak).toBeCloseTo(1, 3);
      expect(below(width, depth) / peak).toBeCloseTo(Math.exp(-0.5), 3);
    }
    expect(ground(200, 0)!.x / -2.25).toBeCloseTo(1, 3);
    expect(ground(0, 10)!.y / -3.421).toBeCloseTo(1, 3);
  });

  test('of a curve', () => {
    expectPoints(field(tunnel(arc(50, 90))), [
      [28.2843, 28.2843, 7.6931, 2.3784, 2.3784],
      [35.3553, 35.3553, 11.3359, -0.4041, -0.4041],
      [42.4264, 42.4264, 6.2718, -2.4037, -2.4037],
      [50, 0, 5.6688, -0.2864, 2.25],
    ]);
  });

  test.each([
    { axis_depth_m: 10, end_axis_depth_m: 20 },
    { vertex_depths_m: [10, 20] },
    { vertex_depths_m: '[10, "20 m"]' },
  ])('of a gradient, from %o', (depths) => {
    expectPoints(
      field(
        tunnel(
          [
            [0, 0],
            [200, 0],
          ],
          depths,
        ),
      ),
      [
        [0, 0, 11.2798, 4.5, 0],
        [50, 0, 18.0477, 0, 0],
        [100, 0, 15.0398, 0, 0],
        [100, 7.5, 9.1221, 0.114, -4.5582],
        [200, 0, 5.6399, -2.25, 0],
      ],
    );
  });

  test('holds the volume that is lost, along any line', () => {
    const point = fc.tuple(fc.integer({ min: -60, max: 60 }), fc.integer({ min: -60, max: 60 }));
    const route = fc.uniqueArray(point, { minLength: 2, maxLength: 6, selector: String });
    fc.assert(
      fc.property(route, fc.integer({ min: 12, max: 25 }), (points, end_axis_depth_m) => {
        const length = points
          .slice(1)
          .reduce((sum, [x, y], i) => sum + Math.hypot(x - points[i][0], y - points[i][1]), 0);
        const { tiles } = new Study(site(tunnel(points, { end_axis_depth_m }))).findings({
          cell_m: 4,
        }).surface;
        const volume =
          (16 * tiles.reduce((sum, tile) => tile.settlement_mm.reduce((a, b) => a + b, sum), 0)) / 1000;
        expect(volume / (VOLUME * length)).toBeCloseTo(1, 3);
      }),
      { seed: 7, numRuns: 15 },
    );
  });

  test('has no crease inside a sharp bend', () => {
    const ground = field(
      tunnel([
        [100, 0],
        [0, 0],
        [0, 100],
      ]),
    );
    const curvature = (t: number) =>
      [-1, 0, 1]
        .map((k) => ground(10 + t + k / 4, 10 - t - k / 4)!.down)
        .reduce((sum, value, k) => sum + value * (k === 1 ? -2 : 1), 0) / 0.125;
    // Two straight troughs can bend the ground by no more than 2 Smax/i².
    for (let t = -3; t <= 3; t += 0.25) expect(Math.abs(curvature(t))).toBeLessThan((2 * 11.28) / 100);
  });

  test('of twin bores is the sum of two, which come one after the other', () => {
    const ground = field(straight({ twin_spacing_m: 20 }));
    expect(ground(0, 0)!.down).toBeCloseTo(2 * 11.28 * Math.exp(-0.5), 2);
    expect(ground.study.ground.stages.map(({ name }) => name)).toEqual([
      'Tunnel half driven',
      'First bore driven',
      'Both bores driven',
    ]);
    expect(ground.study.sample(at([0, 10]), 1)!.settlement_mm).toBeCloseTo(11.28, 2);
    expect(ground.study.sample(at([0, 10]), 0)!.settlement_mm).toBeCloseTo(11.28 / 2, 2);
  });

  test('stops at a face that is given', () => {
    expect(field(straight({ face_chainage_m: 150 }))(-50, 0)!.down).toBeCloseTo(11.28 / 2, 2);
  });

  test('loses nothing inside a station, unless it passes under the floor', () => {
    const beside = (depth_m: number) =>
      field(straight(), pit(rectangle(-60, -5, 60, 5), { depth_m, max_settlement_mm: 0 }))(0, 10)!.down;
    expect(beside(25)).toBeCloseTo(0, 3);
    expect(beside(8)).toBeCloseTo(11.28 * Math.exp(-0.5), 2);
  });

  test.each([
    [{}, 1, 0.5],
    [{ soil: 'soft-clay' }, 2, 0.5],
    [{ soil: 'sand', tunnelling: 'mixed face' }, 3, 0.35],
    [{ tunnelling: 'sprayed-lining' }, 1.5, 0.5],
    [{ tunnelling: 'open-face' }, 2, 0.5],
  ])('takes usual values for %o', (inputs, loss, k) => {
    const ground = field(straight({ volume_loss_percent: null, trough_width_k: null, ...inputs }));
    expect(ground(0, 0)!.down).toBeCloseTo((11.28 * loss * 0.5) / k, 1);
  });
});

test('the moments near a building find the steepest slope along the line, Smax/(√(2π) i)', () => {
  const { ground } = new Study(site(straight()));
  const corners = rectangle(60, -5, 72, 5).map((corner) => ground.plane.project(at(corner)));
  const [a, b] = [65.5, 66.5].map((x) => ground.plane.project(at([x, 0])));
  const slopes = groundAround(ground, corners).stages.map((stage) => {
    const [behind, ahead] = [newMovement(), newMovement()];
    stage.field.sample(...a, behind);
    stage.field.sample(...b, ahead);
    return behind.settlement - ahead.settlement;
  });
  expect(Math.max(...slopes) / (11.28 / (Math.sqrt(2 * Math.PI) * 10))).toBeGreaterThan(0.96);
});

test('every length of a main above the line meets the passing face', () => {
  const lengths = Array.from({ length: 30 }, (_, i) =>
    line(
      'pipe',
      [
        [20 * i - 300, 0],
        [20 * i - 280, 0],
      ],
      { material: 'CI', depth_m: 1, segment_length_m: 2 },
    ),
  );
  const { pipes } = new Study(
    site(
      tunnel([
        [-500, 0],
        [500, 0],
      ]),
      ...lengths,
    ),
  ).assetResults();
  // The face bends the ground by at most Smax exp(−1/2)/(√(2π) i²), and a joint turns by that over its 2 m.
  const i = 10 - 0.325;
  const turn = (((VOLUME / (2 * Math.PI * i ** 3)) * Math.exp(-0.5) * 2) / Math.PI) * 180;
  expect(pipes.size).toBe(30);
  for (const { joint_rotation_deg } of pipes.values()) expect(joint_rotation_deg! / turn).toBeCloseTo(1, 1);
});

test('a sewer as deep as the tunnel is a danger', () => {
  const codesAt = (depth_m: number) => {
    const sewer = line(
      'pipe',
      [
        [0, -40],
        [0, 40],
      ],
      { material: 'concrete', depth_m },
    );
    return new Study(site(straight({ axis_depth_m: 10 }), sewer))
      .pipe(1)
      .result.warnings.map(({ code }) => code);
  };
  expect(codesAt(8)).toContain('pipe-at-tunnel-depth');
  expect(codesAt(3)).not.toContain('pipe-at-tunnel-depth');
});

test('an edit elsewhere keeps the drive', () => {
  const first = new Study(site(straight(), area('building', rectangle(0, 5, 9, 14))));
  const next = new Study({ ...first.site, features: first.site.features.slice(0, 1) }, first);
  expect(next.ground.parts[0]).toBe(first.ground.parts[0]);
});

describe('bad input', () => {
  test.each([
    [{ axis_depth_m: 3 }, /breaks the surface/],
    [{ end_axis_depth_m: 2.5 }, /breaks the surface/],
    [{ axis_depth_m: -18 }, /Depth to its centre \(axis_depth_m\) is -18/],
    [{ diameter_m: null }, /Diameter \(diameter_m\) is missing/],
    [{ twin_spacing_m: 5 }, /between their centres/],
    [{ vertex_depths_m: [10, 12, 14] }, /3 depths, but the line has 2 points/],
  ])('%o is refused', (inputs, message) => {
    expect(() => new Study(site(straight(inputs)))).toThrow(message);
  });

  test('an outline is no tunnel', () => {
    expect(() => new Study(site(area('tunnel', rectangle(0, 0, 9, 9), BORE)))).toThrow(/must be a line/);
  });

  test('little cover, or a small gap between bores, is warned of', () => {
    expect(codes(straight({ twin_spacing_m: 12.5 }))).toEqual([]);
    expect(codes(straight({ axis_depth_m: 8 }))).toEqual(['shallow-tunnel']);
    expect(codes(straight({ twin_spacing_m: 10 }))).toEqual(['close-bores']);
    expect(
      codes(
        straight(),
        tunnel([
          [-200, 9],
          [200, 9],
        ]),
      ),
    ).toEqual(['close-bores']);
    expect(
      codes(
        straight(),
        tunnel([
          [200, 0],
          [210, 0],
        ]),
      ),
    ).toEqual([]);
  });
});
