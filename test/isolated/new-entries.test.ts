import { strToU8, zipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import { importFiles } from '../../src/formats/import/files.js';
import { readFiles } from '../../src/formats/read/files.js';

// A source and two readers that exist only as lines in their tables.
vi.mock('../../src/sources/table.js', async (original) => {
  const { SOURCES } = await original<typeof import('../../src/sources/table.js')>();
  const fields = [{ key: 'bore_m', label: 'Bore', unit: 'm', names: [/^bore$/] }];
  const works = { kind: 'adit', geometries: ['line'], layerWords: /\badits?\b/, fields };
  return { SOURCES: [...SOURCES, { cause: 'adit', worksKind: works, methods: [] }] };
});
vi.mock('../../src/formats/read/readers.js', async (original) => {
  const table = await original<typeof import('../../src/formats/read/readers.js')>();
  const list = (files: { name: string }[]) => ({ format: files.map(({ name }) => name).join(), layers: [] });
  const folder = { label: 'Box', extensions: [], folder: /^.*\.box\/(?=index$)/, load: async () => list };
  const absent = {
    label: 'Big',
    extensions: ['big'],
    mark: 'BIG',
    install: 'big-reader',
    load: () => Promise.reject(new Error('absent')),
  };
  return { ...table, READERS: [...table.READERS, folder, absent] };
});

const line = {
  type: 'LineString',
  coordinates: [
    [0, 51],
    [0.001, 51],
  ],
};
const point = { type: 'Point', coordinates: [0, 51] };
const file = (name: string, properties: object, ...geometries: object[]) => ({
  name,
  bytes: strToU8(
    JSON.stringify({ features: geometries.map((geometry) => ({ type: 'Feature', geometry, properties })) }),
  ),
});

test('a new source’s kind is guessed by name or by columns, with its fields and its shape', async () => {
  const named = await importFiles([file('adits.json', {}, line, line, point)]);
  expect(named.features.map(({ properties }) => properties.kind)).toEqual(['adit', 'adit']);
  expect(named.problems[0].message).toBe('Feature 3: It needs a line, and was left out.');
  const { features } = await importFiles([file('a.json', { BORE_FT: 10 }, line)]);
  expect(features[0].properties).toMatchObject({ kind: 'adit', bore_m: 3.048 });
});

test('a new source’s works make a file a site', async () => {
  expect((await readFiles([file('a.json', { kind: 'adit' }, line)]))[0].isSite).toBe(true);
});

test('a folder is one dataset, loose or zipped', async () => {
  const files = ['a.box/index', 'a.box/rows.csv', 'b.json'].map((name) => file(name, {}, point));
  const zip = {
    name: 'all.zip',
    bytes: zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes]))),
  };
  for (const given of [files, [zip]])
    expect((await readFiles(given)).map(({ format }) => format)).toEqual(['index,rows.csv', 'GeoJSON']);
});

test('a reader that is not installed names the command that adds it', async () => {
  await expect(readFiles([{ name: 'a.big', bytes: strToU8('BIG') }])).rejects.toMatchObject({
    code: 'reader-not-installed',
    message: expect.stringMatching(/^a\.big: .*"npm install big-reader"/),
  });
});
