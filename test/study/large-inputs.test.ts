import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Study } from '../../src/study/study.js';
import { rectangle, sketch } from '../support/sketch.js';

const { site, pit, line, at } = sketch();
const upTo = (count: number) => Array.from({ length: count }, (_, n) => n);
const tunnel = (points, properties = {}) =>
  line('tunnel', points, { diameter_m: 6, axis_depth_m: 20, ...properties });

test.each([
  [
    'too-many-corners',
    [pit(upTo(1200).map((n) => [Math.cos, Math.sin].map((of) => (900 + (n % 2)) * of((n * Math.PI) / 600))))],
  ],
  ['too-many-joined', upTo(501).map((n) => pit(rectangle(10 * n, 0, 10 * n + 10, 10)))],
  [
    'too-long',
    upTo(3).map((n) =>
      tunnel([
        [0, 500 * n],
        [40_000, 500 * n],
      ]),
    ),
  ],
])('what would take minutes is refused as %s', (code, works) => {
  expect(() => new Study(site(...works))).toThrow(expect.objectContaining({ code }));
});

test('a finely traced curve gives the trough of the closed form, however many vertices it has', () => {
  const radius = 2000;
  const peak_mm = (1000 * 0.01 * Math.PI * 9) / (Math.sqrt(2 * Math.PI) * 10);
  fc.assert(
    fc.property(fc.integer({ min: 100, max: 8000 }), fc.integer({ min: -20, max: 20 }), (count, offset) => {
      const angles = upTo(count).map((n) => 0.2 * (n / (count - 1) - 0.5));
      const arc = angles.map((angle) => [radius * Math.sin(angle), radius * (1 - Math.cos(angle))]);
      const study = new Study(site(tunnel(arc, { volume_loss_percent: 1, trough_width_k: 0.5 })));
      const expected = peak_mm * Math.exp(-((offset / 10) ** 2) / 2);
      expect(Math.abs(study.sample(at([0, offset]))!.settlement_mm - expected)).toBeLessThan(0.002 * peak_mm);
    }),
    { seed: 23, numRuns: 15 },
  );
});

test('in a long row of drained pits, the ground by one is as it is with only its neighbours', () => {
  const drained = (n: number) =>
    pit(rectangle(300 * n, 0, 300 * n + 40, 40), { drawdown_m: 5, bedrock_depth_m: 20 });
  const [all, few] = [upTo(21).map((n) => n - 10), [-2, -1, 0, 1, 2]].map(
    (row) => new Study(site(...row.map(drained))),
  );
  for (const east of upTo(30).map((n) => 10 * n)) {
    const [among, alone] = [all, few].map((study) => study.sample(at([east, 60]))!.settlement_mm);
    expect(alone).toBeGreaterThan(1);
    expect(among).toBeCloseTo(alone, 6);
  }
});
