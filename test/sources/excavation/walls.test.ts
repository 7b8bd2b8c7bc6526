import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { reshape, setWallInputs } from '../../../src/study/overrides.js';
import { Study } from '../../../src/study/study.js';
import { rectangle, sketch, type Xy } from '../../support/sketch.js';
import { largestStep, OUTLINES } from './outlines.js';

const { at, area, line, pit, polygon, field, site } = sketch();
const wallsOf = (each) => new Study(each).findings({ draft: true }).walls;
const table = (each, key) =>
  Object.fromEntries(wallsOf(each).map((wall) => [wall.name, Math.round(wall[key] * 10) / 10]));

describe('splitting an outline', () => {
  test('a rectangle has four named walls, each with the width in front of it', () => {
    const box = site(pit(rectangle(0, 0, 80, 30)));
    expect(table(box, 'length_m')).toEqual({
      'North wall': 80,
      'East wall': 30,
      'South wall': 80,
      'West wall': 30,
    });
    expect(table(box, 'width_m')).toEqual({
      'North wall': 30,
      'East wall': 80,
      'South wall': 30,
      'West wall': 80,
    });
  });

  test('a curve that meets a straight wall makes two corners', () => {
    const lengths = wallsOf(site(pit(OUTLINES['a D'][0]))).map((wall) => wall.length_m);
    expect(lengths[0] / (Math.PI * 14)).toBeCloseTo(1, 1);
    expect(lengths[1]).toBeCloseTo(28, 1);
  });

  test.each([
    [
      'outwards',
      [
        [40, 0],
        [40, -20],
        [40, 0],
        [80, 0],
      ],
    ],
    [
      'inwards',
      [
        [40, 0],
        [40, 10],
        [40, 20],
        [40, 5],
        [40, 0],
        [80, 0],
      ],
    ],
    [
      'past a corner',
      [
        [95, 0],
        [80, 0],
      ],
    ],
  ])('a spike of no width %s is dropped', (_, south) => {
    const ring = [[0, 0], ...south, [80, 30], [0, 30]] as Xy[];
    for (let first = 0; first < ring.length; first++) {
      expect(table(site(pit([...ring.slice(first), ...ring.slice(0, first)])), 'length_m')).toEqual({
        'North wall': 80,
        'East wall': 30,
        'South wall': 80,
        'West wall': 30,
      });
    }
  });

  test('a point within rounding of a wall is on it, and one farther in is in the pit', () => {
    const sample = field(pit(rectangle(0, 0, 80, 30)));
    expect(sample(40, 29.998)!.down).toBeCloseTo(50, 1);
    expect(sample(40, 29.99)).toBeNull();
  });

  test('walls outside the data say so', () => {
    const codes = wallsOf(site(pit(rectangle(0, 0, 300, 8)))).map((wall) =>
      wall.warnings.map(({ code }) => code),
    );
    expect(codes[0]).toContain('long-wall');
    expect(codes[1]).toContain('short-wall');
  });
});

describe('a restraint', () => {
  const box = pit(rectangle(0, 0, 88, 68), { depth_m: 12.8 });

  test.each([
    area('restraint', rectangle(-5, 70, 24, 74)),
    line('restraint', [
      [0, 71],
      [24, 71],
    ]),
  ])('becomes a new corner', (restraint) => {
    const sample = field(box, restraint);
    const alone = field(pit(rectangle(24, 0, 88, 68), { depth_m: 12.8 }));
    expect(table(sample.study.site, 'length_m')).toMatchObject({
      'North wall': 64,
      'North wall behind restraint': 24,
      'West wall': 68,
    });
    for (const x of [24, 30, 56, 85]) expect(sample(x, 74.4)!.down).toBeCloseTo(alone(x, 74.4)!.down, 1);
    expect(sample(5, 74.4)!.down).toBeLessThan(sample(24, 74.4)!.down);
    expect(largestStep(sample.study)).toBeLessThan(3);
  });

  test.each([
    [16, 0],
    [72, 0],
    [16, 0.3],
    [71, 1],
  ])('at %d m and only %d m wide leaves no step, and the longer wall as it would be alone', (x, width) => {
    const ends: Xy[] = [
      [x, 90],
      [x + width, 69],
    ];
    const sample = field(box, line('restraint', width ? [[x, 69], ends[1]] : ends));
    const [from, to] = x < 44 ? [x + width, 88] : [0, x];
    const alone = field(pit(rectangle(from, 0, to, 68), { depth_m: 12.8 }));
    for (const along of [from + 0.1, from + 5, to - 5, to - 0.1])
      expect(sample(along, 74.4)!.down).toBeCloseTo(alone(along, 74.4)!.down, 1);
    for (let along = x - 8; along < x + 8; along += 0.1)
      expect(Math.abs(sample(along + 0.1, 74.4)!.down - sample(along, 74.4)!.down)).toBeLessThan(3);
  });

  test('farther than the depth from the wall does nothing', () => {
    expect(field(box, area('restraint', rectangle(0, 85, 24, 90))).walls).toHaveLength(4);
  });

  test('along a whole wall never switches its movement off', () => {
    const sample = field(box, area('restraint', rectangle(-2, 70, 90, 74)));
    expect(sample(44, 74.4)!.down).toBeCloseTo(100, 1);
    expect(sample.walls[0].warnings.map(({ code }) => code)).toContain('restraint-ignored');
  });
});

