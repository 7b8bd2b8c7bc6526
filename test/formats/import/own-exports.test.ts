import { describe, expect, test } from 'vitest';
import {
  applyImport,
  importFiles,
  mergeFeatures,
  planImport,
  readFiles,
  resolveCrs,
  resultLayers,
  writeLayers,
} from '../../../src/formats/index.js';
import { assess } from '../../../src/index.js';
import { resultStyles } from '../../../src/presentation/scales/result-styles.js';
import { checkSite } from '../../../src/site/read.js';
import { toAssessment } from '../../../src/study/layers.js';
import { Study } from '../../../src/study/study.js';
import { rectangle, sketch } from '../../support/sketch.js';
import { file, zip } from '../read/support.js';

const { area, at, line, pit, site: siteOf } = sketch([-0.12, 51.5]);

const stages = [1, 2, 3, 4, 5, 6, 7].map((depth_m) => ({
  name: `Dig to level ${depth_m}, côté rue`,
  depth_m,
}));
const site = {
  ...siteOf(
    pit(rectangle(0, 0, 40, 20), {
      name: 'Pit',
      max_settlement_mm: 60,
      unshored: true,
      stages,
      walls: [{ at: at([20, 0]), facing_deg: 180, max_settlement_mm: 90 }],
    }),
    line(
      'trench',
      [
        [-30, -30],
        [10, -30],
      ],
      { name: 'Cut', depth_m: 2.5, width_m: 1, soil: 'stiff-clay', shoring: 'flexible' },
    ),
    line(
      'tunnel',
      [
        [-60, 70],
        [90, 70],
      ],
      { name: 'Bore', diameter_m: 6, axis_depth_m: 20, volume_loss_percent: 1.5 },
    ),
    area('restraint', rectangle(42, 0, 50, 20), { name: 'Piled block' }),
    area('lot', rectangle(-1, -1, 41, 21), { name: 'Lot' }),
    {
      ...area('building', rectangle(5, 24, 20, 34), {
        name: '=House',
        height_m: 9,
        foundation_depth_m: 2,
        stiff_floors: true,
        status: 'let',
      }),
      id: 'b-7',
    },
    area('building', rectangle(900, 0, 910, 10), { name: 'Far', basement_levels: 1 }),
    line(
      'pipe',
      [
        [-20, -4],
        [70, -4],
      ],
      {
        name: 'W-1',
        material: 'CI',
        diameter_mm: 300,
        wall_thickness_mm: 14,
        RISK: 'A',
        installation_year: 1931,
      },
    ),
    line(
      'pipe',
      [
        [-10, -60],
        [-10, 10],
      ],
      { name: 'W-2', material: 'PE', diameter_mm: 110, cover_m: 0.9 },
    ),
  ),
  settlemap: { version: 2, name: 'Mill Lane', rules: ['party-wall-act'], target: { damage_category: 1 } },
};
const assessment = assess(site);

const point = (properties) => ({
  type: 'Feature',
  geometry: { type: 'Point', coordinates: at([5, 24]) },
  properties,
});
const monitored = assess({
  ...site,
  features: [
    ...site.features,
    point({ kind: 'monitor', name: 'M1', red_mm: 20, horizontal_red_mm: 8 }),
    point({ kind: 'reading', name: 'M1', date: '2026-01-05', settlement_mm: 1, horizontal_mm: 0 }),
    point({ kind: 'reading', name: 'M1', date: '2026-01-12', settlement_mm: 12, horizontal_mm: 9 }),
  ],
});

async function exported(format, grid?, results = assessment) {
  const crs = grid && (await resolveCrs(grid));
  const files = await writeLayers(format, resultLayers(results), {
    crs,
    styles: resultStyles(assessment),
  });
  return files.map(({ name, chunks }) => file(name, Buffer.concat([...chunks])));
}
const byName = ({ features }) =>
  Object.fromEntries(features.map(({ id, properties }) => [properties.name, { id, ...properties }]));
const verdicts = ({ buildings, pipes }) =>
  [...buildings.features, ...pipes.features].map(({ properties: { name, tag, reason, rules } }) => [
    name,
    tag,
    reason,
    rules,
  ]);

