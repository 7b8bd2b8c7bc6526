import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { mock } from '../formats/remote/mock.js';
import { CLI, scratchFile, scratchFolder } from '../support/cli.js';
import { rectangle, sketch, type Xy } from '../support/sketch.js';

const SETTLEMAP_TOKEN = 'made-up-token-0123456789';
const { site, pit, area, line, at } = sketch();
const works = site(pit(rectangle(-20, -15, 20, 15)));
const house = (x: number) => area('building', rectangle(x, -5, x + 10, 5), { name: `House at ${x}` });
const point = (place: Xy, properties: object) => ({
  type: 'Feature',
  geometry: { type: 'Point', coordinates: at(place) },
  properties,
});
const untyped = ({ properties: { kind: _, ...properties }, ...rest }) => ({ ...rest, properties });
const LAYERS = {
  works: works.features,
  buildings: [house(24), house(9000)],
  pipes: [
    line(
      'pipe',
      [
        [-60, 19],
        [60, 19],
      ],
      { material: 'cast iron', diameter_mm: 300 },
    ),
  ],
  points: [point([0, -21], {})],
  tunnels: [
    untyped(
      line(
        'tunnel',
        [
          [-200, -60],
          [200, -60],
        ],
        { diameter_m: 6, axis_depth_m: 18, soil: 'stiff-clay' },
      ),
    ),
  ],
  bedrock: [
    point([-90, -90], { bedrock_depth_m: 30 }),
    point([90, -90], { bedrock_depth_m: 35 }),
    point([0, 90], { bedrock_depth_m: 40 }),
  ],
  parcels: [untyped(area('context', rectangle(22, -7, 36, 7), { owner: 'Owner of lot 7' }))],
  plan: [point([24, 5], { name: 'A', red_mm: 25 })],
  readings: [point([24, 5], { name: 'A', date: '2026-03-08', settlement_mm: 41 })],
  notices: [area('notice', rectangle(-5, 14, 5, 18), { depth_m: 4, soil: 'sand', shoring: 'flexible' })],
};

/** It must not block, since the servers are in this process. */
function settlemap(words: string[], env = {}) {
  const options = { env: { ...process.env, SETTLEMAP_TOKEN: '', SETTLEMAP_TOKEN_ORIGIN: '', ...env } };
  return new Promise<{ failed: boolean; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, [CLI, ...words], options, (error, stdout, stderr) =>
      resolve({ failed: !!error, stdout, stderr }),
    );
  });
}

/** OGC API Features. It sends the features whose first point is in the box. */
async function service({ isPrivate = false, more = {}, collection = {} } = {}) {
  const heard = [];
  const origin = await mock((path, { bbox }, response) => {
    const { authorization } = response.req.headers;
    const [, , name, items] = path.split('/');
    heard.push({ name, items, bbox, authorization });
    if (isPrivate && authorization !== `Bearer ${SETTLEMAP_TOKEN}`)
      return void response.writeHead(401).end(JSON.stringify({ detail: `No use: ${authorization}` }));
    const [west, south, east, north] = (bbox ?? '-180,-90,180,90').split(',').map(Number);
    const features = LAYERS[name].filter(({ geometry }) => {
      const [lon, lat] = geometry.coordinates.flat(3);
      return west < lon && lon < east && south < lat && lat < north;
    });
    return items ? { features, ...more } : collection;
  });
  return { origin, heard, layer: (name: string) => `${origin}/collections/${name}` };
}

const summaryIn = (folder: string) => JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8'));

test('assess takes every layer from a private service, asks only for the surroundings, and writes no secret', async () => {
  const { layer, heard } = await service({ isPrivate: true });
  const [out, byFile] = [scratchFolder(), scratchFolder()];
  const keyed = (name: string) => `${layer(name)}?api_key=made-up-key`;
  const [run] = await Promise.all([
    settlemap(
      ['assess', keyed('works'), '--buildings', keyed('buildings'), '--pipes', keyed('pipes'), '--out', out],
      { SETTLEMAP_TOKEN },
    ),
    settlemap([
      'assess',
      scratchFile('site.geojson', site(...works.features, house(24), ...LAYERS.pipes)),
      '--out',
      byFile,
    ]),
  ]);
  expect(run).toMatchObject({ failed: false });
  const results = (folder: string) =>
    ['buildings', 'pipes'].map((name) =>
      JSON.parse(readFileSync(join(folder, `${name}.geojson`), 'utf8')).features.map(({ properties }) => [
        properties.name,
        properties.action,
        properties.max_settlement_mm,
      ]),
    );
  expect(results(out)).toEqual(results(byFile));
  expect(summaryIn(out).gaps).toEqual([]);
  expect(heard.filter(({ items }) => items).map(({ name, bbox }) => [name, !!bbox])).toEqual([
    ['works', false],
    ['buildings', true],
    ['pipes', true],
  ]);
  const written = readdirSync(out).map((name) => readFileSync(join(out, name), 'latin1'));
  for (const text of [run.stdout, run.stderr, ...written]) expect(text).not.toContain('made-up');
});

