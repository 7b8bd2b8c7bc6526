import { csvParse } from 'd3-dsv';
import { expect, test } from 'vitest';
import { rectangle, type Xy } from '../support/sketch.js';
import { isBlue, PATIENTLY, pixelsOf, useApp } from './driver.js';
import { area, line, MARKUP, pit, referenceSite, site } from './sites.js';

const open = useApp();

test('the table sorts, filters, edits and exports, and shares its selection with the map', async () => {
  const far = Array.from({ length: 100_000 }, (_, n) => {
    const [x, y] = [3000 + (n % 316) * 25, Math.floor(n / 316) * 25];
    return area('building', rectangle(x, y, x + 12, y + 12), { name: `Far ${n}` });
  });
  const app = await open({ site: { ...referenceSite, features: [...referenceSite.features, ...far] } });
  const firstRow = '[aria-rowindex="2"]';
  await app.press('Table');
  await app.sees('100,002 rows');
  await app.sees(`${MARKUP} B1 Engineer’s review moderate to severe`, firstRow);
  await app.review('table');
  await app.page.getByRole('grid').evaluate((grid) => (grid.scrollTop = 1e9));
  await app.sees('Far 99999', '[aria-rowindex="100003"]');
  expect(await app.page.getByRole('row').count()).toBeLessThan(40);

  await app.click([0, -36]);
  await app.sees(MARKUP, '[aria-selected="true"]');
  await app.page.getByRole('gridcell', { name: '9 m', exact: true }).dblclick();
  await app.page.keyboard.type('40 ft\n');
  await app.sees(/12.2 m/, firstRow);

  await app.press('Name');
  await app.field('Filter the rows').fill('far 9999');
  await app.sees('19 of 100,002 rows');
  await app.sees('Far 9999 ', firstRow);
  await app.press('Export these rows');
  const rows = csvParse(String((await app.download(() => app.press('CSV'))).bytes));
  expect(rows.map((row) => row.name).slice(0, 2)).toEqual(['Far 9999', 'Far 19999']);
  expect(rows).toHaveLength(19);

  // With all of them loaded, the map still edits.
  await app.press('Walls');
  await app.field('Filter the rows').fill('');
  await app.page.getByRole('gridcell', { name: 'North wall' }).click();
  await app.sees(/North wall Settlement 60 mm/);
  await app.drag([40, 25], [60, 25]);
  await app.sees(/Length (99\.\d|100|101) m/);
}, 400_000);

test('layers, a section, US units, the dark theme and going to a place', async () => {
  const app = await open({
    site: referenceSite,
    before: (page) =>
      page.route(/nominatim/, (route) =>
        route.fulfill({
          json: [{ display_name: 'Town Hall, Elsewhere', boundingbox: ['60', '60.001', '25', '25.001'] }],
          headers: { 'access-control-allow-origin': '*' },
        }),
      ),
  });
  await app.paints([-47, -7], isBlue);
  await app.press('Layers');
  await app.press('Hide ground surface');
  await app.paints([-47, -7], (pixel) => !isBlue(pixel));
  await app.press('Show ground surface');
  await app.paints([-47, -7], isBlue);
  await app.field('Ground shows').selectOption('horizontal');
  await app.field('Buildings show').selectOption('tensile_strain');
  await app.press('Ground surface');
  await app.sees(/Horizontal movement \(mm\).*tensile strain/, '.sm-legends');
  await app.review('layers');
  await app.field('Ground shows').selectOption('slope');
  await app.sees('Ground slope', '.sm-legends');
  await app.press('Layers');

  await app.press('Draw a section');
  await app.drag([0, -60], [0, 60]);
  await app.sees(/Section 1(19|20|21) m long/);
  await app.page.locator('.sm-section-chart [data-feature="3"]').first().waitFor({ state: 'attached' });
  await app.review('section');

  await app.press('Settings');
  await app.press('US');
  await app.press('Dark');
  await app.press('Settings');
  await app.sees(/Settlement 2.5 in Horizontal 2.5 in Pit depth 42 ft/);
  await app.press('Layers');
  await app.field('Ground shows').selectOption('settlement');
  await app.press('Layers');
  await app.press(/^Worst/);
  await app.sees('could suffer');
  expect(await app.page.locator('.settlemap').innerText()).not.toMatch(/\d (m|mm)\b/);
  await app.review('dark');
  await app.press('Close the section');

  await app.type('Go to a place or coordinates', 'town hall');
  await app.press(/Town Hall/);
  await app.press('Draw an excavation as a circle');
  await app.type('Diameter', '50');
  await app.type('Go to a place or coordinates', '51°30′N 0°07′W');
  await app.press('Draw an excavation as a circle');
  await app.type('Diameter', '50');
  const [hall, london] = (await app.savedSite()).features
    .slice(-2)
    .map(({ geometry }) => geometry.coordinates[0][0]);
  expect(hall).toEqual([expect.closeTo(25.0005, 3), expect.closeTo(60.0005, 3)]);
  expect(london).toEqual([expect.closeTo(-0.11667, 3), expect.closeTo(51.5, 3)]);
});

