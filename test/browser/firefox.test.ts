import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFile, scratchFolder, serve } from '../support/cli.js';
import { launchFirefox } from '../support/firefox.js';
import { rectangle } from '../support/sketch.js';
import { skipWithout } from '../support/tools.js';
import { drive, isBlue, PATIENTLY } from './driver.js';
import { polygon, site } from './sites.js';

/** Firefox counts a blocked request as an error in the page, so the basemap is sought on loopback. */
const SERVICES = { basemapUrls: { quiet: 'missing-style.json' } };

test.skipIf(skipWithout('Firefox'))('in Firefox, a planner imports, draws a pit and exports', async () => {
  // Playwright hears nothing of Firefox's downloads, so they are read from the disk.
  const downloads = scratchFolder();
  const downloaded = async (name: string) => {
    const isWhole = (names: string[]) =>
      names.includes(name) && !names.some((each) => each.endsWith('.part'));
    await expect.poll(() => readdirSync(downloads), PATIENTLY).toSatisfy(isWhole);
    return readFileSync(join(downloads, name));
  };
  const [server, browser] = await Promise.all([
    serve([scratchFile('site.geojson', site()), '--services', scratchFile('services.json', SERVICES)]),
    launchFirefox(downloads),
  ]);
  onTestFinished(async () => {
    server.stop();
    await browser.close();
  });
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  const errors: string[] = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  await page.goto(server.url);
  const app = drive(page);

  const footprints = [-30, -10, 10].flatMap((x) =>
    [26, -46].map((south) => ({
      type: 'Feature',
      properties: { name: `House ${x} ${south}`, 'building:levels': '3' },
      geometry: polygon([rectangle(x + 1, south, x + 19, south + 20)]),
    })),
  );
  await page
    .locator('.sm-file-chooser')
    .setInputFiles(scratchFile('footprints.geojson', site(...footprints)));
  await app.sees(/footprints.*6 features.*Becomes/);
  await app.press('Import');
  await app.sees('Added 6 buildings');

  await app.press('Draw an excavation as a rectangle');
  await app.drag([-40, -22], [40, 22]);
  await app.type('Depth', '15');
  await app.sees(/6 buildings need/);
  await app.paints([-35, 27], isBlue);
  if (process.env.SETTLEMAP_SHOTS)
    await page.screenshot({ path: `${process.env.SETTLEMAP_SHOTS}/firefox.png` });

  await app.press('Export');
  await app.press('Report');
  await app.press('Download report');
  const report = String(await downloaded('site-report.html'));
  // Stiff clay behind a flexible wall: 0.35% of 15 m.
  expect(report.replace(/\s/g, ' ')).toMatch(/52.5 mm[^]*House -10 26/);
  await app.press('Export');
  await app.press('GIS data');
  await app.press('Download data');
  const bytes = await downloaded('site-results.gpkg');
  expect(String(bytes.subarray(0, 15))).toBe('SQLite format 3');
  expect(errors).toEqual([]);
});
