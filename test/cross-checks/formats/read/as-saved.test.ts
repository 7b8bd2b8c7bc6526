import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readSite } from '../../../../src/formats/import/site.js';
import { codeLabel } from '../../../../src/formats/read/domains.js';
import { chosenFiles, droppedFiles } from '../../../../src/formats/read/dropped.js';
import { readFiles } from '../../../../src/formats/read/files.js';
import { openDatabase } from '../../../../src/formats/sqlite.js';
import { checkWkbVertices } from '../../../../src/formats/read/simple-features.js';
import { parseSite } from '../../../../src/site/read.js';
import { scratchFolder } from '../../../support/cli.js';
import { skipWithout, SYSTEM_PYTHON } from '../../../support/tools.js';
import {
  areaOf,
  byGdal,
  collection,
  feature,
  file,
  readLayer,
  square,
  zip,
} from '../../../formats/read/support.js';

const LINE = [
  [-1.547, 53.7924],
  [-1.544, 53.7924],
];
const main = (properties = {}) => feature('LineString', LINE, properties);

test.each([
  [{ exceededTransferLimit: true }, true],
  [{ properties: { exceededTransferLimit: true } }, true],
  [{ numberMatched: 2 }, true],
  [{ totalFeatures: 2 }, true],
  [{ numberMatched: 1, exceededTransferLimit: false }, undefined],
  [{ totalFeatures: 'unknown' }, undefined],
])('GeoJSON with %j is cut short: %s', async (more, cutShort) => {
  const layer = await readLayer(file('a.geojson', collection([main()], more)));
  expect(layer.cutShort).toBe(cutShort);
});

test('Esri JSON has its domains, and those of its subtypes', async () => {
  const coded = (name) => ({ type: 'codedValue', codedValues: [{ code: 'ST', name }] });
  const fields = [{ name: 'USE' }, { name: 'MATERIAL', domain: coded('Steel') }];
  const domains = [{ type: 'inherited' }, coded('Stoneware')].map((MATERIAL) => ({ MATERIAL }));
  const features = [0, 1, 2].map((USE) => ({
    attributes: { USE, MATERIAL: 'ST' },
    geometry: { paths: [LINE] },
  }));
  const types = { fields, typeIdField: 'use', types: domains.map((each, id) => ({ id, domains: each })) };
  const subtypes = {
    fields,
    subtypeField: 'USE',
    subtypes: domains.map((each, code) => ({ code, domains: each })),
  };
  for (const value of [
    { ...types, features },
    { layers: [{ layerDefinition: subtypes, featureSet: { features } }] },
  ]) {
    const layer = await readLayer(file('a.json', value));
    const labels = layer.features.map(({ properties }) => codeLabel(layer, properties, 'MATERIAL'));
    expect(labels).toEqual(['Steel', 'Stoneware', 'Steel']);
  }
});

describe.skipIf(skipWithout('GDAL for Python'))('a GeoPackage', () => {
  const made = () =>
    byGdal(
      file('mains.json', collection([main({ material: 'ST', size: 5 })])),
      'a.gpkg',
      '-lco',
      'SPATIAL_INDEX=NO',
    )[0];

  test('has its domains', async () => {
    const database = await openDatabase(made().bytes);
    database.run(`CREATE TABLE gpkg_data_columns (table_name, column_name, description, constraint_name);
      CREATE TABLE gpkg_data_column_constraints (constraint_name, constraint_type, value, description);
      INSERT INTO gpkg_data_columns VALUES ('mains', 'Material', '', 'm'), ('mains', 'size', '', 's');
      INSERT INTO gpkg_data_column_constraints VALUES ('m', 'enum', 'ST', 'Stoneware'), ('s', 'enum', '5.0', '300 mm')`);
    const { labels } = await readLayer(file('a.gpkg', database.export()));
    database.close();
    expect(labels).toEqual({ material: { ST: 'Stoneware' }, size: { 5: '300 mm' } });
  });

  test('has the edits in its log, up to the last whole one, or says that they may be missing', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'a.gpkg'), made().bytes);
    const edit = `import os, sqlite3
base = sqlite3.connect('a.gpkg', isolation_level=None)
base.executescript("PRAGMA journal_mode=WAL; UPDATE mains SET size = 6; UPDATE mains SET size = 7")
os._exit(0)`;
    execFileSync(SYSTEM_PYTHON, ['-c', edit], { cwd: folder });
    const [base, log] = ['a.gpkg', 'a.gpkg-wal'].map((name) => file(name, readFileSync(join(folder, name))));
    rmSync(folder, { recursive: true });
    const seen = async (...files) => {
      const [{ layers, notes }] = await readFiles(files);
      return [layers[0].features[0].properties.size, notes.join()];
    };
    expect(await seen(base, log)).toEqual([7, '']);
    expect(await seen(zip('a.zip', [log, base]))).toEqual([7, '']);
    expect(await seen(base, file(log.name, Buffer.from(log.bytes).fill(9, log.bytes.length - 9)))).toEqual([
      6,
      '',
    ]);
    expect(await seen(base)).toEqual([5, expect.stringMatching(/gpkg-wal.*may be missing/)]);
  });
});