test('tunnels, boreholes, parcels, a plan and readings come from a service as they do from files', async () => {
  const { layer } = await service({ isPrivate: true });
  const own = scratchFile('site.geojson', site(...works.features, house(24)));
  const flags = ['tunnels', 'bedrock', 'parcels', 'plan', 'readings'];
  const [byAddress, byFile] = await Promise.all(
    [layer, (name: string) => scratchFile(`${name}.geojson`, site(...LAYERS[name]))].map(async (source) => {
      const out = scratchFolder();
      const layers = flags.flatMap((flag) => [`--${flag}`, source(flag)]);
      const run = await settlemap(['assess', own, ...layers, '--documents', '--out', out], {
        SETTLEMAP_TOKEN,
      });
      expect(run).toMatchObject({ failed: false });
      return out;
    }),
  );
  expect(summaryIn(byAddress).verdict.lead).toBe(
    'A (House at 24) is at red: it has settled 41 mm, against a level of 25 mm.',
  );
  const read = (folder: string, name: string) => readFileSync(join(folder, name));
  for (const name of ['buildings', 'tunnels', 'boreholes', 'monitoring_points'])
    expect(String(read(byAddress, `${name}.geojson`))).toBe(String(read(byFile, `${name}.geojson`)));
  expect(strFromU8(unzipSync(read(byAddress, 'letters.docx'))['word/document.xml'])).toContain(
    'Owner of lot 7',
  );
});

test('a layer that is cut short reaches the headline', async () => {
  const { layer } = await service({ more: { numberMatched: 40 } });
  const out = scratchFolder();
  const { stderr } = await settlemap([
    'assess',
    scratchFile('pit.geojson', works),
    '--buildings',
    layer('buildings'),
    '--out',
    out,
  ]);
  expect(summaryIn(out).gaps).toMatchObject([{ code: 'layer-cut-short' }]);
  expect(stderr).toMatch(/building data was cut short/);
});

test('degrees that may lack their datum shift reach the headline', async () => {
  const { layer } = await service({
    collection: { storageCrs: 'http://www.opengis.net/def/crs/EPSG/0/26771' },
  });
  const out = scratchFolder();
  await settlemap([
    'assess',
    scratchFile('pit.geojson', works),
    '--buildings',
    layer('buildings'),
    '--out',
    out,
  ]);
  expect(summaryIn(out).verdict.headline).toMatch(/some data may be out of place/i);
});

test('convert, sample and triage take addresses', async () => {
  const { layer, heard } = await service();
  const out = scratchFolder();
  const [converted, sampled, triaged] = await Promise.all([
    settlemap(['convert', layer('buildings')]),
    settlemap(['sample', layer('works'), '--points', layer('points')]),
    settlemap(['triage', layer('notices'), '--pipes', layer('pipes'), '--format', 'geojson', '--out', out]),
  ]);
  expect(JSON.parse(converted.stdout).features).toEqual(LAYERS.buildings);
  // Half the depth behind the wall, where the trough reaches the peak that was given.
  expect(Number(sampled.stdout.split('\n')[1].split(',')[2])).toBeCloseTo(100, 0);
  expect(triaged).toMatchObject({ failed: false });
  expect(readFileSync(join(out, 'notices.csv'), 'utf8')).toMatch(/engineer/);
  expect(heard.find(({ name, items }) => name === 'pipes' && items).bbox).toBeDefined();
});

test('with two servers, the token goes only to the one that is named', async () => {
  const [own, open] = [await service({ isPrivate: true }), await service()];
  const words = ['working', open.layer('works'), '--pipes', own.layer('pipes')];
  const unnamed = await settlemap(words, { SETTLEMAP_TOKEN });
  expect([unnamed.stderr, own.heard, open.heard]).toEqual([
    expect.stringMatching(/Set SETTLEMAP_TOKEN_ORIGIN/),
    [],
    [],
  ]);
  expect(await settlemap(words, { SETTLEMAP_TOKEN, SETTLEMAP_TOKEN_ORIGIN: own.origin })).toMatchObject({
    failed: false,
  });
  expect(new Set(open.heard.map(({ authorization }) => authorization))).toEqual(new Set([undefined]));
});

test('errors say what to do, and repeat no token or key', async () => {
  const { layer } = await service({ isPrivate: true });
  const keyed = `${layer('pipes')}?where=A = 1&token=made-up-key`;
  const cases: [string[], object, RegExp][] = [
    [['convert', layer('pipes')], {}, /not public. Put a token in .* SETTLEMAP_TOKEN/],
    [['convert', layer('pipes')], { SETTLEMAP_TOKEN: 'made-up-old-token' }, /has expired/],
    [['convert', keyed, keyed], {}, /takes one file/],
    [['convert', keyed.replace('http://', '')], {}, /no such file/],
    [['working', keyed], { SETTLEMAP_TOKEN }, /has expired|no closed outline|excavation/],
    [['working', layer('works'), '--meanings', keyed], {}, /Download this file/],
  ];
  for (const [words, env, message] of cases) {
    const { failed, stderr } = await settlemap(words, env);
    expect([failed, stderr]).toEqual([true, expect.stringMatching(message)]);
    expect(stderr).not.toContain('made-up');
  }
});
