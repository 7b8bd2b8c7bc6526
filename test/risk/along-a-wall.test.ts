import fc from 'fast-check';
import { expect, test } from 'vitest';
import { insidePits } from '../../src/risk/pits.js';
import { assess } from '../../src/index.js';
import { rectangle, sketch, type Xy } from '../support/sketch.js';

const turns = fc.oneof(fc.constant(0), fc.double({ min: 0, max: 6.28, noNaN: true }));

test('a house against a pit, and longer than it, does not overlap it on either side', () => {
  fc.assert(
    fc.property(turns, fc.constantFrom(-6, 6), (turn, x) => {
      const { site, pit, area } = sketch(undefined, turn);
      const { buildings } = assess(
        site(
          pit(rectangle(0, 0, 6, 9), { depth_m: 3, max_settlement_mm: 5 }),
          area('building', rectangle(x, -1, x + 6, 10)),
        ),
      );
      expect(buildings.features[0].properties.status).toBe('assessed');
    }),
    {
      seed: 3,
      numRuns: 12,
      examples: [
        [0, -6],
        [0, 6],
      ],
    },
  );
});

test('a line along a wall is in the pit only where it leaves the wall for the inside, however rounding puts it', () => {
  // An L, whose inner wall at x = 10 runs on into the pit below y = 10.
  const outline: Xy[] = [
    [0, 0],
    [20, 0],
    [20, 10],
    [10, 10],
    [10, 30],
    [0, 30],
  ];
  fc.assert(
    fc.property(turns, fc.constantFrom(-1e-9, 0, 1e-9), (turn, off) => {
      const at = ([x, y]: Xy): Xy => [
        x * Math.cos(turn) - y * Math.sin(turn),
        x * Math.sin(turn) + y * Math.cos(turn),
      ];
      const inside = (x) => insidePits(at([x + off, -5]), at([x + off, 35]), [[outline.map(at)]]).flat();
      expect(inside(0)).toEqual([]);
      expect(inside(10)).toEqual([expect.closeTo(5 / 40), expect.closeTo(15 / 40)]);
    }),
    { seed: 3, numRuns: 300 },
  );
});
