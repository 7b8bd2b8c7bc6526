import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyImport } from '../../../src/formats/import/apply.js';
import { planImport } from '../../../src/formats/import/plan.js';
import { readFiles } from '../../../src/formats/read/files.js';
import { readOverpass } from '../../../src/formats/remote/overpass.js';
import { readService } from '../../../src/formats/remote/service.js';
import { areaOf, feature, square } from '../read/support.js';
import { mock } from './mock.js';

const box = [-0.13, 51.5, -0.11, 51.52];

describe('ArcGIS', () => {
  const ids = [7, 1, 2, 3, 4, 5, 6];
  const fields = [{ name: 'MATERIAL', domain: { codedValues: [{ code: 3, name: 'Cast Iron' }] } }];
  const layer = (queries, gone?) => (path, query) => {
    queries.push(query);
    if (path.endsWith('Server')) return { layers: [{ id: 4, name: 'Mains' }] };
    if (path.endsWith('/4'))
      return {
        name: 'Mains',
        geometryType: 'esriGeometryPolyline',
        maxRecordCount: 3,
        fields,
        copyrightText: 'Water board',
      };
    if (query.returnIdsOnly) return { objectIdFieldName: 'OID', objectIds: ids };
    const wanted = query.objectIds
      .split(',')
      .map(Number)
      .filter((id) => id !== gone);
    const paths = [
      [
        [530562.6, 180683.1],
        [530570, 180690],
      ],
    ];
    return {
      spatialReference: { wkid: 27700 },
      exceededTransferLimit: wanted.length > 2,
      features: wanted.slice(0, 2).map((OID) => ({ attributes: { OID, MATERIAL: 3 }, geometry: { paths } })),
    };
  };

  it('gets every feature in the box, past a transfer limit', async () => {
    const [queries, progress] = [[], []];
    const address = `${await mock(layer(queries))}/rest/services/Water/FeatureServer?token=abc`;
    const source = await readService(address, { box, onProgress: (step) => progress.push(step) });
    const { features, credits } = await applyImport(source, planImport(source));
    expect(features.map(({ id }) => id)).toEqual([1, 2, 3, 4, 5, 6, 7]);
    expect(features[0].properties).toEqual({ kind: 'pipe', OID: 1, MATERIAL: 3, material: 'Cast Iron' });
    expect(features[0].geometry.coordinates[0]).toEqual([expect.closeTo(-0.12, 5), expect.closeTo(51.51, 5)]);
    expect(queries.find((query) => query.returnIdsOnly)).toMatchObject({
      geometry: '-0.13,51.5,-0.11,51.52',
      inSR: '4326',
    });
    expect(queries.every(({ token }) => token === 'abc')).toBe(true);
    expect([progress.at(-1), credits]).toEqual([{ loaded: 7, total: 7 }, ['Water board']]);
  });

  it('says when listed features never come', async () => {
    const source = await readService(`${await mock(layer([], 2))}/FeatureServer/4`, { box });
    expect(source.notes.join()).toMatch(/did not send 1/);
    expect(source.layers[0]).toMatchObject({ cutShort: true, askedBox: box });
  });

  it('asks on the layer’s own grid, so that a server with no datum shift loses nothing', async () => {
    const queries = [];
    const address = await mock((_, query) =>
      query.returnIdsOnly
        ? queries.push(query) && { objectIds: [] }
        : { geometryType: 'esriGeometryPolyline', extent: { spatialReference: { wkid: 27700 } } },
    );
    await readService(`${address}/FeatureServer/0`, { box: [-0.1201, 51.5099, -0.1199, 51.5101] });
    const [west, south, east, north] = queries[0].geometry.split(',').map(Number);
    // PROJ puts the middle here. With no shift it would be 125 m away.
    expect([queries[0].inSR, (west + east) / 2, (south + north) / 2]).toEqual([
      '27700',
      expect.closeTo(530562.6, 0),
      expect.closeTo(180683.1, 0),
    ]);
  });

  it.each([
    [530_000, true],
    [540_000, false],
  ])('says whether a layer that reaches east to %i ends within the box', async (xmax, endsInBox) => {
    const [answer, spatialReference] = [layer([]), { wkid: 27700 }];
    const extent = { xmin: 520_000, ymin: 170_000, xmax, ymax: 190_000, spatialReference };
    const address = await mock((path, query) => ({ ...answer(path, query), extent }));
    const [{ statedExtent }] = (await readService(`${address}/FeatureServer/4`, { box })).layers;
    expect(statedExtent !== undefined).toBe(endsInBox);
  });

  it('reads an empty box as no features', async () => {
    const address = await mock((_, query) =>
      query.returnIdsOnly ? { objectIds: null } : { geometryType: 'esriGeometryPoint' },
    );
    expect((await readService(`${address}/MapServer/0/query`, { box })).layers[0].features).toEqual([]);
  });

  it('asks for the version that the address names, in every query', async () => {
    const queries = [];
    const pasted = '/FeatureServer/4/query?gdbVersion=SDE.PLANNED&where=A%3D1&outSR=4326&resultRecordCount=1';
    await readService((await mock(layer(queries))) + pasted, { box });
    expect(queries[1].where).toBe('A=1');
    for (const query of queries.slice(1)) expect(query.gdbVersion).toBe('SDE.PLANNED');
    expect(queries.filter((query) => query.outSR || query.resultRecordCount)).toEqual([]);
  });

  it.each([301, 302, 307])('posts again after a %i', async (status) => {
    const answer = layer([]);
    const address = await mock((path, query, response) =>
      path.startsWith('/old')
        ? void response.writeHead(status, { location: path.replace('old', 'new') }).end()
        : answer(path, query),
    );
    const { layers } = await readService(`${address}/old/FeatureServer/4`, { box });
    expect(layers[0].features).toHaveLength(7);
  });

  it('does not count features that it did not ask for', async () => {
    const answer = layer([]);
    const address = await mock((path, query) => answer(path, query.objectIds ? { objectIds: '1,2' } : query));
    const { layers } = await readService(`${address}/FeatureServer/4`, { box });
    expect([layers[0].features.length, layers[0].cutShort]).toEqual([2, true]);
  });

  it('reports an error that comes with status 200', async () => {
    const address = await mock(() => ({ error: { code: 499, message: 'Token Required', details: [] } }));
    await expect(readService(`${address}/FeatureServer/0`, { box })).rejects.toThrow(
      /Token Required.*not public/,
    );
  });
});