describe.each([
  ['gpkg'],
  ['gpkg', 'EPSG:27700'],
  ['gdb', 'EPSG:27700'],
  ['shp', 'EPSG:27700'],
  ['geojson'],
  ['kmz'],
  ['xlsx'],
  ['csv', 'EPSG:27700'],
])('%s %s', (format, grid) => {
  test('comes back as the same site', async () => {
    const files = await exported(format, grid);
    const imported = await importFiles(files.length > 1 ? [zip('results.zip', files)] : files);
    expect([imported.problems, imported.warnings]).toEqual([[], []]);
    const back = checkSite({
      type: 'FeatureCollection',
      settlemap: imported.settings,
      features: imported.features,
    });
    expect(back.features).toHaveLength(site.features.length);
    expect(byName(back)).toEqual(byName(site));
    expect(back.settlemap).toEqual(site.settlemap);
    expect(verdicts(assess(back))).toEqual(verdicts(assessment));
    expect(mergeFeatures(site, imported.features).site).toBe(site);
  });

  test('brings back its monitoring points, their levels and their readings', async () => {
    const files = await exported(format, grid, monitored);
    const { features, settings } = await importFiles(files.length > 1 ? [zip('results.zip', files)] : files);
    const { summary } = assess({ type: 'FeatureCollection', settlemap: settings, features });
    expect(summary.monitoring).toMatchObject({
      points: 1,
      red: [{ id: 'M1', movement: 'horizontal', value_mm: 9, red_mm: 8, rate_mm_week: 9 }],
    });
    const readings = features.filter(({ properties }) => properties.kind === 'reading');
    expect(readings.map(({ properties }) => [properties.settlement_mm, properties.trigger])).toEqual([
      [1, undefined],
      [12, undefined],
    ]);
  });

  test('gives its pipes, and not its stretches, when pipes are asked for', async () => {
    const imported = await importFiles(await exported(format, grid), { kind: 'pipe' });
    expect(imported.features.map(({ properties }) => properties.name)).toEqual(['W-1', 'W-2']);
  });
});

test('the steps of an import give the same as the whole', async () => {
  const files = await exported('gpkg');
  const [dataset] = await readFiles(files);
  expect((await applyImport(dataset, planImport(dataset))).features).toEqual(
    (await importFiles(files)).features,
  );
});

test('a Shapefile without its style still gives the inputs their names', async () => {
  const files = (await exported('shp')).filter(({ name }) => /^pipes\.(?!qml)/.test(name));
  const [{ properties }] = (await importFiles(files, { kind: 'pipe' })).features;
  expect(properties).toEqual({
    kind: 'pipe',
    name: 'W-1',
    material: 'CI',
    diameter_mm: 300,
    wall_thickness_mm: 14,
    RISK: 'A',
    installati: 1931,
  });
});

test.each(['zone', 'stretches', 'walls', 'contours', 'bores'])(
  'the layer %s is refused as works or assets, whatever its file is called',
  async (layer) => {
    const { bytes } = (await exported('geojson')).find(({ name }) => name === `${layer}.geojson`);
    const files = [file('pit and pipes.geojson', bytes)];
    for (const kind of [undefined, 'excavation', 'tunnel', 'pipe', 'building'])
      await expect(importFiles(files, { kind })).rejects.toMatchObject({ code: 'only-results' });
  },
);

test('a drawing of the results gives no more works or assets than the site had', async () => {
  const { features } = await importFiles(await exported('dxf', 'EPSG:27700'), { crs: 'EPSG:27700' });
  const kinds = ({ features: all }) =>
    all
      .map(({ properties }) => properties.kind)
      .filter((kind) => !['context', 'lot'].includes(kind))
      .sort();
  expect(kinds({ features })).toEqual(kinds(site));
});

test('a trench carries the settings, though its results were worked out on a copy', () => {
  const alone = { ...site, features: [site.features[1]] };
  const { trenches } = resultLayers(toAssessment(alone, new Study(structuredClone(alone)).findings()));
  expect(trenches.features[0].properties.settlemap).toEqual(site.settlemap);
});

test('settings that are too large to carry are named', async () => {
  const large = { ...site, settlemap: { ...site.settlemap, description: 'x'.repeat(40_000) } };
  const [{ name, chunks }] = await writeLayers('gpkg', resultLayers(assess(large)));
  const { settings, warnings } = await importFiles([file(name, Buffer.concat([...chunks]))]);
  expect(settings).toEqual(site.settlemap);
  expect(warnings[0].message).toContain('"description"');
});
