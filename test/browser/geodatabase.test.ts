import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { samplePath } from '../support/cli.js';
import { useApp } from './driver.js';

const open = useApp();

test('a geodatabase goes out and comes back with the same verdict, and a file that is read in part is named', async () => {
  const app = await open({ site: JSON.parse(readFileSync(samplePath('terrace.geojson'), 'utf8')) });
  const headline = app.page.locator('.sm-headline');
  const verdict = await headline.innerText();
  await app.press('Export');
  await app.press('GIS data');
  await app.field('Format').selectOption('gdb');
  await app.review('export-geodatabase');
  const { bytes } = await app.download(() => app.press('Download data'));
  const files = unzipSync(bytes);
  const layerFile = strFromU8(files[Object.keys(files).find((name) => name.endsWith('.lyrx'))]);
  const [, folder] = /DATABASE=\.\\\\([^"]+\.gdb)/.exec(layerFile);
  expect(Object.keys(files)).toEqual(
    expect.arrayContaining([`${folder}/a00000001.gdbtable`, 'settlement.tif']),
  );

  await app.press(/site menu$/);
  await app.press('New site');
  await app.press(/site menu$/);
  const [chooser] = await Promise.all([app.page.waitForEvent('filechooser'), app.press('Open…')]);
  await chooser.setFiles({ name: 'results.zip', mimeType: 'application/zip', buffer: bytes });
  await app.review('import-geodatabase');
  await app.press('Import');
  await expect.poll(() => headline.innerText(), { timeout: 60_000 }).toBe(verdict);

  const link = '<NetworkLink><Link><href>east.kml</href></Link></NetworkLink>';
  const [lon, lat] = (await app.savedSite()).features[0].geometry.coordinates[0][0];
  const near = `<LineString><coordinates>${lon},${lat - 3e-4} ${lon + 3e-4},${lat - 3e-4}</coordinates></LineString>`;
  await app.drop('mains.kml', `<kml><Document>${link}<Placemark>${near}</Placemark></Document></kml>`);
  await app.press('Import');
  await app.sees(/a file could not be read in full/i, '.sm-headline');
  await app.review('file-unread');
  await app.press('I have checked that data');
  await expect.poll(() => headline.innerText(), { timeout: 60_000 }).not.toMatch(/could not be read/);

  const outline = [
    [0, 0],
    [3, 0],
    [3, 2],
    [0, 2],
    [0, 0],
  ]
    .map(([x, y]) => [lon + 1e-4 * x, lat + 1e-4 * y])
    .join(' ');
  const pit = `<Polygon><outerBoundaryIs><LinearRing><coordinates>${outline}</coordinates></LinearRing></outerBoundaryIs></Polygon>`;
  const marked = '<ExtendedData><Data name="kind"><value>excavation</value></Data></ExtendedData>';
  await app.drop(
    'works.kml',
    `<kml><Document>${link}<Placemark>${marked}${pit}</Placemark></Document></kml>`,
  );
  await app.press('Open as a site');
  await app.sees(/^No all-clear can be given: a file could not be read in full/, '.sm-headline');
});
