import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { csvParse } from 'd3-dsv';
import { expect, test } from 'vitest';
import { noticesSheet } from '../../sample-sites/generate/notices.js';
import { siteOf } from '../../sample-sites/generate/sample.js';
import { NOTICES_SAMPLE } from '../../sample-sites/generate/samples.js';
import { samplePath, scratchFile, scratchFolder, settlemap } from '../support/cli.js';
import { sketch } from '../support/sketch.js';

const [SITE, SHEET] = ['geojson', 'csv'].map((ending) => samplePath(`dig-notices.${ending}`));

function triage(file: string, ...flags: string[]) {
  const folder = scratchFolder();
  const run = settlemap('triage', file, '--out', folder, '--format', 'csv', ...flags);
  const table = (name = 'notices') => csvParse(readFileSync(join(folder, `${name}.csv`), 'utf8').slice(1));
  return { ...run, folder, table };
}

test('the sample is what the generator writes', () => {
  expect(JSON.parse(readFileSync(SITE, 'utf8'))).toEqual(siteOf(NOTICES_SAMPLE));
  expect(readFileSync(SHEET, 'utf8')).toBe(noticesSheet(siteOf(NOTICES_SAMPLE)));
});

test('a spreadsheet gives the same list as the site that holds its notices, with a reply for each that needs one', () => {
  const whole = triage(SITE);
  const sheet = triage(SHEET, '--crs=4326', '--pipes', SITE, '--soil=stiff-clay', '--rules=new-york-gas');
  const verdicts = ({ table }) =>
    table().map(({ notice, action, reason, clearance_m, rules, overlaps }) => [
      notice,
      action,
      reason,
      clearance_m,
      rules,
      overlaps,
    ]);
  expect(verdicts(sheet)).toEqual(verdicts(whole));
  const rows = sheet.table();
  expect(rows.columns.slice(0, 3)).toEqual(['notice', 'action', 'reason']);
  expect(rows[0]).toMatchObject({
    notice: 'N-102',
    action: 'engineer',
    overlaps: 'N-101',
    assumed: 'soil=Stiff clay',
    Work: 'Cable across the street',
  });
  expect(rows.find(({ notice }) => notice === 'N-107')).toMatchObject({
    action: 'unknown',
    lacks: 'depth_m',
  });
  expect(readdirSync(join(sheet.folder, 'replies')).map((name) => `replies/${name}`)).toEqual(
    rows.flatMap(({ reply }) => reply || []).sort(),
  );
  expect(
    sheet
      .table('notice-assets')
      .filter(({ notice }) => notice === 'N-102')
      .map(({ asset }) => asset)
      .join('; '),
  ).toBe(rows[0].assets);
  expect(sheet.stderr).toContain('1 notice gives no depth. To assume one, pass --depth.');

  writeFileSync(join(whole.folder, 'replies', 'N-001.html'), '');
  expect(settlemap('triage', SITE, '--out', whole.folder).stderr).toMatch(/N-001.html is not of this run/);
});

const { site, line, at } = sketch([-1.55, 53.8]);
const pipes = scratchFile(
  'mains.geojson',
  site(
    line(
      'pipe',
      [
        [-200, 0],
        [200, 0],
      ],
      { material: 'PE', diameter_mm: 200, depth_m: 2 },
    ),
  ),
);
const wkt = (x: number) =>
  `"LINESTRING (${[at([x, -9]), at([x, 9])].map((each) => each.join(' ')).join(', ')})"`;
const sheetOf = (header: string, ...rows: string[]) =>
  scratchFile('list.csv', [`${header},WKT`, ...rows.map((row, n) => `${row},${wkt(50 * n)}`)].join('\n'));
const FLAGS = ['--crs=4326', '--pipes', pipes, '--soil=sand', '--width=1', '--shoring=stiff'];

test('a default never stands in for a depth that is written but unreadable, and a row with no place is kept', () => {
  const file = scratchFile(
    'list.csv',
    `Ref,Depth (m),WKT\nA,about knee deep,${wkt(0)}\nB,,${wkt(50)}\nC,1,\n`,
  );
  const rows = triage(file, ...FLAGS, '--depth=0.5').table();
  expect(rows.map(({ notice, action }) => `${notice} ${action}`)).toEqual([
    'A unknown',
    'C unknown',
    'B none',
  ]);
});

test('columns and units go to the file that they fit', () => {
  // 5 ft is 1.52 m, which leaves 0.38 m over the main. Its own depth_m must stay in metres.
  const file = sheetOf('Ref,Dug', 'A,5');
  const { table } = triage(file, ...FLAGS, '--columns=depth_m=Dug', '--units=depth_m=ft');
  expect(table('notice-assets')[0]).toMatchObject({ crossing: 'close', cover_left_m: '0.376' });
  expect(triage(file, ...FLAGS, '--columns=depth_m=Dugg').stderr).toMatch(
    /none of the files has that column/,
  );
});

test('dates that could be read two ways are asked about', () => {
  const file = sheetOf('Ref,Depth (m),Start', 'A,1,01/02/2027');
  expect(triage(file, ...FLAGS).stderr).toMatch(/day or the month first\? Say so with --dates/);
  expect(triage(file, ...FLAGS, '--dates=month-first').table()[0].start_date).toBe('2027-01-02');
});

test('works that are marked with their kinds are notices too, and a network is needed', () => {
  const file = scratchFile(
    'works.geojson',
    site(
      line(
        'trench',
        [
          [0, -9],
          [0, 9],
        ],
        { name: 'T', depth_m: 3 },
      ),
    ),
  );
  expect(triage(file, ...FLAGS).table()[0]).toMatchObject({ notice: 'T', action: 'engineer' });
  expect(triage(file).stderr).toMatch(/Give the network with --pipes/);
});
