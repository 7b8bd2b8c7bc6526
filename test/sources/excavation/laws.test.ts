import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ACTIONS } from '../../../src/risk/actions.js';
import { Study } from '../../../src/study/study.js';
import { rectangle, sketch, type Xy } from '../../support/sketch.js';
import {
  changeBetween,
  deepened,
  designs,
  groundOf,
  GROUNDS,
  nudged,
  pairs,
  pointsAround,
  type Design,
} from './laws.js';
import { actionsRound, expectNoCliffs, expectNoRelief } from './laws-checks.js';

// Law 1 is the first test of field.test.ts.

const runs = (seed: number, numRuns: number) => ({ seed, numRuns });
const turns = fc.integer({ min: 0, max: 359 }).map((degrees) => (degrees * Math.PI) / 180);

describe('2. a shallow dig cannot hide a deep one', () => {
  test('adding a dig takes away at most its own peak', () => {
    const check = fc.property(pairs, ([first, second]) => {
      const { loss, peak } = changeBetween([first], [first, second]);
      expect(loss * peak).toBeLessThanOrEqual(groundOf([second]).peak);
    });
    fc.assert(check, runs(1, 150));
  });

  test('a trench along a wall takes nothing from a trough that only falls', () => {
    const metres = (min: number, max: number) =>
      fc.integer({ min: 10 * min, max: 10 * max }).map((n) => n / 10);
    const check = fc.property(
      metres(6, 20),
      metres(0.5, 5),
      metres(0.5, 3),
      metres(-1, 7),
      (deep, shallow, wide, gap) => {
        const pit = { ring: rectangle(0, 0, 50, 30), depth_m: deep, inputs: GROUNDS[1] };
        const trench = { ...pit, ring: rectangle(0, 30 + gap, 50, 30 + gap + wide), depth_m: shallow };
        const [alone, both] = [groundOf([pit]), groundOf([pit, trench])];
        for (const point of pointsAround([pit, trench], 12).filter(
          ([x, y]) => x > 0 && x < 50 && y > 30 + gap + wide,
        ))
          expect(both.at(point)!.settlement).toBeGreaterThan(
            alone.at(point)!.settlement - 0.002 * alone.peak,
          );
      },
    );
    fc.assert(check, runs(2, 60));
  });

  test('nested pits are their union at the lesser depth, and the deep one from there down', () => {
    const [outer, inner] = [rectangle(0, 0, 60, 40), rectangle(20, 10, 50, 36)];
    const of = (ring: Xy[], depth_m: number) => ({ ring, depth_m, inputs: GROUNDS[0] });
    const [both, ...terms] = [
      [of(outer, 5), of(inner, 15)],
      [of(outer, 5)],
      [of(inner, 15)],
      [of(inner, 5)],
    ].map(groundOf);
    for (const behind of [1, 4, 12, 30]) {
      const [union, deep, shallow] = terms.map((term) => term.at([35, 40 + behind])!.settlement);
      expect(both.at([35, 40 + behind])!.settlement / (union + deep - shallow)).toBeCloseTo(1, 1);
    }
  });

  test('a row of pits too many to level exactly still moves as each of them does behind its middle', () => {
    const row = Array.from({ length: 12 }, (_, i) => ({
      ring: rectangle(60 * i, 0, 60 * i + 60, 20),
      depth_m: 4 + i / 3,
      inputs: GROUNDS[1],
    }));
    const ground = groundOf(row);
    // 0.35% of the depth, and (1 − d/4H)² of that.
    for (const [i, { depth_m }] of row.entries())
      expect(
        ground.at([60 * i + 30, -2])!.settlement / (3.5 * depth_m * (1 - 0.5 / depth_m) ** 2),
      ).toBeCloseTo(1, 1);
  });
});

