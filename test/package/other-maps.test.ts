import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { drive, isBlue, PATIENTLY, pixelsOf } from '../browser/driver.js';
import { skipGdal } from '../formats/write/gdal.js';
import { launchBrowser, openPage } from '../support/browser.js';
import { ROOT, scratchFolder } from '../support/cli.js';
import { rectangle, sketch, type Xy } from '../support/sketch.js';
import {
  install,
  INSTALL_TIMEOUT_MS,
  needsMap,
  pack,
  run,
  serveFolder,
  snippetsOf,
  typeErrors,
} from './consumer.js';
import released from './released.json';

// One project outside the checkout: a copy of docs/examples, with the package installed from its tarball.
const project = scratchFolder();
let browser: Browser;
let servers: Record<'project' | 'examples', Awaited<ReturnType<typeof serveFolder>>>;

beforeAll(async () => {
  const filter = (path: string) => !['node_modules', 'dist'].includes(basename(path));
  cpSync(join(ROOT, 'docs/examples'), project, { recursive: true, filter });
  cpSync(join(import.meta.dirname, 'host'), join(project, 'host'), { recursive: true });
  await install(
    project,
    '--ignore-scripts',
    await pack(project),
    'oldest-maplibre@npm:maplibre-gl@6.0.0',
    'maplibre-5@npm:maplibre-gl@5.0.0',
  );
  [browser] = await Promise.all([
    launchBrowser(),
    run(project, 'npm', 'run', 'build', '--', '--logLevel', 'error'),
    run(project, 'npx', '--no', '--', 'vite', 'build', 'host', '--logLevel', 'error'),
  ]);
  // Alone in a folder, so that it can lean on nothing else in the package.
  cpSync(join(project, 'node_modules/settlemap/dist/standalone'), join(project, 'copied'), {
    recursive: true,
  });
  servers = { project: await serveFolder(project), examples: await serveFolder(join(project, 'dist')) };
}, INSTALL_TIMEOUT_MS);

afterAll(async () => {
  await browser?.close();
  for (const server of Object.values(servers ?? {})) server.stop();
  rmSync(project, { recursive: true });
});

/** Any error in the page fails the test. */
async function open(url: string, [width, height]: Xy = [900, 600]) {
  const { page, context, errors } = await openPage(browser, { viewport: { width, height } });
  page.on('console', (message) => message.text().startsWith('deck:') && errors.push(message.text()));
  // ArcGIS takes its messages from Esri's servers. The installed package has the same files.
  await context.route('https://js.arcgis.com/*/@arcgis/core/**', (route) =>
    route.fulfill({
      path: join(
        project,
        'node_modules',
        route
          .request()
          .url()
          .replace(/.*(?=@arcgis)/, ''),
      ),
    }),
  );
  onTestFinished(async ({ task }) => {
    const folder = process.env.SETTLEMAP_SHOTS;
    if (folder) await page.screenshot({ path: join(folder, `${task.name.replace(/\W+/g, '-')}.png`) });
    await context.close();
    expect(errors).toEqual([]);
  });
  await page.goto(url);
  return page;
}

async function expectBlueAround(page: Page, [x, y]: Xy, radius = 5) {
  const clip = { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius };
  const share = async () => pixelsOf(await page.screenshot({ clip })).share(isBlue);
  await expect.poll(share, PATIENTLY).toBeGreaterThan(radius > 50 ? 0.03 : 0.3);
}

