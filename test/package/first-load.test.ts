import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { isBlue, PATIENTLY, pixelsOf } from '../browser/driver.js';
import { launchBrowser, openPage } from '../support/browser.js';
import { ROOT, scratchFile, serve } from '../support/cli.js';
import { rectangle, sketch } from '../support/sketch.js';
import { listen } from './consumer.js';
import { expectOnDemand } from './on-demand.js';

const BUDGET_BYTES = 1_500_000;

let browser: Browser;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser?.close());

test('the first load, with both workers, is under 1.5 MB of gzipped script', async () => {
  const app = await serve();
  onTestFinished(() => void app.stop());
  // Counted at the server, so a script that is downloaded twice counts twice.
  const scripts: string[] = [];
  const counter = await listen(async ({ url = '/' }, response) => {
    const answer = await fetch(new URL(url, app.url));
    const body = Buffer.from(await answer.arrayBuffer());
    if (/javascript|wasm/.test(answer.headers.get('content-type') ?? '')) scripts.push(String(body));
    response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(body);
  });
  onTestFinished(counter.stop);

  // Routing requests would switch the cache off. This browser can resolve no name but localhost.
  const page = await browser.newPage({ viewport: { width: 900, height: 600 } });
  onTestFinished(() => page.close());
  await page.goto(counter.url);
  await page.locator('.sm-headline').waitFor({ timeout: PATIENTLY.timeout });
  const blueShare = async () =>
    pixelsOf(await page.screenshot({ clip: { x: 400, y: 140, width: 400, height: 320 } })).share(isBlue);
  await expect.poll(blueShare, PATIENTLY).toBeGreaterThan(0.02);
  expect(page.workers()).toHaveLength(2);

  const bytes = scripts.reduce((sum, code) => sum + gzipSync(code).length, 0);
  console.info(`First load: ${Math.round(bytes / 1000)} kB of gzipped script in ${scripts.length} files.`);
  expect(bytes).toBeLessThan(BUDGET_BYTES);
  const assets = join(ROOT, 'dist/app/assets');
  const all = readdirSync(assets).filter((name) => name.endsWith('.js'));
  expectOnDemand(
    scripts,
    all.map((name) => readFileSync(join(assets, name), 'utf8')),
  );
});

test('the app draws a vector basemap with labels', async () => {
  const { site, pit, area, line } = sketch();
  const app = await serve([scratchFile('site.geojson', site(pit(rectangle(-5, -5, 5, 5), { depth_m: 3 })))]);
  onTestFinished(() => void app.stop());
  const { page, errors } = await openPage(browser, { viewport: { width: 640, height: 480 } });
  const data = site(
    area('park', rectangle(-60, -30, -25, 30)),
    line('road', [
      [30, -200],
      [30, 200],
    ]),
  );
  const layer = (type: string, kind: string, rest: object) => ({
    id: type,
    type,
    source: 'town',
    filter: ['==', ['get', 'kind'], kind],
    ...rest,
  });
  const layers = [
    layer('fill', 'park', { paint: { 'fill-color': '#0f0' } }),
    layer('line', 'road', { paint: { 'line-color': '#f0f', 'line-width': 12 } }),
    layer('symbol', 'park', {
      layout: { 'text-field': 'MM', 'text-size': 60 },
      paint: { 'text-color': '#f00' },
    }),
  ];
  await page.route('https://tiles.openfreemap.org/styles/*', (route) =>
    route.fulfill({ json: { version: 8, sources: { town: { type: 'geojson', data } }, layers } }),
  );
  await page.goto(app.url);
  const colours = ['0,255,0,255', '255,0,255,255', '255,0,0,255'];
  const drawn = async () => {
    const { share } = pixelsOf(await page.screenshot());
    return colours.filter((colour) => share((pixel) => String(pixel) === colour) > 0);
  };
  await expect.poll(drawn, PATIENTLY).toEqual(colours);
  expect(errors).toEqual([]);
});
