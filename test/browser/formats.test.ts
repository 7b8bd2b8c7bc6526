import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { importFiles } from '../../src/formats/import/files.js';
import { ROOT } from '../support/cli.js';
import { useApp } from './driver.js';
import { referencePit, site } from './sites.js';

const open = useApp();
const fixture = (name: string) => join(ROOT, 'test/formats/read/fixtures', name);

test('the app reads through GDAL and hyparquet, and names the command where GDAL is not served', async () => {
  const app = await open({ site: site(referencePit) });
  await app.page.route(/\/gdal\//, (route) => route.fulfill({ status: 404 }));
  await app.choose(fixture('mains.gdb.zip'));
  await app.sees('npm install gdal3.js');

  await app.page.unrouteAll();
  await app.choose(...['mains.gdb.zip', 'block.osm.pbf', 'brotli.parquet'].map(fixture));
  await app.sees(/Mains.*OpenStreetMap buildings.*brotli/);
});

test('a raster’s gaps are no rock, and its sidecar is read', async () => {
  const given = (name: string) => join(ROOT, 'test/fixtures/misread', name);
  const { features } = await importFiles([
    { name: 'wet.geojson', bytes: readFileSync(given('wet.geojson')) },
  ]);
  const app = await open({ site: site(...features) });
  for (const names of [['02-lerc-gap.tif'], ['03-sidecar-scale.tif', '03-sidecar-scale.tif.aux.xml']]) {
    await app.choose(...names.map(given));
    // In the page, as the notice goes after a few seconds.
    const told = await app.page.waitForFunction(
      (name) => {
        const notice = [...document.querySelectorAll('.sm-notice')].find((each) =>
          each.textContent.includes(name),
        );
        notice?.querySelector<HTMLElement>('[aria-expanded=false]')?.click();
        return notice?.querySelector('ul')?.textContent;
      },
      names[0],
      { polling: 50 },
    );
    expect(await told.jsonValue()).toMatch(/Rock is read as 20\sm to 20\sm/);
  }
});