describe('the examples', () => {
  test('they type-check, and the declarations of all four entries need no other types', async () => {
    expect(await run(project, 'npx', '--no', 'tsc')).toBe('');
    const entries = ['', '/formats', '/maplibre', '/deck'].map(
      (entry, i) => `export * as e${i} from 'settlemap${entry}';`,
    );
    writeFileSync(join(project, 'entries.mts'), entries.join('\n'));
    for (const module of ['preserve', 'node16']) {
      const flags = ['--ignoreConfig', '--noEmit', '--strict', '--target', 'es2023', '--module', module];
      // The peers' own declarations have faults, which are not ours.
      const output = await run(
        project,
        join(project, 'node_modules/.bin/tsc'),
        ...flags,
        '--listFiles',
        'entries.mts',
      ).catch(String);
      expect(output).toContain('settlemap/dist/types/workbench/control.d.ts');
      expect(output.match(/^(entries\.mts|node_modules\/settlemap\/).*error.*/gm)).toBeNull();
    }
  });

  test("the docs' snippets for a page pass tsc --strict", async () => {
    const snippets = [...snippetsOf('docs/library.md').filter(needsMap), ...snippetsOf('docs/exporting.md')];
    expect(snippets.length).toBeGreaterThan(1);
    const files = {
      ...Object.fromEntries(snippets.map((code, i) => [`snippet-${i}.mts`, code])),
      'given.d.mts': `export {}; declare global { const site: import('settlemap').Site, map: import('maplibre-gl').Map }`,
    };
    expect(await typeErrors(project, files, '--types', 'vite/client')).toBe('');
  });

  test('every export of 0.1.0 is still there', async () => {
    const entries = Object.entries(released.exports);
    const commas = (names: string) => names.replaceAll(' ', ', ');
    const files = entries.map(([entry, { values, types }], i) => [
      `released-${i}.mts`,
      `import { ${commas(values)} } from '${entry}';
       export type { ${commas(types)} } from '${entry}';
       export default [${commas(values)}];`,
    ]);
    expect(await typeErrors(project, Object.fromEntries(files))).toBe('');
    for (const [entry, { values }] of entries) {
      const code = `console.log(JSON.stringify(Object.keys(await import('${entry}'))))`;
      const names = JSON.parse(await run(project, process.execPath, '--input-type=module', '-e', code));
      expect(names, entry).toEqual(expect.arrayContaining(values.split(' ')));
    }
  });

  async function expectControl(page: Page) {
    await drive(page).sees(/Lurie Center.*buildings need/);
    await expectBlueAround(page, await drive(page).pixel([0, 0]), 120);
  }

  test('the control, through a bundler, with its files read and written in workers', async () => {
    const page = await open(`${servers.examples.url}/maplibre.html`);
    await expectControl(page);
    const app = drive(page);
    const started: string[] = [];
    page.on('worker', (worker) => started.push(basename(worker.url())));
    await app.press('Export');
    await app.press('GIS data');
    const [download] = await Promise.all([page.waitForEvent('download'), app.press('Download data')]);
    const path = join(project, 'results.gpkg');
    await download.saveAs(path);
    await page.locator('.sm-file-chooser').setInputFiles(path);
    await app.sees(/Import GeoPackage.*results\.gpkg.*buildings/i);
    expect(started).toEqual(Array(2).fill(expect.stringMatching(/^file-worker-/)));
  });

  test('the control, by a script tag', async () => {
    await expectControl(await open(`${servers.project.url}/script-tag.html`));
  });

  test('the control, from another origin and on the first MapLibre 6', async () => {
    const html = readFileSync(join(project, 'script-tag.html'), 'utf8')
      .replaceAll('./node_modules/maplibre-gl/', './node_modules/oldest-maplibre/')
      .replaceAll('./node_modules/settlemap/dist/standalone/', `${servers.project.url}/copied/`)
      .replaceAll('./node_modules/settlemap/', `${servers.project.url}/node_modules/settlemap/`);
    const policy = `<meta http-equiv="content-security-policy" content="worker-src blob: 'self'" />`;
    writeFileSync(join(project, 'elsewhere.html'), html.replace('<title>', `${policy}<title>`));
    const page = await open(`${servers.project.url.replace('127.0.0.1', 'localhost')}/elsewhere.html`);
    await expectControl(page);
    // The table is a chunk of its own, which must be found at the other origin too.
    await drive(page).press('Table');
    await page.locator('.sm-dock').waitFor();
  });

  test('the control, on the first MapLibre 5', async () => {
    const html = readFileSync(join(project, 'script-tag.html'), 'utf8')
      .replaceAll('/maplibre-gl/', '/maplibre-5/')
      .replace(/import \{ Map \}.*/, 'const { Map } = maplibregl;')
      .replace('<title>', '<script src="./node_modules/maplibre-5/dist/maplibre-gl.js"></script><title>');
    writeFileSync(join(project, 'five.html'), html);
    const page = await open(`${servers.project.url}/five.html`, [1100, 700]);
    expect(await page.evaluate('maplibregl.getVersion()')).toBe('5.0.0');
    await expectControl(page);
    // A picture is drawn on a second map, made from the host's.
    const app = drive(page);
    await app.press('Export');
    await app.press('Picture');
    const picture = await app.download(() => app.press('Download picture'));
    const { share } = pixelsOf(picture.bytes);
    const pit = share(([red, green, blue]) => Math.hypot(red - 62, green - 72, blue - 88) < 12);
    expect(pit).toBeGreaterThan(0.01);
    // Whatever the scale: a trough some 15 m wide round 300 m of wall, beside a pit of 5,500 m².
    expect(share(isBlue) / pit).toSatisfy((ratio) => ratio > 0.6 && ratio < 1.2);
  });

  test("a host's own list of buildings drives the map", async () => {
    const page = await open(`${servers.examples.url}/building-list.html`);
    const rows = page.locator('#buildings button');
    const worst = async () => Number(/(\d+) mm$/.exec(await rows.first().innerText())![1]);
    const atFullDepth = await worst();
    const middle = await drive(page).pixel([0, 0]);
    await expectBlueAround(page, middle, 120);

    await page.getByLabel('Colour by').selectOption('damage_category');
    await drive(page).press('Show the whole legend');
    await drive(page).sees(/Damage category/i);
    await page.getByLabel('Show the ground').uncheck();
    const clip = { x: middle[0] - 60, y: middle[1] - 120, width: 120, height: 240 };
    const blue = async () => pixelsOf(await page.screenshot({ clip })).share(isBlue);
    await expect.poll(blue, PATIENTLY).toBeLessThan(0.01);
    await page.getByLabel('Show the ground').check();
    await expect.poll(blue, PATIENTLY).toBeGreaterThan(0.03);

    // An earlier stage has a smaller bowl, and a building keeps its worst stage.
    const deepBowl = await blue();
    await page.getByLabel('Dug to').selectOption({ index: 0 });
    await expect.poll(blue, PATIENTLY).toBeLessThan(0.8 * deepBowl);
    expect(await worst()).toBe(atFullDepth);

    await rows.nth(1).click();
    await expect.poll(() => rows.nth(1).getAttribute('aria-pressed')).toBe('true');
    expect(await page.locator('#buildings [aria-pressed=true]').count()).toBe(1);
  });

  // The pit's centre is in the middle of the page. At zoom 18 and latitude 41.9° a pixel is 0.4445 m, and the
  // west and south walls are 43 m and 34 m from the centre: the trough is deepest about 6 m behind them.
  const PIXELS_PER_M = 1 / 0.4445;

  async function expectQueryAndPopup(page: Page, [x, y]: Xy) {
    // The headline is counted by the library, and the list by ArcGIS's own SQL.
    const counts = [...(await page.locator('#headline').innerText()).matchAll(/an engineer for (\d+)/g)];
    const total = counts.reduce((sum, [, count]) => sum + Number(count), 0);
    expect(total).toBeGreaterThan(0);
    await expect.poll(() => page.locator('#assets button').count(), PATIENTLY).toBe(total);
    await page.mouse.click(x + 70 * PIXELS_PER_M, y - 12 * PIXELS_PER_M);
    await expect
      .poll(() => page.locator('.esri-popup').allInnerTexts(), PATIENTLY)
      .toEqual([expect.stringMatching(/Hospital pavilion[^]*On piles[^]*Settlement \(mm\)/)]);
  }

  test.each(['openlayers', 'leaflet', 'arcgis'])('the result layers in %s', async (name) => {
    const page = await open(`${servers.examples.url}/${name}.html?offline`);
    const expectPitAt = async ([x, y]: Xy) => {
      await expectBlueAround(page, [x - 49 * PIXELS_PER_M, y]);
      await expectBlueAround(page, [x, y + 40 * PIXELS_PER_M]);
      // The building on piles, east of the pit, keeps its grey-green under the see-through hatching.
      const clip = { x: x + 60 * PIXELS_PER_M, y: y - 28 * PIXELS_PER_M, width: 40, height: 40 };
      const isGreyGreen = ([red, green, blue]: number[]) => green > red + 12 && Math.abs(green - blue) < 12;
      // ArcGIS draws its feature layers in workers, which may start long after the ground is painted.
      const greyGreen = async () => pixelsOf(await page.screenshot({ clip })).share(isGreyGreen);
      await expect.poll(greyGreen, PATIENTLY).toBeGreaterThan(0.3);
      const { at } = pixelsOf(await page.screenshot());
      expect([at(x - 39 * PIXELS_PER_M, y), at(x, y + 30 * PIXELS_PER_M)].map(isBlue)).toEqual([
        false,
        false,
      ]);
    };
    await expectPitAt([450, 300]);

    await page.mouse.move(450, 300);
    await page.mouse.down();
    // OpenLayers takes the first move only as the sign of a drag.
    await page.mouse.move(452, 300);
    await page.mouse.move(600, 220, { steps: 4 });
    // A pause before letting go, so that the map does not glide on.
    await page.waitForTimeout(500);
    await page.mouse.up();
    await expect
      .poll(async () => isBlue(pixelsOf(await page.screenshot()).at(450, 390)), PATIENTLY)
      .toBe(false);
    await expectPitAt([600, 220]);
    if (name === 'arcgis') await expectQueryAndPopup(page, [600, 220]);
  });
});