describe('OGC API Features', () => {
  const page = (ids, next?, more?) => ({
    features: ids.map((id) => ({ ...feature('Point', [-0.12, 51.51]), id })),
    links: next
      ? [
          { rel: 'next', type: 'text/html', href: '/page.html' },
          { rel: 'next', type: 'application/geo+json', href: next },
        ]
      : [],
    ...more,
  });

  it.each(['', '/collections/pipes', '/collections/pipes/items?f=html'])(
    'follows the pages from "%s"',
    async (path) => {
      const boxes = [];
      const address = await mock((asked, { after, bbox }) => {
        if (asked === '/collections') return { collections: [{ id: 'pipes' }] };
        if (asked === '/collections/pipes') return {};
        boxes.push(bbox);
        return after ? page([2, 3]) : page([1, 2], 'items?after=2', { numberMatched: 3 });
      });
      const { layers, notes } = await readService(address + path, { box });
      expect([layers[0].name, layers[0].features.map(({ id }) => id), notes]).toEqual([
        'pipes',
        [1, 2, 3],
        [],
      ]);
      expect(boxes).toEqual(Array(2).fill('-0.13,51.5,-0.11,51.52'));
    },
  );

  it('keeps every feature once, however the pages overlap and the ids start again', async () => {
    let pages;
    const address = await mock((_, { at = 0 }) => ({
      features: pages[at].map((number, id) => ({
        ...feature('Point', [-0.12, 51.51]),
        id,
        properties: { number },
      })),
      links: pages[+at + 1] ? [{ rel: 'next', href: `items?at=${+at + 1}` }] : [],
    }));
    const sizes = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 4 });
    const keepsAll = fc.asyncProperty(sizes, fc.boolean(), async (counts, repeats) => {
      let count = 0;
      pages = counts.map((size) => Array.from({ length: size }, () => count++));
      if (repeats) pages.push(pages.at(-1));
      const [{ features }] = (await readService(`${address}/collections/a`, { box })).layers;
      expect(features.map(({ properties }) => properties.number)).toEqual([...Array(count).keys()]);
      const ids = features.flatMap(({ id }) => id ?? []);
      expect(new Set(ids).size).toBe(ids.length);
    });
    await fc.assert(keepsAll, { seed: 1, numRuns: 15 });
  });

  it.each([
    [true, undefined],
    [false, true],
  ])(
    'asks for the storage grid, and doubts degrees sent instead (obeyed: %s)',
    async (obeys, unsurePlace) => {
      const storageCrs = 'http://www.opengis.net/def/crs/EPSG/0/27700';
      const address = await mock((path, { crs }) =>
        path.endsWith('/items')
          ? {
              features: [
                feature('Point', obeys && crs === storageCrs ? [530562.6, 180683.1] : [-0.1184, 51.5095]),
              ],
            }
          : { storageCrs },
      );
      const [layer] = (await readService(`${address}/collections/a`, { box })).layers;
      expect([layer.crs.epsg, layer.unsurePlace]).toEqual([obeys ? 27700 : 4326, unsurePlace]);
    },
  );

  it.each([
    ['counts some', { features: [], numberMatched: 3 }, /more features than it sends/],
    [
      'says that the layer lies here',
      { features: [], extent: { spatial: { bbox: [[-0.121, 51.509, -0.12, 51.51]] } } },
      /sent none/,
    ],
  ])('refuses an empty answer from a server that %s', async (_, answer, message) => {
    await expect(readService(`${await mock(() => answer)}/collections/a`, { box })).rejects.toThrow(message);
  });

  it.each([
    ['next', true],
    ['prev', true],
    ['self', undefined],
  ])('marks a saved page by its link to "%s"', async (rel, cutShort) => {
    const saved = { type: 'FeatureCollection', ...page([1]), links: [{ rel, href: 'items?page=2' }] };
    const [{ layers }] = await readFiles([{ name: 'a.json', bytes: Buffer.from(JSON.stringify(saved)) }]);
    expect(layers[0].cutShort).toBe(cutShort);
  });

  it('says when fewer come than were counted', async () => {
    const source = await readService(
      `${await mock(() => page([1], null, { numberMatched: 5 }))}/collections/a`,
      { box },
    );
    expect(source.notes.join()).toMatch(/counted 5.*only 1/);
    expect(source.layers[0]).toMatchObject({ cutShort: true, askedBox: box });
  });

  it.each([
    ['?limit=50', ['50']],
    ['', ['1000', undefined]],
  ])('with "%s", gets past a server that refuses a large limit', async (given, expected) => {
    const limits = [];
    const address = await mock((path, { limit }, response) =>
      path.endsWith('/items') && limits.push(limit) && limit > 100
        ? void response.writeHead(400).end()
        : page([1]),
    );
    const { layers } = await readService(`${address}/collections/a/items${given}`, { box });
    expect([limits, layers[0].features.length, layers[0].cutShort]).toEqual([expected, 1, false]);
  });

  it.each([
    ['pages in a circle', () => page([1], 'items?again'), /circle/],
    ['too many features', () => page([1], 'items?more', { numberMatched: 9e6 }), /limit/],
    [
      'an error with status 200',
      () => ({ code: 'NoApplicableCode', description: 'Database is down' }),
      /Database is down/,
    ],
    ['a web page', (_, __, response) => void response.end('<html>Sign in</html>'), /a page, not data/],
    [
      'status 404',
      (_, __, response) => void response.writeHead(404).end('{"description":"No such"}'),
      /404: "No such"/,
    ],
    [
      'a huge answer',
      (_, __, response) => void response.writeHead(200, { 'content-length': 9e8 }).write('{'),
      /limit is 500 MB/,
    ],
    ['a dropped connection', (_, __, response) => void response.destroy(), /could not be reached/],
  ])('explains %s', async (_, answer, message) => {
    await expect(readService(`${await mock(answer)}/collections/a`, { box })).rejects.toThrow(message);
  });

  it('gives up on a server that stalls half way', async () => {
    const address = await mock((_, __, response) => void response.write('{"features":['));
    await expect(readService(`${address}/collections/a`, { box, timeout_ms: 100 })).rejects.toThrow(
      /did not answer/,
    );
  });

  it('stops when cancelled', async () => {
    const controller = new AbortController();
    const address = await mock(() => controller.abort());
    await expect(
      readService(`${address}/collections/a`, { box, signal: controller.signal }),
    ).rejects.toMatchObject({ name: 'AbortError' });
  });
});

