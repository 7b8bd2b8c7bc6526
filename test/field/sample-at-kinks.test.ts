import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sampleAtKinks } from '../../src/field/sample-at-kinks.js';
import { Movements, sampleAlong } from '../../src/field/transect.js';
import { circle, sketch, type Xy } from '../support/sketch.js';

const { pit, field } = sketch();
const SERIES = ['settlement', 'heave', 'east', 'north', 'otherEast', 'otherNorth'] as const;
const ALONG_X = { x: 0, y: 0, stepX: 0.1, stepY: 0, count: 123 };

function formula(settlementAt: (x: number) => number) {
  const made = {
    calls: 0,
    sample(x, _y, out) {
      made.calls++;
      Object.assign(out, { heave: 0, east: 0, north: 0, otherEast: 0, otherNorth: 0 });
      out.settlement = settlementAt(x);
      return true;
    },
  };
  return made;
}

test('a cubic comes out whole from under half of its points', () => {
  const cubic = (x) => 40 + 3 * x - 0.5 * x ** 2 + 0.02 * x ** 3;
  const [ground, out] = [formula(cubic), new Movements()];
  expect(sampleAtKinks(ground, ALONG_X, out)).toBe(true);
  for (let i = 0; i < ALONG_X.count; i++) expect(out.settlement[i]).toBeCloseTo(cubic(0.1 * i), 10);
  expect(ground.calls).toBeLessThan(ALONG_X.count / 2);
});

test('a kink or a step of any size, anywhere, is kept to 0.01% of the movement', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 0, max: 12_200 }),
      fc.integer({ min: -50, max: 3 }),
      fc.boolean(),
      (place_mm, power, isStep) => {
        const past = (x) => Math.max(0, x - place_mm / 1000);
        const profile = (x) => 50 + 10 ** (power / 10) * (isStep ? Math.sign(past(x)) : past(x));
        const out = new Movements();
        sampleAtKinks(formula(profile), ALONG_X, out);
        const errors = Array.from({ length: ALONG_X.count }, (_, i) =>
          Math.abs(out.settlement[i] / profile(0.1 * i) - 1),
        );
        expect(Math.max(...errors)).toBeLessThan(1e-4);
      },
    ),
    { seed: 1, numRuns: 1000 },
  );
});

test('round seeded pits it agrees with sampling every point, up to their walls and corners', () => {
  const spokes = fc.array(fc.integer({ min: 10, max: 50 }), { minLength: 3, maxLength: 12 });
  const [spared, full] = [new Movements(), new Movements()];
  let compared = 0;
  fc.assert(
    fc.property(
      spokes,
      fc.constantFrom('concave', 'spandrel', 'soft-clay', 'records-drilled'),
      (radii, trough) => {
        const ring = circle(1, radii.length).map(([x, y], i): Xy => [x * radii[i], y * radii[i]]);
        const { stages, pits } = field(pit(ring, { trough })).study.ground;
        for (const [cornerX, cornerY] of pits[0][0]) {
          for (const [[x, y], [stepX, stepY]] of [0.3, 2, 9].flatMap((gap) =>
            circle(gap, 3, [cornerX, cornerY]).flatMap((start) =>
              circle(0.125, 5).map((step) => [start, step]),
            ),
          )) {
            const transect = { x, y, stepX, stepY, count: 121 };
            if (!sampleAlong(stages[0].field, transect, full)) continue;
            expect(sampleAtKinks(stages[0].field, transect, spared)).toBe(true);
            const largest = (of) =>
              Math.max(
                ...SERIES.map((name) =>
                  Math.max(...full[name].subarray(0, 121).map((value, i) => Math.abs(of(value, name, i)))),
                ),
              );
            expect(largest((value, name, i) => value - spared[name][i])).toBeLessThanOrEqual(
              3e-4 * largest((value) => value),
            );
            compared++;
          }
        }
      },
    ),
    { seed: 1, numRuns: 12 },
  );
  expect(compared).toBeGreaterThan(1000);
});
