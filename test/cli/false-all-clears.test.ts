import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFile, scratchFolder, settlemap } from '../support/cli.js';
import { rectangle, sketch } from '../support/sketch.js';

const { site, pit, area, line, at } = sketch();
const works = scratchFile('pit.geojson', site(pit(rectangle(0, 0, 40, 40), { max_settlement_mm: 40 })));
const plain = (name, ...features) =>
  scratchFile(
    name,
    site(...features.map(({ properties: { kind: _, ...properties }, ...rest }) => ({ ...rest, properties }))),
  );

function run(...words) {
  const folder = scratchFolder();
  const { stderr } = settlemap(...words, '--out', folder);
  return { folder, stderr, summary: JSON.parse(readFileSync(join(folder, 'summary.json'), 'utf8')) };
}

function surveyed(...rows) {
  const lines = rows.map((row) => `A,${at([45, 20]).join()},${row}`);
  const readings = scratchFile(
    'week.csv',
    ['point,longitude,latitude,date,settlement_mm', ...lines].join('\n'),
  );
  return run('assess', works, '--readings', readings).summary;
}

test('houses that are left out for the word "Road" in their address rule out an all-clear', () => {
  const house = (x, street_type) => area('building', rectangle(x, 0, x + 10, 15), { street_type });
  const { summary } = run(
    'assess',
    works,
    '--buildings',
    plain('town.geojson', house(43, 'Road'), house(120, 'Buildings')),
  );
  expect(summary.verdict.headline).toMatch(/^No all-clear/);
  expect(summary.gaps[0].message).toContain('1 × "Road"');
});

test('a plastic main does not replace an iron one that shares its line and has no id', () => {
  const main = (material, diameter_mm) =>
    plain(
      `${material}.geojson`,
      line(
        'pipe',
        [
          [44, -30],
          [44, 70],
        ],
        { material, diameter_mm },
      ),
    );
  const { summary, stderr } = run('assess', works, '--pipes', main('CI', 300), '--pipes', main('PE', 110));
  expect(summary.pipes.total).toBe(2);
  expect(stderr).toContain('Both were kept');
});

test('a reading that is no number is named in the headline', () => {
  expect(surveyed('2026-03-01,0', '2026-03-08,1', '2026-03-15,>90').verdict.headline).toMatch(
    /could not be read in full/,
  );
});

test.each([
  ['is no number', 'settlement_mm', '1', `B,${at([45, 30]).join()},2026-03-08,>90`],
  ['has no name or place', 'settlement_mm', '1', ',,,2026-03-08,90'],
  ['has no baseline', 'baseline_m,level_m', '10.000,9.999', `B,${at([45, 30]).join()},2026-03-08,,9.900`],
])('a reading that %s is a gap in the headline and in the weekly report', (_, columns, sound, lost) => {
  const rows = [
    `point,longitude,latitude,date,${columns}`,
    `A,${at([45, 20]).join()},2026-03-08,${sound}`,
    lost,
  ];
  const { summary, folder } = run('assess', works, '--readings', scratchFile('week.csv', rows.join('\n')));
  expect(summary.verdict.headline).toMatch(/^No all-clear.*could not be read in full/);
  expect(readFileSync(join(folder, 'weekly.html'), 'utf8')).toContain('A file could not be read in full');
});

test('a mistyped year does not hide a red reading', () => {
  const { verdict } = surveyed('2026-03-01,0', '2062-03-08,1', '2026-03-15,90');
  expect(verdict.headline).toMatch(/^No all-clear.*A was at red on an earlier date/);
});

test.each(['notices', 'network'])(
  'no notice is cleared while the file of the %s is read in part',
  (partial) => {
    const kml = (name, data, ...lines) => {
      const link = name === partial ? '<NetworkLink><Link><href>more.kml</href></Link></NetworkLink>' : '';
      const marks = lines.map(
        (points) =>
          `<Placemark>${data}<LineString><coordinates>${points.map(at).join(' ')}</coordinates></LineString></Placemark>`,
      );
      return scratchFile(`${name}.kml`, `<kml><Document>${link}${marks.join('')}</Document></kml>`);
    };
    const notices = kml('notices', '<name>N-1</name>', [
      [0, 50],
      [10, 50],
    ]);
    const network = kml(
      'network',
      '',
      [
        [-99, 0],
        [99, 0],
      ],
      [
        [-99, 99],
        [99, 99],
      ],
    );
    const { summary, stderr } = run(
      'triage',
      notices,
      '--pipes',
      network,
      '--depth=1',
      '--width=0.6',
      '--soil=sand',
    );
    expect(summary.by_action).toMatchObject({ unknown: 1, none: 0 });
    expect(stderr).toContain('No all-clear: a file could not be read in full');
  },
);
