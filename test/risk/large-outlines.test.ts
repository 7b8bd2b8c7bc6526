import { expect, test } from 'vitest';
import { importFiles } from '../../src/formats/import/files.js';
import { describeBuilding } from '../../src/risk/buildings/assess.js';
import { collection, file } from '../formats/read/support.js';
import { box, building, groundOf } from './fixtures.js';

const round = (corners: number) =>
  Array.from({ length: corners }, (_, i) => [
    40 + 10 * Math.cos((2 * Math.PI * i) / corners),
    15 + 10 * Math.sin((2 * Math.PI * i) / corners),
  ]);

test.each([
  ['too many corners', round(20_000)],
  ['a county around the pit, whose corners are all far from it', box(-9000, -9000, 9000, 9000)],
])('an outline past the limit is refused, and never cleared: %s', async (_, outline) => {
  const { result } = describeBuilding(building(outline), groundOf());
  expect(result).toMatchObject({ status: 'invalid', action: 'survey', damage_category: null });
  expect(result.warnings[0].message).toMatch(/5,000 corners and 3 km/);
  const { problems } = await importFiles([file('a.json', collection([building(outline)]))], {
    kind: 'building',
  });
  expect(problems).toMatchObject([{ message: expect.stringMatching(/5,000 corners and 3 km/) }]);
});

test('a long terminal is still a building', () => {
  expect(describeBuilding(building(box(-700, 5, 800, 60)), groundOf()).result.status).toBe('assessed');
});
