import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readFiles } from '../../../../src/formats/read/files.js';
import { readService } from '../../../../src/formats/remote/service.js';
import { applyImport } from '../../../../src/formats/import/apply.js';
import { withCoverage } from '../../../../src/formats/import/coverage.js';
import { planImport } from '../../../../src/formats/import/plan.js';
import { assess } from '../../../../src/study/assess.js';
import { rectangle, sketch } from '../../../support/sketch.js';
import { scratchFolder } from '../../../support/cli.js';
import { skipWithoutServer, startMapServer, startQgisServer } from '../../../support/map-servers.js';

// 144 invented houses on the British grid, whose datum lies 126 m from WGS 84 here.
const corners = Array.from({ length: 144 }, (_, i) => [
  530440 + (i % 12) * 20,
  180560 + Math.floor(i / 12) * 20,
]);
const town = [-0.1225, 51.5085, -0.1178, 51.5113];
/** By PROJ. */
let places: number[][];

function writeTown() {
  const folder = scratchFolder();
  const rows = corners.map(
    ([x, y], i) => `${i},"POLYGON((${x} ${y},${x + 10} ${y},${x + 10} ${y + 10},${x} ${y + 10},${x} ${y}))"`,
  );
  writeFileSync(join(folder, 'town.csv'), ['number,WKT', ...rows].join('\n'));
  const flags =
    '-nln buildings -nlt POLYGON -a_srs EPSG:27700 -oo AUTODETECT_TYPE=YES -oo KEEP_GEOM_COLUMNS=NO';
  execFileSync('ogr2ogr', ['town.gpkg', 'town.csv', ...flags.split(' ')], { cwd: folder });
  const input = corners.map((corner) => corner.join(' ')).join('\n');
  places = execFileSync('gdaltransform', ['-s_srs', 'EPSG:27700', '-t_srs', 'EPSG:4326'], { input })
    .toString()
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));
  return join(folder, 'town.gpkg');
}

/** Which houses came, how far the worst is from its place, and what was admitted. */
async function fetched(address: string, options: object = { box: town }) {
  const { layers, notes } = await readService(address, options);
  const [{ features, crs, cutShort, unsurePlace }] = layers;
  const errors = features.map(({ geometry, properties }) => {
    const [[lon, lat], [trueLon, trueLat]] = [
      crs.toLonLat(geometry.coordinates[0][0]),
      places[properties.number],
    ];
    return Math.hypot((lon - trueLon) * 69_400, (lat - trueLat) * 111_250);
  });
  const numbers = features.map(({ properties }) => properties.number).toSorted((a, b) => a - b);
  return { numbers, error_m: Math.max(...errors), cutShort, unsurePlace, notes, grid: crs.epsg };
}

const WHOLE = {
  numbers: [...corners.keys()],
  // The two libraries may choose different shifts, each good to 2 m.
  error_m: expect.toSatisfy((error_m) => error_m < 2),
  cutShort: false,
  unsurePlace: undefined,
  notes: [],
  grid: 27700,
};

async function expectOnlyThoseInBox(address: string) {
  // Just around the first corners of houses 0 and 1.
  const box = [places[0][0] - 2e-5, places[1][1] - 2e-5, places[1][0] + 2e-5, places[0][1] + 2e-5];
  expect(await fetched(address, { box })).toEqual({ ...WHOLE, numbers: [0, 1] });
}

describe.skipIf(skipWithoutServer('MapServer'))('MapServer, which sends 50 at a time', () => {
  let server;
  beforeAll(async () => {
    const metadata = { wfs_maxfeatures: '50', oga_max_limit: '50' };
    server = await startMapServer(writeTown(), {
      gml: metadata,
      noids: {},
      json: { ...metadata, wfs_getfeature_formatlist: 'geojson' },
      nowfs: { wfs_enable_request: '!*', oga_max_limit: '1000' },
    });
  });
  afterAll(() => server?.stop());

  test.each([
    '/?service=WFS&map=gml',
    '/?service=WFS&map=gml&version=1.1.0',
    '/?service=WFS&map=noids',
    '/?service=WFS&map=json',
    '/json/ogcapi/collections/buildings',
  ])('all 144 come, in their place, from %s', async (path) => {
    expect(await fetched(server.url + path)).toEqual(WHOLE);
  });

  test('a small box brings only what is in it, and no box brings everything', async () => {
    await expectOnlyThoseInBox(`${server.url}/?service=WFS&map=json`);
    expect(await fetched(`${server.url}/?service=WFS&map=json`, {})).toEqual(WHOLE);
  });

  test('with no WFS to turn to, the degrees of its OGC API are in doubt', async () => {
    const { numbers, unsurePlace, notes } = await fetched(`${server.url}/nowfs/ogcapi/collections/buildings`);
    expect([numbers.length > 0, unsurePlace]).toEqual([true, true]);
    expect(notes.join()).toMatch(/no datum shift.*out of place/);
  });

  test.each([
    '/?map=gml&service=WFS&version=2.0.0&request=GetFeature&typeNames=buildings',
    '/gml/ogcapi/collections/buildings/items?f=json',
  ])('a page saved from %s is marked as cut short', async (path) => {
    const bytes = new Uint8Array(await (await fetch(server.url + path)).arrayBuffer());
    const [{ layers }] = await readFiles([{ name: 'page', bytes }]);
    expect(layers[0].cutShort).toBe(true);
  });
});

describe.skipIf(skipWithoutServer('QGIS Server'))('QGIS Server', () => {
  let server;
  beforeAll(async () => {
    server = await startQgisServer(writeTown(), { QGIS_SERVER_API_WFS3_MAX_LIMIT: '50' });
  });
  afterAll(() => server?.stop());

  test.each(['/ows', '/wfs3', '/wfs3/collections/buildings/items.html?limit=40&key=a%2Bb'])(
    'all 144 come, in their place, from %s',
    async (path) => {
      expect(await fetched(server.url + path)).toEqual(WHOLE);
    },
  );

  test.each(['/ows', '/wfs3'])(
    'from %s, a small box brings only what is in it, and no box everything',
    async (path) => {
      await expectOnlyThoseInBox(server.url + path);
      expect(await fetched(server.url + path, {})).toEqual(WHOLE);
    },
  );

  test.each([
    ['in the middle of the town', 66, []],
    ['at the edge of the data', 71, ['layer-partial']],
  ])('a pit %s', async (_, house, codes) => {
    const dataset = await readService(`${server.url}/wfs3`, { box: [-0.125, 51.507, -0.115, 51.513] });
    const { features, coverage } = await applyImport(dataset, planImport(dataset, { kind: 'building' }));
    const { site, pit } = sketch(places[house].slice(0, 2));
    const { summary } = assess(
      withCoverage(site(pit(rectangle(12, -9, 18, -1), { depth_m: 15 }), ...features), coverage),
    );
    expect(summary.gaps.map(({ code }) => code)).toEqual(codes);
  });

  test('the grid that the address names is kept, and the server’s shift is doubted', async () => {
    expect(await fetched(`${server.url}/ows?srsName=EPSG:4326`)).toMatchObject({
      numbers: WHOLE.numbers,
      grid: 4326,
      unsurePlace: true,
    });
  });
});
