import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { importFiles } from '../../../../src/formats/import/files.js';
import { readFiles } from '../../../../src/formats/read/files.js';
import { boxOf, polygonsOf, positionsOf } from '../../../../src/geo/shapes.js';
import { hasSharedData, sharedData } from '../../../support/shared-data.js';
import { areaOf, file, hasGdal } from '../../../formats/read/support.js';

const NO_CRS = ['big5.zip', 'heterogeneous.fgb', 'arc1.dxf', 'extendeddata.dxf', 'polylines.dxf'];
/** Its coordinates, on the British grid, lie at 87° north. */
const MISLABELLED = 'formats/poly00.fgb';
const paths = hasSharedData
  ? ['cities', 'formats'].flatMap((folder) =>
      readdirSync(sharedData(folder)).map((name) => `${folder}/${name}`),
    )
  : ['absent'];
const load = (path) => [file(basename(path), readFileSync(sharedData(path)))];

/** What GDAL reads, as one list of features. Zips are unpacked, so that it can rebuild a missing .shx. */
function gdalFeatures(path, ...options) {
  const folder = mkdtempSync(join(tmpdir(), 'settlemap-'));
  const env = { ...process.env, SHAPE_RESTORE_SHX: 'YES', DXF_MERGE_BLOCK_GEOMETRIES: 'FALSE' };
  const run = (command, ...words) =>
    execFileSync(command, words, { env, maxBuffer: 1e8, stdio: 'pipe' }).toString();
  try {
    let input = sharedData(path);
    for (const [name, bytes] of Object.entries(path.endsWith('.zip') ? unzipSync(readFileSync(input)) : {})) {
      if (!name.endsWith('/')) writeFileSync(join(folder, basename(name)), bytes);
      if (name.endsWith('.shp')) input = join(folder, basename(name));
    }
    const layers = path.endsWith('.gpkg')
      ? run('ogrinfo', '-ro', '-q', input).match(/(?<=^\d+: )\w+/gm)
      : [undefined];
    return layers.flatMap(
      (layer) =>
        JSON.parse(
          run('ogr2ogr', '-f', 'GeoJSON', ...options, '/vsistdout/', input, ...(layer ? [layer] : [])),
        ).features,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function expectSamePlace(ours, theirs, tolerance) {
  const [a, b] = [ours, theirs].map((geometry) => boxOf(positionsOf(geometry)));
  expect(Math.max(...a.map((value, i) => Math.abs(value - b[i])))).toBeLessThan(tolerance);
}

/** GDAL adds KML's display settings as fields, capitalises "name", and trims a description in its own way. */
function expectSameText(ours, theirs, path) {
  const isKml = /\.km[lz]$/.test(path);
  for (const [key, value] of Object.entries(theirs)) {
    if (isKml && (value === null || /^(tessellate|extrude|visibility|altitudeMode|snippet)$/.test(key)))
      continue;
    const own = ours[isKml && key === 'Name' ? 'name' : key] ?? null;
    if (typeof value === 'number') expect(own, key).toBeCloseTo(value, 6);
    // GDAL 3.6 leaves an Esri date as milliseconds.
    else if (key === 'polydate' && /^\d+$/.test(value)) expect(Date.parse(own)).toBe(Number(value));
    else expect(isKml ? own?.trim() : own, key).toEqual(isKml ? value.trim() : value);
  }
}

describe.skipIf(!hasSharedData || !hasGdal)('public data reads as GDAL reads it', () => {
  it.each(paths.filter((path) => path !== MISLABELLED && !NO_CRS.includes(basename(path))))(
    '%s',
    async (path) => {
      const { features, problems } = await importFiles(load(path), { kind: 'unchanged' });
      const expected = gdalFeatures(path, '-t_srs', 'EPSG:4326');
      expect(features).toHaveLength(expected.length);
      // GDAL lists Esri's features by id, and lets a polygon of two points pass.
      if (path.endsWith('.json')) features.sort((a, b) => a.id - b.id);
      const slivers = expected.flatMap(({ geometry }, i) =>
        polygonsOf(geometry).some(([ring]) => ring.length < 4) ? [i] : [],
      );
      expect(problems.map(({ feature }) => feature)).toEqual(slivers);
      // A centimetre, but the chords of a curve 500 km wide fall in different places.
      const tolerance = path.includes('curve') ? 3e-3 : 1e-7;
      features.forEach(({ geometry, properties }, i) => {
        const isScrap = slivers.includes(i) && geometry?.type === 'Point';
        if (isScrap) expect(positionsOf(expected[i].geometry)).toContainEqual(geometry.coordinates);
        else expectSamePlace(geometry, expected[i].geometry, tolerance);
        expect(Math.abs(areaOf(geometry) - areaOf(expected[i].geometry))).toBeLessThanOrEqual(
          1e-3 * areaOf(geometry),
        );
        expectSameText(properties, expected[i].properties, path);
      });
    },
  );

  it.each(NO_CRS)('%s asks for a CRS', async (name) => {
    await expect(importFiles(load(`formats/${name}`), { kind: 'unchanged' })).rejects.toThrow(
      /coordinate system.*--crs/,
    );
  });

  it('warns of the file that lies outside its grid', async () => {
    expect((await importFiles(load(MISLABELLED))).warnings).toMatchObject([{ code: 'outside-crs-area' }]);
  });

  it.each([...NO_CRS, basename(MISLABELLED)])('%s, in its own coordinates', async (name) => {
    const path = `formats/${name}`;
    const [{ layers }] = await readFiles(load(path));
    const features = layers.flatMap((layer) => layer.features);
    const expected = gdalFeatures(path);
    expect(features).toHaveLength(expected.length);
    for (const [i, { geometry, properties }] of expected.entries()) {
      const handle = properties.EntityHandle;
      const ours = handle ? features.find((each) => each.properties.handle === handle) : features[i];
      expectSamePlace(ours.geometry, geometry, 0.01);
      expectSameText(ours.properties, name.endsWith('.dxf') ? { layer: properties.Layer } : properties, path);
    }
  });
});

describe.skipIf(!hasSharedData)('public pipe networks', () => {
  it.each([
    ['cities/la_county_sewers.zip', { diameter: 8, diameter_mm: 203.2, material: 'VCP' }, /inches/],
    ['cities/ky4_pipes_epsg3547.geojson', { diameter: 0.1524, diameter_mm: 152.4 }, /in metres/],
  ])('finds the unit of the diameters in %s', async (path, first, assumption) => {
    const { features, assumptions } = await importFiles(load(path));
    expect(features[0].properties).toMatchObject({ kind: 'pipe', ...first });
    expect(assumptions.join()).toMatch(assumption);
  });
});
