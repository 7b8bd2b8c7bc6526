import { dsvFormat } from 'd3-dsv';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyImport } from '../../../src/formats/import/apply.js';
import { importFiles } from '../../../src/formats/import/files.js';
import { planImport } from '../../../src/formats/import/plan.js';
import { reviewPlan } from '../../../src/formats/import/review.js';
import { readFiles } from '../../../src/formats/read/files.js';
import { file } from '../read/support.js';

const load = (text, options = {}) =>
  importFiles([file('survey.csv', text)], { kind: 'unchanged', ...options });
const readings = async (text, options = {}) =>
  (await load(text, { kind: 'reading', ...options })).features.map(({ properties }) => properties);

describe('tables', () => {
  it.each([
    ['commas', 'id,lon,lat,h\n007,4.9,52.37,1234.5\n008,4.91,52.38,2\n'],
    ['semicolons and decimal commas', 'id;lon;lat;h\r\n007;4,9;52,37;1.234,5\r\n008;4,91;52,38;2\r\n'],
    [
      'tabs in UTF-16',
      Buffer.from('\ufeffid\tlon\tlat\th\n007\t4.9\t52.37\t1234.5\n008\t4.91\t52.38\t2', 'utf16le'),
    ],
    [
      'a title and blank rows',
      'Survey, March,,\n,,,\nid,lon,lat,h\n\n007,4.9,52.37,1234.5\n,,,\n008,4.91,52.38,2\n\n',
    ],
    ['quoted numbers', 'id, lon, lat, h,\n"007", "4.9", "52.37", "1,234.5",\n008, 4.91 ,52.38,2,'],
    ['every cell quoted', '"id","lon","lat","h"\n"007","4.9","52.37","1234.5"\n"008","4.91","52.38","2"'],
    [
      'an empty first column, a NUL and a total',
      ',id,lon,lat,h\n,007\0,4.9,52.37,1234.5\n,008,4.91,52.38,2\n,Total,9.81,104.75,1236.5',
    ],
    ['Excel’s sep line', 'sep=|\nid|lon|lat|h\n007|4.9|52.37|1234.5\n008|4.91|52.38|2'],
    ['a Markdown fence', '```csv\nid,lon,lat,h\n007,4.9,52.37,1234.5\n008,4.91,52.38,2\n```\n'],
    ['aligned columns', ' id   lon    lat       h\n007   4.9  52.37  1234.5\n008  4.91  52.38       2'],
  ])('reads %s', async (_, text) => {
    const { features, problems } = await load(text);
    expect(features.map(({ properties }) => properties)).toEqual([
      { id: '007', lon: 4.9, lat: 52.37, h: 1234.5 },
      { id: '008', lon: 4.91, lat: 52.38, h: 2 },
    ]);
    expect([features[0].geometry.coordinates, problems]).toEqual([[4.9, 52.37], []]);
  });

  it('gives back any text, with any delimiter', async () => {
    const notes = fc.array(
      fc.string({ unit: fc.constantFrom(...'a;,|"\n é'.split('')) }).map((text) => `a${text}z`),
      { minLength: 1 },
    );
    await fc.assert(
      fc.asyncProperty(notes, fc.constantFrom(',', ';', '\t'), async (texts, delimiter) => {
        const rows = texts.map((note, i) => ({ lon: i + 0.5, lat: 2, note }));
        expect(
          (await load(dsvFormat(delimiter).format(rows))).features.map(({ properties }) => properties),
        ).toEqual(rows);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('warns of UTF-8 that has one stray byte, and reads it when told that it is UTF-8', async () => {
    const bytes = Buffer.concat([Buffer.from('lon,lat,name\n1,2,Töölönlahdenkatu ä\n1,2,'), Buffer.of(0xa0)]);
    expect((await load(bytes)).warnings).toMatchObject([{ code: 'guessed-encoding' }]);
    expect((await load(bytes, { encoding: 'utf-8' })).features[0].properties.name).toBe('Töölönlahdenkatu ä');
  });

  it('says when there is only a header', async () => {
    expect((await load('lon,lat\n')).warnings[0].message).toMatch(/has no features/);
  });

  it('reads degrees, minutes and seconds', async () => {
    const { features } = await load('Latitude;Longitude\n41°53′24″N;87°37′12″W');
    expect(features[0].geometry.coordinates).toEqual([expect.closeTo(-87.62, 9), expect.closeTo(41.89, 9)]);
  });

  it('reads WKT with its SRID, and hexadecimal WKB', async () => {
    const { features } = await load('id,geom\n1,SRID=27700;POINT Z (530562.6 180683.1 4)');
    expect(features[0]).toMatchObject({
      geometry: { coordinates: [expect.closeTo(-0.12, 5), expect.closeTo(51.51, 5)] },
    });
    const hex = await load('id,geom\n1,0101000000000000000000F03F0000000000000040', { crs: '4326' });
    expect(hex.features[0].geometry.coordinates).toEqual([1, 2]);
  });

  it('takes the CRS from a column of its own, or from longitude and latitude beside the WKT', async () => {
    const [onGrid] = (await load('x,y,crs\n530562.6,180683.1,EPSG:27700')).features;
    expect(onGrid.geometry.coordinates[0]).toBeCloseTo(-0.12, 5);
    const [line] = (await load('longitude,latitude,wkt\n1,2,"LINESTRING(1 2,3 4)"')).features;
    expect(line.geometry.coordinates).toEqual([
      [1, 2],
      [3, 4],
    ]);
  });

  it('names the row of a bad coordinate, and reads the rest', async () => {
    const { features, problems } = await load('Title\n\nlon,lat\n1,2\n\nabc,2\n3,4\n3,400');
    expect(features.map(({ geometry }) => geometry?.coordinates)).toEqual([
      [1, 2],
      undefined,
      [3, 4],
      undefined,
    ]);
    expect(problems.map(({ message }) => message)).toEqual([
      expect.stringMatching(/^Row 6.*"abc"/),
      expect.stringMatching(/^Row 8/),
    ]);
  });

  it('does not shift the cells of a row that is too long', async () => {
    const { features, problems } = await load('lon,lat,h\n4.9,52.3,1\n4,9,52.3,1\n4.9,52.3,1');
    expect(features.map(({ geometry }) => geometry?.coordinates[1])).toEqual([52.3, undefined, 52.3]);
    expect(problems[0].message).toMatch(/^Row 3.*more cells than the header/);
  });

  it.each([
    ['x,y\n4.9,52.37', /could be longitude and latitude.*--crs/, { crs: '4326' }],
    [
      'P1,4.9,52.37\nP2,4.9,52.38',
      /Which columns.*--columns/,
      { crs: '4326', columns: { x: 'column_2', y: 'column_3' } },
    ],
    ['lon;lat\n4,900;52,370', /decimal mark.*--decimal/, { decimal: ',' }],
  ])('asks about %j', async (text, question, answer) => {
    await expect(load(text)).rejects.toThrow(question);
    expect((await load(text, answer)).features[0].geometry.coordinates).toEqual([4.9, 52.37]);
  });

  it('refuses a quote that is never closed', async () => {
    await expect(load('lon,lat,name\n1,2,"A\n3,4,B')).rejects.toThrow(/line 2/);
  });
});

describe('survey readings', () => {
  it('takes Settlemap’s own columns as they are', async () => {
    expect(await readings('lon,lat,settlement_mm\n1,2,12.5\n1,2,\n1,2,0')).toMatchObject([
      { kind: 'reading', settlement_mm: 12.5 },
      { settlement_mm: 0 },
    ]);
  });

  it('asks about negative values, and keeps what was written', async () => {
    const text = 'lon,lat,settlement_mm\n1,2,-12.5\n1,2,-3\n1,2,1';
    await expect(readings(text)).rejects.toThrow(/Most of the values are negative.*--sign down-negative/);
    const result = await readings(text, { sign: 'down-negative' });
    expect(result.map((each) => [each.settlement_mm, each.source_settlement_mm])).toEqual([
      [12.5, -12.5],
      [3, -3],
      [-1, 1],
    ]);
  });

  it('asks for a unit that the column does not name', async () => {
    const text = 'Point,lon,lat,dZ,Lateral (in)\nP1,1,2,-0.012,0.5';
    await expect(readings(text, { sign: 'down-negative' })).rejects.toThrow(/What unit is "dZ".*--units/);
    expect(await readings(text, { sign: 'down-negative', units: { settlement_mm: 'm' } })).toMatchObject([
      { name: 'P1', dZ: -0.012, settlement_mm: 12, horizontal_mm: 12.7 },
    ]);
  });

  it('always has the sign confirmed in the import step', async () => {
    const [source] = await readFiles([file('a.csv', 'lon,lat,settlement_mm\n1,2,5')]);
    const [plan] = planImport(source);
    expect(reviewPlan(source.layers[0], plan).questions.map(({ option }) => option)).toEqual(['sign']);
    await expect(applyImport(source, [plan])).rejects.toThrow(/positive or as negative/);
    expect((await applyImport(source, [plan], { sample: 10 })).features).toHaveLength(1);
  });

  it.each([
    '2024-03-05',
    '2024-03-05T09:30:00Z',
    '5.3.2024',
    '05-Mar-24',
    '"March 5, 2024"',
    '20240305',
    '45356',
    '2024/3/5 9:30',
  ])('reads the date %s', async (date) =>
    expect(await readings(`lon,lat,settlement_mm,Date\n1,2,3,${date}`)).toMatchObject([
      { date: '2024-03-05' },
    ]),
  );

  it('learns the order of day and month from the other dates, or asks', async () => {
    const text = 'lon,lat,settlement_mm,Date\n1,2,3,03/05/2024';
    await expect(readings(text)).rejects.toThrow(/--dates/);
    expect((await readings(text, { dates: 'day-first' }))[0].date).toBe('2024-05-03');
    expect((await readings(`${text}\n1,2,4,03/25/2024`))[0].date).toBe('2024-03-05');
  });

  it('makes a reading of each cell when surveys are columns', async () => {
    const options = { sign: 'down-negative', units: { settlement_mm: 'mm' } };
    expect(
      await readings('id;lon;lat;01.02.2024;15.02.2024\nA;1;2;-1,5;-4\nB;1;2;n/a;-2', options),
    ).toMatchObject([
      { name: 'A', date: '2024-02-01', settlement_mm: 1.5 },
      { name: 'A', date: '2024-02-15', settlement_mm: 4 },
      { name: 'B', date: '2024-02-15', settlement_mm: 2 },
    ]);
    expect(
      await readings('lon,lat,Stage 1,Stage 2\n,,mm,mm\n1,2,3,7', { sign: 'down-positive' }),
    ).toMatchObject([
      { stage: 1, settlement_mm: 3 },
      { stage: 2, settlement_mm: 7 },
    ]);
  });
});