describe('the control on a host page', () => {
  const { site, pit, area, at } = sketch();
  const siteOf = (max_settlement_mm: number) => site(pit(rectangle(-40, -30, 40, 30), { max_settlement_mm }));
  /** Six metres behind the middle of the south wall. */
  const IN_TROUGH = at([0, -36]);

  async function openHost(size: Xy = [700, 640]) {
    const page = await open(`${servers.project.url}/host/dist/host.html`, size);
    await page.waitForFunction('window.addMap');
    /** Runs the body of an async function in the page, with `values` in scope. */
    const inPage = (body: string, values = {}) =>
      page.evaluate<any>(
        `(async ({ ${Object.keys(values).join()} }) => { ${body} })(${JSON.stringify(values)})`,
      );
    const troughOf = (map: string): Promise<Xy> =>
      inPage(
        `const [{ x, y }, box] = [${map}.project(place), ${map}.getContainer().getBoundingClientRect()];
         return [box.x + x, box.y + y];`,
        { place: IN_TROUGH },
      );
    const addControl = (name: string, options: object, mapOptions = {}) =>
      inPage(
        `window.${name}Map ??= await addMap(mapOptions);
         ${name}Map.addControl((window.${name} = new SettlemapControl(options)));`,
        { options, mapOptions },
      );
    const peakOf = (name: string) =>
      inPage(`return (await ${name}.getAssessment()).summary.max_settlement_mm`);
    const expectPainted = async (name: string) => expectBlueAround(page, await troughOf(`${name}Map`), 3);
    return { page, inPage, troughOf, addControl, peakOf, expectPainted };
  }

  test('a host drives it, hears from it, and is told of bad arguments', async () => {
    const { page, inPage, addControl, expectPainted, troughOf } = await openHost([1100, 760]);
    const houses = [rectangle(-10, -45, 10, -33), rectangle(-10, 33, 10, 45)].map((ring) =>
      area('building', ring),
    );
    const town = site(...siteOf(50).features, ...houses);
    await addControl('tool', { site: town }, { width: 1100, height: 620 });
    await inPage(`window.heard = [];
      tool.onSelect(() => heard.push('first'))();
      tool.onSelect((indices) => heard.push(indices));
      await tool.getAssessment();
      tool.onResults((results) => heard.push(results && Math.round(results.summary.max_settlement_mm)));`);
    await page.mouse.click(...(await troughOf('toolMap')));
    await expect.poll(() => inPage('return heard')).toEqual([[1]]);

    const state = await inPage(`
      for (const selection of [[2, 1], 0, 0, null]) await tool.setSelection(selection, { reveal: false });
      await tool.setColouring({ measure: 'action' });
      await tool.setLayers({ zone: false, pipes: 0.5 });
      await tool.setLayers({ contours: false });
      const { zone, pipes, contours, readings } = tool.getLayers();
      return [heard.splice(0), tool.getColouring(), [zone, pipes, contours, readings], tool.getStage()];`);
    expect(state).toEqual([
      [[1], [1, 2], [0], []],
      { surface: 'settlement', measure: 'action' },
      [false, 0.5, false, 1],
      null,
    ]);

    // A building in sight leaves the view alone, and one under the legend comes out from it.
    const house = JSON.stringify(at([0, -39]));
    const start = await inPage(`await tool.setSelection(null); return toolMap.getCenter().toArray();`);
    expect(await inPage(`await tool.setSelection(1); return toolMap.getCenter().toArray();`)).toEqual(start);
    const legend = (await page.locator('.sm-legends').boundingBox())!;
    const underHouse = `const { x, y } = toolMap.project(${house}), box = toolMap.getContainer().getBoundingClientRect();`;
    const isCovered = () =>
      inPage(`${underHouse} return document.elementFromPoint(box.x + x, box.y + y) !== toolMap.getCanvas();`);
    await inPage(
      `${underHouse} toolMap.panBy([box.x + x - ${legend.x + 30}, box.y + y - ${legend.y + 20}], { animate: false });`,
    );
    expect(await isCovered()).toBe(true);
    await inPage('await tool.setSelection(1)');
    await expect.poll(isCovered).toBe(false);
    await inPage(
      `await tool.setSelection(null); heard.length = 0; toolMap.jumpTo({ center: ${JSON.stringify(start)} });`,
    );

    const refusals = {
      'tool.setStage(1)': 'The stage is 1. Give a whole number from 0 to 0',
      'tool.setStage("0")': 'The stage is "0"',
      'tool.setSelection(3)': "The index is 3. Give a position among the site's 3 features",
      'tool.setSelection([0, 1])': 'Feature 0 is not a building or a pipe',
      'tool.setColouring({ measure: "risk" })': 'The measure is "risk". Give one of',
      'tool.setColouring("slope")': 'The colouring is "slope"',
      'tool.setLayers({ roads: true })': 'The layer is "roads". Give one of',
      'tool.setLayers({ zone: true, pipes: 50 })': 'The choice for pipes is 50',
      'tool.onSelect()': 'The listener is undefined',
      'new SettlemapControl().setStage(0)': 'Call map.addControl',
    };
    for (const [call, message] of Object.entries(refusals))
      expect(
        await inPage(
          `try { await ${call} } catch (error) { return error instanceof engine.InputError && error.message }`,
        ),
      ).toContain(message);
    expect(await inPage('return [heard, tool.getLayers().zone]')).toEqual([[], false]);

    await inPage('await tool.setSite(site); await tool.getAssessment()', { site: siteOf(70) });
    expect(await inPage('return heard')).toEqual([70]);
    await expectPainted('tool');
    // The bundled control does its file work in the page.
    const app = drive(page);
    await app.press('Export');
    await app.press('GIS data');
    const { bytes } = await app.download(() => app.press('Download data'));
    expect(String(bytes.subarray(0, 15))).toBe('SQLite format 3');
  });

  test('the engine, the wasm and the report work in a bundled page', async () => {
    const { inPage } = await openHost();
    const [peak, header, report] = await inPage(
      `const results = engine.assess(site);
       const [file] = await formats.writeLayers('gpkg', formats.resultLayers(results), { crs: await formats.resolveCrs('EPSG:3435') });
       return [results.summary.max_settlement_mm, await new Blob(file.chunks).slice(0, 15).text(), await engine.reportHtml(new engine.Study(site))];`,
      { site: siteOf(50) },
    );
    expect(peak).toBeCloseTo(50, 0);
    expect(header).toBe('SQLite format 3');
    expect(report).toMatch(/^<!doctype html>/i);
  });

  test('two controls do not interfere', async () => {
    const { page, inPage, addControl, peakOf, expectPainted } = await openHost([1280, 640]);
    await addControl('left', { site: siteOf(50), theme: 'light' });
    await addControl('right', { site: siteOf(20), theme: 'dark' });
    await expectPainted('left');
    await inPage('await left.setSite(one); await right.setSite(other)', {
      one: siteOf(60),
      other: siteOf(30),
    });

    // The keys go only to the map that has the focus.
    await page.locator('canvas').last().focus();
    await page.keyboard.press('Control+z');
    expect(await peakOf('left')).toBeCloseTo(60, 0);
    expect(await peakOf('right')).toBeCloseTo(20, 0);
    await inPage(`for (const button of document.querySelectorAll('.sm-panel-stub button')) button.click()`);
    await expect.poll(() => page.locator('.sm-headline').count()).toBe(2);
    const ids: string[] = await inPage(`return [...document.querySelectorAll('[id]')].map(({ id }) => id)`);
    expect(ids).toEqual([...new Set(ids)]);

    await inPage('leftMap.remove(); await right.setSite(site)', { site: siteOf(80) });
    expect(await page.locator('.settlemap').count()).toBe(1);
    expect(await peakOf('right')).toBeCloseTo(80, 0);
    await expectPainted('right');
  });

  test('removing it frees its worker, layers and listeners, and it can come back', async () => {
    const { page, inPage, troughOf, addControl, peakOf, expectPainted } = await openHost();
    const devTools = await page.context().newCDPSession(page);
    const listenersOn = async (expression: string) => {
      const { result } = await devTools.send('Runtime.evaluate', { expression });
      const { listeners } = await devTools.send('DOMDebugger.getEventListeners', {
        objectId: result.objectId!,
      });
      return listeners.map(({ type }) => type).sort();
    };
    const state = async () => ({
      workers: page.workers().length,
      listeners: await Promise.all(
        [
          'window',
          'document',
          'toolMap.getContainer()',
          'toolMap.getCanvasContainer()',
          'toolMap.getCanvas()',
        ].map(listenersOn),
      ),
      ...(await inPage(`return {
        layers: toolMap.getLayersOrder(),
        elements: document.querySelectorAll('body *').length,
        cursor: toolMap.getCanvas().style.cursor,
        handlers: ['dragPan', 'doubleClickZoom', 'boxZoom', 'keyboard'].map((name) => toolMap[name].isEnabled()),
        mapListeners: Object.entries(toolMap._listeners).flatMap(([name, all]) => all.map(() => name)).sort(),
      }`)),
    });
    await inPage('window.toolMap = await addMap()');
    // Playwright adds listeners of its own the first time that it acts on a page.
    await page.getByText('Its button').click();
    const before = await state();

    await addControl('tool', { site: siteOf(50) });
    await expectPainted('tool');
    expect(page.workers()).toHaveLength(before.workers + 1);
    // Halfway through a drawing, when it holds the most.
    await drive(page).press(/polygon/i);
    await page.mouse.click(...(await troughOf('toolMap')));
    await inPage('toolMap.removeControl(tool)');
    // luma.gl, under deck.gl, binds these two to the canvas with no way to remove them.
    before.listeners[4].unshift('mouseleave', 'mousemove');
    await expect.poll(state, { timeout: 10_000 }).toEqual(before);
    const clip = (await page.locator('canvas').boundingBox())!;
    await expect.poll(async () => pixelsOf(await page.screenshot({ clip })).share(isBlue), PATIENTLY).toBe(0);

    await inPage('toolMap.addControl(tool)');
    expect(await peakOf('tool')).toBeCloseTo(50, 0);
    await expectPainted('tool');

    await inPage(`window.outline = new WeakRef(tool.getSite().features[0].geometry);
      toolMap.removeControl(tool);
      delete window.tool;`);
    const isHeld = () => page.requestGC().then(() => inPage('return outline.deref() !== undefined'));
    await expect.poll(isHeld, { timeout: 10_000 }).toBe(false);
  });

  test('a style change loses nothing', async () => {
    const { page, inPage, troughOf, addControl, peakOf, expectPainted } = await openHost();
    await addControl('tool', { site: siteOf(50) });
    await inPage('await tool.setSite(site)', { site: siteOf(70) });
    await expectPainted('tool');
    const [, y] = await troughOf('toolMap');
    for (const [land, diff] of [
      [[200, 240, 200], true],
      [[240, 220, 180], false],
    ] as const) {
      await inPage('toolMap.setStyle(plainStyle(`rgb(${land})`), { diff })', { land, diff });
      const clip = { x: 2, y: Math.round(y), width: 1, height: 1 };
      await expect
        .poll(async () => pixelsOf(await page.screenshot({ clip })).at(0, 0), PATIENTLY)
        .toEqual([...land, 255]);
      await expectPainted('tool');
    }
    await drive(page).press(/^Undo/);
    expect(await peakOf('tool')).toBeCloseTo(50, 0);
  });

  test("the host's own styles are untouched, and its controls can be reached", async () => {
    const { page, inPage, addControl } = await openHost([1000, 760]);
    await inPage(`window.toolMap = await addMap({ width: 1000, height: 620 });
      toolMap.addControl(new maplibre.NavigationControl(), 'top-right');
      toolMap.addControl(new maplibre.ScaleControl(), 'bottom-left');`);
    await addControl('tool', { site: siteOf(50) });
    await inPage(`toolMap.addControl(new maplibre.FullscreenControl(), 'top-left')`);
    await drive(page).sees(/Settlement/);

    const reached = await inPage(`
      const rules = (list) => [...list].flatMap((rule) => (rule.selectorText ? [rule] : rules(rule.cssRules ?? [])));
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(await (await fetch('/node_modules/settlemap/dist/library/style.css')).text());
      const selectors = rules(sheet.cssRules).map((rule) => rule.selectorText);
      return {
        selectors: selectors.length,
        outside: selectors.filter((selector) => [...document.querySelectorAll(selector)].some((element) => !element.closest('.settlemap'))),
      };`);
    expect(reached.selectors).toBeGreaterThan(100);
    expect(reached.outside).toEqual([]);

    const covered = () =>
      inPage(`return [...document.querySelectorAll('.maplibregl-ctrl button, .maplibregl-ctrl-scale, .maplibregl-ctrl-attrib')]
        .filter((control) => {
          const { x, y, width, height } = control.getBoundingClientRect();
          return !control.contains(document.elementFromPoint(x + width / 2, y + height / 2));
        })
        .map((control) => control.className)`);
    await expect.poll(covered, { timeout: 10_000 }).toEqual([]);
    await page.getByLabel('Its field').fill('typed');
    await page.keyboard.press('Control+z');
    expect(await page.getByLabel('Its field').inputValue()).toBe('');
  });

  // A terrace 240 m long, which must cross an edge of the 228 m tiles of zoom 17, and two houses that share a wall.
  const BUILDINGS = site(
    ...[rectangle(-120, 36, 120, 51), rectangle(-20, -60, 0, -42), rectangle(0, -60, 20, -42)].map((ring) =>
      area('house', ring, { height: 14 }),
    ),
  );

  async function expectHostBuildings(source: object, layer = {}) {
    const { page, inPage, addControl } = await openHost();
    const layers = [
      { id: 'buildings', type: 'fill', source: 'town', paint: { 'fill-color': '#ccc' }, ...layer },
    ];
    const view = { center: at([0, 0]), zoom: 17 };
    await addControl(
      'tool',
      { site: siteOf(50), fit: false },
      { ...view, sources: { town: source }, layers },
    );
    await inPage('await tool.getAssessment()');
    await page.waitForFunction('toolMap.areTilesLoaded()');
    const pieces = await inPage(
      `return toolMap.querySourceFeatures('town', { sourceLayer: 'building' }).length`,
    );
    await drive(page).press('Add data');
    await drive(page).press(/Buildings from this map/);
    await drive(page).sees('Added 3 buildings from the map');

    const { features } = await inPage('return (await tool.getAssessment()).buildings');
    const metresPerDegree = 10 / (at([10, 0])[0] - at([0, 0])[0]);
    const lengths = features.map(({ geometry }) => {
      const longitudes = geometry.coordinates[0].map(([longitude]) => longitude);
      return Math.round((Math.max(...longitudes) - Math.min(...longitudes)) * metresPerDegree);
    });
    expect(lengths.sort((a, b) => a - b)).toEqual([20, 20, 240]);
    for (const { properties } of features) {
      expect(properties).toMatchObject({ kind: 'building', height_m: 14 });
      expect(properties.max_settlement_mm).toBeGreaterThan(10);
    }
    return pieces;
  }

  test("it takes buildings from the host's GeoJSON", async () => {
    await expectHostBuildings({ type: 'geojson', data: BUILDINGS });
  });

  test.skipIf(skipGdal)(
    "it takes buildings from the host's vector tiles, and joins their pieces",
    async () => {
      writeFileSync(join(project, 'town.geojson'), JSON.stringify(BUILDINGS));
      const options = ['MINZOOM=17', 'MAXZOOM=17', 'COMPRESS=NO'].flatMap((option) => ['-dsco', option]);
      await run(project, 'ogr2ogr', '-f', 'MVT', 'tiles', 'town.geojson', '-nln', 'building', ...options);
      const source = { type: 'vector', tiles: [`${servers.project.url}/tiles/{z}/{x}/{y}.pbf`], maxzoom: 17 };
      expect(await expectHostBuildings(source, { 'source-layer': 'building' })).toBeGreaterThan(3);
    },
  );
});
