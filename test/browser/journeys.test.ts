import { spawnSync } from 'node:child_process';
import { csvParse } from 'd3-dsv';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { scratchFile } from '../support/cli.js';
import { rectangle } from '../support/sketch.js';
import { skipWithout } from '../support/tools.js';
import { isBlue, pixelsOf, useApp } from './driver.js';
import { at, line, MARKUP, polygon, referencePit, referenceSite, site } from './sites.js';

const open = useApp();

test('a planner gets from a new site to a stiffer wall, the survey list and the report in 20 clicks', async () => {
  const footprints = [-30, -10, 10].flatMap((x, n) =>
    [
      [26, 46],
      [-46, -26],
    ].map(([south, north]) => ({
      type: 'Feature',
      properties: {
        name: n === 1 && south > 0 ? MARKUP : `House ${n}${south > 0 ? 'N' : 'S'}`,
        'building:levels': '3',
      },
      geometry: polygon([rectangle(x + 1, south, x + 19, north)]),
    })),
  );
  const app = await open();
  await app.page.evaluate('window.clicks = 0; addEventListener("pointerdown", () => clicks++, true)');
  await app.press(/site menu$/);
  await app.press('New site');
  await app.choose(scratchFile('footprints.geojson', site(...footprints)));
  await app.sees(/footprints.*6 features.*Becomes/);
  expect(await app.field('Becomes').inputValue()).toBe('building');
  await app.review('import');
  await app.press('Import');
  await app.sees('Added 6 buildings');

  await app.press('Draw an excavation as a rectangle');
  await app.drag([-40, -22], [40, 22]);
  await app.type('Depth', '15');
  await app.field('Soil').selectOption('soft-clay');
  await app.sees(/6 buildings need/);
  await app.press('Back');
  await app.press('Try a stiffer wall');
  // Soft clay: 1% of 15 m behind a flexible wall, and 0.5% behind a stiff one.
  await app.sees(/Base design Stiffer wall .*Largest settlement 1[45]\d mm 7\d mm/);
  await app.review('stiffer-wall');
  await app.press('Export');
  const list = await app.download(() => app.press('Download survey list'));
  expect(String(list.bytes)).toMatch(/B1,.*B6,/s);
  expect(String(list.bytes)).toContain('House 0S');
  await app.review('export-report');
  const report = await app.download(() => app.press('Download report'));
  expect(report.name).toBe('site-report.html');
  // The page cannot see the clicks that pick the file (two), open the list of soils and pick one.
  expect((await app.page.evaluate<number>('clicks')) + 4).toBeLessThanOrEqual(20);

  const page = await app.context.newPage();
  await page.setContent(String(report.bytes));
  const text = await page.locator('body').innerText();
  for (const expected of [
    MARKUP,
    'House 0S',
    '6 buildings need',
    'Stiffer wall',
    '75 mm',
    'Dewatering',
    'Roboski',
  ])
    expect(text).toContain(expected);
  expect(await page.locator('img, script').count()).toBe(0);
  for (const format of ['A4', 'Letter'])
    expect(String(await page.pdf({ format })).match(/\/Type \/Page\b/g)!.length).toBeGreaterThan(3);
  await page.close();

  await app.page.evaluate(() => {
    new MutationObserver(() => {
      const frame = document.querySelector('iframe');
      frame?.addEventListener(
        'load',
        () =>
          (frame.contentWindow!.print = () =>
            void (document.title = `Printed ${frame.contentDocument!.querySelectorAll('svg').length > 0}`)),
      );
    }).observe(document.body, { childList: true });
  });
  await app.press('Export');
  await app.press('Report');
  await app.press('Print or save as PDF');
  await app.page.waitForFunction(() => document.title === 'Printed true');
});