test('a basemap and a tile address are used when they answer, with the results still on top', async () => {
  const cors = { 'access-control-allow-origin': '*' };
  const green = {
    version: 8,
    sources: { slow: { type: 'raster', tiles: ['https://slow.example/{z}/{x}/{y}.png'] } },
    layers: [
      { id: 'land', type: 'background', paint: { 'background-color': '#0f0' } },
      { id: 'slow', type: 'raster', source: 'slow' },
    ],
  };
  const asked: string[] = [];
  const app = await open({
    site: referenceSite,
    async before(page) {
      await page.route(/openfreemap/, (route) => route.fulfill({ json: green, headers: cors }));
      await page.route(/slow\.example/, () => undefined);
      await page.route(/own\.example/, (route) =>
        route.fulfill({ status: 404, headers: cors }).finally(() => asked.push(route.request().url())),
      );
    },
  });
  await app.paints([70, -60], ([red, greenness]) => red < 20 && greenness > 235);
  await app.paints([47, 3], isBlue);
  await app.press('Layers');
  await app.field('Basemap').selectOption('own');
  await app.type('Tile address', 'own.example');
  await app.sees('holds {z}, {x} and {y}');
  await app.type('Tile address', 'https://own.example/{z}/{x}/{y}.png');
  await expect.poll(() => asked[0], PATIENTLY).toMatch(/own.example\/\d+\/\d+\/\d+.png/);
  await app.paints([-47, 3], isBlue);
});

test('the worst building is in sight, though it lies where the legend or a notice goes', async () => {
  const [first] = referenceSite.features;
  const deep = { ...first, properties: { ...first.properties, depth_m: 70, max_settlement_mm: 900 } };
  const house = area('building', rectangle(135, -45, 150, -20), { sensitive: true });
  const app = await open({ site: { ...referenceSite, features: [deep, house] } });
  const isWarm = ([red, green]: number[]) => red > green + 50;
  // Only the map's own pixels count, since the legend and the summary show the same colours.
  const style = '.sm-card { filter: grayscale(1) }';
  const showsMark = () =>
    expect
      .poll(async () => pixelsOf(await app.page.screenshot({ style })).share(isWarm), PATIENTLY)
      .toBeGreaterThan(0);
  for (const [width, height] of [
    [1440, 900],
    [1100, 580],
    [390, 700],
  ]) {
    await app.page.setViewportSize({ width, height });
    if (width < 1440) await app.page.getByLabel('Zoom to the site').dispatchEvent('click');
    await showsMark();
  }

  await app.page.setViewportSize({ width: 1440, height: 900 });
  await app.drop('pit.geojson', JSON.stringify({ ...referenceSite, features: [deep] }));
  await app.sees('No buildings are loaded');
  // The entry that is no feature makes the notice one that stays.
  const district = [area('building', rectangle(-8, -250, 8, -240), { sensitive: true }), 'junk'];
  await app.drop('houses.geojson', JSON.stringify({ type: 'FeatureCollection', features: district }));
  await app.press('Import');
  await app.sees(/Added.*B1|B1.*Added/s);
  await showsMark();
  await app.sees('Added 1 building');
});

test('the first view holds every mark, and a closer one names those that it leaves out', async () => {
  const [first, house] = referenceSite.features;
  const deep = { ...first, properties: { ...first.properties, depth_m: 24, max_settlement_mm: 400 } };
  const chapel = area('building', rectangle(-8, 108, 8, 120), { sensitive: true });
  const app = await open({ site: { ...referenceSite, features: [deep, house, chapel] } });
  await app.sees(/B1.*B2/);
  const outside = () => app.page.locator('.sm-outside').allInnerTexts();
  await expect.poll(outside, PATIENTLY).toEqual([]);
  await app.press('Zoom in');
  await expect.poll(outside, PATIENTLY).toEqual(['Outside this view: B2']);
  await app.review('marks-outside');
  await app.press(/^Outside this view/);
  await expect.poll(outside, PATIENTLY).toEqual([]);
});

