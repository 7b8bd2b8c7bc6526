import { expect, test } from 'vitest';
import { setProperties } from '../../src/site/features.js';
import { Study } from '../../src/study/study.js';
import { rectangle, sketch } from '../support/sketch.js';

const { site, pit, area, line } = sketch([10.75, 59.91]);
const rows = Array.from({ length: 70 }, (_, n) => 5 + 4 * n);
const crowd = site(
  pit(rectangle(-30, -30, 30, 0), { max_settlement_mm: 20, drawdown_m: 5, bedrock_depth_m: 15 }),
  ...rows.map((y) => area('building', rectangle(-10, y, 0, y + 3))),
  ...rows.map((y) =>
    line('pipe', [
      [5, y],
      [15, y],
    ]),
  ),
);
const [nearBuilding, farBuilding, nearPipe] = [1, rows.length, rows.length + 1];

function dragged(frames: number) {
  let study = new Study(crowd);
  let results = study.assetResults();
  for (let n = 0; n < frames; n++) {
    study = new Study(setProperties(crowd, 0, { max_settlement_mm: 60, drawdown_m: 8 }), study);
    results = study.assetResults(true);
  }
  return { study, results, fresh: new Study(study.site).assetResults(true) };
}

test('in a crowd, what is close to a wall follows a drag at once', () => {
  const { results, fresh } = dragged(1);
  const settled = ({ buildings, pipes }) => [
    buildings.get(nearBuilding).max_settlement_mm,
    pipes.get(nearPipe).max_settlement_mm,
  ];
  expect(settled(results)).toEqual(settled(fresh));
  for (const settlement of settled(results)) expect(settlement).toBeGreaterThan(60);
});

test('a crowd in smooth ground keeps its results until the release', () => {
  const { study, results } = dragged(3);
  const [before, during, after] = [new Study(crowd).assetResults(), results, study.assetResults()].map(
    ({ buildings }) => buildings.get(farBuilding)!.max_settlement_mm!,
  );
  expect(during).toBe(before);
  expect(after).toBeGreaterThan(before);
});

test.each([1, 2])('a release after %i frames is exact', (frames) => {
  const { study } = dragged(frames);
  expect(study.assetResults()).toEqual(new Study(study.site).assetResults());
});