describe('Overpass', () => {
  /** In degrees: about 7 m, and exact in binary. */
  const UNIT = 2 ** -14;
  const geometry = (path) => path.map(([x, y]) => ({ lon: x * UNIT, lat: y * UNIT }));
  const way = (role, path) => ({ type: 'way', role, geometry: geometry(path) });
  const outer = square(0, 0, 10);
  const elements = [
    { type: 'way', id: 1, tags: { building: 'yes', height: '9 m' }, geometry: geometry(square(20, 0, 2)) },
    {
      type: 'relation',
      id: 2,
      tags: { building: 'school' },
      members: [
        way('outer', outer.slice(0, 3)),
        way('inner', square(2, 2, 3)),
        way('outer', outer.slice(2).reverse()),
        { type: 'node' },
      ],
    },
    { type: 'relation', id: 3, tags: { building: 'yes' }, members: [way('outer', outer.slice(0, 3))] },
  ];

  it('gets ways and multipolygons with their credit, after waiting its turn', async () => {
    const queries = [];
    const endpoint = await mock((_, { data }, response) =>
      queries.push(data) === 1 ? void response.writeHead(429, { 'retry-after': '0' }).end() : { elements },
    );
    const source = await readOverpass({ box, endpoint });
    const { features, problems, credits } = await applyImport(source, planImport(source));
    expect(queries[1]).toContain('(51.5000000,-0.1300000,51.5200000,-0.1100000)');
    expect(features.map((each) => [each.id, areaOf(each.geometry) / UNIT ** 2])).toEqual([
      ['way/1', 4],
      ['relation/2', 91],
      ['relation/3', 0],
    ]);
    expect(features[0].properties).toMatchObject({ kind: 'building', height: '9 m' });
    expect(problems).toMatchObject([{ message: expect.stringMatching(/not closed/) }]);
    expect(credits[0]).toMatch(/OpenStreetMap contributors/);
  });

  it('says who is asking', async () => {
    const endpoint = await mock((_, __, response) =>
      /^Settlemap\/\d/.test(response.req.headers['user-agent'])
        ? { elements }
        : void response.writeHead(406).end(),
    );
    expect((await readOverpass({ box, endpoint })).layers[0].askedBox).toEqual(box);
  });

  it('does not take part of an answer for the whole', async () => {
    const endpoint = await mock(() => ({ elements, remark: 'runtime error: Query timed out' }));
    await expect(readOverpass({ box, endpoint })).rejects.toThrow(/gave up.*timed out/);
  });

  it('refuses a whole region', async () => {
    await expect(
      readOverpass({ box: [0, 51, 1, 52], endpoint: await mock(() => ({ elements })) }),
    ).rejects.toThrow(/km²/);
  });
});
