import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { columnsOf } from '../../../../src/formats/write/columns.js';
import { dxfColour } from '../../../../src/formats/write/dxf-values.js';
import { textFile, zipFiles } from '../../../../src/formats/write/files.js';
import { bytesOf } from '../../../formats/write/gdal.js';
import {
  controlPoint,
  feature,
  layer,
  resultsAt,
  square,
  STYLES,
  written,
} from '../../../formats/write/samples.js';

const london = resultsAt(controlPoint(27700).lonlat);

test.each([
  ['geojson', ['pipes.geojson']],
  ['csv', ['pipes.csv']],
  ['shp', ['shp', 'shx', 'dbf', 'prj', 'cpg', 'qml'].map((extension) => `pipes.${extension}`)],
  ...['gpkg', 'kmz', 'dxf', 'xlsx'].map((format) => [format, [`results.${format}`]]),
])('names its %s files, with rows or without', async (format, names) => {
  for (const pipes of [london.pipes, layer()]) {
    const { files } = await written(format, { pipes, walls: undefined }, undefined, { styles: STYLES });
    expect(files.map(({ name }) => name)).toEqual(names);
  }
});

test('keeps any name inside the folder', async () => {
  const { files } = await written('csv', { '../a b': layer(), 'A/B': layer(), NUL: layer() });
  expect(files.map(({ name }) => name)).toEqual(['a-b.csv', 'A-B_2.csv', 'NUL_.csv']);
});

test('GeoJSON in WGS 84 holds the features exactly as given', async () => {
  const buildings = layer(...london.buildings.features, feature(null, { nested: { list: [1, 'a\n'] } }, 0));
  const { files, notes } = await written('geojson', { buildings });
  expect(JSON.parse(bytesOf(files[0]).toString())).toEqual({ ...buildings, name: 'buildings' });
  expect(notes).toEqual([]);
});

test('says when a format cannot use the grid, or the grid is meant for elsewhere', async () => {
  expect((await written('kmz', london, 27700)).notes).toEqual([expect.stringContaining('always in WGS 84')]);
  expect((await written('gpkg', london, 3003)).notes).toEqual([expect.stringContaining('outside the area')]);
  expect((await written('gpkg', london, 27700)).notes).toEqual([]);
});

test('refuses an unknown format, no layers, and a grid that does not reach the site', async () => {
  await expect(written('pdf', london)).rejects.toThrow(
    /"pdf" is not a format. Give one of gpkg, gdb, geojson/,
  );
  await expect(written('csv', {})).rejects.toThrow(/nothing to export/);
  await expect(written('shp', resultsAt([88, 1]), 27700)).rejects.toThrow(/does not reach the site/);
});

test('a feature beyond the edge of the grid keeps its row', async () => {
  const pipes = layer(
    ...london.pipes.features,
    feature({ type: 'LineString', coordinates: square([88, 0]) }, {}, 8),
  );
  const { files, notes } = await written('geojson', { pipes }, 27700);
  expect(JSON.parse(bytesOf(files[0]).toString()).features[1]).toMatchObject({ id: 8, geometry: null });
  expect(notes[0]).toMatch(/^pipes: 1 feature beyond the edge/);
});

test("a table's point lies on the building, and not in its courtyard", async () => {
  const building = feature({ type: 'Polygon', coordinates: [square([0, 0], 10), square([1, 2], 6)] });
  const { files } = await written('csv', { buildings: layer(building) });
  expect(bytesOf(files[0]).toString()).toContain('\r\n8.5,5,"POLYGON ((0 0,10 0,');
});

test('a result keeps its type when every value is whole or null', () => {
  const features = [
    feature(null, { max_settlement_mm: 0, psr: null, damage_category: null, storeys: 2, tilt: 'n/a' }),
  ];
  const columns = columnsOf({ name: 'buildings', features, style: undefined }, {}, () => {});
  expect(columns.map(({ type }) => type)).toEqual(['real', 'real', 'integer', 'integer', 'text']);
});

test("picks AutoCAD's own numbers for its pure colours", () => {
  expect(['#ff0000', '#ffff00', '#00ff00', '#0000ff', '#ff7f7f', '#000000'].map(dxfColour)).toEqual([
    10, 50, 90, 170, 11, 7,
  ]);
});

test('brightens a dark colour for CAD, whose background is dark', () => {
  expect(['#000080', '#800000'].map(dxfColour)).toEqual([170, 10]);
});

test('zips files of many chunks', async () => {
  const lines = Array.from({ length: 30_000 }, (_, i) => `é${i}\n`);
  const zip = await zipFiles([
    textFile('a.txt', 'text/plain', lines),
    textFile('臺北.txt', 'text/plain', ''),
  ]);
  const files = Object.entries(unzipSync(bytesOf(zip))).map(([name, bytes]) => [
    name,
    Buffer.from(bytes).toString(),
  ]);
  expect(files).toEqual([
    ['a.txt', lines.join('')],
    ['臺北.txt', ''],
  ]);
});
