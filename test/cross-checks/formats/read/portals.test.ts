import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { codeLabel } from '../../../../src/formats/read/domains.js';
import { readFiles } from '../../../../src/formats/read/files.js';
import { boxOf, positionsOf } from '../../../../src/geo/shapes.js';
import { scratchFolder } from '../../../support/cli.js';
import { skipWithout } from '../../../support/tools.js';
import { areaOf, collection, feature, file, readLayer, square, zip } from '../../../formats/read/support.js';

const fixture = (name) =>
  file(name, readFileSync(new URL(`../../../formats/read/fixtures/${name}`, import.meta.url)));
const propertiesOf = ({ features }) => features.map(({ properties }) => properties);
const boxesOf = ({ features }) => features.map(({ geometry }) => boxOf(positionsOf(geometry)));

const scratch = scratchFolder();
afterAll(() => rmSync(scratch, { recursive: true }));

describe.skipIf(skipWithout('GDAL'))('what ogr2ogr writes', () => {
  const offset = fc.integer({ min: 0, max: 5000 });
  const blocks = fc
    .sample(fc.tuple(offset, offset, fc.integer({ min: 6, max: 40 })), { seed: 14, numRuns: 40 })
    .map(([x, y, size], i) =>
      feature(
        'Polygon',
        [square(530_000 + x, 180_000 + y, size), square(530_002 + x, 180_002 + y, 2).toReversed()],
        { title: `Café "${i}", Straße`, ref: `00${i}`, height: size + 0.5, floors: i },
      ),
    );
  writeFileSync(join(scratch, 'blocks.json'), JSON.stringify(collection(blocks)));
  const written = (folder, output, ...flags) => {
    const path = join(scratch, folder);
    mkdirSync(path);
    execFileSync('ogr2ogr', ['-a_srs', 'EPSG:27700', ...flags, output, '../blocks.json'], {
      cwd: path,
      stdio: 'pipe',
    });
    const names = readdirSync(path, { recursive: true, encoding: 'utf8' });
    return names
      .filter((name) => !name.endsWith('.gdb'))
      .map((name) => file(name, readFileSync(join(path, name))));
  };
  const expectBlocks = (layer) => {
    expect(layer.crs.epsg).toBe(27700);
    expect(propertiesOf(layer)).toMatchObject(propertiesOf({ features: blocks }));
    const wanted = boxesOf({ features: blocks }).flat();
    boxesOf(layer)
      .flat()
      .forEach((value, i) => expect(Math.abs(value - wanted[i])).toBeLessThan(0.02));
    blocks.forEach(({ geometry }, i) =>
      expect(areaOf(layer.features[i].geometry) / areaOf(geometry)).toBeCloseTo(1, 2),
    );
  };

  test('a File Geodatabase: as a folder, zipped without one, or as loose tables', async () => {
    const files = written('gdb', 'blocks.gdb', '-f', 'OpenFileGDB');
    const loose = files.map(({ name, bytes }) => ({ name: name.replace(/.*\//, ''), bytes }));
    for (const given of [files, zip('download.zip', loose), loose]) expectBlocks(await readLayer(given));
    const lacking = files.filter(({ name }) => !name.endsWith('9.gdbtablx'));
    await expect(readFiles(lacking)).rejects.toThrow(/has no a00000009.gdbtablx. Give the whole/);
  });

  test.each(['GML2', 'GML3.2'])('%s', async (format) => {
    const files = written(format, 'blocks.gml', '-dsco', `FORMAT=${format}`);
    expectBlocks(await readLayer(files));
    const cut = file('blocks.gml', files[0].bytes.subarray(0, 9000));
    await expect(readFiles([cut])).rejects.toThrow(/GML is damaged/);
  });

  test.each(['tab', 'mif'])('MapInfo %s', async (extension) => {
    const files = written(extension, `blocks.${extension}`, '-f', 'MapInfo File', '-lco', 'ENCODING=CP1252');
    expectBlocks(await readLayer(files));
    const neutral = files.map(({ name, bytes }) =>
      file(
        name.toUpperCase(),
        name.endsWith(extension) ? bytes.toString().replaceAll('WindowsLatin1', 'Neutral') : bytes,
      ),
    );
    const [dataset] = await readFiles([zip('a.zip', neutral)]);
    expectBlocks(dataset.layers[0]);
    expect(dataset.encoding).toEqual({ name: 'windows-1252', guessed: true });
    const main = files.filter(({ name }) => name.endsWith(extension));
    const said = await readFiles(main).then(([{ notes }]) => notes[0], String);
    expect(said).toMatch(/no \.(mid|map)/);
  });
});

test('a geodatabase’s subtype overrules its column’s domain', async () => {
  const [{ layers, notes }] = await readFiles([fixture('mains.gdb.zip')]);
  expect(notes).toEqual([]);
  const [mains] = layers;
  expect(layers).toHaveLength(1);
  expect(mains.features.map(({ id }) => id)).toEqual([1, 2]);
  expect(propertiesOf(mains).map((row) => Object.keys(row).map((key) => codeLabel(mains, row, key)))).toEqual(
    [
      ['Water main', 'Steel', '300 mm'],
      ['Foul sewer', 'Stoneware', '300 mm'],
    ],
  );
});

test('a multipatch gives its footprint', async () => {
  const { features } = await readLayer(fixture('solid.gdb.zip'));
  expect(areaOf(features[0].geometry)).toBeCloseTo(40, 2);
});

describe('an answer from a WFS', () => {
  const answer = (members, attributes = '') =>
    file(
      'wfs',
      `<?xml version="1.0"?><wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs/2.0" xmlns:a="urn:a"
        xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:xlink="http://www.w3.org/1999/xlink"
        xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" ${attributes}>${members}</wfs:FeatureCollection>`,
    );
  const main = (srs, list, more = '') =>
    `<wfs:member><a:main gml:id="m"><a:fid>x</a:fid>${more}<a:shape><gml:LineString srsName="${srs}"><gml:posList>${list}</gml:posList></gml:LineString></a:shape></a:main></wfs:member>`;

  test.each([
    ['urn:ogc:def:crs:EPSG::4326', '53 -2 54 -1', 4326, [-2, 53, -1, 54]],
    ['http://www.opengis.net/def/crs/EPSG/0/4258', '53 -2 54 -1', 4258, [-2, 53, -1, 54]],
    ['EPSG:4326', '-2 53 -1 54', 4326, [-2, 53, -1, 54]],
    ['urn:ogc:def:crs:OGC:1.3:CRS84', '-2 53 -1 54', 4326, [-2, 53, -1, 54]],
    ['urn:ogc:def:crs:EPSG::3006', '6580000 674000 6580010 674020', 3006, [674000, 6580000, 674020, 6580010]],
    ['urn:adv:crs:ETRS89_UTM32', '500000 5700000 500010 5700020', 25832, [500000, 5700000, 500010, 5700020]],
  ])('has the axis order of %s', async (srs, list, epsg, bounds) => {
    expect(await readLayer(answer(main(srs, list)))).toMatchObject({ crs: { epsg }, bounds });
  });

  test('may be empty, or cut short', async () => {
    expect((await readLayer(answer('', 'numberReturned="0"'))).features).toEqual([]);
    const one = main('EPSG:4326', '0 0 1 1');
    expect((await readLayer(answer(one, 'numberMatched="9" numberReturned="1"'))).cutShort).toBe(true);
    expect((await readLayer(answer(one, 'numberMatched="1" numberReturned="1"'))).cutShort).toBeUndefined();
  });

  test('reaches neither a server nor the disk', async () => {
    let requests = 0;
    const server = createServer((_, response) => response.end(String(++requests)));
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    const url = `http://127.0.0.1:${server.address().port}/`;
    const secret = join(scratch, 'other.gml');
    writeFileSync(secret, answer(main('EPSG:4326', '7 7 8 8')).bytes);
    const links = `<a:near xlink:href="${url}a.gml#m"/><a:beside xlink:href="${secret}#m"/>`;
    const schema = `xsi:schemaLocation="urn:a ${url}?SERVICE=WFS&amp;REQUEST=DescribeFeatureType&amp;TYPENAME=a:main"`;
    const layer = await readLayer(answer(main('EPSG:4326', '0 0 1 1', links), schema)).finally(() =>
      server.close(),
    );
    expect([requests, layer.bounds, layer.features.length]).toEqual([0, [0, 0, 1, 1], 1]);
  });
});

describe('an OpenStreetMap extract', () => {
  const xml = fixture('block.osm').bytes.toString();
  const nodes = xml.match(/<node.*\n/g).join('');
  const deleted =
    '<way id="-9" action="delete"><nd ref="-1"/><nd ref="-2"/><nd ref="-3"/><nd ref="-1"/><tag k="building" v="yes"/></way>';
  test.each([
    ['as XML', fixture('block.osm')],
    ['as PBF', fixture('block.osm.pbf')],
    ['with its nodes last', file('export', xml.replace(nodes, '').replace('</osm>', `${nodes}</osm>`))],
    [
      'from an editor',
      file('a.osm', xml.replace(/(node id|nd ref)="/g, '$&-').replace('<relation', `${deleted}$&`)),
    ],
  ])('%s', async (_, given) => {
    const [{ layers, credit, notes }] = await readFiles([given]);
    const buildings = layers[0].features.toSorted((a, b) => a.id.localeCompare(b.id));
    expect(propertiesOf({ features: buildings })).toEqual([
      { osm_id: 'relation/1', type: 'multipolygon', building: 'yes', height: '21' },
      { osm_id: 'way/1', building: 'house', 'building:levels': '3', name: 'Café "A"' },
    ]);
    expect(buildings.map(({ geometry }) => Math.round(areaOf(geometry) * 1e8))).toEqual([32, 4]);
    expect(propertiesOf(layers[1])).toEqual([{ osm_id: 'way/6', man_made: 'pipeline', diameter: '300' }]);
    expect([credit, notes]).toEqual(['© OpenStreetMap contributors (ODbL)', []]);
  });
});

test.each(['snappy', 'zstd', 'gzip', 'brotli', 'geoarrow'])('GeoParquet with %s', async (kind) => {
  const given = fixture(`${kind}.parquet`);
  const layer = await readLayer(given);
  expect(layer).toMatchObject({
    crs: { epsg: 27700 },
    bounds: [530000, 180000, 530025, 180010],
    problems: [],
  });
  expect(layer.features.map(({ geometry }) => areaOf(geometry))).toEqual([96, 25, 0]);
  expect(propertiesOf(layer)).toEqual([
    { name: 'Café', height: 12.5, uprn: '1152921504606846977', built: '1901-02-03' },
    { name: 'Straße', height: null, uprn: 7, built: null },
    { name: null, height: 3, uprn: 8, built: null },
  ]);
  await expect(readFiles([file(given.name, given.bytes.subarray(0, 900))])).rejects.toThrow(/cut short/);
});

describe('CityJSON', () => {
  const corners = (x, height) =>
    [0, height].flatMap((z) =>
      square(x, 0, 10_000)
        .slice(1)
        .map((xy) => [...xy, z]),
    );
  const vertices = [...corners(0, 9000), ...corners(10_000, 21_500)];
  const box = (first, semantics?) => ({
    type: 'Solid',
    lod: '1.2',
    boundaries: [
      ['3210', '4567', '0154', '1265', '2376', '3047'].map((face) => [
        Array.from(face, (i) => first + Number(i)),
      ]),
    ],
    semantics,
  });
  const ground = { surfaces: [{ type: 'GroundSurface' }], values: [[0, null, null, null, null, null]] };
  const CityObjects = {
    hall: { type: 'Building', attributes: { year: 1901 }, children: ['low', 'high'] },
    low: { type: 'BuildingPart', parents: ['hall'], geometry: [box(0, ground)] },
    high: { type: 'BuildingPart', parents: ['hall'], geometry: [box(8)] },
    oak: { type: 'SolitaryVegetationObject', geometry: [box(0)] },
  };
  const head = (code) => ({
    type: 'CityJSON',
    transform: { scale: [0.001, 0.001, 0.001], translate: [85_000, 446_000, -2] },
    metadata: { referenceSystem: `https://www.opengis.net/def/crs/EPSG/0/${code}` },
  });

  test.each([
    ['whole', [{ ...head(7415), CityObjects, vertices }]],
    ['a sequence', [head(7415), { type: 'CityJSONFeature', CityObjects, vertices }]],
  ])('%s: a building’s parts make one footprint, with its height', async (_, lines) => {
    const layer = await readLayer(file('a.city.jsonl', lines.map((each) => JSON.stringify(each)).join('\n')));
    expect(layer).toMatchObject({ crs: { epsg: 28992 }, bounds: [85_000, 446_000, 85_020, 446_010] });
    expect(layer.features).toMatchObject([
      { id: 'hall', properties: { year: 1901, height_m: 21.5 }, geometry: { type: 'Polygon' } },
    ]);
    expect(areaOf(layer.features[0].geometry)).toBe(200);
  });

  test('numbers may be text, and a vertex that is none is reported', async () => {
    const text = JSON.stringify({ ...head(7415), CityObjects, vertices });
    expect((await readLayer(file('a.json', text.replace('85000', '"85000"')))).bounds[2]).toBe(85_020);
    const { problems } = await readLayer(file('a.json', text.replace('21500', 'null')));
    expect(problems[0].message).toMatch(/null where a coordinate belongs/);
  });

  test('heights are in the unit of the grid', async () => {
    const layer = await readLayer(file('a.json', { ...head(2263), CityObjects, vertices }));
    expect(layer.features[0].properties.height_m).toBe(6.55);
  });
});
