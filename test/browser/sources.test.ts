import { expect, test } from 'vitest';
import controlPoints from '../fixtures/control-points.json';
import { samplePath, scratchFile } from '../support/cli.js';
import { rectangle, sketch } from '../support/sketch.js';
import { useApp } from './driver.js';
import { polygon, referencePit, referenceSite, site } from './sites.js';

const open = useApp();
const headers = { 'access-control-allow-origin': '*' };

test('one click gets OpenStreetMap buildings, with credit, and a slow service can be cancelled', async () => {
  const geometry = polygon([rectangle(-7, -46.6, 7, -26.6)]).coordinates[0].map(([lon, lat]) => ({
    lon,
    lat,
  }));
  const elements = [
    {
      type: 'way',
      id: 7,
      nodes: [1, 2, 3, 4, 1],
      geometry,
      tags: { building: 'yes', height: "40'", name: 'Old Mill' },
    },
  ];
  const app = await open({
    site: site(referencePit),
    async before(page) {
      await page.route(/overpass-api\.de/, (route) => route.fulfill({ json: { elements }, headers }));
      await page.route(/slow\.example/, () => undefined);
      await page.route(/locked\.example/, (route) =>
        route.fulfill({ json: { error: { code: 499, message: 'Token Required' } }, headers }),
      );
    },
  });
  await app.press('Get from OpenStreetMap');
  await app.sees(/Worst: Old Mill.*OpenStreetMap contributors/);
  await app.press('Add data');
  await app.review('add-data');
  await app.press(/Buildings from OpenStreetMap/);
  await app.sees('already had 1 building');

  const fetchFrom = async (host: string) => {
    await app.press('Add data');
    await app.press(/From a web service/);
    await app.page
      .getByRole('dialog')
      .getByRole('textbox')
      .fill(`https://${host}/rest/services/Pipes/FeatureServer/0`);
    await app.press('Fetch');
  };
  await fetchFrom('slow.example');
  await app.sees('Fetching features');
  await app.review('progress');
  await app.press('Cancel');
  await app.page.locator('.sm-task').waitFor({ state: 'detached' });
  await fetchFrom('locked.example');
  await app.sees(/token|sign/i, '.sm-messages');
  const refusal = app.page.locator('.sm-messages > *', { hasText: /token|sign/i });
  await refusal.getByRole('button', { name: 'Dismiss' }).click();
  await refusal.waitFor({ state: 'detached' });
});

test('with no CRS the import asks and previews, and a local drawing is placed by hand', async () => {
  const {
    lonlat,
    xy: [x, y],
  } = controlPoints.grids.cases.find(({ epsg }) => epsg === 27700)!;
  const london = sketch(lonlat as never);
  const app = await open({ site: london.site(london.pit(rectangle(-60, -25, -10, 25))) });
  const ring = rectangle(x, y, x + 20, y + 15);
  await app.drop(
    'houses.geojson',
    JSON.stringify(
      site({
        type: 'Feature',
        properties: { HGT: 12 },
        geometry: { type: 'Polygon', coordinates: [[...ring, ring[0]]] },
      }),
    ),
  );
  await app.sees(/would put it near the map/);
  expect(await app.button('Import').isDisabled()).toBe(true);
  await app.review('import-crs');
  await app.press(/EPSG:27700/);
  await app.press('Import');
  await app.sees('Added 1 building');

  const pairs = (...codes) => codes.join('\n');
  const outline = rectangle(0, 0, 30, 10).flatMap(([east, north]) => [10, east, 20, north]);
  await app.choose(
    scratchFile(
      'plan.dxf',
      pairs(
        0,
        'SECTION',
        2,
        'ENTITIES',
        0,
        'LWPOLYLINE',
        8,
        'BUILDINGS',
        90,
        4,
        70,
        1,
        ...outline,
        0,
        'ENDSEC',
        0,
        'EOF',
      ),
    ),
  );
  await app.press('Place it on the map by hand');
  await app.sees('Click the map where the middle of the drawing belongs');
  await app.click([0, 50]);
  await app.type('Exact angle', '90');
  await app.review('import-drawing');
  await app.press('Import');
  await app.sees('from plan.dxf');

  const [, house, drawn] = (await app.savedSite()).features.map(({ geometry }) => geometry.coordinates[0]);
  const metresFrom = ([lon, lat], [otherLon, otherLat]) =>
    Math.hypot((lon - otherLon) * 69_300, (lat - otherLat) * 111_250);
  expect(metresFrom(house[0], lonlat as never)).toBeLessThan(3);
  // Turned a quarter clockwise about its middle, the drawing's origin is its north-west corner.
  expect(metresFrom(drawn[0], london.at([-35 - 5, 50 + 15]))).toBeLessThan(1);
});

