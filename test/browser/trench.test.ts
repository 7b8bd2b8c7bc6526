import { expect, test } from 'vitest';
import { sketch } from '../support/sketch.js';
import { PATIENTLY, useApp } from './driver.js';

const open = useApp();
const { site, line } = sketch();
const main = (y: number, properties) =>
  line(
    'pipe',
    [
      [-40, y],
      [40, y],
    ],
    { diameter_mm: 150, ...properties },
  );

test('a trench drawn beside a main puts it in the wedge, until it is shored', async () => {
  const app = await open({
    site: site(
      line(
        'trench',
        [
          [-30, 0],
          [30, 0],
        ],
        { name: 'Cable', depth_m: 1, width_m: 0.5, soil: 'stiff-clay' },
      ),
      main(17, { name: 'Gas main', material: 'cast iron', depth_m: 1 }),
      main(-25, { name: 'Water main', material: 'PE', depth_m: 1 }),
    ),
  });
  await app.sees(/No pipe needs action/);
  await app.press(/^Draw a trench/);
  await app.click([-20, 14.5]);
  await app.page.mouse.dblclick(...(await app.pixel([20, 14.5])));
  await app.type('Depth', '5');
  await app.sees(/no records for a dig with no shoring/);
  await app.review('trench');
  const { features } = await app.savedSite();
  expect(features.at(-1).properties).toMatchObject({ kind: 'trench', depth_m: 5, width_m: 1 });
  await app.page.getByText('See the summary').click();
  await app.sees(/Gas main Brittle or jointed, in ground that could slip/);
  await app.press('Draw a section');
  await app.drag([0, 5], [0, 25]);
  await app.page.locator('.sm-section-chart [data-feature="1"]').first().waitFor({ state: 'attached' });
  await app.sees('45° wedge', '.sm-section-chart');
  await app.review('trench-section');
  await app.press('Try a stiffer wall');
  await app.sees('The trench gets stiff shoring');
  await app.press('Summary');
  await expect.poll(() => app.page.locator('.settlemap').innerText(), PATIENTLY).not.toMatch(/could slip/);
});

test('the import asks what a depth is measured to', async () => {
  const across = line(
    'trench',
    [
      [0, -20],
      [0, 20],
    ],
    { depth_m: 1.5, width_m: 1, soil: 'sand', shoring: 'stiff' },
  );
  const app = await open({ site: site(across) });
  await app.drop(
    'mains.geojson',
    JSON.stringify(site(main(0, { kind: undefined, material: 'PE', DEPTH: '1.55 m' }))),
  );
  await app.field('“DEPTH” is measured to').selectOption('cover_m');
  await app.review('depth-or-cover');
  await app.press('Import');
  await app.sees(/just under the floor/);
});
