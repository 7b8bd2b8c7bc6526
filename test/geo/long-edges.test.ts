import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveCrs } from '../../src/geo/crs/crs.js';
import { outside } from '../../src/geo/globe.js';
import { splitLongLines } from '../../src/geo/long-edges.js';
import { LocalPlane } from '../../src/geo/plane.js';
import { lengthOf, mapPositions, nearestOnLine } from '../../src/geo/shapes.js';
import { Study } from '../../src/study/study.js';
import { rectangle, sketch } from '../support/sketch.js';

const lineOf = (...coordinates) => ({ type: 'LineString' as const, coordinates });
const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });

test('a 20 km pipe along a parallel, 6 m outside a pit, is not exposed', () => {
  const { site, pit } = sketch([-1.5456314, 53.7923982]);
  const geometry = lineOf([-1.6956314, 53.7923982], [-1.3956314, 53.7923982]);
  const study = new Study(
    site(pit(rectangle(-30, 6, 30, 46)), { type: 'Feature', geometry, properties: { kind: 'pipe' } }),
  );
  const { result } = study.pipe(1);
  expect(result.status).not.toBe('exposed');
  expect(result.max_settlement_mm).toBeGreaterThan(0);
});

test('any edge stays within 3 cm of its course in degrees', () => {
  fc.assert(
    fc.property(
      between(-75, 75),
      between(-0.3, 0.3),
      between(0.01, 0.3),
      between(0, 1),
      (lat, east, north, share) => {
        const plane = new LocalPlane([10, lat]);
        const [line] = plane.lines(lineOf([10, lat], [10 + east, lat + north]));
        const onCourse = plane.project([10 + east * share, lat + north * share]);
        expect(nearestOnLine(onCourse, line).distance).toBeLessThan(0.03);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test('an edge over the date line goes the short way, and a short edge is left alone', () => {
  const plane = new LocalPlane([180, 60]);
  // A degree of longitude is 55,800 m at 60° N.
  expect(lengthOf(plane.lines(lineOf([179.9, 60], [-179.9, 60]))[0])).toBeCloseTo(11_160, 0);
  expect(plane.lines(lineOf([179.99, 60], [179.995, 60]))[0]).toHaveLength(2);
});

test('an edge that is straight on a grid keeps its course in degrees', async () => {
  const { toLonLat } = await resolveCrs('EPSG:27700');
  const moved = mapPositions(
    splitLongLines(lineOf([420_000, 433_000], [440_000, 433_000]), {}, toLonLat),
    toLonLat,
  );
  const plane = new LocalPlane(toLonLat([430_123, 433_000]));
  expect(nearestOnLine([0, 0], plane.lines(moved)[0]).distance).toBeLessThan(0.03);
});

test('what is outside some boxes is exactly what they do not hold', () => {
  const whole = fc.integer({ min: 0, max: 9 });
  const box = fc.tuple(whole, whole, whole, whole).map(([x, y, w, h]) => [x, y, x + w + 1, y + h + 1]);
  fc.assert(
    fc.property(box, fc.array(box, { maxLength: 4 }), whole, whole, (area, others, x, y) => {
      const holds = (each) => each[0] <= x && x < each[2] && each[1] <= y && y < each[3];
      expect(outside(area, others).filter(holds)).toHaveLength(holds(area) && !others.some(holds) ? 1 : 0);
    }),
    { seed: 2, numRuns: 500 },
  );
});
