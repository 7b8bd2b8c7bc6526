import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assess } from '../../src/index.js';
import { stretchesAtRisk } from '../../src/risk/pipes/at-risk.js';
import { rectangle, sketch } from '../support/sketch.js';

/** A pipe cut into lengths, each with its utilisation. */
function pipeOf(cuts, priority = 1) {
  let from_m = 0;
  const stretches = cuts.map(([length, utilisation]) => {
    const line = [
      [from_m, 0],
      [from_m + length, 0],
    ];
    return { from_m, to_m: (from_m += length), line, utilisation, governing_check: null };
  });
  return { stretches, priority };
}
const spans = (pipe, threshold = 1) =>
  stretchesAtRisk(pipe, threshold).map(({ from_m, to_m, utilisation }) => [from_m, to_m, utilisation]);

test('slivers merge, and an exposed length stays apart', () => {
  const pipe = pipeOf([
    [20, 0],
    [1, 1.1],
    [2, 0.9],
    [1, 1.4],
    [10, null],
    [3, 2],
    [30, 0.8],
    [5, 1.2],
  ]);
  expect(spans(pipe)).toEqual([
    [20, 24, 1.4],
    [24, 34, null],
    [34, 37, 2],
    [67, 72, 1.2],
  ]);
  expect(spans(pipe, 0.75)).toEqual([
    [20, 24, 1.4],
    [24, 34, null],
    [34, 72, 2],
  ]);
});

test('every length at risk is in one stretch, and a pipe that needs action has one', () => {
  const cut = fc.tuple(fc.integer({ min: 1, max: 15 }), fc.constantFrom(null, 0, 0.5, 0.8, 1, 3));
  fc.assert(
    fc.property(fc.array(cut, { minLength: 1 }), (cuts) => {
      const pipe = pipeOf(cuts);
      const found = spans(pipe);
      expect(found.length).toBeGreaterThan(0);
      for (const { from_m, to_m, utilisation } of pipe.stretches.filter(
        (each) => (each.utilisation ?? 1) >= 1,
      )) {
        const holders = found.filter(([from, to]) => from <= from_m && to >= to_m);
        expect(holders.map(([, , worst]) => worst === null)).toEqual([utilisation === null]);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('the layer holds the length that a pit exposes, under its pipe’s tag', () => {
  const { line, pit, site } = sketch();
  const main = line(
    'pipe',
    [
      [10, -60],
      [10, 90],
    ],
    { material: 'pe', diameter_mm: 110, depth_m: 1 },
  );
  const { stretches } = assess(site(pit(rectangle(0, 0, 30, 20), { max_settlement_mm: 5 }), main));
  expect(stretches.features.map(({ properties }) => properties)).toMatchObject([
    {
      tag: 'P1',
      action: 'engineer',
      exposed: true,
      from_m: expect.closeTo(60, 1),
      to_m: expect.closeTo(80, 1),
    },
  ]);
});
