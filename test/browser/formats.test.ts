import { join } from 'node:path';
import { test } from 'vitest';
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