test('a utility owner imports pipes, sets limits and exports the stretches at risk', async () => {
  const wkt = (points) =>
    `"LINESTRING (${line('pipe', points)
      .geometry.coordinates.map((point) => point.join(' '))
      .join(', ')})"`;
  const rows = [
    'Asset ID;Material;Diameter (in);WKT',
    `=1+1;DI;12;${wkt([
      [-38, -31.4],
      [38, -31.4],
    ])}`,
    `Far;DI;12;${wkt([
      [-100, -150],
      [100, -150],
    ])}`,
  ];
  const app = await open({
    site: site({ ...referencePit, properties: { ...referencePit.properties, max_horizontal_mm: 0 } }),
  });
  await app.choose(scratchFile('pipes.csv', rows.join('\r\n')));
  await app.sees(/pipes.csv.*Becomes/);
  if (await app.button('Import').isDisabled()) await app.type('Coordinate system', 'EPSG:4326');
  expect(await app.field('Diameter is in').inputValue()).toBe('in');
  await app.review('import-pipes');
  await app.press('Import');
  await app.sees('No pipe needs action');

  await app.press('Table');
  await app.field('Rows to show').selectOption('gap');
  await app.sees('0 of 2 rows');
  await app.field('Rows to show').selectOption('all');
  await app.press('Select these rows');
  await app.field('Material').selectOption('steel');
  await app.sees(/Steel.*Steel/, '[role=grid]');
  await app.review('many');
  await app.press('Undo change material of 2 pipes');
  await app.sees(/Ductile iron.*Ductile iron/, '[role=grid]');
  await app.press('Close the table');
  await app.press('Back');

  // The reference bending strain of such a pipe is 26 microstrain, near each end of the wall.
  await app.press('Set limits');
  await app.field('Ductile iron: tension').fill('1,000');
  await app.press('Done');
  await app.press('Close');
  await app.page.mouse.click(5, 5);
  await app.button('Done').focus();
  await app.page.keyboard.press('Escape');
  await app.sees('1,000', 'dialog [role=alert]');
  await app.field('Ductile iron: tension').fill('20');
  await app.review('limits');
  await app.press('Done');
  await app.sees(/m over the limit, in 1 pipe/);
  await app.review('pipes');
  const file = await app.download(() => app.press('Export stretches at risk'));
  const stretches = csvParse(String(file.bytes).replace(/^\ufeff/, ''));
  expect(stretches.length).toBeGreaterThanOrEqual(2);
  for (const stretch of stretches) {
    expect(stretch.pipe).toBe("'=1+1");
    expect(stretch.governing_check).toBe('tension');
    expect(Number(stretch.utilisation)).toBeCloseTo(26.14 / 20, 1);
    const [lon, lat] = at([Number(stretch.from_m) - 38, -31.4]);
    expect([Number(stretch.start_lon), Number(stretch.start_lat)]).toEqual([
      expect.closeTo(lon, 6),
      expect.closeTo(lat, 6),
    ]);
  }
  expect((await app.savedSite()).settlemap.pipe_limits).toEqual({
    'ductile-iron': { tension_microstrain: 20 },
  });

  await app.press('Export');
  await app.press('GIS data');
  await app.type('Coordinate system: a code or a name', 'Illinois East ftUS');
  await app.press(/EPSG:3435/);
  await app.review('export-data');
  const geopackage = await app.download(() => app.press('Download data'));
  expect(String(geopackage.bytes.subarray(0, 15))).toBe('SQLite format 3');
  expect(String(geopackage.bytes)).toContain('Illinois East');
  await app.press('Export');
  await app.press('GIS data');
  await app.field('Format').selectOption('geojson');
  await app.page.getByRole('dialog').getByLabel('Layers').selectOption('walls');
  await app.field('Coordinate system: a code or a name').fill('3435');
  expect(String((await app.download(() => app.press('Download data'))).bytes)).toContain('EPSG::3435');
  await app.press('Export');
  await app.press('GIS data');
  await app.field('Format').selectOption('tif');
  expect(Object.keys(unzipSync((await app.download(() => app.press('Download data'))).bytes))).toContain(
    'settlement.tif',
  );
});

