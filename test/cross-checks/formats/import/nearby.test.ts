import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { importFiles, surroundingsOf, withCoverage } from '../../../../src/formats/index.js';
import { JsonScan } from '../../../../src/formats/read/near/json-scan.js';
import { boxOf, positionsOf } from '../../../../src/geo/shapes.js';
import { Study } from '../../../../src/study/study.js';
import { uncertainty } from '../../../../src/study/uncertainty/uncertainty.js';
import { finish } from '../../../../src/study/finish.js';
import { at } from '../../../bench/city.js';
import { scratchFile } from '../../../support/cli.js';
import { hasSharedData, sharedData } from '../../../support/shared-data.js';
import { rectangle, sketch } from '../../../support/sketch.js';

const square = (x, y, size) => ({
  type: 'Polygon',
  coordinates: [
    [
      [x, y],
      [x + size, y],
      [x + size, y + size],
      [x, y + size],
      [x, y],
    ].map(at),
  ],
});
const feature = (geometry, properties = {}) => ({ type: 'Feature', properties, geometry });
const collection = (features, more = {}) => ({ type: 'FeatureCollection', features, ...more });
const siteWith = (inputs = {}, x = 0) =>
  collection([
    feature(square(x - 20, -20, 40), { kind: 'excavation', depth_m: 12, max_settlement_mm: 60, ...inputs }),
  ]);

/** Houses every 60 m over 3 km, where `has` says. */
const town = (has = (_x, _y) => true, shift = 0) =>
  Array.from({ length: 2500 }, (_, n) => [60 * (n % 50) - 1475, 60 * Math.floor(n / 50) - 1475])
    .filter(([x, y]) => has(x, y))
    .map(([x, y]) => feature(square(x + shift, y, 10), { name: `${x} ${y}`, storeys: 2 }));

const textFile = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
const jsonFile = (features, more?) => textFile('town.geojson', JSON.stringify(collection(features, more)));

async function imported(site, files, near, options = {}) {
  const added = await importFiles(files, {
    kind: 'building',
    near: near ? surroundingsOf(site) : undefined,
    ...options,
  });
  return {
    added,
    site: { ...withCoverage(site, added.coverage), features: [...site.features, ...added.features] },
  };
}

const namesIn = ({ features }) => features.map(({ properties }) => properties.name);
const gapsOf = (site) => new Study(site).findings({ cell_m: 10 }).summary.gaps;
const moved = (site) =>
  [...new Study(site).assetResults().buildings].map(([i, result]) => [
    site.features[i].properties.name,
    result,
  ]);

describe('the surroundings', () => {
  test.each([
    ['a pit', {}],
    ['a drawdown', { drawdown_m: 5, bedrock_depth_m: 25 }],
  ])('of %s give the results of the whole file', async (_, inputs) => {
    const [whole, near] = await Promise.all(
      [false, true].map((is) => imported(siteWith(inputs), [jsonFile(town())], is)),
    );
    const kept = near.added.features.length;
    expect(kept).toBeLessThan(2500);
    expect(near.added.assumptions.join()).toContain(
      `Left out ${(2500 - kept).toLocaleString('en')} of 2,500`,
    );
    expect(moved(whole.site).length).toBeGreaterThan(0);
    expect(moved(near.site)).toEqual(moved(whole.site));
    expect(gapsOf(near.site)).toEqual([]);
  });

  test('hold every building that the widest spread reaches', async () => {
    const site = {
      ...siteWith({ depth_m: 30 }),
      settlemap: { uncertainty: { width_factor: 2, samples: 100 } },
    };
    const counts = [];
    for (const is of [false, true]) {
      const study = new Study((await imported(site, [jsonFile(town())], is)).site);
      counts.push(finish(uncertainty(study)).buildings.size);
    }
    expect(counts[0]).toBeGreaterThan(20);
    expect(counts[1]).toBe(counts[0]);
  });

  test.each([
    ['a layer cut through the zone', town((x) => x < 0), ['layer-partial']],
    [
      'a cut with a park on it by the works',
      town((x, y) => x < 0 && (x < -100 || Math.abs(y) > 350)),
      ['layer-partial'],
    ],
    ['a layer that stops short', town((x) => x > 700), ['layer-partial']],
    ['a layer of another place', town(undefined, 90_000), ['layer-far']],
    ['one stray building', [...town(), feature(square(400_000, 0, 10))], ['layer-far']],
    ['a park around the works', town((x, y) => Math.hypot(x, y) > 600), []],
    ['a park on three sides', town((x, y) => x > 100 || Math.hypot(x, y) > 600), []],
  ])('neither hide nor invent a gap with %s', async (_, buildings, codes) => {
    const [whole, near] = await Promise.all(
      [false, true].map(async (is) => gapsOf((await imported(siteWith(), [jsonFile(buildings)], is)).site)),
    );
    expect(whole.map(({ code }) => code)).toEqual(codes);
    expect(near.map(({ clause }) => clause)).toEqual(whole.map(({ clause }) => clause));
  });

  test.skipIf(!hasSharedData).each(['helsinki', 'chicago_loop'])(
    'give the gaps of the whole of %s, all round its edge',
    async (city) => {
      const files = () => [
        textFile('a.geojson', readFileSync(sharedData('cities', `${city}_buildings.geojson`), 'utf8')),
      ];
      const whole = (await importFiles(files(), { kind: 'building' })).features;
      const [west, south, east, north] = boxOf(whole.flatMap(({ geometry }) => positionsOf(geometry)));
      const messagesOf = (site) => new Study(site).reviewInputs().gaps.map(({ message }) => message);
      let gaps = 0;
      for (let n = 0; n < 20; n++) {
        const [along, edge] = [(1 + 2 * (n >> 2)) / 10, n % 2];
        const [across, up] = n & 2 ? [along, edge] : [edge, along];
        const { site, pit } = sketch([west + (east - west) * across, south + (north - south) * up]);
        const works = site(pit(rectangle(-25, -25, 25, 25), { depth_m: 15 }));
        const expected = messagesOf({ ...works, features: [...works.features, ...whole] });
        expect(messagesOf((await imported(works, files(), true)).site)).toEqual(expected);
        gaps += expected.length;
      }
      expect(gaps).toBeGreaterThan(5);
    },
  );

  test('are a gap once the works move out of them', async () => {
    const { site } = await imported(siteWith(), [jsonFile(town())], true);
    const [gap] = gapsOf({ ...site, features: site.features.with(0, siteWith({}, 900).features[0]) });
    expect(gap.message).toMatch(/Only a part of "town" was imported/);
  });
});

