import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { resultLayers } from '../../../../src/formats/write/layers.js';
import { writeSurface } from '../../../../src/formats/write/surface.js';
import { resultStyles } from '../../../../src/presentation/scales/result-styles.js';
import { parseSite } from '../../../../src/site/read.js';
import { toAssessment } from '../../../../src/study/layers.js';
import { Study } from '../../../../src/study/study.js';
import { skipWithout, SYSTEM_PYTHON } from '../../../support/tools.js';
import { run, saved, skipGdal } from '../../../formats/write/gdal.js';
import { controlPoint, layer, resultsAt, STYLES, written } from '../../../formats/write/samples.js';

let study, assessment, styles, surface;
beforeAll(async () => {
  const site = parseSite(
    readFileSync(new URL('../../../../sample-sites/lurie.geojson', import.meta.url), 'utf8'),
  );
  study = new Study(site);
  assessment = toAssessment(site, study.findings());
  styles = resultStyles(assessment);
  surface = await writeSurface(study.ground, { styles });
});

function inQgis(files) {
  const path = saved([...files, ...surface]);
  const script = fileURLToPath(new URL('../../../formats/render-in-qgis.py', import.meta.url));
  const { status, stdout, stderr } = spawnSync(SYSTEM_PYTHON, [script, path(''), path('map.png')], {
    encoding: 'utf8',
  });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe.skipIf(skipWithout('QGIS'))('QGIS', () => {
  test("opens a sample's GeoPackage and raster coloured, with each feature in one class", async () => {
    const { files } = await written('gpkg', resultLayers(assessment), 3435, { styles });
    const { grids, colours, marks, labels, ramp } = inQgis(files);
    expect(grids).toMatchObject({ buildings: 'EPSG:3435', settlement: 'EPSG:32616' });
    for (const [name, { features }] of Object.entries(resultLayers(assessment))) {
      expect(
        Object.values(colours[name]).reduce((sum, count) => sum + count, 0),
        name,
      ).toBe(features.length);
    }
    expect(Object.keys(colours.buildings).length).toBeGreaterThan(2);
    expect(labels).toContain('20 mm');
    for (const name of ['buildings', 'pipes']) {
      const tags = assessment[name].features.flatMap(({ properties }) => properties.tag ?? []);
      expect(tags.length).toBeGreaterThan(0);
      expect(labels).toEqual(expect.arrayContaining(tags));
      expect(Object.values(marks[name]).reduce((sum, count) => sum + count, 0)).toBe(tags.length);
    }
    expect(ramp).toEqual(styles.surface.map(({ value, colour }) => [value, colour.slice(0, 7)]));
  });

  test('colours Shapefiles by their short names, with a value on a break in the higher class', async () => {
    const layers = {
      ...resultsAt(controlPoint(3435).lonlat),
      walls: layer(),
      excavations: layer(),
      zone: layer(),
    };
    const { grids, colours } = inQgis((await written('shp', layers, 3435, { styles: STYLES })).files);
    expect(grids.buildings).toBe('EPSG:3435');
    expect(colours.buildings).toEqual({ '#cc0000': 1, '#ffeeaa': 1, '#999999': 1 });
    expect(colours.pipes).toEqual({ '#1020ff': 1 });
  });
});

test.skipIf(skipGdal)("GDAL reads from a sample's raster what the engine gives at the same points", () => {
  const path = saved(surface)('settlement.tif');
  const { size } = JSON.parse(run('gdalinfo', ['-json', path]));
  const cells = Array.from(
    { length: size[0] },
    (_, column) => `${column + 0.5} ${(size[1] >> 1) + 0.5}\n`,
  ).join('');
  const rows = (text) =>
    text
      .trim()
      .split('\n')
      .map((line) => line.split(' ').map(Number));
  const places = rows(run('gdaltransform', ['-t_srs', 'EPSG:4326', path], cells));
  const values = rows(run('gdallocationinfo', ['-valonly', path], cells)).flat();
  places.forEach((place, i) => expect(values[i]).toBeCloseTo(study.sample(place)?.settlement_mm ?? -9999, 2));
  expect([Math.min(...values), Math.max(...values) > 20]).toEqual([-9999, true]);
});

test('every result field has a short name of its own', async () => {
  const { walls, buildings, pipes, stretches, contours, zone } = assessment;
  const { notes } = await written('shp', { walls, buildings, pipes, stretches, contours, zone });
  expect(notes.filter((note) => note.includes('renamed'))).toEqual([]);
});
