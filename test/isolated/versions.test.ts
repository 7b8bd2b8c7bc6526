import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { IDBFactory, IDBKeyRange } from 'fake-indexeddb';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { checkSite, parseSite, writeSite } from '../../src/site/read.js';
import { assess } from '../../src/study/assess.js';
import { ROOT } from '../support/cli.js';

const folder = join(ROOT, 'test/fixtures/released');
const peaks = (text: string) =>
  assess(parseSite(text))
    .walls.features.filter(({ properties }) => !/restraint/.test(String(properties.name)))
    .map(({ properties }) => properties.max_settlement_mm);

test.each(readdirSync(folder))('%s opens whole', (name) => {
  const text = readFileSync(join(folder, name), 'utf8');
  expect(JSON.parse(writeSite(parseSite(text)))).toEqual(JSON.parse(text));
  // 0.3% of 12 m, but for the south wall's own 20 mm.
  expect(peaks(text)).toEqual([36, 36, 20, 36]);
});

test("the manual's example is a site", () => {
  const [, example] = /```json\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs/site-file.md'), 'utf8'))!;
  expect(peaks(example)).toEqual([36, 36, 20, 36]);
});

const refused = join(ROOT, 'test/fixtures/refused');

test.each(readdirSync(refused))('%s is refused with the code in its name', (name) => {
  expect(() => parseSite(readFileSync(join(refused, name), 'utf8'), name)).toThrow(
    expect.objectContaining({ code: name.replace('.geojson', ''), message: expect.stringContaining(name) }),
  );
});

test.each([0, -1, 0.5, 'one', true])('version %j is refused', (version) => {
  expect(() => checkSite({ type: 'FeatureCollection', settlemap: { version }, features: [] })).toThrow(
    'Set it to 1',
  );
});

test('a site that is up to date is not copied', () => {
  const site = { type: 'FeatureCollection', features: [] };
  expect(checkSite(site)).toBe(site);
});

describe('with two more versions', () => {
  const text = readFileSync(join(folder, 'version-1.geojson'), 'utf8');
  const step = (mark: string) => (site) => ({
    ...site,
    settlemap: { ...site.settlemap, name: `${site.settlemap?.name ?? ''}${mark}` },
  });
  const first = JSON.parse(text);
  const migrated = { ...first, settlemap: { ...first.settlemap, version: 3, name: 'Mill Lane >2 >3' } };

  function useLaterVersions() {
    vi.resetModules();
    vi.doMock('../../src/site/migrations.js', () => ({ MIGRATIONS: [step(' >2'), step(' >3')] }));
    onTestFinished(() => {
      vi.doUnmock('../../src/site/migrations.js');
      vi.unstubAllGlobals();
    });
  }

  test('a file takes each step that it lacks, in order and once', async () => {
    useLaterVersions();
    const later = await import('../../src/site/read.js');
    const nameFrom = (settlemap?: object) => later.checkSite({ ...first, settlemap }).settlemap!.name;
    expect(later.parseSite(text)).toEqual(migrated);
    expect(later.parseSite(later.writeSite(later.parseSite(text)))).toEqual(migrated);
    expect([undefined, { version: 2 }, { version: 3 }].map(nameFrom)).toEqual([' >2 >3', ' >3', undefined]);
    expect(() => nameFrom({ version: 4 })).toThrow('this one reads up to 3');
    expect(() => parseSite(later.writeSite(migrated))).toThrow('saved by a newer Settlemap');
  });

  test('so does a link', async () => {
    const link = `#site=${deflateSync(text).toString('base64url')}`;
    useLaterVersions();
    const { siteFromLink } = await import('../../src/map/output/link.js');
    expect(await siteFromLink(link)).toEqual(migrated);
  });

  test('so does an autosave', async () => {
    useLaterVersions();
    vi.stubGlobal('indexedDB', new IDBFactory());
    vi.stubGlobal('IDBKeyRange', IDBKeyRange);
    await new Promise((resolve) => {
      const request = indexedDB.open('settlemap');
      request.onupgradeneeded = () => request.result.createObjectStore('sites').put([text], 'site');
      request.onsuccess = resolve;
    });
    const { Autosave } = await import('../../src/map/state/autosave.js');
    expect((await new Autosave('site', {} as never).restore()).kept?.site).toEqual(migrated);
  });
});

test.each([
  [{ rules: ['party-wall-act'] }, {}],
  [{}, { kind: 'lot' }],
  [{}, { retained: true }],
  [{}, { foundation_depth_m: 4 }],
  [{}, { walls: [{ at: [0, 0], wall_type: 'underpinning' }] }],
])(
  'a site with %j and %j, which version 1 would misjudge, is saved as version 2',
  (settlemap, properties) => {
    const site = {
      type: 'FeatureCollection',
      settlemap,
      features: [{ type: 'Feature', geometry: null, properties }],
    };
    expect(parseSite(writeSite(checkSite(site)))).toEqual({
      ...site,
      settlemap: { ...settlemap, version: 2 },
    });
  },
);