test('readings are confirmed, fitted and applied', async () => {
  const app = await open();
  await app.choose(samplePath('lurie-readings.csv'));
  await app.sees('Settlement is written');
  expect(await app.button('Import').isDisabled()).toBe(true);
  await app.field('Settlement is written').selectOption('down-positive');
  await app.field('Towards the pit is').selectOption('towards-positive');
  await app.review('import-readings');
  await app.press('Import');
  await app.sees(
    /Fitted settlement peak [\d.]+ mm \([\d.]+ to [\d.]+ mm\).*Typical miss.*share of the peak.*Forecast/,
  );
  // The notice of the import leaves by itself, so on a busy machine it may have gone.
  await app.button('Dismiss').evaluateAll((buttons: HTMLElement[]) => buttons[0]?.click());
  await app.review('fit');
  await app.press('Miss from the fit');
  await app.sees('Readings against the fit', '.sm-legends');
  await app.press('Apply the fit and forecast');
  const { features } = await app.savedSite();
  expect(features[0].properties.walls[0]).toMatchObject({
    fit_factor: expect.any(Number),
    peak_spread: expect.any(Number),
  });

  await app.press('Analyse');
  await app.press('Uncertainty');
  await app.press('Work out the chances');
  await app.sees('Narrowed by readings');
  await app.press('Export');
  await app.press('Report');
  expect(String((await app.download(() => app.press('Download report'))).bytes)).toMatch(
    /Schmidt[\s\S]*[Cc]hance/,
  );
}, 400_000);

test('the chances and the allowable peaks are worked out, and the peaks meet the target', async () => {
  const app = await open({ site: referenceSite });
  await app.press('Analyse');
  await app.press('Work out the chances');
  // A factor of two either way about the 60 mm peak.
  await app.sees(/Low \(mm\) Best \(mm\) High \(mm\).*South wall 30.0 60.0 120.0/);
  await app.sees('Chance of missing the target', '.sm-legends');
  await app.review('uncertainty');
  await app.press('High');
  await app.sees('high case', '.sm-legends');

  await app.press('Allowable');
  await app.press('More of the target');
  await app.type('Most settlement under a building', '-5');
  await app.sees('Give a number from 0.1 mm to 5,000 mm.', '.sm-field .sm-error');
  await app.review('bad-target');
  await app.page.keyboard.press('Escape');
  await app.press('Find the allowable movement');
  await app.sees(/South wall [\d.]+ 60.0 Over.*Sets this limit/);
  await app.review('allowable');
  await app.press('Try these peaks as a scenario');
  await app.sees(/Buildings: engineer’s review 1 0 .*could pass its limit [\d.]+ m 0 m/);
  await app.page.mouse.move(...(await app.pixel([0, -40])));
  await app.sees('<img src=x', '.sm-readout');
  expect(await app.page.locator('.settlemap img').count()).toBe(0);

  await app.click([0, -40]);
  await app.press(/^Properties/);
  await app.type('Height', '-9');
  await app.sees('Give a number from 1 m to 1,000 m.', '.sm-field .sm-error');
  await app.page.keyboard.press('Escape');
  await app.press('Export');
  await app.press('GIS data');
  await app.field('Coordinate system: a code or a name').fill('EPSG:277000');
  await app.press('Download data');
  await app.sees('277000', 'dialog .sm-error');
  await app.review('bad-grid');
});
