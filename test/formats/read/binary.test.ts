import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { importFiles } from '../../../src/formats/import/files.js';
import { readFiles } from '../../../src/formats/read/files.js';
import { InputError } from '../../../src/site/errors.js';
import { areaOf, byGdal, collection, feature, file, hasGdal, readLayer, square, zip } from './support.js';

const raised = (ring) => ring.map((position) => [...position, 7]);
const blocks = file(
  'in.geojson',
  collection(
    [
      feature('Polygon', [square(530000, 180000, 10), square(530002, 180002, 2)].map(raised), {
        name: 'Café',
        height: 12.5,
      }),
      feature('Polygon', [raised(square(530020, 180000, 5))], { name: 'Straße', height: null }),
    ],
    { crs: { type: 'name', properties: { name: 'EPSG:27700' } } },
  ),
);

function expectBlocks({ features, crs, problems }) {
  expect(features.map(({ geometry }) => areaOf(geometry))).toEqual([96, 25]);
  expect(features.map(({ properties }) => [properties.name, properties.height ?? null])).toEqual([
    ['Café', 12.5],
    ['Straße', null],
  ]);
  expect(features[0].geometry.coordinates[0][0]).toHaveLength(2);
  expect([crs.epsg, problems]).toEqual([27700, []]);
}

