import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TROUGH } from '../../../../src/sources/excavation/troughs/troughs.js';
import reference from '../../../fixtures/reference-values.json';
import { estimate, warningCodes } from '../../../support/wall-setting.js';

const given = (properties, geometry?) => estimate({ max_settlement_mm: 50, ...properties }, geometry);

describe('troughs', () => {
  it.each(reference.troughs.cases)('$trough has the reference shares', ({ trough, shares }) => {
    const { share } = given({ trough }, { depth_m: 12 }).trough;
    [0, 0.25, 0.5, 1, 2, 3, 4].forEach((ratio, i) => expect(share(12 * ratio)).toBeCloseTo(shares[i], 5));
  });

  it.each(TROUGH.choices.map(({ value }) => value))('%s peaks at 1 and ends without a step', (trough) => {
    const { share, reach_m } = given({
      trough,
      trough_points: [
        [0, 3],
        [5, 7],
        [20, 2],
      ],
    }).trough;
    const shares = Array.from({ length: 4001 }, (_, i) => share((reach_m * i) / 4000));
    expect(Math.max(...shares)).toBeCloseTo(1, 3);
    expect(Math.min(...shares)).toBe(0);
    expect(share(reach_m * 0.9999)).toBeLessThan(0.001);
    expect(share(reach_m)).toBe(0);
  });

  it('names the choices for an unknown trough', () => {
    expect(() => given({ trough: 'gauss' })).toThrow(/trough.*"gauss".*concave, spandrel/);
  });

  it('takes the reach of a parabola from the user', () => {
    expect(given({ trough: 'parabolic', trough_reach_m: 20 }).trough.share(10)).toBeCloseTo(0.25);
  });
});

describe('custom points', () => {
  it('are sorted and scaled, as pairs, objects or JSON text', () => {
    const pairs = [
      [30, 0],
      [0, 10],
      [10, 40],
    ];
    for (const trough_points of [
      pairs,
      JSON.stringify(pairs),
      pairs.map(([distance_m, movement]) => ({ distance_m, movement })),
    ]) {
      const { trough } = given({ trough_points });
      expect([0, 5, 10, 20, 30].map(trough.share)).toEqual([0.25, 0.625, 1, 0.5, 0]);
    }
  });

  it('shrink with the depth at an early stage', () => {
    expect(
      given(
        {
          trough_points: [
            [0, 1],
            [30, 0],
          ],
        },
        { depth_m: 5, final_depth_m: 10 },
      ).trough.reach_m,
    ).toBe(15);
  });

  it('are carried on to zero when they stop short, with a warning', () => {
    const result = given({
      trough_points: [
        [0, 10],
        [20, 2],
      ],
    });
    expect(result.trough.share(25)).toBeCloseTo(0.1);
    expect(warningCodes(result)).toContain('trough_points-open');
  });

  it.each([
    [undefined, /needs trough_points/],
    [
      [
        [0, 0],
        [5, 0],
      ],
      /not all zero/,
    ],
    [
      [
        [0, 1],
        [5, 1],
        [5, 0],
      ],
      /two points at 5 m/,
    ],
    [
      [
        [0, -4],
        [5, 0],
      ],
      /row 1.*-4/,
    ],
  ])('refuses %j', (trough_points, message) => {
    expect(() => given({ trough: 'custom', trough_points })).toThrow(message);
  });

  it('always give shares from 0 to 1 that pass through the points', () => {
    const points = fc.uniqueArray(fc.tuple(fc.nat(200), fc.integer({ min: 1, max: 99 })), {
      minLength: 2,
      selector: ([d]) => d,
    });
    fc.assert(
      fc.property(points, fc.nat(500), (trough_points, distance) => {
        const { share } = given({ trough_points }).trough;
        const largest = Math.max(...trough_points.map(([, value]) => value));
        for (const [d, value] of trough_points) expect(share(d)).toBeCloseTo(value / largest, 9);
        expect(Math.abs(share(distance) - 0.5)).toBeLessThanOrEqual(0.5 + 1e-12);
      }),
      { seed: 1 },
    );
  });
});

describe('horizontal movement', () => {
  it('equals the settlement, and keeps both shapes until one is picked', () => {
    const result = given({});
    expect(result.horizontal_mm).toBe(50);
    expect(result.horizontal.share(0)).toBe(0.5);
    expect([0, 20, 40].map(result.otherHorizontal!.share)).toEqual([1, 0.5, 0]);
  });

  it('follows the user’s peak and shape', () => {
    expect(given({ max_horizontal_mm: 0 }).horizontal_mm).toBe(0);
    const linear = given({ horizontal_shape: 'linear' });
    expect([linear.horizontal.share(10), linear.otherHorizontal]).toEqual([0.75, null]);
    expect(
      given({
        horizontal_points: [
          [0, 8],
          [10, 0],
        ],
      }).horizontal.share(5),
    ).toBe(0.5);
  });
});