test('a presenter exports a slide, a print, a plan and an overlay', async () => {
  const app = await open({ site: { ...referenceSite, settlemap: { version: 1, name: MARKUP } } });
  const picture = async (changes: Record<string, string> = {}) => {
    await app.press('Export');
    await app.press('Picture');
    for (const [label, value] of Object.entries(changes)) await app.field(label).selectOption(value);
    return (await app.download(() => app.press('Download picture'))).bytes;
  };
  await app.press('Export');
  await app.press('Picture');
  await app.review('export-picture');
  await app.press('Close');

  const slide = pixelsOf(await picture());
  expect([slide.width, slide.height]).toEqual([1920, 1080]);
  expect(slide.share(isBlue)).toBeGreaterThan(0.02);
  expect(slide.share(([, , , alpha]) => alpha < 255)).toBe(0);
  // The house, at 1/185, is in the dark brown class, and has the engineer's plum mark.
  expect(
    slide.share(([red, green, blue]) => red > 120 && red < 170 && green < 85 && blue < 50),
  ).toBeGreaterThan(0.001);
  expect(
    slide.share(([red, green, blue]) => red > 90 && red < 120 && green < 25 && blue > 70),
  ).toBeGreaterThan(0.0001);

  const plan = String(await picture({ Format: 'svg' }));
  const parsed = await app.page.evaluate((svg) => {
    const root = new DOMParser().parseFromString(svg, 'image/svg+xml');
    return {
      text: root.documentElement.textContent,
      foreign: root.querySelectorAll('img, image, script, parsererror').length,
      paths: root.querySelectorAll('path').length,
    };
  }, plan);
  expect(parsed).toMatchObject({ text: expect.stringContaining('<img src=x'), foreign: 0 });
  expect(parsed.paths).toBeGreaterThan(10);
  const toggle = async (name: string) => {
    for (const each of ['Layers', name, 'Layers']) await app.press(each);
  };
  await toggle('Hide settlement contours');
  const lean = String(await picture({ Format: 'svg' }));
  expect([plan, lean].map((svg) => svg.includes('<g class="contours"'))).toEqual([true, false]);
  expect(lean).toContain('<g class="surface" opacity="0.9"');
  await toggle('Show settlement contours');

  const files = unzipSync(await picture({ Format: 'overlay' }));
  const overlay = pixelsOf(files['overlay.png']);
  const [across, , , down, west, north] = strFromU8(files['overlay.pgw']).trim().split('\n').map(Number);
  const colourAt = (place) => {
    const [lon, lat] = at(place).map((degrees) => (degrees * Math.PI) / 180);
    return overlay.at(
      (6378137 * lon - west) / across,
      (6378137 * Math.log(Math.tan(Math.PI / 4 + lat / 2)) - north) / down,
    );
  };
  // Within a metre of the pit's east wall on either side, and far from it.
  expect(isBlue(colourAt([41, 3]))).toBe(true);
  expect(Math.max(...colourAt([39, 3]).slice(0, 3))).toBeLessThan(100);
  expect(colourAt([85, -70])[3]).toBe(0);
  const gdal = spawnSync(
    'gdalinfo',
    [`/vsizip/${scratchFile('overlay.zip', await picture({ Format: 'overlay' }))}/overlay.png`],
    { encoding: 'utf8' },
  );
  if (!skipWithout('GDAL'))
    expect(gdal.stdout).toMatch(/Pseudo-Mercator[\s\S]*Center.*87d37'1[12].*41d53'2[34]/);

  await app.press('3D');
  await app.sees('Movement drawn');
  const print = pixelsOf(await picture({ Size: 'a4' }));
  expect([print.width, print.height]).toEqual([3508, 2480]);
  expect(print.share(isBlue)).toBeGreaterThan(0.01);
}, 400_000);