describe.skipIf(!hasGdal)('files that GDAL wrote', () => {
  let parts, geopackage, flatgeobuf;
  beforeAll(() => {
    parts = byGdal(blocks, 'blocks.shp', '-dim', 'XYZM');
    geopackage = byGdal(blocks, 'blocks.gpkg', '-dim', 'XYZM');
    flatgeobuf = byGdal(blocks, 'blocks.fgb', '-lco', 'SPATIAL_INDEX=NO');
  });
  const without = (extension) => parts.filter(({ name }) => !name.endsWith(extension));
  const changed = (extension, change) =>
    parts.map((part) =>
      part.name.endsWith(extension) ? file(part.name, change(Buffer.from(part.bytes))) : part,
    );

  it('reads a loose Shapefile with Z and M, in Latin-1 with no .cpg', async () =>
    expectBlocks(await readLayer(parts)));
  it('reads one with no .shx', async () => expectBlocks(await readLayer(without('.shx'))));
  it('reads a GeoPackage', async () => expectBlocks(await readLayer(geopackage)));
  it('reads FlatGeobuf', async () => expectBlocks(await readLayer(flatgeobuf)));

  it('reads a GeoPackage that a GIS has open', async () => {
    expectBlocks(await readLayer(file('a.gpkg', Buffer.from(geopackage[0].bytes).fill(2, 18, 20))));
  });

  it('reads UTF-8 with no .cpg', async () => {
    const utf8 = byGdal(blocks, 'blocks.shp', '-lco', 'ENCODING=UTF-8').filter(
      ({ name }) => !name.endsWith('.cpg'),
    );
    expectBlocks(await readLayer(utf8));
  });

  it.each([
    ['CP850', 'Café'],
    ['CP1251', 'Дом'],
    ['CP932', '東京'],
  ])('reads %s by its .cpg, or when told', async (page, name) => {
    const files = byGdal(
      file('in.json', feature('Point', [1, 2], { name })),
      'a.shp',
      '-lco',
      `ENCODING=${page}`,
    );
    expect((await readLayer(files)).features[0].properties.name).toBe(name);
    const bare = files.filter((each) => !each.name.endsWith('.cpg'));
    expect((await readFiles(bare))[0].encoding.guessed).toBe(true);
    expect((await readLayer(bare, { encoding: page })).features[0].properties.name).toBe(name);
  });

  it('reads a zip from a Mac, with folders, upper-case names and another zip inside', async () => {
    const inner = parts.flatMap(({ name, bytes }) => [
      file(`Data/GIS/${name.toUpperCase()}`, bytes),
      file(`__MACOSX/Data/GIS/._${name}`, 'junk'),
    ]);
    const sources = await readFiles([
      zip('outer.ZIP', [zip('inner.zip', inner), file('readme.txt', 'Hello'), file('bad.json', '{')]),
    ]);
    expect(sources).toHaveLength(1);
    expectBlocks(sources[0].layers[0]);
    expect(sources[0].notes.join()).toMatch(/left out.*bad\.json/);
  });

  it('leaves out a deleted row, and keeps the others with their shapes', async () => {
    const { features } = await readLayer(
      changed('.dbf', (bytes) => bytes.fill('*', bytes.readUInt16LE(8), bytes.readUInt16LE(8) + 1)),
    );
    expect(features.map(({ properties, geometry }) => [properties.name, areaOf(geometry)])).toEqual([
      ['Straße', 25],
    ]);
  });

  it('says which part of a Shapefile is missing or cut short', async () => {
    await expect(readFiles(without('.shp'))).rejects.toThrow(/only a part of a Shapefile/);
    await expect(importFiles(without('.prj'))).rejects.toThrow(/no \.prj.*--crs/);
    await expect(readFiles(changed('.shp', (bytes) => bytes.subarray(0, 200)))).rejects.toThrow(/cut short/);
    expect((await readFiles(without('.dbf')))[0].notes.join()).toMatch(/no \.dbf/);
  });

  it.each(['a.gpkg', 'a.fgb', 'a.csv'])('follows curves in %s', async (name) => {
    const table = file(
      'in.csv',
      `id,WKT
1,"CURVEPOLYGON Z (CIRCULARSTRING Z (10 0 1,-10 0 1,10 0 1),(0 0 1,1 0 1,1 1 1,0 1 1,0 0 1))"
2,"MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (10 0,0 10,-10 0),(-10 0,10 0))))"
3,`,
    );
    const options = name === 'a.fgb' ? ['-lco', 'SPATIAL_INDEX=NO'] : [];
    const files = name === 'a.csv' ? [table] : byGdal(table, name, ...options);
    const { features } = await importFiles(files, { kind: 'unchanged', crs: 'EPSG:4326' });
    expect(areaOf(features[0].geometry) / (100 * Math.PI - 1)).toBeCloseTo(1, 2);
    expect(areaOf(features[1].geometry) / (50 * Math.PI)).toBeCloseTo(1, 2);
  });

  it('reads an xlsx', async () => {
    const table = file(
      'in.csv',
      'Monitoring,,,\nPoint,Easting,Northing,Date\nP1,530562.6,180683.1,2024-03-05\n',
    );
    const { features } = await importFiles(byGdal(table, 'a.xlsx', '-oo', 'HEADERS=YES'), {
      kind: 'unchanged',
      crs: '27700',
    });
    expect(features.map(({ properties }) => properties)).toEqual([
      { Point: 'P1', Easting: 530562.6, Northing: 180683.1, Date: '2024-03-05' },
    ]);
    expect(features[0].geometry.coordinates[0]).toBeCloseTo(-0.12, 5);
  });

  it('meets damage with features or an InputError', async () => {
    const sets = [parts, geopackage, flatgeobuf, [zip('a.zip', parts)]];
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 12 });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...sets), fc.nat(), edits, async (files, pick, changes) => {
        const { name, bytes } = files[pick % files.length];
        const damaged = file(name, bytes);
        for (const [at, value] of changes) damaged.bytes[at % bytes.length] = value;
        const result = await importFiles(files.with(pick % files.length, damaged)).catch((error) => error);
        if (!(result instanceof InputError)) expect(result).toHaveProperty('features');
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

describe('limits', () => {
  const withStatedSize = (archive, size) => {
    for (let at = -1; (at = archive.bytes.indexOf('PK\x01\x02', at + 1)) >= 0;)
      archive.bytes.writeUInt32LE(size, at + 24);
    return archive;
  };

  it('refuses a large file before looking at it', async () => {
    await expect(readFiles([{ name: 'city.json', bytes: { length: 600e6 } }])).rejects.toThrow(
      /600 MB.*limit is 500 MB/,
    );
  });

  it('refuses a zip that would grow too large, before unpacking it', async () => {
    const archive = withStatedSize(
      zip(
        'a.zip',
        ['a', 'b', 'c'].map((name) => file(`${name}.csv`, 'x,y')),
      ),
      400e6,
    );
    await expect(readFiles([archive])).rejects.toThrow(/unzip to 1,200 MB/);
  });

  it.each(['a.csv', 'xl/workbook.xml'])('stops at %s, which outgrows its stated size', async (name) => {
    const archive = withStatedSize(zip('a.zip', [file(name, Buffer.alloc(5e6, 'x'))]), 100);
    await expect(readFiles([archive])).rejects.toThrow(/zip is damaged/);
  });

  it('refuses zips within zips within zips', async () => {
    const archive = [1, 2, 3, 4].reduce((inner, i) => zip(`${i}.zip`, [inner]), file('a.csv', 'x,y'));
    await expect(readFiles([archive])).rejects.toThrow(/nested too deeply/);
  });

  it('refuses a workbook with a value in its last cell', async () => {
    const sheet = file('xl/worksheets/sheet1.xml', '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>');
    await expect(readFiles([zip('a.xlsx', [file('xl/workbook.xml', ''), sheet])])).rejects.toThrow(
      /row 1,048,576 and column 16,384/,
    );
  });

  it('refuses a large KML', async () => {
    await expect(readFiles([file('a.kml', '<kml>'.padEnd(51e6))])).rejects.toThrow(/limit for KML is 50 MB/);
  });

  it('refuses too many features', async () => {
    await expect(readFiles([file('a.json', `{"features":[${'0,'.repeat(2e6)}0]}`)])).rejects.toThrow(
      /more than 2,000,000 features/,
    );
  });
});

it.each([
  ['plan.dwg', 'AC1032\0\0', /Save it as DXF/],
  ['empty.csv', '', /empty/],
  ['data.zip', '<!DOCTYPE html><html>Sign in', /web page/],
  ['photo.png', Buffer.from('\x89PNG\r\n\x1a\n\0\0\0', 'latin1'), /picture.*vector data/],
  ['a.bin', '\x01\x02\x03', /not a format/],
  ['map.json', '{"type":"Topology"}', /TopoJSON/],
  ['cut.zip', 'PK\x03\x04abc', /damaged/],
])('says why it cannot read %s', async (name, content, message) => {
  await expect(readFiles([file(name, content)])).rejects.toThrow(message);
});
