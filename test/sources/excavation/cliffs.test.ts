import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseSite } from '../../../src/site/read.js';
import { Study } from '../../../src/study/study.js';
import { median, MODEL, oursFor, ratiosBelow, ratiosFor, withinTwo } from '../../validation/corner-model.js';
import { circle, rectangle, sketch } from '../../support/sketch.js';

/** Pairs of invented sites, a small edit apart, between which a result once jumped. */
function resultsOf(name: string) {
  const text = readFileSync(new URL(`../../fixtures/cliffs/${name}.geojson`, import.meta.url), 'utf8');
  const { buildings, pipes } = new Study(parseSite(text)).assetResults();
  const [house] = buildings.values();
  return { house, settlement: house?.max_settlement_mm as number, pipes: [...pipes.values()] };
}

describe('a small edit does not clear an asset', () => {
  test('a trench along a deep pit, or 15 cm from it', () => {
    // 1% of 15 m, with the trough's bottom under the house.
    for (const name of ['deep-alone', 'deep-plus-shallow-trench'])
      expect(resultsOf(name).house).toMatchObject({
        action: 'engineer',
        max_settlement_mm: expect.closeTo(150, 0),
      });
    const { house, settlement } = resultsOf('deep-plus-trench-15cm-away');
    expect([house.action, settlement > 129]).toEqual(['engineer', true]);
  });

  test('a corner that is dragged towards a house', () => {
    const [before, after] = ['corner-as-drawn', 'corner-dragged-nearer'].map(resultsOf);
    expect(after.settlement).toBeGreaterThan(before.settlement);
    expect(after.house.action).toBe(before.house.action);
  });

  test('one more metre in a narrow box, whose end moves by its length over the depth', () => {
    const [before, after] = ['narrow-box-18m', 'narrow-box-19m'].map(resultsOf);
    expect(before.settlement / (134 * (6 / 18))).toBeCloseTo(1, 1);
    expect(after.settlement / before.settlement).toBeGreaterThan(1);
    expect(after.settlement / before.settlement).toBeLessThan(1.1);
  });

  test('a deeper pit with a jog in its wall', () => {
    const [before, after] = ['jog-8m', 'jog-10m'].map(resultsOf);
    expect(after.settlement).toBeGreaterThan(before.settlement);
    expect(after.pipes[0].utilisation).toBeGreaterThan(before.pipes[0].utilisation!);
  });

  test('two options on one outline, in either order', () => {
    for (const name of ['same-outline-AB', 'same-outline-BA'])
      expect(resultsOf(name).settlement).toBeCloseTo(86, 0);
  });

  test('a shallow pit with one deep wall, which can still hide a deep pit, is a danger', () => {
    const { at, pit, field } = sketch();
    const codesWith = (walls?: object[]) =>
      field(
        pit(rectangle(0, 0, 60, 30)),
        pit(rectangle(0, 30, 60, 37), { depth_m: 2, max_settlement_mm: 10, walls }),
      ).study.ground.warnings.map(({ code, level }) => [code, level]);
    expect(codesWith()).toEqual([]);
    expect(codesWith([{ at: at([60, 33]), depth_m: 12, max_settlement_mm: 100 }])).toEqual([
      ['unlike-walls', 'danger'],
    ]);
  });

  test('turning a site', () => {
    const [first, second] = ['shared-wall-rot0', 'shared-wall-rot10'].map((name) => resultsOf(name).house);
    expect(second.tensile_strain! / first.tensile_strain!).toBeCloseTo(1, 1);
    const [north, slanting] = ['pipe-rot0', 'pipe-rot45'].map((name) => resultsOf(name).pipes);
    expect(slanting.map(({ utilisation }) => utilisation)).toEqual(
      north.map(({ utilisation }) => expect.closeTo(utilisation!, 1)),
    );
    expect(north).toHaveLength(2);
  });

  test('a long main that is held at the wall has √(2 tu δ/EA), about 670 µε', () => {
    expect(resultsOf('long-steel-main').pipes[0].tensile_microstrain! / 670).toBeCloseTo(1, 1);
  });
});

