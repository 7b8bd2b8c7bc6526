import erfcOracle from '@stdlib/math-base-special-erfc';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { distanceToOutline } from '../../../src/geo/outline.js';
import { circle, rectangle, sketch, type Xy } from '../../support/sketch.js';
import { largestStep, OUTLINES } from './outlines.js';

// Every pit is 12 m deep with a 100 mm peak unless it says otherwise, so millimetres read as percent.
const { pit, field } = sketch();

/** Roboski & Finno's Eqs. 6, 7 and 9, written apart from the product. */
function along(x: number, length: number, depth: number) {
  const inflection = (length / 2) * (-0.069 * Math.log(depth / length) - 0.03);
  return 1 - erfcOracle((Math.min(x, length - x) - inflection) / ((length / 2 - inflection) / 2.8)) / 2;
}

function concave(ratio: number) {
  if (ratio < 0.5) return 0.5 + ratio;
  return ratio < 2 ? 1 - 0.6 * (ratio - 0.5) : Math.max(0, 0.1 - 0.05 * (ratio - 2));
}

function largestDifference(a, b, ring: Xy[], clear = 0.5) {
  let largest = 0;
  for (let x = -50.3; x < 135; x += 1.7) {
    for (let y = -50.1; y < 115; y += 1.7) {
      const [p, q] = [a(x, y), b(x, y)];
      if (!p || !q || distanceToOutline([x, y], [ring]) < clear) continue;
      largest = Math.max(largest, Math.abs(p.down - q.down), Math.hypot(p.x - q.x, p.y - q.y));
    }
  }
  return largest;
}

describe('1. straight behind the walls of a rectangle', () => {
  test('the field is peak * f(x) * g(d/H), downwards and square to the wall', () => {
    const metres = (min: number, max: number) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(
        metres(4, 30),
        metres(1.08, 11.7),
        metres(0.1, 11),
        metres(0, 1),
        metres(0.001, 4.2),
        metres(0, 6.28),
        (depth, long, wide, share, ratio, turn) => {
          const turned = sketch([24.94, 60.17], turn);
          const [length, width] = [depth * long, depth * wide];
          const sample = turned.field(turned.pit(rectangle(0, 0, length, width), { depth_m: depth }));
          const expected = 100 * along(share * length, length, depth) * concave(ratio);
          for (const [y, towards] of [
            [-ratio * depth, 1],
            [width + ratio * depth, -1],
          ]) {
            const movement = sample(share * length, y)!;
            expect(Math.abs(movement.down - expected)).toBeLessThan(0.5);
            expect(Math.abs(movement.y - towards * expected)).toBeLessThan(0.5);
          }
        },
      ),
      { seed: 1, numRuns: 300 },
    );
  });

  test('the ground also slides along the wall, towards its middle and most at its corners', () => {
    const sample = field(pit(rectangle(0, 0, 100, 60)));
    const [start, quarter, middle, end] = [0, 25, 50, 100].map((x) => sample(x, -6)!.x);
    expect([middle, start + end]).toEqual([expect.closeTo(0, 1), expect.closeTo(0, 1)]);
    expect(quarter).toSatisfy((slide) => slide > 0 && slide < start);
    // The finite-element model has 30 to 50% of the peak.
    expect(start).toSatisfy((slide) => slide > 30 && slide < 50);
  });

  test('a long wall keeps the corner relief of H/L = 0.085', () => {
    const sample = field(pit(rectangle(0, 0, 300, 20), { depth_m: 10 }));
    expect(sample(30, -5)!.down).toBeCloseTo(100 * along(30, 10 / 0.085, 10), 1);
    expect(sample(150, -5)!.down).toBeCloseTo(100, 1);
  });
});

test.each([6.4, 10, 16])(
  'a line %f m out bends at most four times as much past the corner as along the wall',
  (behind) => {
    const sample = field(pit(rectangle(0, 0, 80, 68), { depth_m: 12.8, trough: 'stiff-clay' }));
    const down = (x: number) => sample(x, -behind)!.down;
    const largestBend = (from: number) =>
      Math.max(
        ...Array.from({ length: 100 }, (_, n) => from + n / 4).map((x) =>
          Math.abs(down(x - 1) - 2 * down(x) + down(x + 1)),
        ),
      );
    expect(largestBend(-24)).toBeLessThan(4 * largestBend(1));
  },
);