test('a narrow embed has a short caption, clear of the pit, which opens to the method', async () => {
  const app = await open({ site: referenceSite });
  await app.page.setViewportSize({ width: 640, height: 600 });
  await app.page.goto(`${app.url}?embed`);
  await app.sees(/needs an engineer.*A screening, not a design\.$/, '.sm-caption');
  const caption = (await app.page.locator('.sm-caption').boundingBox())!;
  expect(caption.y + caption.height).toBeLessThan((await app.pixel([0, 25]))[1]);
  await app.press('Show the movement and the method');
  await app.sees(/up to 60 mm.*Method:/, '.sm-caption');
  await app.review('narrow-embed');
});

test('in an embed on a phone nothing covers the pit, and a tap gives an asset’s own figure', async () => {
  const name =
    'Redevelopment of the former bus depot at 114 to 132 Great Northern Road, with three basements';
  const app = await open({ site: { ...referenceSite, settlemap: { version: 1, name } } });
  await app.page.setViewportSize({ width: 360, height: 640 });
  await app.page.goto(`${app.url}?embed`);
  await app.sees('Action needed', '.sm-legends');
  const [caption, below] = await Promise.all(
    ['.sm-caption', '.sm-legends'].map((card) => app.page.locator(card).boundingBox()),
  );
  await expect
    .poll(async () => (await app.pixel([0, 25]))[1], PATIENTLY)
    .toBeGreaterThan(caption!.y + caption!.height);
  expect((await app.pixel([0, -25]))[1]).toBeLessThan(below!.y);
  // The house spans the trough, whose peak is 60 mm. At its far end the ground settles much less.
  await app.click([0, -45]);
  await app.sees(/^B1.*Settles by up to (59\.\d|60) mm$/, '.sm-readout');
  await app.click([-52, 0]);
  await app.sees(/^Settles/, '.sm-readout');
  // Its tag lies over the pit.
  const [x, y] = await app.pixel([0, -36.6]);
  await app.page.mouse.click(x + 7, y - 19);
  await app.sees(/^B1/, '.sm-readout');
  await app.review('phone-embed');

  // The scale bar stays clear of the legend, at any zoom.
  const scale = app.page.locator('.sm-scale');
  const drawn = () => scale.evaluate((bar) => bar.outerHTML);
  const legend = (await app.page.locator('.sm-legends').boundingBox())!;
  for (let step = 0; step < 4; step++) {
    const bar = (await scale.boundingBox())!;
    expect(bar.x + bar.width).toBeLessThan(legend.x);
    const before = await drawn();
    await app.press('Zoom in');
    await expect.poll(drawn, PATIENTLY).not.toBe(before);
  }
});

test('a site that opens with an input missing says what it needs, in words', async () => {
  const [first] = referenceSite.features;
  const drained = { ...first, properties: { ...first.properties, drawdown_m: 5 } };
  const app = await open({ site: { ...referenceSite, features: [drained] } });
  await app.sees('Give “Depth to rock”, or add boreholes', '[role=alert]');
  await app.sees('This site has no results yet', '.sm-headline');
  await app.press('Analyse');
  await app.sees('This site has no results yet', '.sm-headline');
});

test('a long pipe that is picked from a list is framed, since the middle of its box is off it', async () => {
  const route: Xy[] = [
    [-60, 31.4],
    [900, 31.4],
    [900, 900],
  ];
  const main = line('pipe', route, { name: 'Trunk', material: 'CI', diameter_mm: 300 });
  const app = await open({ site: { ...referenceSite, features: [referenceSite.features[0], main] } });
  await app.sees('P1');
  await app.sees(/^20 m$/, '.sm-scale');
  await app.press(/Trunk/);
  await app.sees(/^[125]00 m$/, '.sm-scale');
});