describe('sifting', () => {
  const namesNear = async (files, options?) =>
    namesIn((await imported(siteWith(), files, true, options)).added);
  const hasGdal = !spawnSync('ogr2ogr', ['--version']).error;
  const source = scratchFile('town.geojson', collection(town()));

  test.skipIf(!hasGdal).each([
    ['a.shp', ['-t_srs', 'EPSG:3435']],
    ['b.gpkg', ['-t_srs', 'EPSG:3435']],
    ['c.gpkg', ['-lco', 'SPATIAL_INDEX=NO']],
    ['d.fgb', []],
    ['e.fgb', ['-lco', 'SPATIAL_INDEX=NO']],
    ['f.geojsonl', []],
    ['g.geojson', ['-t_srs', 'EPSG:3435']],
    ['h.csv', ['-lco', 'GEOMETRY=AS_WKT']],
  ])('keeps from %s what GDAL finds in the same area', async (name, words) => {
    const folder = dirname(source);
    execFileSync('ogr2ogr', [...words, join(folder, name), source]);
    const files = readdirSync(folder)
      .filter((each) => each.startsWith(name.slice(0, 2)))
      .map((each) => {
        const bytes = readFileSync(join(folder, each));
        return { name: each, size: bytes.length, read: (start, end) => bytes.subarray(start, end) };
      });
    const [area] = surroundingsOf(siteWith());
    const clip = execFileSync('ogr2ogr', [
      '-f',
      'GeoJSON',
      '-spat',
      ...area.map(String),
      '/vsistdout/',
      source,
    ]);
    const [wanted, kept] = [namesIn(JSON.parse(String(clip))), await namesNear(files, { crs: 'EPSG:4326' })];
    expect(kept).toEqual(expect.arrayContaining(wanted));
    expect(kept.length).toBeLessThan(1.5 * wanted.length);
  });

  test('keeps a feature with no shape, and numbers it as the file does', async () => {
    const { added } = await imported(siteWith(), [jsonFile([...town(), feature(null)])], true);
    expect(added.problems.map(({ message }) => message)).toEqual([expect.stringMatching(/^Feature 2501: /)]);
  });

  test.each([
    [2500, []],
    [9000, ['cut-short']],
  ])('judges a server’s count of %i by the whole file', async (numberMatched, codes) => {
    const { added } = await imported(siteWith(), [jsonFile(town(), { numberMatched })], true);
    expect(added.warnings.map(({ code }) => code)).toEqual(codes);
  });

  test('refuses a file that stops short', async () => {
    const { name, bytes } = jsonFile(town());
    await expect(namesNear([{ name, bytes: bytes.subarray(0, 100_000) }])).rejects.toThrow(/stops short/);
  });

  test('finds each feature of any JSON, wherever the chunks end', () => {
    const position = fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: -1e6, max: 1e6 }).map((n) => n / 8)));
    const line = fc.record({
      properties: fc.record({ geometry: fc.jsonValue({ maxDepth: 2 }), features: fc.string() }),
      geometry: fc.record({
        type: fc.constant('LineString'),
        coordinates: fc.array(position, { minLength: 1 }),
      }),
    });
    fc.assert(
      fc.property(fc.array(line), fc.integer({ min: 1, max: 40 }), fc.nat(2), (features, size, indent) => {
        const { bytes } = textFile(
          '',
          JSON.stringify({ a: [{ geometry: [1] }], features, z: [{}] }, null, indent),
        );
        const scan = new JsonScan();
        for (let from = 0; from < bytes.length; from += size)
          scan.take(bytes.subarray(from, from + size), from);
        expect([scan.isWhole, scan.boxes.count]).toEqual([true, features.length]);
        features.forEach((each, i) => {
          const [xs, ys] = [0, 1].map((axis) => each.geometry.coordinates.map((point) => point[axis]));
          expect(scan.boxes.at(i)).toEqual([
            Math.min(...xs),
            Math.min(...ys),
            Math.max(...xs),
            Math.max(...ys),
          ]);
          const text = new TextDecoder().decode(bytes.subarray(scan.starts[i], scan.ends[i]));
          expect(JSON.stringify(JSON.parse(text))).toBe(JSON.stringify(each));
        });
      }),
      { seed: 1, numRuns: 60 },
    );
  });
});
