import { describe, expect, test } from 'vitest';
import { polygonsOf, positionsOf, signedArea } from '../../../../src/geo/shapes.js';
import { skipWithout, SYSTEM_PYTHON } from '../../../support/tools.js';
import { readLayer, run, saved, skipGdal } from '../../../formats/write/gdal.js';
import {
  controlPoint,
  feature,
  fileFor,
  layer,
  metresApart,
  resultsAt,
  square,
  STYLES,
  written,
} from '../../../formats/write/samples.js';

/** WGS 84, a metre grid with a datum shift, and a grid in US survey feet. */
const GRIDS = [4326, 27700, 3435];
const METRES_PER_UNIT = { 4326: 111_320, 27700: 1, 3435: 0.3048 };

const nearest = (geometry, gap) => Math.min(...positionsOf(geometry).map(gap));
const gapInGrid =
  (epsg) =>
  ([x, y]) =>
    Math.hypot(x - controlPoint(epsg).xy[0], y - controlPoint(epsg).xy[1]) * METRES_PER_UNIT[epsg];

async function exported(format, epsg, layers = resultsAt(controlPoint(epsg).lonlat)) {
  const { files, notes } = await written(format, layers, epsg, { styles: STYLES });
  const path = saved(files);
  return {
    notes,
    path,
    read: (name, ...options) => readLayer(path(fileFor(format, name)), name, ...options),
  };
}