test('a scenario is copied, changed and compared', async () => {
  const app = await open({ site: referenceSite });
  await app.press('Compare');
  await app.press('Copy this design');
  await app.type('Peak settlement', '10');
  await app.sees(/Largest settlement 60 mm 10 mm/);
  await app.sees(/Got worse 0 Got better 3.*Severe damage → very slight damage/);
  await app.sees('Against Base design', '.sm-legends');
  await app.paints([3, -43], ([red, green]) => green > red + 60);
  await app.review('compare');
  await app.press('Summary');
  await app.sees('angular distortion', '.sm-legends');
  await app.press('Compare');
  await app.press('Edit');
  await app.sees(/Largest settlement 10 mm 60 mm/);
  expect((await app.savedSite()).settlemap).toMatchObject({
    scenario: 'Base design',
    scenarios: [{ name: 'Option 2', features: [{ properties: { max_settlement_mm: 10 } }] }],
  });
});

test('presenting steps through stages and saved views, and a link carries them', async () => {
  const [first, ...rest] = referenceSite.features;
  const app = await open({
    site: {
      ...referenceSite,
      features: [{ ...first, properties: { ...first.properties, stages: [6.4] } }, ...rest],
    },
  });
  await app.press('Present');
  expect(await app.page.locator('.sm-panel, .sm-top').count()).toBe(0);
  await app.press('Previous');
  await app.sees(/up to 30 mm.*Stage 1, 6.4 m · 1 of 2/);
  const next = await app.button('Next').boundingBox();
  await app.page.locator('.sm-caption h2').click();
  await app.page.keyboard.press('ArrowRight');
  await app.sees('Full depth · 2 of 2');
  await app.press('3D');
  await app.sees('Movement drawn');
  await app.press('Save this view');
  await app.sees('View 1 · 3 of 3');
  expect(await app.button('Next').boundingBox()).toEqual(next);
  await app.review('present');
  await app.page.keyboard.press('Escape');

  await app.press(/site menu$/);
  await app.press(/Share a link/);
  const [link, frame] = [
    await app.field('Link').inputValue(),
    await app.field('Read-only view for a web page').inputValue(),
  ];
  await app.review('share');
  await app.page.route(`${app.url}article`, (route) =>
    route.fulfill({ body: frame, contentType: 'text/html' }),
  );
  await app.page.setViewportSize({ width: 800, height: 700 });
  await app.page.goto(`${app.url}article`);
  expect((await app.page.locator('iframe').boundingBox())!.width).toBeLessThan(800);
  const embedded = app.page.frameLocator('iframe');
  await embedded.getByRole('button', { name: 'Next' }).click();
  await embedded.getByText('Movement drawn').waitFor();
  expect(await embedded.locator('.sm-panel, .sm-toolbar').count()).toBe(0);

  await app.page.goto(link.slice(0, link.indexOf('&view=') - 40));
  await app.sees('damaged or was cut short');
  await app.page.goto('about:blank');
  await app.page.goto(link);
  expect((await app.savedSite()).settlemap.views).toMatchObject([
    { name: 'View 1', pitch: expect.closeTo(55) },
  ]);
}, 400_000);

test('a pit is drawn and edited by keyboard alone', async () => {
  const app = await open({ site: referenceSite });
  const { keyboard } = app.page;
  const tabTo = async (name: string) => {
    for (let presses = 0; presses < 80; presses++) {
      await keyboard.press('Tab');
      if (
        await app.page.evaluate(
          (wanted) =>
            (document.activeElement?.getAttribute('aria-label') ?? document.activeElement?.textContent) ===
            wanted,
          name,
        )
      )
        return;
    }
    throw new Error(`Tab never reaches ${name}`);
  };
  for (const name of ['Reference: site menu', 'New site', 'Draw an excavation as a rectangle']) {
    await tabTo(name);
    await keyboard.press('Enter');
  }
  await tabTo('Width');
  await keyboard.type('60');
  await keyboard.press('Tab');
  await keyboard.type('30\n');
  await app.sees(/North wall 60 m/);
  await keyboard.type('20\n');
  await app.sees(/North wall 60 m 70 mm/);
  await tabTo('Vertex 2');
  await keyboard.press('Shift+ArrowRight');
  await app.sees(/South wall 6[2-9]/);
  await keyboard.press('Delete');
  expect((await app.savedSite()).features[0].geometry.coordinates[0]).toHaveLength(4);
});

