import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { applyImport } from '../../../src/formats/import/apply.js';
import { withCoverage } from '../../../src/formats/import/coverage.js';
import { importFiles } from '../../../src/formats/import/files.js';
import { readMeanings } from '../../../src/formats/import/meanings-file.js';
import { changedMeanings, withMeanings } from '../../../src/formats/import/meanings.js';
import { planImport } from '../../../src/formats/import/plan.js';
import { readFiles } from '../../../src/formats/read/files.js';
import { readBuilding } from '../../../src/risk/buildings/attributes.js';
import { readPipe } from '../../../src/risk/pipes/attributes.js';
import { EMPTY_SITE } from '../../../src/site/features.js';
import { withStartingInputs } from '../../../src/workbench/import/starting-inputs.js';

const file = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
const fixture = (name) => ({
  name,
  bytes: readFileSync(new URL(`../../fixtures/registers/${name}`, import.meta.url)),
});
const [LEEDS, CHICAGO] = [
  [-1.5, 53.8],
  [-87.6, 41.9],
];
const layerOf = (rows, [x, y] = LEEDS) =>
  file(
    'mains.geojson',
    JSON.stringify({
      type: 'FeatureCollection',
      features: rows.map((properties) => ({
        type: 'Feature',
        properties,
        geometry: {
          type: 'LineString',
          coordinates: [
            [x, y],
            [x + 0.001, y],
          ],
        },
      })),
    }),
  );
const pipesOf = async (input, options = {}) =>
  (await importFiles([input], { kind: 'pipe', ...options })).features.map(({ properties }) =>
    readPipe(properties),
  );
const sizesOf = async (input, options = {}) =>
  (await pipesOf(input, options)).map((pipe) => pipe.diameter_mm);
const heightsOf = async (input) =>
  (await importFiles([input], { kind: 'building' })).features.map(
    ({ properties }) => readBuilding(properties).height_m,
  );

describe('units', () => {
  test('a unit column is read row by row', async () => {
    expect(await sizesOf(fixture('diameter-unit-column.geojson'))).toEqual([125, 180, 90, 609.6, 304.8]);
    const rows = [{ SIZE: 6, SIZE_UOM: 'Inches' }, { SIZE: 32, SIZE_UOM: 'mm' }, { SIZE: 40 }];
    await expect(sizesOf(layerOf(rows))).rejects.toThrow('where "SIZE_UOM" does not say');
    expect(await sizesOf(layerOf(rows), { units: { diameter_mm: 'cm' } })).toEqual([152.4, 32, 400]);
  });

  test('sizes that may be centimetres are asked about', async () => {
    await expect(sizesOf(fixture('diameter-centimetres.geojson'))).rejects.toThrow(
      'What unit is "PIPE_DIA" in?',
    );
    const round = [20, 30, 30].map((DIA) => ({ DIA }));
    await expect(sizesOf(layerOf(round))).rejects.toThrow('What unit');
    expect(await sizesOf(layerOf(round, CHICAGO))).toEqual([508, 762, 762]);
  });

  test('a depth beside inches is asked about, and SEGMENT is no joint spacing', async () => {
    const input = fixture('depth-feet-with-inches.geojson');
    await expect(pipesOf(input)).rejects.toThrow('What unit is "DEPTH" in?');
    expect(await pipesOf(input, { units: { depth_m: 'ft' } })).toMatchObject([
      { depth_m: 2.7432, segment_m: 1.5 },
    ]);
  });

  test('heights', async () => {
    expect(await heightsOf(fixture('height-roof-feet.geojson'))).toEqual([16.764, 33.528]);
    expect(await heightsOf(fixture('height-columns-ignored.geojson'))).toEqual([60, 19, 18, 16.1]);
    await expect(heightsOf(layerOf([{ BLDG_HGT: 40 }], CHICAGO))).rejects.toThrow(
      'What unit is "BLDG_HGT" in?',
    );
    await expect(heightsOf(file('b.csv', 'lon,lat,HGT\n-87.6,41.9,40'))).rejects.toThrow('What unit');
    expect(await heightsOf(layerOf([{ height: 40 }], CHICAGO))).toEqual([40]);
  });
});

