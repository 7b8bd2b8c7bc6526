import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { writeOutputs } from '../../src/cli/output-folder.js';
import { textFile } from '../../src/formats/write/files.js';
import { InputError } from '../../src/site/errors.js';

vi.mock('node:fs', { spy: true });
const real = await vi.importActual<typeof fs>('node:fs');

let folder;
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'settlemap-out-'));
});
afterEach(() => {
  vi.resetAllMocks();
  fs.rmSync(folder, { recursive: true });
});

const results = (...names) => names.map((name) => textFile(name, 'text/plain', `new ${name}`));
const put = (files) =>
  Object.entries(files).forEach(([name, text]) => real.writeFileSync(join(folder, name), text));
const contents = (at = folder) =>
  Object.fromEntries(fs.readdirSync(at).map((name) => [name, fs.readFileSync(join(at, name), 'utf8')]));

/** Makes one call to a file function fail, as the system would. */
function failOn(name, call, code) {
  let calls = 0;
  vi.mocked(fs[name]).mockImplementation((...args) => {
    if (++calls === call) throw Object.assign(new Error(code), { code });
    return real[name](...args);
  });
}

test('makes the folder and joins the chunks', async () => {
  const chunks = ['one ', 'two'].map((text) => new TextEncoder().encode(text));
  await writeOutputs(join(folder, 'a/b'), [{ name: 'x.txt', type: 'text/plain', chunks }]);
  expect(contents(join(folder, 'a/b'))).toEqual({ 'x.txt': 'one two' });
});

test("replaces older results and leaves the user's other files", async () => {
  put({ a: 'old', notes: 'mine' });
  expect(await writeOutputs(folder, results('a', 'b', 'a'))).toEqual([]);
  expect(contents()).toEqual({ a: 'new a', b: 'new b', notes: 'mine' });
});

test.each([
  ['writeFileSync', 2, 'ENOSPC', /b: The disk is full/],
  ['mkdirSync', 2, 'EACCES', /You may not write here/],
  ['openSync', 1, 'EROFS', /read-only/],
  ...[1, 2, 3, 4, 5].map((call) => ['renameSync', call, 'EBUSY', /Another program has this file open/]),
])('leaves older results whole when %s call %i fails with %s', async (name, call, code, message) => {
  put({ a: 'old a', c: 'old c' });
  failOn(name, call, code);
  const error = await writeOutputs(folder, results('a', 'b', 'c')).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(contents()).toEqual({ a: 'old a', c: 'old c' });
});

test('removes the folders that it made when it fails', async () => {
  failOn('writeFileSync', 1, 'ENOSPC');
  await expect(writeOutputs(join(folder, 'x/y/z'), results('a'))).rejects.toThrow(/disk is full/);
  expect(contents()).toEqual({});
});

test.each(['taken', 'taken/deeper'])('names a file in the place of the folder %s', async (path) => {
  put({ taken: 'mine' });
  await expect(writeOutputs(join(folder, path), results('a'))).rejects.toThrow(/A file stands where/);
  expect(contents()).toEqual({ taken: 'mine' });
});

test("keeps a folder that has a result's name", async () => {
  fs.mkdirSync(join(folder, 'b/mine'), { recursive: true });
  await expect(writeOutputs(folder, results('a', 'b'))).rejects.toThrow(/b: A folder has the name/);
  expect(fs.readdirSync(folder, { recursive: true })).toEqual(['b', join('b', 'mine')]);
});

test('never replaces an input, by whatever path it was given', async () => {
  put({ 'buildings.geojson': 'mine' });
  fs.symlinkSync(join(folder, 'buildings.geojson'), join(folder, 'link'));
  for (const input of [`${folder}/./buildings.geojson`, join(folder, 'link')]) {
    const writing = writeOutputs(folder, results('a', 'buildings.geojson'), [join(folder, 'absent'), input]);
    await expect(writing).rejects.toThrow(/buildings.geojson: This is one of your input files/);
  }
  expect(contents()).toEqual({ 'buildings.geojson': 'mine', link: 'mine' });
});

test('waits for a GeoPackage that is being edited', async () => {
  put({ 'results.gpkg': 'old', 'results.gpkg-wal': 'edits' });
  await expect(writeOutputs(folder, results('results.gpkg'))).rejects.toThrow(
    /edits to this file in progress/,
  );
  expect(contents()['results.gpkg']).toBe('old');
});

test('warns of pyramids and indexes made from earlier results, and keeps them', async () => {
  put({ 'settlement.tif.ovr': '', 'pipes.qix': '' });
  const warnings = await writeOutputs(folder, results('settlement.tif', 'pipes.shp'));
  expect(warnings).toEqual([
    expect.stringContaining('settlement.tif.ovr'),
    expect.stringContaining('pipes.qix'),
  ]);
  expect(Object.keys(contents())).toHaveLength(4);
});
