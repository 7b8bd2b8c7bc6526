import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Study } from '../../../src/study/study.js';
import { circle, rectangle, sketch } from '../../support/sketch.js';
import { housesAround, notched } from '../../support/streets.js';

const { at, site, pit, field } = sketch();
const WALLS = { max_settlement_mm: 0, wall_installation: true, wall_type: 'diaphragm', wall_depth_m: 20 };
const walled = (properties = {}, ring = rectangle(-50, -40, 50, 0)) => pit(ring, { ...WALLS, ...properties });
const close = (down: number, y: number) => ({
  down: expect.closeTo(down, 1),
  x: expect.closeTo(0, 1),
  y: expect.closeTo(y, 1),
});

test.each([
  ['contiguous', 8, 40, 8],
  ['secant', 10, 40, 16],
  ['diaphragm', 10, 30, 10],
])('a %s wall 20 m deep follows the table', (wall_type, down, reach, towards) => {
  const ground = field(walled({ wall_type }));
  expect(ground(0, 0.01)).toEqual(close(down, -towards));
  expect(ground(0, 15)).toEqual(close(down * (1 - 15 / reach), -towards / 2));
  expect(ground(0, 1.21 * reach)!.down).toBe(0);
});

test('a narrow trench and a round shaft move as a wide pit does', () => {
  expect(field(walled({}, rectangle(-50, -4, 50, 0)))(0, 6)).toEqual(close(8, -8));
  const { down, y } = field(walled({}, circle(8, 48)))(0, 14)!;
  expect(down).toBeCloseTo(8, 0.5);
  expect(y).toBeCloseTo(-8, 0.5);
});

test('it comes first, and the stages of digging do not change it', () => {
  const { study } = field(walled({ stages: [4] }));
  expect(study.ground.stages.map(({ cause }) => cause)).toEqual(['installation', 'excavation', 'excavation']);
  for (const stage of [0, 1, 2]) expect(study.sample(at([0, 15]), stage)!.settlement_mm).toBeCloseTo(5, 2);
});

test('a wall may have its own figures, or none', () => {
  const walls = [
    { at: at([0, 0]), installation_settlement_percent: 0.1, installation_settlement_reach: 3 },
    { at: at([0, -40]), wall_installation: false },
  ];
  const ground = field(walled({ walls }));
  expect(ground(0, 30)!.down).toBeCloseTo(10, 1);
  expect(ground(0, -45)!.down).toBe(0);
});

test('it says what it assumes, and where the table does not hold', () => {
  const [first] = field(
    walled({ wall_type: 'sheet-pile', wall_depth_m: undefined, soil: 'sand' }),
  ).study.workings(0);
  expect(first.inputs).toContainEqual(
    expect.objectContaining({ key: 'wall_depth_m', value: 18, assumed: true }),
  );
  expect(first.warnings.map(({ code }) => code)).toEqual(
    expect.arrayContaining(['installation-other-wall', 'installation-other-soil']),
  );
});

test('a notch or a corner shows as no damage', () => {
  const between = (min: number, max: number) => fc.integer({ min, max });
  fc.assert(
    fc.property(
      between(24, 70),
      between(20, 60),
      between(0, 359),
      between(15, 40),
      (width, depth, turn, wall_depth_m) => {
        const turned = sketch([4.9, 52.37], turn);
        const ring = notched(width, depth);
        const study = new Study(
          site(turned.pit(ring, { ...WALLS, wall_depth_m }), ...housesAround(turned, [ring], 70)),
        );
        const categories = [...study.assetResults().buildings.values()].map(
          ({ damage_category }) => damage_category!,
        );
        expect(categories.length).toBeGreaterThan(5);
        expect(Math.max(...categories)).toBe(0);
      },
    ),
    { seed: 13, numRuns: 4 },
  );
});
