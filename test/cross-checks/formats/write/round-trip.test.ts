import fc from 'fast-check';
import { expect, test } from 'vitest';
import { importFiles } from '../../../../src/formats/import/files.js';
import { zipFiles } from '../../../../src/formats/write/files.js';
import { linesOf, polygonsOf, positionsOf, signedArea } from '../../../../src/geo/shapes.js';
import { bytesOf } from '../../../formats/write/gdal.js';
import {
  controlPoint,
  feature,
  layer,
  metresApart,
  resultsAt,
  square,
  STYLES,
  written,
} from '../../../formats/write/samples.js';

async function readBack(format, layers, epsg) {
  const { files } = await written(format, layers, epsg, { styles: STYLES });
  const file = files.length > 1 ? await zipFiles(files) : files[0];
  const crs = ['csv', 'xlsx', 'dxf'].includes(format) ? `EPSG:${epsg}` : undefined;
  const { features } = await importFiles([{ name: file.name, bytes: bytesOf(file) }], {
    kind: 'unchanged',
    crs,
  });
  return features;
}

const gap = (geometry, position) => Math.min(...positionsOf(geometry).map((at) => metresApart(at, position)));

test.each(
  ['geojson', 'gpkg', 'shp', 'kmz', 'csv', 'xlsx'].flatMap((format) =>
    [4326, 27700, 3435].map((epsg) => [format, epsg]),
  ),
)('Settlemap reads its own %s in EPSG:%i', async (format, epsg) => {
  const { lonlat } = controlPoint(epsg);
  const given = resultsAt(lonlat).buildings.features.slice(0, 2);
  const features = await readBack(format, { buildings: layer(...given) }, epsg);
  const rows = features.map(({ id, properties }) => [
    properties.id ?? id,
    properties.name,
    Number(properties.max_settlement_mm ?? properties.settle_mm),
  ]);
  expect(rows).toEqual(
    given.map(({ id, properties }) => [id, properties.name, properties.max_settlement_mm]),
  );
  expect(features.map(({ geometry }) => polygonsOf(geometry).map(({ length }) => length))).toEqual([
    [2],
    [1, 1],
  ]);
  expect(gap(features[0].geometry, lonlat)).toBeLessThan(0.01);
});

test('Settlemap reads its own DXF', async () => {
  const { pipes } = resultsAt(controlPoint(3435).lonlat);
  const [pipe] = await readBack('dxf', { pipes }, 3435);
  for (const end of pipes.features[0].geometry.coordinates)
    expect(gap(pipe.geometry, end)).toBeLessThan(0.01);
});

test.each(['gpkg', 'shp', 'kmz', 'csv'])(
  'any parts, holes and windings come back from %s',
  async (format) => {
    const part = fc.record({ hole: fc.boolean(), clockwise: fc.boolean(), open: fc.boolean() });
    const shapes = fc.array(fc.array(part, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 5 });
    const polygon = ({ hole, clockwise, open }, i) =>
      [square([4 * i, 0], 3), ...(hole ? [square([4 * i + 1, 1], 1)] : [])]
        .map((ring) => (clockwise ? ring.toReversed() : ring))
        .map((ring) => (open ? ring.slice(0, -1) : ring));
    const check = async (all) => {
      const areas = all.map((parts, i) =>
        feature({ type: 'MultiPolygon', coordinates: parts.map(polygon) }, {}, i),
      );
      const read = await readBack(format, { areas: layer(...areas) }, 4326);
      const sizes = read.map(({ geometry }) =>
        polygonsOf(geometry).map((rings) => rings.map((ring) => Math.abs(signedArea(ring)))),
      );
      expect(sizes).toEqual(all.map((parts) => parts.map(({ hole }) => (hole ? [9, 1] : [9]))));

      const routes = areas.map(({ geometry }, i) =>
        feature({ type: 'MultiLineString', coordinates: geometry.coordinates.flat() }, {}, i),
      );
      const lines = await readBack(format, { routes: layer(...routes) }, 4326);
      expect(lines.map(({ geometry }) => linesOf(geometry))).toEqual(
        routes.map(({ geometry }) => geometry.coordinates),
      );
    };
    await fc.assert(fc.asyncProperty(shapes, check), { seed: 11, numRuns: 15 });
  },
);