test('corners meet their targets against the finite-element model', () => {
  const { stretch, squeeze, bisector } = ratiosFor();
  expect(Math.min(withinTwo(stretch), withinTwo(squeeze))).toBeGreaterThanOrEqual(39);
  expect(median(stretch)).toSatisfy((ratio) => ratio >= 0.7 && ratio <= 1.5);
  expect(median(bisector)).toSatisfy((ratio) => ratio >= 0.5 && ratio <= 1.2);
  expect(Math.min(...bisector)).toBeGreaterThan(0.25);
});

describe('at depth', () => {
  const { at, pit, field } = sketch();

  test.each([
    ['digging', {}, 12],
    ['building the walls', { max_settlement_mm: 0, wall_installation: true, wall_depth_m: 20 }, 20],
  ])(
    '%s moves the ground as at the surface at first, then smoothly, and in the end not at all',
    (_, inputs, works) => {
      const { study } = field(pit(rectangle(0, 0, 80, 60), inputs));
      const below = (depth_m: number) => study.sample(at([40, -5]), undefined, depth_m)!;
      const layer = Math.max(2, 0.15 * works);
      expect(below(layer)).toEqual(below(0));
      expect(Object.values(below(layer + 2.5 * works)).map(Math.abs)).toEqual([0, 0, 0]);
      for (let depth_m = 0; depth_m < 3 * works; depth_m += 0.1)
        expect(Math.abs(below(depth_m + 0.1).north_mm - below(depth_m).north_mm)).toBeLessThan(
          0.05 * below(0).north_mm,
        );
    },
  );

  test("the rule is the model's or more, for most pits at every depth", () => {
    for (const { settlement, horizontal } of ratiosBelow())
      expect(Math.min(median(settlement), median(horizontal))).toBeGreaterThan(0.95);
  });

  test('a deep sewer is pushed sideways more than the surface', () => {
    const ours = oursFor(MODEL[5]);
    expect(ours(0, 33, 7.5).north / ours(0, 33).north).toBeGreaterThan(1.5);
  });
});

describe('a round shaft', () => {
  const { pit, field } = sketch();
  const shaft = (ring, depth_m: number, method?: string) =>
    field(pit(ring, { depth_m, max_settlement_mm: undefined, soil: 'stiff-clay', method }));
  const codes = ({ walls }) =>
    walls.flatMap((wall) => [...wall.warnings, ...wall.estimate.warnings]).map(({ code }) => code);

  test.each([
    [10, 20, 12, 20],
    [17.5, 20, 21, 30],
    [25, 30, 45, 60],
    [40, 30, 45, 60],
  ])('%d m across and %d m deep peaks at %d mm and reaches %d m', (diameter, depth, peak, reach) => {
    const sample = shaft(circle(diameter / 2, 96), depth, 'round-shaft');
    for (const share of [0.1, 0.5, 1]) {
      for (const [x, y] of circle(diameter / 2 + share * reach, 7)) {
        const movement = sample(x, y)!;
        expect(Math.abs(movement.down - peak * (1 - share) ** 2)).toBeLessThan(0.01 * peak);
        expect(Math.abs(Math.hypot(movement.x, movement.y) - movement.down)).toBeLessThan(0.02 * peak);
      }
    }
  });

  test('is suggested by a round outline alone, and is a danger on any other', () => {
    expect(codes(shaft(circle(8, 24), 20))).toContain('round-outline');
    expect(codes(shaft(rectangle(0, 0, 16, 16), 20))).not.toContain('round-outline');
    expect(codes(shaft(rectangle(0, 0, 16, 16), 20, 'round-shaft'))).toContain('shaft-not-round');
  });
});