test.each([
  [1024, 768],
  [820, 1180],
])('on a tablet of %i x %i, a finger draws and selects', async (width, height) => {
  const app = await open({ context: { viewport: { width, height }, hasTouch: true, isMobile: true } });
  const tap = async (place) => app.page.touchscreen.tap(...(await app.pixel(place)));
  await app.review(`tablet-${width}`);
  await tap([5, 5]);
  await app.sees('North wall behind restraint');
  await app.button('Table').tap();
  await app.sees('191 rows');
  await app.review(`tablet-${width}-table`);
  await app.button('Close the table').tap();
  await app.button('Draw an excavation as a rectangle').tap();
  await tap([-85, -20]);
  await app.review(`tablet-${width}-drawing`);
  await tap([-60, 10]);
  await app.sees(/Excavation 2.*North wall 2[456]/);
  const overflowing = await app.page
    .locator('.sm-card')
    .evaluateAll((cards) => cards.filter((card) => card.getBoundingClientRect().right > innerWidth).length);
  expect(overflowing).toBe(0);
});

test('on a phone a tap on a mark opens its building, though a pipe is near, and the legend does not hide it', async () => {
  const [pit] = referenceSite.features;
  const house = area('building', rectangle(-5, -40, 5, -30), { name: 'Chapel', sensitive: true });
  const pipe = line(
    'pipe',
    [
      [-30, -29],
      [30, -29],
    ],
    { name: 'Service', material: 'PE', diameter_mm: 90 },
  );
  const app = await open({
    site: { ...referenceSite, features: [pit, house, pipe] },
    context: { viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true },
  });
  const style = '.sm-card { filter: grayscale(1) }';
  const isPlum = ([red, green, blue]: number[]) => red > 90 && red < 120 && green < 25 && blue > 70;
  await app.paints([0, -35], isPlum);
  await app.page.touchscreen.tap(...(await app.pixel([0, -35])));
  await app.sees(/Building Chapel/);
  await app.review('phone-building');
  await expect
    .poll(async () => pixelsOf(await app.page.screenshot({ style })).share(isPlum), PATIENTLY)
    .toBeGreaterThan(0);
});

test('a presentation shows the first serious warning, and counts the others', async () => {
  const failing = pit(rectangle(-40, -25, 40, 25), { depth_m: 17, undrained_strength_kpa: 25 });
  const square = pit(rectangle(100, -10, 120, 10), { method: 'round-shaft' });
  const app = await open({ site: site(failing, square) });
  await app.press('Present');
  await app.sees(/may collapse.*1 other serious warning/, '.sm-caption');
  await app.review('present-dangers');
});

test('a calculation that goes on can be cancelled, and an edit starts it again', async () => {
  // The first worker is never given its work.
  const stall = `{
    const { postMessage } = Worker.prototype;
    let first;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (JSON.stringify(message)?.includes('"update"')) first ??= this;
      if (this !== first) postMessage.call(this, message, ...rest);
    };
  }`;
  const app = await open({
    site: referenceSite,
    before: (page) => page.addInitScript(stall),
    ready: '.sm-task',
  });
  await app.sees('Working out the site');
  await app.press('Cancel');
  await app.sees('You stopped the calculation');
  await app.press('Settings');
  await app.press('US');
  await app.sees('1 building needs an engineer');
});

test('a browser that is too old is told which versions work', async () => {
  const app = await open({
    before: (page) => page.addInitScript('delete Intl.ListFormat; onerror = () => true'),
    ready: '[role=alert]',
  });
  await app.sees(/could not start.*Firefox 125/, 'body');
});

test('missing or lost WebGL gets a clear message, and the map comes back', async () => {
  const without = await open({
    before: (page) => page.addInitScript('HTMLCanvasElement.prototype.getContext = () => null'),
    ready: '[role=alert]',
  });
  await without.sees(/WebGL 2.*hardware acceleration/, 'body');

  const app = await open({ site: referenceSite });
  await app.paints([47, 3], isBlue);
  const switcher = await app.page.evaluateHandle(() =>
    document.querySelector('canvas')!.getContext('webgl2')!.getExtension('WEBGL_lose_context')!,
  );
  await switcher.evaluate((extension) => extension.loseContext());
  await app.sees(/graphics \(WebGL\).*figures are safe/);
  await switcher.evaluate((extension) => extension.restoreContext());
  await app.paints([47, 3], isBlue);
  expect(pixelsOf(await app.page.screenshot()).share(isBlue)).toBeGreaterThan(0.01);
});
