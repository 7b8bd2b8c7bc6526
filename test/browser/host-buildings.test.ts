import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LocalPlane } from '../../src/geo/plane.js';
import { boxOf } from '../../src/geo/shapes.js';
import { scratchFile } from '../support/cli.js';
import { rectangle, sketch } from '../support/sketch.js';
import { skipWithout } from '../support/tools.js';
import { useApp } from './driver.js';

const open = useApp();
const headers = { 'access-control-allow-origin': '*' };

test.skipIf(skipWithout('GDAL'))(
  'a host’s own basemap gives whole buildings at any zoom, or says why not',
  async () => {
    // Four tiles of zoom 14 meet here.
    const corner: [number, number] = [-87.626953125, 41.88592102814744];
    const { site, pit, area, polygon } = sketch(corner);
    const terrace = [0, 1, 2, 3, 4].map(
      (i) => polygon([rectangle(-25 + 11 * i, -10, -15 + 11 * i, 8)]).coordinates,
    );
    const buildings = site(
      {
        type: 'Feature',
        properties: { render_height: 5 },
        geometry: { type: 'MultiPolygon', coordinates: terrace },
      },
      area('building', rectangle(-45, 70, 45, 85), { render_height: 5 }),
      area('building', rectangle(-10, 70, 20, 85), { render_height: 40 }),
    );
    const file = scratchFile('building.geojson', buildings);
    execFileSync('ogr2ogr', [
      '-f',
      'MVT',
      `${file}.tiles`,
      file,
      '-nln',
      'building',
      ...['MINZOOM=13', 'MAXZOOM=14', 'COMPRESS=NO'].flatMap((option) => ['-dsco', option]),
    ]);

    let broken = true;
    const app = await open({
      site: site(pit(rectangle(-10, 20, 10, 40))),
      async before(page) {
        await page.route(/services\.json/, (route) =>
          route.fulfill({ json: { basemapUrls: { quiet: 'own/style.json' } } }),
        );
        await page.route(/own\/style/, (route) =>
          route.fulfill({
            json: {
              version: 8,
              sources: { city: { type: 'vector', url: new URL('tiles.json', route.request().url()).href } },
              layers: [
                {
                  id: 'building',
                  type: 'fill',
                  source: 'city',
                  'source-layer': 'building',
                  paint: { 'fill-color': '#ddd' },
                },
              ],
            },
          }),
        );
        await page.route(/own\/tiles/, (route) =>
          route.fulfill({
            json: { tiles: [route.request().url().replace('tiles.json', '{z}/{x}/{y}.pbf')], maxzoom: 14 },
          }),
        );
        await page.route(/\.pbf$/, (route) => {
          const path = `${file}.tiles/${route.request().url().split('own/')[1]}`;
          if (broken && path.endsWith('4204/6089.pbf')) return route.fulfill({ status: 500 });
          return route.fulfill(existsSync(path) ? { body: readFileSync(path), headers } : { status: 404 });
        });
      },
    });
    await app.page.mouse.move(...(await app.pixel([0, 0])));
    for (let step = 0; step < 6; step++) await app.page.mouse.wheel(0, -600);
    const take = async () => {
      await app.press('Add data');
      await app.press(/Buildings from this map/);
    };
    await take();
    await app.sees('tiles did not load', '.sm-messages');
    broken = false;
    await take();
    await app.sees('Added 6 buildings');
    await app.review('host-buildings');

    const plane = new LocalPlane(corner);
    const found = (await app.savedSite()).features.slice(1).map(({ geometry, properties }) => {
      const [west, , east] = boxOf(plane.polygons(geometry)[0][0]);
      return [east - west, properties.height_m];
    });
    const near = (width) => expect.closeTo(width, 0);
    expect(found).toEqual([[near(90), 40], ...terrace.map(() => [near(10), undefined])]);
  },
);
