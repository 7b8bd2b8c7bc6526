import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distanceToOutline, remainderOf, simplified, united } from '../../src/geo/outline.js';
import { LocalPlane } from '../../src/geo/plane.js';
import { contains, crossings, distance, signedArea } from '../../src/geo/shapes.js';
import { circle, rectangle, type Xy } from '../support/sketch.js';

const whole = (min: number, max: number) => fc.integer({ min, max });
const stars = fc
  .array(whole(10, 60), { minLength: 3, maxLength: 30 })
  .map((radii) => circle(1, radii.length).map(([x, y], i): Xy => [x * radii[i], y * radii[i]]));
const points = fc
  .tuple(whole(-7000, 7000), whole(-7000, 7000))
  .map(([x, y]): Xy => [x / 100 + 0.0037, y / 100 + 0.0013]);

test("the plane measures a meridian as the ellipsoid's radius of curvature says", () => {
  fc.assert(
    fc.property(whole(-179, 179), whole(-80, 80), (lon, lat) => {
      const [a, e2] = [6378137, 0.00669437999014];
      const expected =
        ((a * (1 - e2)) / (1 - e2 * Math.sin((lat * Math.PI) / 180) ** 2) ** 1.5) * ((0.002 * Math.PI) / 180);
      const { project } = new LocalPlane([lon, lat]);
      expect(distance(project([lon, lat - 0.001]), project([lon, lat + 0.001]))).toBeCloseTo(expected, 4);
    }),
    { seed: 7 },
  );
});

test('a segment crosses an outline an odd number of times just when one end is inside', () => {
  fc.assert(
    fc.property(stars, points, points, (ring, a, b) => {
      expect(crossings(a, b, [[ring]]).length % 2 === 1).toBe(
        contains([ring], ...a) !== contains([ring], ...b),
      );
    }),
    { seed: 8, numRuns: 300 },
  );
});

test('simplifying moves no vertex by more than a quarter of a metre', () => {
  fc.assert(
    fc.property(stars, (ring) => {
      const kept = simplified(ring);
      for (const vertex of ring) expect(distanceToOutline(vertex, [kept])).toBeLessThan(0.25);
    }),
    { seed: 9 },
  );
});

test('two rectangles unite to their areas less their overlap', () => {
  fc.assert(
    fc.property(whole(-30, 30), whole(-9, 19), (x, y) => {
      const area = united([[rectangle(0, 0, 30, 20)], [rectangle(x, y, x + 30, y + 10)]])
        .flat()
        .reduce((sum, ring) => sum + signedArea(ring), 0);
      expect(area).toBeCloseTo(900 - (30 - Math.abs(x)) * (Math.min(20, y + 10) - Math.max(0, y)), 6);
    }),
    { seed: 10 },
  );
});

test('what a nested box leaves of a box has the difference of their areas', () => {
  const [left] = remainderOf([rectangle(0, 0, 60, 40)], [[rectangle(30, 10, 60, 40)]]);
  expect(Math.abs(signedArea(left[0]))).toBeCloseTo(60 * 40 - 30 * 30);
});