describe('2. no steps', () => {
  test.each(Object.entries(OUTLINES))(
    'the field changes by under 3 percent in 0.1 m around %s',
    (_, [ring, ...holes]) => {
      expect(largestStep(field(pit(ring, {}, holes)).study)).toBeLessThan(3);
    },
  );

  test('nor between walls of different depth and peak', () => {
    const { at } = sketch();
    const walls = [
      { at: at([40, 0]), max_settlement_mm: 40, depth_m: 8 },
      { at: at([60, 30]), max_settlement_mm: 60 },
    ];
    expect(largestStep(field(pit(OUTLINES['an L'][0], { walls })).study)).toBeLessThan(3);
  });

  test('nor around seeded random outlines', () => {
    const spokes = fc.array(fc.integer({ min: 15, max: 60 }), { minLength: 3, maxLength: 14 });
    fc.assert(
      fc.property(spokes, (radii) => {
        const ring = circle(1, radii.length).map(([x, y], i): Xy => [x * radii[i], y * radii[i]]);
        expect(largestStep(field(pit(ring)).study, 1.9)).toBeLessThan(3);
      }),
      { seed: 2, numRuns: 25 },
    );
  });
});

describe('3. the field depends on the shape alone', () => {
  const [ring] = OUTLINES['an L'];
  const plain = field(pit(ring));
  const densified = (points: Xy[], parts: number) =>
    points.flatMap(([x, y], i) => {
      const [nextX, nextY] = points[(i + 1) % points.length];
      return Array.from({ length: parts }, (_, n): Xy => [
        x + ((nextX - x) * n) / parts,
        y + ((nextY - y) * n) / parts,
      ]);
    });

  test('not on ring direction, first vertex or extra vertices', () => {
    for (const same of [
      ring.toReversed(),
      [...ring.slice(3), ...ring.slice(0, 3)],
      densified(ring, 7).slice(3).concat(densified(ring, 7).slice(0, 3)),
    ]) {
      expect(largestDifference(plain, field(pit(same)), ring)).toBeLessThan(0.01);
    }
  });

  test.each<[Xy, number]>([
    [[0, 0], 0.3],
    [[15.6, 78.2], 2],
    [[151.2, -33.9], 4],
    [[179.9997, -16.8], 5.5],
  ])('not on place %j or rotation', (origin, turn) => {
    const elsewhere = sketch(origin, turn);
    expect(largestDifference(plain, elsewhere.field(elsewhere.pit(ring)), ring)).toBeLessThan(0.01);
  });

  test('4 cm of tracing noise changes it by under 3%', () => {
    const traced = densified(ring, 20);
    const noise = fc.array(fc.integer({ min: -40, max: 40 }), {
      minLength: 2 * traced.length,
      maxLength: 2 * traced.length,
    });
    for (const millimetres of fc.sample(noise, { seed: 3, numRuns: 8 })) {
      const noisy = traced.map(([x, y], i): Xy => [
        x + millimetres[2 * i] / 1000,
        y + millimetres[2 * i + 1] / 1000,
      ]);
      expect(largestDifference(plain, field(pit(noisy)), ring)).toBeLessThan(3);
    }
  });

  test('an outline that is traced from half-metre cells moves the ground as the true one does', () => {
    const stairs = circle(60, 1500)
      .map(([x, y]): Xy => [Math.round(2 * x) / 2, Math.round(2 * y) / 2])
      .filter((point, i, all) => String(point) !== String(all.at(i - 1)));
    const sample = field(pit(stairs));
    for (const [x, y] of circle(72, 31))
      expect(Math.abs(sample(x, y)!.down - 100 * concave(1))).toBeLessThan(5);
  });

  const box = rectangle(0, 0, 80, 60);
  test.each<[string, Xy[]]>([
    [
      'a 2 m chamfer',
      [
        [2, 0],
        [80, 0],
        [80, 60],
        [0, 60],
        [0, 2],
      ],
    ],
    [
      'a 0.6 m jog at mid-wall',
      [
        [0, 0],
        [40, 0],
        [40, -0.6],
        [80, -0.6],
        [80, 60],
        [0, 60],
      ],
    ],
    [
      'a 0.6 m jog near a corner',
      [
        [0, -0.6],
        [12, -0.6],
        [12, 0],
        [80, 0],
        [80, 60],
        [0, 60],
      ],
    ],
  ])('%s changes it by under 11 percent', (_, changed) => {
    const sample = field(pit(changed));
    expect(sample.walls).toHaveLength(4);
    expect(largestDifference(field(pit(box)), sample, box, 1.5)).toBeLessThan(11);
  });
});

