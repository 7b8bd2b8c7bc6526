import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseSite } from '../../src/site/read.js';
import { allowable } from '../../src/study/allowable/allowable.js';
import { applyAllowable } from '../../src/study/allowable/apply.js';
import { setWallInputs } from '../../src/study/overrides.js';
import { Study } from '../../src/study/study.js';
import { box, building, codesOf, errorOf, finish, pipe, pit, siteOf } from '../risk/fixtures.js';

const solve = (site) => finish(allowable(new Study(site)));
const north = (result) => result.walls.find(({ name }) => name === 'North wall');
const house = building(box(35, 3, 45, 13), { name: 'House' });

/** The features that are worse than very slight, or over their limit. */
function missing(study) {
  const { buildings, pipes } = study.assetResults();
  return [
    ...[...buildings].filter(([, { damage_category }]) => damage_category > 1),
    ...[...pipes].filter(([, { risk }]) => risk === 'over-limit'),
  ].map(([feature]) => feature);
}

function expectLargest(site) {
  const result = solve(site);
  const applied = new Study(applyAllowable(site, result));
  expect(missing(applied)).toEqual([]);
  const { walls } = applied.findings({ cell_m: 20 });
  for (const { id, allowable_mm, allowable_horizontal_mm, governing } of result.walls) {
    if (!governing) continue;
    const wall = walls.find((each) => each.id === id);
    expect(wall.max_settlement_mm).toBe(allowable_mm);
    const more = {
      max_settlement_mm: 1.05 * allowable_mm,
      max_horizontal_mm: 1.05 * allowable_horizontal_mm,
    };
    expect(missing(new Study(setWallInputs(applied.site, wall, more), applied)), wall.name).toContain(
      governing.feature,
    );
  }
  return result;
}

describe('run forward, the peaks meet the target, and 5% more on a wall does not', () => {
  test.each(['lurie', 'chicago-state', 'k-line', 'awkward'])('%s', (name) => {
    const result = expectLargest(parseSite(readFileSync(`sample-sites/${name}.geojson`, 'utf8')));
    expect(result.walls.filter(({ governing }) => governing).length).toBeGreaterThanOrEqual(4);
  });

  test('among scattered buildings and two pits that share them', () => {
    const places = fc.array(fc.tuple(fc.integer({ min: -30, max: 130 }), fc.integer({ min: 3, max: 30 })), {
      minLength: 1,
      maxLength: 5,
    });
    const check = fc.property(places, (corners) => {
      const houses = corners.map(([x, y]) => building(box(x, y, x + 14, y + 9)));
      const main = pipe(
        [
          [-20, -90],
          [-20, 42],
          [150, 42],
        ],
        { material: 'DI' },
      );
      expectLargest(
        siteOf([pit(), pit({ depth_m: 8, trough: 'sand' }, box(60, 45, 120, 70)), main, ...houses]),
      );
    });
    fc.assert(check, { seed: 1, numRuns: 8, endOnFailure: true });
  });
});

describe('one building behind one wall', () => {
  test('the sand trough stretches it by peak/2H, so 0.075% allows 19.2 mm', () => {
    const result = solve(siteOf([pit({ trough: 'sand' }), house]));
    expect(result.target).toBe('no building worse than very slight, no pipe over its limit');
    expect(north(result).allowable_mm).toBeGreaterThan(0.99 * 19.2);
    expect(north(result).allowable_mm).toBeLessThanOrEqual(19.2);
    expect(north(result).governing).toEqual({ feature: 1, kind: 'building', name: 'House' });
    expect(north(result).stiffness).toMatch(/does not work from the wall's stiffness/);
    for (const wall of result.walls.filter((each) => each !== north(result))) {
      expect(wall).toMatchObject({ allowable_mm: null, governing: null, required_stiffness: null });
      expect(wall.limit).toMatch(/^No asset limits this wall/);
    }
  });

  test.each([
    [{ building_damage: 'slight' }, {}, 38.4],
    [{ sensitive_damage: 'negligible' }, { historic: 'yes' }, 12.8],
    [{ building_damage: 'any', building_settlement_mm: 10 }, {}, 10 / (1 - 3 / 25.6)],
  ])('the target %j', (target, properties, expected) => {
    const result = solve(
      siteOf([pit({ trough: 'sand' }), building(box(35, 3, 45, 13), properties)], { target }),
    );
    expect(north(result).allowable_mm).toBeGreaterThan(0.99 * expected);
    expect(north(result).allowable_mm).toBeLessThanOrEqual(expected);
  });

  test('the answer does not depend on the present peak, even if that is zero', () => {
    const [some, none] = [60, 0].map((peak) =>
      north(solve(siteOf([pit({ max_settlement_mm: peak }), house]))),
    );
    expect(errorOf(none.allowable_mm, some.allowable_mm)).toBeLessThan(0.01);
  });

  const clough = { method: 'clough', max_settlement_mm: undefined, system_stiffness: 30, trough: 'sand' };

  test("the stiffness is the inverse of Clough's curve", () => {
    const wall = north(solve(siteOf([pit({ ...clough, fs_basal_heave: 3 }), house])));
    const exact = (wall.allowable_mm / (0.75 * 128 * 2.17 * 3 ** -1.55)) ** (-1 / 0.143);
    expect(wall.required_stiffness).toBeGreaterThanOrEqual(exact);
    expect(wall.required_stiffness).toBeLessThan(1.01 * exact);
  });

  test('in weak ground no stiffness is enough', () => {
    const wall = north(solve(siteOf([pit({ ...clough, fs_basal_heave: 1.3 }), house])));
    expect(wall.required_stiffness).toBeNull();
    expect(wall.stiffness).toMatch(/^No practical wall achieves it/);
  });

  test.each([
    { method: 'soil-class', soil: 'soft-clay' },
    { method: 'bowles', wall_area_m2: 1, friction_angle_deg: 30, max_horizontal_mm: 20 },
    { method: 'boone', system_stiffness: 100, fs_basal_heave: 2 },
  ])('applying keeps the shapes of $method', (method) => {
    const site = siteOf([pit({ max_settlement_mm: undefined, ...method }), house]);
    const [before, after] = [site, applyAllowable(site, solve(site))].map(
      (each) => new Study(each).ground.stages[0].walls,
    );
    before.forEach(({ estimate }, i) => {
      const { trough, settlement_mm, horizontal_mm } = after[i].estimate;
      for (let d = 0; d < 60; d++)
        expect(Math.abs(trough.share(d) - estimate.trough.share(d))).toBeLessThan(0.005);
      expect(horizontal_mm / settlement_mm).toBeCloseTo(estimate.horizontal_mm / estimate.settlement_mm, 2);
    });
  });

  test('it says what the limits cannot protect', () => {
    const piled = building(box(50, 3, 60, 13), { foundation: 'piles' });
    const result = solve(siteOf([pit({ heave: true, soil_modulus_mpa: 5 }), house, piled]));
    expect(result.unreachable.map(({ name }) => name)).toEqual(['House']);
    expect(result.not_covered.map(({ feature }) => feature)).toEqual([2]);
    expect(codesOf(result)).toEqual(expect.arrayContaining(['target-unreachable', 'target-not-covered']));
  });

  test('a bad target is named', () => {
    expect(() => solve(siteOf([pit()], { target: { building_damage: 'tiny' } }))).toThrow(
      /^target: .*"tiny"/,
    );
  });
});