describe('3. no input has a cliff', () => {
  const sites = fc.oneof(
    designs.map((design) => [design]),
    pairs,
  );

  test('not the depth', () => {
    const changes = fc
      .sample(fc.tuple(sites, fc.nat()), runs(3, 300))
      .map(([pits, n]) =>
        changeBetween(pits, pits.with(n % pits.length, deepened(pits[n % pits.length], 1.02)), 20),
      );
    expectNoCliffs(changes);
  });

  test('not a vertex', () => {
    const changes = fc
      .sample(fc.tuple(sites, fc.nat(), fc.nat(), turns), runs(4, 300))
      .map(([pits, n, vertex, turn]) =>
        changeBetween(pits, pits.with(n % pits.length, nudged(pits[n % pits.length], vertex, turn)), 20),
      );
    expectNoCliffs(changes);
  });

  const box = (depth_m: number, inputs: object, width = 6): Design => ({
    ring: rectangle(0, 0, 70, width),
    depth_m,
    inputs,
  });

  test.each<[string, object, number]>([
    ['an end as it becomes too short to be listed', GROUNDS[0], 6],
    ['the same, by a method that reads its length', { method: 'wall-deflection', wall_deflection_mm: 60 }, 6],
    ['a pit as it becomes deeper than it is wide', { wall_type: 'secant', undrained_strength_kpa: 70 }, 14],
  ])('not %s', (_, inputs, width) => {
    // Clough's peak grows as about the depth to the power 2.5, so it is taken in steps of 1%.
    for (let depth_m = 11; depth_m < 21; depth_m *= 1.01)
      expect(
        changeBetween([box(depth_m, inputs, width)], [box(1.01 * depth_m, inputs, width)], 12).change,
      ).toBeLessThan(0.05);
  });

  test('not a gap as it opens, a jog as it grows, or a wall as it bends', () => {
    const pit = (ring: Xy[]) => ({ ring, depth_m: 10, inputs: GROUNDS[0] });
    // prettier-ignore
    const families: ((size: number) => Design[])[] = [
      (gap) => [pit(rectangle(0, 0, 40, 30)), pit(rectangle(40 + gap, 8, 70 + gap, 50))],
      (jog) => [pit([[0, 0], [90, 0], [90, 40], [45, 40], [45, 39.9 - jog], [0, 39.9 - jog]])],
      (bend) => [pit([[0, 0], [15, -bend], [30, 0], [30, 30], [0, 30]])],
    ];
    for (const family of families)
      for (let size = 0; size < 12; size += 0.1)
        expect(changeBetween(family(size), family(size + 0.1), 12).change).toBeLessThan(0.05);
  });
});

describe('4. a deeper pit never settles less', () => {
  test('anywhere', () => fc.assert(fc.property(designs, expectNoRelief), runs(5, 150)));

  test('nor off a short end, close in where the trough still rises', () => {
    const settlements = [6, 8, 12, 18, 27].map(
      (depth_m) =>
        groundOf([{ ring: rectangle(0, 0, 60, 6), depth_m, inputs: GROUNDS[0] }]).at([62, 3])!.settlement,
    );
    settlements
      .slice(1)
      .forEach((settlement, i) => expect(settlement).toBeGreaterThan(0.98 * settlements[i]));
  });

  test('and no action eases by two steps', () => {
    const check = fc.property(designs, (design) => {
      const [before, after] = [design, deepened(design, 1.15)].map((each) => actionsRound(each, design));
      before.forEach((action, i) =>
        expect(ACTIONS.indexOf(action) - ACTIONS.indexOf(after[i])).toBeLessThan(2),
      );
    });
    fc.assert(check, runs(6, 8));
  });
});

describe('5. order, bearing and place change no action', () => {
  const places = fc.constantFrom<Xy>([24.94, 60.17], [151.2, -33.9], [0, 0], [-87.62, 41.89]);

  test('of buildings and pipes round two pits', () => {
    const check = fc.property(pairs, places, turns, (pits, place, turn) => {
      const own = actionsRound(pits, pits[0]);
      expect(actionsRound(pits.toReversed(), pits[0], sketch(place, turn))).toEqual(own);
    });
    fc.assert(check, runs(7, 8));
  });

  test("a facade on the pit's edge is tested, whichever side rounding puts it", () => {
    const strainAt = (place: Xy, turn: number) => {
      const { site, pit, area } = sketch(place, turn);
      const study = new Study(
        site(pit(rectangle(0, 0, 50, 28), { trough: 'sand' }), area('building', rectangle(2, -8, 48, 0))),
      );
      return study.assetResults().buildings.get(1)!.angular_distortion!;
    };
    const first = strainAt([0, 0], 0);
    fc.assert(
      fc.property(places, turns, (place, turn) => {
        expect(strainAt(place, turn) / first).toBeCloseTo(1, 2);
      }),
      runs(8, 40),
    );
  });
});