describe('what a drawing hides', () => {
  const outline = (layer, size, more = '') =>
    `0 LWPOLYLINE 8 ${layer} ${more} 70 1 ${square(0, 0, size)
      .map(([x, y]) => `10 ${x} 20 ${y}`)
      .join(' ')}`;
  const visibleAreas = async (block, insert) => {
    const tags = `0 SECTION 2 TABLES 0 LAYER 2 Frozen 70 1 0 LAYER 2 Off 62 -7 0 ENDSEC
      0 SECTION 2 BLOCKS 0 BLOCK 2 B ${block} 0 ENDBLK 0 BLOCK 2 OUTER 0 INSERT 8 PIT 2 B 0 ENDBLK 0 ENDSEC
      0 SECTION 2 ENTITIES ${outline('PIT', 1)} 0 INSERT ${insert} 0 ENDSEC 0 EOF`;
    const [{ layers }] = await readFiles([file('a.dxf', tags.replace(/\s+/g, '\n'))]);
    return layers.flatMap(({ drawing, features }) =>
      drawing.hidden ? [] : features.map(({ geometry }) => areaOf(geometry)),
    );
  };
  test.each([
    ['an invisible shape in a block', outline(0, 2) + ' ' + outline(0, 3, '60 1'), '8 PIT 2 B', [1, 4]],
    ['an invisible insert', outline('PIT', 2), '8 PIT 60 1 2 B', [1]],
    ['all of a block on a frozen layer', outline('PIT', 2), '8 FROZEN 2 B', [1]],
    ['a block within that', outline('PIT', 2), '8 FROZEN 2 OUTER', [1]],
    [
      'only layer 0 of a block on a layer that is off',
      outline('PIT', 2) + ' ' + outline(0, 3),
      '8 OFF 2 B',
      [1, 4],
    ],
  ])('%s', async (_, block, insert, areas) => expect(await visibleAreas(block, insert)).toEqual(areas));
});

test.each([
  ['', '-1.547,53.7924,0,-1.544,53.7924,0'],
  ['', '-1.547,53.7924,-1.544,53.7924'],
  ['', '-1.547, 53.7924, 0,\n -1.544, 53.7924, 0,'],
  ['k:', '-1.547,53.7924 -1.544,53.7924'],
])('KML with the prefix "%s" and the points %s', async (k, list) => {
  const kml = `<${k}kml xmlns${k && ':k'}="http://www.opengis.net/kml/2.2"><${k}Placemark><${k}LineString><${k}coordinates>${list}</${k}coordinates></${k}LineString></${k}Placemark></${k}kml>`;
  expect((await readLayer(file('a.kml', kml))).features[0].geometry.coordinates).toEqual(LINE);
});

