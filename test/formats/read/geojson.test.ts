import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readFiles } from '../../../src/formats/read/files.js';
import { parseJson } from '../../../src/formats/read/json.js';
import { areaOf, collection, feature, file, readLayer, square } from './support.js';

const cafe = collection([feature('Point', [2.35, 48.86], { name: 'Café “Œuf” €' })]);
const text = JSON.stringify(cafe, null, 2).replaceAll('\n', '\r\n');
const WINDOWS_1252 = { '“': '\x93', '”': '\x94', Œ: '\x8c', '€': '\x80' };

describe('GeoJSON as Windows saves it', () => {
  it.each([
    ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 with no mark', Buffer.from(text, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    [
      'Windows-1252',
      Buffer.from(
        text.replace(/[“”Œ€]/g, (mark) => WINDOWS_1252[mark]),
        'latin1',
      ),
    ],
    ['a DOS end-of-file mark', Buffer.from(`${text}\r\n\x1a`)],
  ])('reads %s', async (name, bytes) => {
    const [source] = await readFiles([file('CAFE.TXT', bytes)]);
    expect(source.layers[0].features).toEqual(cafe.features);
    expect(source.encoding.guessed).toBe(name === 'Windows-1252');
  });
});

describe('broken JSON', () => {
  it.each([
    ['{\r\n "a": 1,\r\n}', /double-quoted property name.* 13/],
    ['{\n "a": 1\n "b": 2}', /Expected ','.* 11/],
    ["{\n 'a': 1}", /property name.* 3/],
    ['{"features": [\n{"a": "unfini', /Unterminated string.* 28/],
  ])('names the fault and its place in %j', async (broken, message) => {
    await expect(readLayer(file('site.geojson', broken))).rejects.toThrow(message);
  });

  it('names a stray character on whichever line it is', () => {
    fc.assert(
      fc.property(fc.array(fc.jsonValue(), { minLength: 1 }), fc.nat(), (value, pick) => {
        const lines = JSON.stringify(value, null, 1).split('\n');
        const at = pick % lines.length;
        expect(() => parseJson(lines.with(at, `@${lines[at]}`).join('\n'))).toThrow(
          /broken.*('@'|position \d).*export it again/s,
        );
      }),
      { seed: 1 },
    );
  });

  it('keeps long ids exact, and takes NaN as no value', () => {
    expect(parseJson('{"id": 617700169958293503, "h": NaN, "note": "NaN \\": 12345678901234567,"}')).toEqual({
      id: '617700169958293503',
      h: null,
      note: 'NaN ": 12345678901234567,',
    });
  });
});

describe('GeoJSON', () => {
  it('closes rings, drops Z and M, and reads coordinates stored as text', async () => {
    const ring = [
      [0, 0, 5, 9],
      ['2', '0', 5],
      [2, 2, 5],
      [0, 2],
    ];
    const { features, problems } = await readLayer(file('a.json', feature('polygon', [ring])));
    expect(features[0].geometry).toEqual({ type: 'Polygon', coordinates: [square(0, 0, 2)] });
    expect(problems).toEqual([]);
  });

  it('reports bad features and keeps the rest', async () => {
    const features = [
      feature(
        'Polygon',
        [
          [
            [0, 0],
            [1, 1],
          ],
        ],
        { name: 'Sliver' },
      ),
      feature('Point', [null, 3]),
      null,
      feature('Circle', [0, 0]),
      feature('MultiPolygon', [[square(0, 0, 1)], [[[5, 5]]]]),
      { type: 'Feature', properties: null },
    ];
    const layer = await readLayer(file('a.json', collection(features)));
    expect(layer.features.map(({ geometry }) => areaOf(geometry))).toEqual([0, 0, 0, 1, 0]);
    expect(layer.problems).toHaveLength(5);
    expect(layer.problems[0].message).toMatch(/Feature 1 \("Sliver"\).*too few points/);
    expect(layer.features[0].geometry).toEqual({ type: 'Point', coordinates: [0, 0] });
  });

  it.each([
    { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::27700' } },
    { type: 'EPSG', properties: { code: 27700 } },
  ])('reads a legacy crs', async (crs) => {
    const layer = await readLayer(file('a.json', collection([feature('Point', [530000, 180000])], { crs })));
    expect(layer.crs.epsg).toBe(27700);
  });

  it('does not take projected coordinates for WGS 84', async () => {
    const layer = await readLayer(file('a.json', feature('Point', [530000, 180000])));
    expect(layer.crs).toBeNull();
    expect(layer.crsProblem).toMatch(/projected/);
  });

  it('reads one feature a line', async () => {
    const line = JSON.stringify(cafe.features[0]);
    expect((await readLayer(file('a.geojsonl', `${line}\n${line}\n`))).features).toHaveLength(2);
  });
});

describe('Esri JSON', () => {
  const read = (geometry, more = {}) =>
    readLayer(
      file('a.json', {
        spatialReference: { wkid: 102100 },
        features: [{ attributes: { A: 1 }, geometry }],
        ...more,
      }),
    );

  it.each([
    [
      'a half disc',
      [
        [-10, 0],
        {
          c: [
            [10, 0],
            [0, 10],
          ],
        },
        [-10, 0],
      ],
      50 * Math.PI,
    ],
    ['three quarters of a disc', [[0, 0], [10, 0], { a: [[0, 10], [0, 0], 0, 1] }, [0, 0]], 75 * Math.PI],
    ['an ellipse', [[0, 10], { a: [[0, 10], [0, 0], 0, 1, Math.PI / 2, 10, 0.5] }], 50 * Math.PI],
    [
      'a Bézier arch',
      [
        [0, 0],
        {
          b: [
            [10, 0],
            [0, 10],
            [10, 10],
          ],
        },
      ],
      60,
    ],
  ])('follows the curve of %s', async (_, ring, area) => {
    const layer = await read({ curveRings: [ring] });
    expect(areaOf(layer.features[0].geometry) / area).toBeCloseTo(1, 2);
    expect(layer.crs.epsg).toBe(3857);
  });

  it('finds holes and islands whichever way the rings run', async () => {
    const rings = [square(0, 0, 10), square(2, 2, 6), square(4, 4, 1), square(20, 0, 3)];
    const orders = fc.shuffledSubarray(rings, { minLength: 4 });
    await fc.assert(
      fc.asyncProperty(orders, fc.nat(15), async (order, flips) => {
        const layer = await read({
          rings: order.map((ring, i) => ((flips >> i) & 1 ? ring.toReversed() : ring)),
        });
        expect(areaOf(layer.features[0].geometry)).toBe(100 - 36 + 1 + 9);
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  it('warns of a file that a transfer limit cut short', async () => {
    const [{ notes }] = await readFiles([
      file('a.json', { fields: [], features: [], exceededTransferLimit: true }),
    ]);
    expect(notes.join()).toMatch(/transfer limit/);
  });
});