describe('codes', () => {
  test('a coded diameter is its label', async () => {
    expect(await pipesOf(fixture('diameter-coded-value.json'))).toMatchObject([
      { material: 'ductile-iron', diameter_mm: 300 },
    ]);
  });

  test('a subtype’s domain wins, and a code for "Other" is no size', async () => {
    const rows = [
      { type: 1, material: 'ST', diameter: 2 },
      { type: 2, material: 'ST', diameter: 99 },
    ];
    const [dataset] = await readFiles([layerOf(rows)]);
    Object.assign(dataset.layers[0], {
      labels: { material: { ST: 'Steel' }, diameter: { 2: '150', 99: 'Other' } },
      subtypes: { column: 'type', labels: { 2: { material: { ST: 'Stoneware' } } } },
    });
    const { features } = await applyImport(dataset, planImport(dataset, { kind: 'pipe' }));
    expect(features.map(({ properties }) => readPipe(properties))).toMatchObject([
      { material: 'steel', diameter_mm: 150 },
      { material: 'clay', given: { diameter: false } },
    ]);
    expect(features[1].properties).toMatchObject({ source_material: 'ST', diameter: 99 });
  });
});

describe('meanings', () => {
  const mains = layerOf(['ST', 'st ', 'XQ', 7, null].map((material) => ({ material })));

  test('each word is listed, and a choice replaces the reading but not the word', async () => {
    const { words, features } = await importFiles([mains], {
      kind: 'pipe',
      meanings: { material: { St: 'clay', 7: 'pe' } },
    });
    expect(words?.[0].words).toMatchObject([
      { word: 'ST', count: 2, readAs: 'Steel', takenAs: 'Clay', doubt: undefined },
      { word: 'XQ', count: 1, takenAs: 'Cast iron', doubt: 'is not known' },
      { word: '7', takenAs: 'Polyethylene' },
    ]);
    expect(features.map(({ properties }) => [properties.material, properties.source_material])).toEqual([
      ['clay', 'ST'],
      ['clay', 'st '],
      ['XQ', undefined],
      ['pe', 7],
      [null, undefined],
    ]);
  });

  test.each([
    ['m.json', '{"material": {"ST": "clay"}}'],
    ['m.csv', 'Field;Word;Meaning\r\nMaterial;ST;Vitrified clay\r\nmaterial;XQ;\r\n'],
    [
      'site.geojson',
      '{"type": "FeatureCollection", "settlemap": {"meanings": {"material": {"ST": "clay"}}}}',
    ],
  ])('are read from %s', async (name, text) => {
    expect(await readMeanings(file(name, text))).toEqual({ material: { ST: 'clay' } });
  });

  test.each([
    ['{"material": {"ST": "caly"}}', 'Give one of ductile-iron'],
    ['{"materail": {}}', 'Use material, joint'],
    ['[]', 'Write meanings as'],
    ['a,b\nc,d', 'field, word and meaning'],
    ['field,word,meaning\nmaterial,ST,clay\nmaterial,ST,steel', 'two meanings'],
  ])('%j is refused', (text, message) => expect(readMeanings(file('m.txt', text))).rejects.toThrow(message));

  test('a choice can be changed or taken back', () => {
    const saved = { material: { ST: 'clay', A: 'pe' } };
    const edited = withMeanings(saved, { material: { st: '', B: 'pvc' } });
    expect(edited).toEqual({ material: { A: 'pe', B: 'pvc' } });
    expect(changedMeanings(saved, edited).material).toEqual({ ST: '', B: 'pvc' });
  });
});