describe('an override', () => {
  const ring = rectangle(0, 0, 80, 60);
  const plain = site(pit(ring));
  const overridden = setWallInputs(plain, wallsOf(plain)[1], {
    depth_m: 8,
    max_settlement_mm: 30,
    trough: 'sand',
  });
  const eastOnly = { 'North wall': 100, 'East wall': 30, 'South wall': 100, 'West wall': 100 };

  test('sets the depth, peak and trough of one wall', () => {
    const sample = field(...overridden.features);
    expect(sample(88, 30)!.down).toBeCloseTo(15, 1);
    expect(sample(-6, 30)!.down).toBeCloseTo(100, 1);
  });

  test('is removed when its last input is', () => {
    const cleared = setWallInputs(overridden, wallsOf(overridden)[1], {
      depth_m: undefined,
      max_settlement_mm: undefined,
      trough: undefined,
    });
    expect(cleared).toEqual(plain);
  });

  test.each<[string, Xy[]]>([
    [
      'a vertex is dragged',
      [
        [0, 0],
        [150, 0],
        [140, 60],
        [0, 60],
      ],
    ],
    ['the pit is moved by its own width', rectangle(80, 0, 160, 60)],
    [
      'a vertex is added elsewhere',
      [
        [0, 0],
        [40, -3],
        [80, 0],
        [80, 60],
        [0, 60],
      ],
    ],
    [
      'a vertex is added to it',
      [
        [0, 0],
        [80, 0],
        [83, 30],
        [80, 60],
        [0, 60],
      ],
    ],
  ])('stays with its wall when %s', (_, edited) => {
    expect(table(reshape(overridden, 0, polygon([edited])), 'max_settlement_mm')).toEqual(eastOnly);
  });

  test('stays on both halves when its wall is bent, and is one again when they are', () => {
    // prettier-ignore
    const bent = reshape(overridden, 0, polygon([[[0, 0], [80, 0], [100, 30], [80, 60], [0, 60]]]));
    expect(
      wallsOf(bent)
        .map((wall) => wall.max_settlement_mm)
        .sort((a, b) => b - a),
    ).toEqual([100, 100, 100, 30, 30]);
    const straight = reshape(bent, 0, polygon([ring]));
    expect(table(straight, 'max_settlement_mm')).toEqual(eastOnly);
    expect(straight.features[0].properties.walls).toHaveLength(1);
  });

  test('turns with the pit, whichever way the ring runs', () => {
    fc.assert(
      fc.property(fc.double({ min: 0, max: 6.28, noNaN: true }), fc.boolean(), (turn, reversed) => {
        const ordered = reversed ? ring.toReversed() : ring;
        const start = site({ ...overridden.features[0], geometry: polygon([ordered]) });
        const turned = sketch(undefined, turn);
        const sample = turned.field(...reshape(start, 0, turned.polygon([ordered])).features);
        expect(sample(88, 30)!.down).toBeCloseTo(15, 1);
      }),
      { seed: 4, numRuns: 20 },
    );
  });

  test('follows its bearing, and says so, when another program moved the outline', () => {
    const moved = site({ ...overridden.features[0], geometry: polygon([rectangle(70, 0, 150, 60)]) });
    expect(table(moved, 'max_settlement_mm')).toEqual(eastOnly);
    expect(wallsOf(moved)[1].warnings.map(({ code }) => code)).toContain('override-moved');
  });

  test('of a soil that a given peak outranks says so', () => {
    const [, east] = wallsOf(setWallInputs(plain, wallsOf(plain)[1], { soil: 'sand' }));
    expect([east.max_settlement_mm, east.warnings.map(({ code }) => code)]).toEqual([100, ['soil-not-used']]);
  });

  test('is read when a GIS has saved the list as text', () => {
    const walls = JSON.stringify([{ at: at([80, 30]), max_settlement_mm: 30 }]);
    expect(table(site(pit(ring, { walls })), 'max_settlement_mm')).toEqual(eastOnly);
  });
});

test('stages scale a given peak by depth, unless they give their own', () => {
  const { study } = field(
    pit(rectangle(0, 0, 60, 60), { stages: [{ name: 'Struts', depth_m: 9, max_settlement_mm: 20 }, 6] }),
  );
  expect(study.ground.stages.map(({ name }) => name)).toEqual(['Stage 1, 6 m', 'Struts', 'Full depth']);
  expect(study.sample(at([30, -3]), 0)!.settlement_mm).toBeCloseTo(50, 1);
  expect(study.sample(at([30, -4.5]), 1)!.settlement_mm).toBeCloseTo(20, 1);
});
