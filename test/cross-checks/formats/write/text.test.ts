import { DOMParser, onErrorStopParsing } from '@xmldom/xmldom';
import { csvParseRows } from 'd3-dsv';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { columnsOf } from '../../../../src/formats/write/columns.js';
import { csvLine } from '../../../../src/formats/write/csv.js';
import { dbfColumns } from '../../../../src/formats/write/dbf.js';
import { dxfText } from '../../../../src/formats/write/dxf-values.js';
import { bytesOf } from '../../../formats/write/gdal.js';
import { feature, layer, square, written } from '../../../formats/write/samples.js';

const SEEDED = { seed: 5, numRuns: 200 };
const awkwardText = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...'=+-@;,"\' \t\r\n\0<>&%^\\aA1_é建😀＝'.match(/./gsu)!, '\ud800', '\uffff'),
    fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
  ),
  maxLength: 16,
});
const area = { type: 'Polygon', coordinates: [square([10, 50])] };

async function unzipped(format, properties) {
  const { files } = await written(format, { buildings: layer(feature(area, properties)) });
  return Object.fromEntries(
    Object.entries(unzipSync(bytesOf(files[0]))).map(([name, bytes]) => [name, strFromU8(bytes)]),
  );
}

const parsed = (xml) => new DOMParser({ onError: onErrorStopParsing }).parseFromString(xml, 'text/xml');

describe('CSV', () => {
  test.each([
    ['=1+1', "'=1+1"],
    ['  @SUM(A1)', "'  @SUM(A1)"],
    ['-2+3', "'-2+3"],
    ['a;=cmd', `"a;'=cmd"`],
    [-3.25, '-3.25'],
    ['-3.25', '-3.25'],
    ['North-east, "old"', '"North-east, ""old"""'],
    [null, ''],
  ])('writes %j as %s', (cell, text) => {
    expect(csvLine([cell])).toBe(`${text}\r\n`);
  });

  test('no text starts a formula, whether a spreadsheet splits on commas, semicolons or tabs', () => {
    const check = (text) => {
      const line = csvLine(['id', text, 'end']);
      const [cells] = csvParseRows(line);
      expect(cells).toHaveLength(3);
      expect(cells[1].replaceAll("'", '')).toBe(text.replaceAll("'", '').replaceAll('\0', ' '));
      for (const cell of [cells[1], ...line.split(/[;\t\r\n]/)]) {
        if (!/^[+-]\d+([.,]\d+)?$/.test(cell)) expect(cell).not.toMatch(/^["\s]*[=+\-@]/);
      }
    };
    fc.assert(fc.property(awkwardText, check), { ...SEEDED, numRuns: 2000 });
  });

  test('guards the headings too, after a byte-order mark', async () => {
    const { files } = await written('csv', { pipes: layer(feature(null, { '=x': 1, WKT: 'mine' })) });
    expect(bytesOf(files[0]).toString()).toBe("\ufeff'=x,WKT_2,longitude,latitude,wkt\r\n1,mine,,,\r\n");
  });
});

test('a workbook holds a formula as quoted text, and a negative number as a number', async () => {
  const sheet = (await unzipped('xlsx', { name: '=1+1', level: -2 }))['xl/worksheets/sheet1.xml'];
  expect(sheet).toContain('<c r="A2" s="2" t="inlineStr"><is><t>=1+1</t></is></c><c r="B2"><v>-2</v></c>');
  expect(sheet).not.toContain('<f>');
});

test("markup in a name stays text in a KMZ's title and balloon", async () => {
  const name = '<img src=x onerror=alert(1)>';
  const placemark = parsed((await unzipped('kmz', { name }))['doc.kml']).getElementsByTagName('Placemark')[0];
  const text = (tag) => placemark.getElementsByTagName(tag)[0].textContent;
  expect(text('SimpleData')).toBe(name);
  expect(text('name')).not.toContain('<');
  expect(text('description')).toContain('<td>&lt;img src=x onerror=alert(1)&gt;</td>');
});

test.each(['kmz', 'xlsx'])('any names and values give well-formed XML in %s', async (format) => {
  const check = async (properties) => {
    for (const xml of Object.values(await unzipped(format, properties))) {
      expect(xml.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\uffff]/u);
      parsed(xml);
    }
  };
  await fc.assert(fc.asyncProperty(fc.dictionary(awkwardText, awkwardText), check), {
    ...SEEDED,
    numRuns: 40,
  });
});

test('DXF text is one short line of ASCII with no control codes', () => {
  const check = (text) => {
    expect(dxfText(text.repeat(20))).toMatch(/^(?:[ -$&-[\]_-~]|\\U\+[0-9A-F]{4})*$/);
    expect(dxfText(text.repeat(20)).length).toBeLessThanOrEqual(255);
  };
  fc.assert(fc.property(awkwardText, check), SEEDED);
});

test("every property gets a column of its own, and a Shapefile's fit ten bytes", () => {
  const keys = fc.uniqueArray(
    fc.oneof(awkwardText, fc.constantFrom('id', 'ID', 'fid', 'util', 'utilisation', '__proto__')),
    { maxLength: 30 },
  );
  const check = (names) => {
    const features = [feature(null, Object.fromEntries(names.map((name, i) => [name, i])), 'own id')];
    const table = { name: 'layer', features, style: undefined };
    const short = dbfColumns(table, () => {});
    for (const columns of [columnsOf(table, { reserved: ['fid'] }, () => {}), short]) {
      expect(new Set(['fid', ...columns.map(({ name }) => name.toLowerCase())]).size).toBe(names.length + 2);
      expect(new Set(columns.map(({ cell }) => cell(features[0])))).toEqual(
        new Set(['own id', ...names.keys()]),
      );
    }
    for (const { name } of short) expect(Buffer.byteLength(name)).toBeLessThanOrEqual(10);
  };
  fc.assert(fc.property(keys, check), SEEDED);
});