describe('tables and drawings', () => {
  test('GeoJSON in a cell', async () => {
    const { features } = await importFiles([fixture('portal-csv-geojson-column.csv')]);
    expect(
      features.map(({ geometry, properties }) => [geometry?.type, properties.kind, properties.diameter_mm]),
    ).toEqual([0, 1].map(() => ['LineString', 'pipe', 200]));
  });

  test.each([
    'start_x,start_y,end_x,end_y',
    'X1,Y1,X2,Y2',
    'FromLon,FromLat,ToLon,ToLat',
    'US_EASTING,US_NORTHING,DS_EASTING,DS_NORTHING',
    'XSTART,YSTART,XEND,YEND',
    'x_von,y_von,x_nach,y_nach',
    'startx,starty,endx,endy',
  ])('%s are a line’s ends', async (header) => {
    const { features } = await importFiles([file('t.csv', `id,${header}\nP,1,50,2,51`)], { crs: '4326' });
    expect(features[0].geometry).toEqual({
      type: 'LineString',
      coordinates: [
        [1, 50],
        [2, 51],
      ],
    });
  });

  test.each([
    `{"type":\u00a0"LineString", "coordinates": [[1, 50], [2, 51]]}`,
    `{'type': 'LineString', 'coordinates': ((1, 50), (2, 51))}`,
    `{"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[1, 50], [2, 51]]}}`,
  ])('the cell %s', async (cell) => {
    const { features } = await importFiles([
      file('t.csv', `id,geo_shape\nP,"${cell.replaceAll('"', '""')}"`),
    ]);
    expect(features[0].geometry).toEqual({
      type: 'LineString',
      coordinates: [
        [1, 50],
        [2, 51],
      ],
    });
  });

  test('boreholes need a column of depths to rock', async () => {
    const logs = [file('logs.csv', 'lon,lat,depth\n1,50,30')];
    await expect(importFiles(logs, { kind: 'borehole' })).rejects.toThrow('--columns bedrock_depth_m=COLUMN');
  });

  test('a row of units raises no question about the sign', async () => {
    const { features } = await importFiles([fixture('readings-units-row.csv')], {
      kind: 'reading',
      crs: '27700',
    });
    expect(features.map(({ properties }) => properties.settlement_mm)).toEqual([12, 20, 24, 21]);
  });

  test('only the outline of a drawing is dug, or it is asked which layer that is', async () => {
    const text = fixture('dxf-pit-prefix.dxf').bytes.toString();
    const dug = async (second) =>
      (
        await importFiles([file('d.dxf', text.replaceAll('PIT_TABLE', second))], {
          kind: 'excavation',
          anchor: [0, 50],
        })
      ).features.length;
    expect(await dug('PIT_TABLE')).toBe(1);
    expect(await dug('PIT_NORTH_2')).toBe(2);
    await expect(dug('PIT_STRUTS')).rejects.toThrow('Which layer holds the excavations?');
  });
});

test('a layer that was cut short warns, and is put on record once', async () => {
  const [dataset] = await readFiles([layerOf([{}])]);
  Object.assign(dataset.layers[0], { cutShort: true, askedBox: [-2, 53, -1, 54] });
  const { warnings, coverage, features } = await applyImport(dataset, planImport(dataset, { kind: 'pipe' }));
  expect(warnings.map(({ code }) => code)).toEqual(['cut-short']);
  const site = { ...withCoverage(EMPTY_SITE, coverage), features };
  expect(withCoverage({ ...site, features: [] }).settlemap?.coverage).toEqual([]);
  expect(withCoverage(site, coverage).settlemap?.coverage).toEqual([
    { kind: 'pipe', layer: 'mains', cut_short: true, box: [-2, 53, -1, 54] },
  ]);
});

test.each([
  [{}, { depth_m: 10, soil: 'stiff-clay', method: 'case-records' }, 1],
  [{ depth_m: 8, soil: 'sand' }, { method: 'case-records' }, 0],
  [{ depth_m: 8, max_settlement_mm: 30 }, {}, 0],
])('a pit imported with %j starts as a drawn one does', (own, added, warned) => {
  const properties = { kind: 'excavation', ...own };
  const { features, warnings } = withStartingInputs([{ type: 'Feature', geometry: null, properties }]);
  expect([features[0].properties, warnings.length]).toEqual([{ ...properties, ...added }, warned]);
});