test.each([
  ['network.inp', '; By hand\n[TITLE]\nTwo nodes\n\n[PIPES]\nP1 A B 120 300 100', /EPANET.*GeoPackage/],
  ['site.ags', '"GROUP","PROJ"\n"HEADING","PROJ_ID"', /AGS.*ags4_cli/],
  ['site.txt', '"**PROJ"\n"*PROJ_ID"', /AGS/],
  ['plan.dwg', 'AC1032\0\0', /DWG.*as DXF/],
  ['plan.dgn', Buffer.from('d0cf11e0', 'hex'), /MicroStation/],
  ['lod2.gml', '<core:CityModel xmlns:gml="http://www.opengis.net/gml">', /CityGML.*CityJSON/],
  ['a.ifc', 'ISO-10303-21;\nHEADER;', /IFC/],
])('%s is named, with the way to convert it', async (name, content, advice) => {
  await expect(readFiles([file(name, content)])).rejects.toThrow(advice);
  await expect(readFiles([zip('a.zip', [file(name, content)])])).rejects.toThrow(advice);
});

test.each(['a.dat', 'a.tab'])('a table called %s is still a table', async (name) => {
  expect((await readLayer(file(name, 'x\ty\n1\t2\n'))).features).toHaveLength(1);
});

test('a folder gives its data by path, without locks and papers', async () => {
  const paths = [
    'all/a.gdb/a00000001.gdbtable',
    'all/a.gdb/gdb',
    'all/a.gdb/x.sr.lock',
    'all/notes.pdf',
    'all/b.csv',
  ];
  const files = paths.map((path) =>
    Object.assign(new File([], path.replace(/.*\//, '')), { webkitRelativePath: path }),
  );
  const batches = files.map((each) => [
    { isFile: true, name: each.name, fullPath: `/${each.webkitRelativePath}`, file: (give) => give(each) },
  ]);
  const folder = {
    isDirectory: true,
    createReader: () => ({ readEntries: (give) => give(batches.shift() ?? []) }),
  };
  for (const found of [
    chosenFiles(files),
    await droppedFiles({ items: [{ webkitGetAsEntry: () => folder }] }),
  ])
    expect(found.map(({ name }) => name)).toEqual([paths[0], paths[1], paths[4]]);
});

test('an attribute nested 100,000 deep is left out of a layer, and refused in a site', async () => {
  const text = JSON.stringify(collection([main({ deep: 'here', size: 5 })])).replace(
    '"here"',
    '['.repeat(1e5) + ']'.repeat(1e5),
  );
  const { features, problems } = await readLayer(file('a.geojson', text));
  expect(features[0].properties).toEqual({ size: 5 });
  expect(problems[0].message).toMatch(/"deep" is nested more than 100 deep/);
  expect(() => parseSite(text)).toThrow(/nested more than 100 deep/);
});

test('too many vertices are refused before they are built', () => {
  const line = Buffer.alloc(9 + 16 * 1000);
  line.set([1, 2, 0, 0, 0, 0xe8, 3]);
  expect(() => checkWkbVertices(Array(20_000).fill(line))).not.toThrow();
  expect(() => checkWkbVertices(Array(21_000).fill(line))).toThrow(/more than 20,000,000 vertices/);
});

test('a site may have its version as text, and null for what is not set', () => {
  const settlemap = { version: '1', name: null, units: null, other: null };
  const site = parseSite(JSON.stringify(collection([], { settlemap })));
  expect(site.settlemap).toEqual({ version: expect.any(Number), other: null });
  expect(() => parseSite(JSON.stringify(collection([], { settlemap: { version: '99' } })))).toThrow(/newer/);
});

test.each([
  ['ソフト', '835c83748367', undefined],
  // Too little text to tell, so the reader asks.
  ['地表', '926e955c', 'shift_jis'],
])(
  'a site called %s opens from Shift JIS, where half a character is a backslash',
  async (name, hex, encoding) => {
    const [before, after] = JSON.stringify(
      collection([main()], { settlemap: { version: 1, name: '@' } }),
    ).split('@');
    const given = file(
      'a.geojson',
      Buffer.concat([Buffer.from(before), Buffer.from(hex, 'hex'), Buffer.from(after)]),
    );
    if (encoding) await expect(readFiles([given])).rejects.toThrow(/need its encoding/);
    const [dataset] = await readFiles([given], { encoding });
    expect(dataset.encoding).toEqual({ name: 'shift_jis', guessed: !encoding });
    expect((await readSite(dataset, given)).settlemap.name).toBe(name);
  },
);