describe.skipIf(skipGdal)('GDAL reads', () => {
  const placed = ['geojson', 'gpkg', 'shp'].flatMap((format) => GRIDS.map((epsg) => [format, epsg]));

  test.each([...placed, ['kmz', 4326]])(
    '%s in EPSG:%i at its place, with its values',
    async (format, epsg) => {
      const { read } = await exported(format, epsg);
      const buildings = read('buildings', '-t_srs', 'EPSG:4326');
      const { lonlat } = controlPoint(epsg);
      expect(nearest(buildings[0].geometry, (at) => metresApart(at, lonlat))).toBeLessThan(3);
      expect(nearest(read('buildings')[0].geometry, gapInGrid(epsg))).toBeLessThan(3);
      const rings = buildings.map(({ geometry }) => polygonsOf(geometry).map(({ length }) => length));
      expect(rings).toEqual([[2], [1, 1], []]);

      const keys =
        format === 'shp'
          ? ['settle_mm', 'ang_dist', 'damage_cat']
          : ['max_settlement_mm', 'angular_distortion', 'damage_category'];
      const rows = buildings.map(({ id, properties }) => [
        properties.id ?? id,
        properties.name ?? properties.Name,
        ...keys.map((key) => properties[key] ?? null),
      ]);
      expect(rows).toEqual([
        ['way/1', 'Café 臺北 <b>&"', -3.25, 0.002, 2],
        ['way/2', 'Two parts', 0, 1.25e-7, 0],
        ['way/3', 'Nowhere', null, null, null],
      ]);
    },
  );

  test.each(['csv', 'xlsx'].flatMap((format) => GRIDS.map((epsg) => [format, epsg])))(
    '%s in EPSG:%i, with numbers as numbers',
    async (format, epsg) => {
      const { read } = await exported(format, epsg);
      const options = format === 'csv' ? ['-oo', 'AUTODETECT_TYPE=YES'] : [];
      const rows = read('buildings', ...options).map(({ properties }) => properties);
      expect(rows.map((row) => [row.id, row.name, row.max_settlement_mm ?? null])).toEqual([
        ['way/1', 'Café 臺北 <b>&"', -3.25],
        ['way/2', 'Two parts', 0],
        ['way/3', 'Nowhere', null],
      ]);
      const [first] = rows;
      const corner = /^POLYGON \(\((\S+) ([^,]+),/.exec(first.wkt)!.slice(1).map(Number);
      expect(gapInGrid(epsg)(corner)).toBeLessThan(3);
      expect(gapInGrid(epsg)([first.x ?? first.longitude, first.y ?? first.latitude])).toBeLessThan(25);
      expect(first.crs).toBe(epsg === 4326 ? undefined : `EPSG:${epsg}`);
    },
  );

  test.each([27700, 3435])('a DXF in EPSG:%i, with contours at their levels and labelled', async (epsg) => {
    const { path, notes } = await exported('dxf', epsg);
    const entities = readLayer(path('results.dxf'), 'entities');
    const on = (name) => entities.filter(({ properties }) => properties.Layer === name);
    const levels = (name) =>
      new Set(on(name).flatMap(({ geometry }) => positionsOf(geometry).map((at) => at[2])));
    expect(on('BUILDINGS_1IN500_OVER')).toHaveLength(2);
    expect(nearest(on('BUILDINGS_1IN500_OVER')[0].geometry, gapInGrid(epsg))).toBeLessThan(3);
    expect(levels('CONTOURS_2-5_MM')).toEqual(new Set([2.5]));
    expect(levels('CONTOURS_1_MM_HEAVE')).toEqual(new Set([-1]));
    expect(new Set(on('CONTOURS_LABELS').map(({ properties }) => properties.Text))).toEqual(
      new Set(['2.5 mm', '1 mm heave']),
    );
    expect(on('NOTES')[0].properties.Text).toContain(`EPSG:${epsg}`);
    expect(notes).toContain('buildings: 1 feature with no shape could not be drawn.');
  });

  test('a DXF in the UTM zone when the grid is in degrees, and a wall name as plain text', async () => {
    const { lonlat } = controlPoint(27700);
    const name = '北 wall\n0\nEOF';
    const walls = layer(feature({ type: 'LineString', coordinates: square(lonlat).slice(0, 2) }, { name }));
    const { path, notes } = await exported('dxf', 4326, { walls });
    expect(notes[0]).toContain('EPSG:32630');
    const [wall, label] = readLayer(
      path('results.dxf'),
      'entities',
      '-s_srs',
      'EPSG:32630',
      '-t_srs',
      'EPSG:4326',
    );
    expect(nearest(wall.geometry, (at) => metresApart(at, lonlat))).toBeLessThan(0.01);
    // GDAL 3.6 leaves AutoCAD's Unicode escape as it is in single-line text.
    expect(label.properties.Text).toMatch(/^(北|\\U\+5317) wall 0 EOF$/);
  });

  test.each(['geojson', 'gpkg', 'shp'])('%s in grids that have no EPSG code', async (format) => {
    const shifted =
      '+proj=tmerc +lon_0=-74 +lat_0=40 +k=1 +x_0=1000 +ellps=intl +towgs84=-87,-98,-121 +units=ft';
    for (const grid of ['ESRI:102718', shifted]) {
      const { read } = await exported(format, grid, resultsAt([-73.99, 40.75]));
      const [{ geometry }] = read('buildings', '-t_srs', 'EPSG:4326');
      expect(nearest(geometry, (at) => metresApart(at, [-73.99, 40.75]))).toBeLessThan(3);
    }
  });

  test("a Shapefile's outer rings clockwise and its holes the other way", async () => {
    const { read } = await exported('shp', 27700);
    const areas = read('buildings').flatMap(({ geometry }) => polygonsOf(geometry).flat().map(signedArea));
    expect(areas.map(Math.sign)).toEqual([-1, 1, -1, -1]);
  });

  test.each([
    ['gpkg', 'Multi Line String'],
    ['shp', 'Line String'],
  ])('an empty %s layer as lines', async (format, type) => {
    const { path } = await exported(format, 4326);
    expect(run('ogrinfo', ['-so', path(fileFor(format, 'stretches')), 'stretches'])).toContain(
      `Geometry: ${type}\nFeature Count: 0`,
    );
  });

  test("a KMZ's colours", async () => {
    const { path } = await exported('kmz', 4326);
    const text = run('ogrinfo', ['-al', '--config', 'LIBKML_RESOLVE_STYLE', 'YES', path('results.kmz')]);
    const fills = [...text.matchAll(/BRUSH\(fc:(#\w{6})/g)].map((match) => match[1].toLowerCase());
    expect(fills).toEqual(['#cc0000', '#ffeeaa', '#999999', '#1020ff', '#0000ff', '#0000ff']);
  });
});

describe.skipIf(skipGdal)('awkward attributes and shapes', () => {
  const here = [10, 50];
  const area = { type: 'Polygon', coordinates: [square(here)] };
  const point = { type: 'Point', coordinates: here };
  const awkward = {
    buildings: layer(
      feature(
        area,
        {
          STATUS: 'listed',
          status: 'assessed',
          id: 'theirs',
          fid: 'f',
          geom: 'g',
          nested: { a: [1] },
          mixed: 5,
          osm: 9_876_543_210,
          flag: true,
          'a"b\'; DROP': 'constructor',
          建物の高さです: 'x\u0000y\u0007z',
          long_name_one: 1,
          long_name_two: 2,
          essay: 'é'.repeat(40_000),
        },
        1,
      ),
      feature(
        { type: 'GeometryCollection', geometries: [point, area] },
        { mixed: 'five', constructor: 'Bob' },
        1,
      ),
      feature({ type: 'Polygon', coordinates: [[here, here]] }, {}, 'three'),
      feature(point, { status: 'invalid' }, 4),
    ),
  };

  test('all reach a GeoPackage', async () => {
    const { read, notes } = await exported('gpkg', 4326, awkward);
    const [first, second, third] = read('buildings');
    expect(first.properties).toMatchObject({
      feature_id: '1',
      id: 'theirs',
      status: 'assessed',
      STATUS_2: 'listed',
      fid_2: 'f',
      geom_2: 'g',
      mixed: '5',
      osm: 9_876_543_210,
      flag: true,
      'a"b\'; DROP': 'constructor',
      建物の高さです: 'x y\u0007z',
      essay: 'é'.repeat(40_000),
      constructor: null,
    });
    // Later versions of GDAL turn JSON text back into an object.
    expect([{ a: [1] }, '{"a":[1]}']).toContainEqual(first.properties.nested);
    expect([second.geometry.type, third.geometry]).toEqual(['MultiPolygon', null]);
    expect(read('buildings_points').map(({ properties }) => properties.id)).toEqual([4]);
    expect(notes.join('\n')).toMatch(
      /the points are in buildings_points[^]*1 feature mixed[^]*"STATUS" to STATUS_2/,
    );
  });

  test('fit a Shapefile, with a note of each loss', async () => {
    const { read, notes } = await exported('shp', 4326, awkward);
    const rows = read('buildings');
    expect(rows).toHaveLength(3);
    expect(rows[0].properties).toMatchObject({
      status: 'assessed',
      STATUS_2: 'listed',
      long_name_: 1,
      long_nam_2: 2,
      osm: 9_876_543_210,
      flag: 1,
      建物の: 'x y\u0007z',
      essay: `${'é'.repeat(125)}…`,
    });
    expect(read('buildings_points')[0].geometry).toEqual(point);
    expect(notes.join('\n')).toMatch(/"long_name_two" to long_nam_2[^]*254 bytes in "essay"/);
  });

  test.each(['kmz', 'xlsx', 'csv'])('each come out once in %s', async (format) => {
    const { files } = await written(format, awkward);
    const headers = ['--config', 'OGR_XLSX_HEADERS', 'FORCE'];
    const rows = readLayer(saved(files)(fileFor(format, 'buildings')), 'buildings', ...headers);
    expect(rows.map(({ properties }) => String(properties.feature_id))).toEqual(['1', '1', 'three', '4']);
    expect(rows[0].properties).toMatchObject({ status: 'assessed', STATUS_2: 'listed' });
    expect(Object.values(rows[0].properties)).toContain('constructor');
    expect(String(rows[0].properties.flag)).toMatch(/^(true|1)$/);
    expect(String(rows[0].properties.osm)).toBe('9876543210');
    expect(rows[0].properties.essay).toHaveLength(format === 'xlsx' ? 32_767 : 40_000);
  });

  test("past a Shapefile's 255 fields, the emptiest go and the results stay", async () => {
    const tags = Object.fromEntries(Array.from({ length: 300 }, (_, i) => [`tag${i}`, 'x']));
    const buildings = layer(feature(area, { ...tags, tilt: null }), feature(area, { tag299: 'y' }));
    const { read, notes } = await exported('shp', 4326, { buildings });
    const names = Object.keys(read('buildings')[0].properties);
    expect(names).toHaveLength(255);
    expect(names).toEqual(expect.arrayContaining(['tilt', 'tag299']));
    expect(notes[0]).toContain('the emptiest were left out');
  });

  const validator = ['-m', 'osgeo_utils.samples.validate_gpkg'];

  test.skipIf(skipWithout('GDAL for Python')).each([4326, 25832])(
    "pass GDAL's GeoPackage validator in EPSG:%i",
    async (epsg) => {
      const { path } = await exported('gpkg', epsg, { ...resultsAt(here), ...awkward });
      expect(run(SYSTEM_PYTHON, [...validator, '--extra', '--warning-as-error', path('results.gpkg')])).toBe(
        '',
      );
    },
  );
});