describe('4. a round shaft', () => {
  test.each([
    [24, 15],
    [200, 15],
    [24, 4],
    [200, 2],
    [200, 40],
  ])('of %i sides and %i m radius is one wall, the same all round', (sides, radius) => {
    const sample = field(pit(circle(radius, sides)));
    expect(sample.walls.map((wall) => wall.setting.closed)).toEqual([true]);
    for (const behind of [0.5, 3, 6, 12, 30]) {
      for (const [x, y] of circle(radius + behind, 97)) {
        const movement = sample(x, y)!;
        const expected = 100 * concave(behind / 12);
        expect(Math.abs(movement.down - expected)).toBeLessThan(3);
        expect(Math.abs(-(movement.x * x + movement.y * y) / (radius + behind) - expected)).toBeLessThan(3);
      }
    }
  });
});

describe('5. a re-entrant corner', () => {
  const sample = field(
    pit([
      [0, 0],
      [160, 0],
      [160, 40],
      [60, 40],
      [60, 140],
      [0, 140],
    ]),
  );

  test('settles at least as much as mid-wall, and at most 1.4 times as much', () => {
    for (const behind of [0.5, 2, 6, 12, 20, 30]) {
      const ratio = sample(60 + behind, 40 + behind)!.down / sample(115, 40 + behind)!.down;
      expect(ratio).toBeGreaterThan(0.999);
      expect(ratio).toBeLessThan(1.4);
    }
  });

  test('gives no relief along the wall', () => {
    for (const x of [63, 66, 75, 90]) expect(sample(x, 46)!.down).toBeGreaterThan(99);
    // At the face of the other wall, that wall alone would give 50.
    expect(sample(60.2, 46)!.down).toBeGreaterThan(85);
  });

  test('pulls the ground towards both walls', () => {
    const { x, y } = sample(66, 46)!;
    expect([x, y]).toEqual([expect.closeTo(-100, -1), expect.closeTo(-100, -1)]);
  });
});

describe('6. a wall moves only the ground that it faces', () => {
  test('across a narrow trench the far wall adds nothing', () => {
    const { at } = sketch();
    const sample = field(
      pit(rectangle(0, 0, 100, 2), { walls: [{ at: at([50, 2]), max_settlement_mm: 500 }] }),
    );
    for (const behind of [0.2, 3, 6, 20])
      expect(sample(50, -behind)!.down).toBeCloseTo(100 * concave(behind / 12), 1);
    expect(sample(50, 8)!.down).toBeCloseTo(500, 0);
  });

  test("an island's wall does not reach across the pit", () => {
    const sample = field(pit(rectangle(0, 0, 80, 10), {}, [rectangle(3, 3, 77, 7)]));
    for (const behind of [0.2, 2, 6, 12])
      expect(sample(40, -behind)!.down).toBeCloseTo(100 * concave(behind / 12), 1);
  });

  test('the inner wall of a U does not reach through the other arm', () => {
    const { at } = sketch();
    const u: Xy[] = [
      [0, 0],
      [20, 0],
      [20, 100],
      [16, 100],
      [16, 4],
      [4, 4],
      [4, 100],
      [0, 100],
    ];
    const sample = field(pit(u, { walls: [{ at: at([4, 50]), max_settlement_mm: 500 }] }));
    for (const behind of [0.2, 6, 12, 20])
      expect(sample(20 + behind, 50)!.down).toBeCloseTo(100 * concave(behind / 12), 0);
  });

  test('inside a pit there is no value, and a hole is ground', () => {
    const sample = field(pit(rectangle(0, 0, 120, 120), {}, [rectangle(20, 20, 100, 100)]));
    expect([sample(10, 10), sample(0.05, 60), sample(19.95, 60)]).toEqual([null, null, null]);
    expect(sample(26, 60)!.down).toSatisfy((down) => down > 99.9 && down < 105);
  });
});

describe('7. several pits', () => {
  test('separate pits add', () => {
    const [west, east] = [pit(rectangle(0, 0, 30, 60)), pit(rectangle(50, 10, 90, 50), { depth_m: 9 })];
    const [a, b, both] = [field(west), field(east), field(west, east)];
    const sum = (x: number, y: number) => {
      const [p, q] = [a(x, y), b(x, y)];
      return p && q && { down: p.down + q.down, x: p.x + q.x, y: p.y + q.y };
    };
    expect(both(40, 30)!.down).toBeGreaterThan(100);
    expect(largestDifference(sum, both, rectangle(0, 0, 30, 60))).toBeLessThan(0.01);
  });

  test.each<[string, Xy[], Xy[]]>([
    ['touch', rectangle(0, 0, 30, 60), rectangle(30, 0, 80, 60)],
    ['almost touch', rectangle(0, 0, 30, 60), rectangle(30.02, 0, 80, 60)],
    ['overlap', rectangle(0, 0, 50, 60), rectangle(30, 0, 80, 60)],
    ['coincide', rectangle(0, 0, 80, 60), rectangle(0, 0, 80, 60)],
    ['nest', rectangle(0, 0, 80, 60), rectangle(10, 10, 30, 30)],
  ])('pits that %s move the ground as one', (_, first, second) => {
    const whole = rectangle(0, 0, 80, 60);
    for (const turn of [0, 0.7]) {
      const turned = sketch([4.9, 52.37], turn);
      expect(
        largestDifference(field(pit(whole)), turned.field(turned.pit(first), turned.pit(second)), whole),
      ).toBeLessThan(0.5);
    }
  });

  test.each([0, 0.03])('pits that meet corner to corner, %d m apart, do not double the movement', (gap) => {
    for (const turn of [0, 0.7]) {
      const turned = sketch([4.9, 52.37], turn);
      const sample = turned.field(
        turned.pit(rectangle(0, 0, 40, 40)),
        turned.pit(rectangle(40 + gap, 40 + gap, 80, 80)),
      );
      for (const [x, y] of [
        [46, 34],
        [34, 46],
      ]) {
        expect(sample(x, y)!.down).toBeGreaterThan(99);
        expect(sample(x, y)!.down).toBeLessThan(140);
      }
      expect(largestStep(sample.study)).toBeLessThan(3);
    }
  });

  test('touching pits of different depth keep their own walls, with no step between them', () => {
    const sample = field(
      pit(rectangle(0, 0, 60, 40)),
      pit(rectangle(60, 0, 120, 40), { depth_m: 8, max_settlement_mm: 50 }),
    );
    expect(sample.walls.reduce((sum, wall) => sum + wall.length_m, 0)).toBeCloseTo(400, 1);
    expect(
      sample.walls.filter(({ warnings }) => warnings.some(({ code }) => code === 'buried-wall')),
    ).toMatchObject([{ feature: 1, name: 'West wall' }]);
    // Half of the deep pit's movement is its own, and half is that of the two as one.
    expect(sample(30, -6)!.down).toBeCloseTo(50 + 50 * along(30, 120, 12), -0.5);
    expect(largestStep(sample.study)).toBeLessThan(3);
  });

  test('a deep pit inside a shallow one has its own walls', () => {
    const sample = field(
      pit(rectangle(0, 0, 40, 40), { depth_m: 3, max_settlement_mm: 10 }),
      pit(rectangle(2, 2, 38, 38), { depth_m: 25 }),
    );
    expect(sample(20, -10.5)!.down).toBeCloseTo(100, 0);
  });
});
