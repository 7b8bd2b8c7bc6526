import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { csvParse } from 'd3-dsv';
import { describe, expect, test } from 'vitest';
import controlPoints from '../fixtures/control-points.json';
import reference from '../fixtures/reference-values.json';
import { samplePath, scratchFile, scratchFolder, serve, settlemap } from '../support/cli.js';
import { rectangle, sketch } from '../support/sketch.js';

const { at, area, line, pit, polygon, site } = sketch();
const plain = (geometry, properties = {}) => ({ type: 'Feature', geometry, properties });
const outline = polygon([rectangle(0, 0, 80, 68)]);
const referenceSite = scratchFile(
  'site.geojson',
  site(pit(rectangle(0, 0, 80, 68), { depth_m: 12.8, max_settlement_mm: 60 })),
);
const json = (folder: string, name: string) => JSON.parse(readFileSync(join(folder, name), 'utf8'));

describe('assess', () => {
  test('takes a plain polygon and plain footprints, and gives the reference figures', () => {
    const out = join(scratchFolder(), 'new/results');
    const footprints = reference.buildings.cases.map(({ x, d }, id) => ({
      ...plain(polygon([rectangle(x[0], -d[1], x[1], -d[0])]), { owner: 'Åsa' }),
      id,
    }));
    const pipes = scratchFile(
      'pipes.geojson',
      site(
        plain(
          line('pipe', [
            [0, -6.4],
            [80, -6.4],
          ]).geometry,
        ),
      ),
    );
    const run = settlemap(
      'assess',
      scratchFile('pit.geojson', site(plain(outline))),
      '--depth',
      '12.8',
      '--max-settlement',
      '60',
      '--buildings',
      scratchFile('b.geojson', site(...footprints)),
      '--pipes',
      pipes,
      '--out',
      out,
    );
    expect([run.status, run.stdout]).toEqual([0, '']);
    expect(readdirSync(out)).toEqual(
      expect.arrayContaining([
        'summary.json',
        'settlement.tif',
        'report.html',
        'walls.geojson',
        'buildings.geojson',
        'pipes.geojson',
        'contours.geojson',
      ]),
    );

    const { features } = json(out, 'buildings.geojson');
    reference.buildings.cases.forEach((expected, n) => {
      expect(features[n]).toMatchObject({ id: n, properties: { owner: 'Åsa', status: 'assessed' } });
      for (const key of ['max_settlement_mm', 'tilt', 'max_slope'])
        expect(Math.abs(features[n].properties[key] / expected[key] - 1)).toBeLessThan(0.03);
    });
    expect(json(out, 'summary.json')).toMatchObject({
      max_settlement_mm: expect.closeTo(60, 1),
      buildings: { total: 3 },
      pipes: { total: 1 },
    });
    expect(Object.keys(json(out, 'walls.geojson').features[0].properties)).toEqual(
      expect.arrayContaining([
        'length_m',
        'inflection_m',
        'shape_m',
        'max_settlement_mm',
        'wall_deflection_mm',
        'psr',
        'max_slope_along',
        'warnings',
      ]),
    );
  });

  test('writes each format asked for, and the analyses', () => {
    const out = scratchFolder();
    const readings = ['--readings', samplePath('lurie-readings.csv'), '--sign', 'down-positive'];
    const run = settlemap(
      'assess',
      samplePath('lurie.geojson'),
      '--out',
      out,
      '--format',
      'gpkg',
      '--format',
      'csv',
      '--out-crs',
      'EPSG:3435',
      '--uncertainty',
      '--allowable',
      ...readings,
    );
    expect(run.status, run.stderr).toBe(0);
    expect(readdirSync(out)).toEqual(
      expect.arrayContaining([
        'results.gpkg',
        'buildings.csv',
        'fit.json',
        'uncertainty.json',
        'allowable.json',
      ]),
    );
    const walls = csvParse(readFileSync(join(out, 'walls.csv'), 'utf8').replace(/^\ufeff/, ''));
    expect(Number(walls.find(({ name }) => name === 'North wall')!.length_m)).toBeCloseTo(64, 0);
  });

  const badPit = (changes: object) =>
    scratchFile('bad.geojson', site(pit(rectangle(0, 0, 40, 40), { name: 'Box', ...changes })));
  test.each<[string, string[], RegExp]>([
    [
      'a crossed outline',
      [
        scratchFile(
          'bow.geojson',
          site(
            pit([
              [0, 0],
              [50, 40],
              [50, 0],
              [0, 30],
            ]),
          ),
        ),
      ],
      /bow.geojson, excavation 1: The outline crosses itself/,
    ],
    [
      'no depth',
      [scratchFile('plain.geojson', site(plain(outline)))],
      /plain.geojson.*depth_m\) is missing.*--depth/,
    ],
    ['no method', [scratchFile('plain.geojson', site(plain(outline))), '--depth', '9'], /--max-settlement/],
    [
      'a drawdown with no rock',
      [referenceSite, '--drawdown', '5'],
      /Or pass --bedrock FILE or --set bedrock_depth_m=M\./,
    ],
    ['a negative depth', [referenceSite, '--depth', '-3'], /depth_m\) is -3/],
    [
      'an unknown trough',
      [badPit({ trough: 'bathtub' })],
      /bad.geojson, excavation "Box".*trough.*"bathtub".*concave/,
    ],
    [
      'projected coordinates',
      [
        scratchFile(
          'grid.geojson',
          site(plain({ type: 'Polygon', coordinates: [rectangle(5e5, 4e6, 500_050, 4_000_050)] })),
        ),
        '--depth',
        '9',
      ],
      /grid.geojson.*--crs/,
    ],
    [
      'broken JSON',
      [scratchFile('cut.geojson', '{"type":"FeatureCollection",\n"features":[')],
      /cut.geojson.*JSON/,
    ],
    [
      'no excavation',
      [scratchFile('town.geojson', site(area('building', rectangle(0, 0, 9, 9))))],
      /town.geojson.*no excavation/,
    ],
    [
      'a newer file',
      [scratchFile('new.geojson', { ...site(), settlemap: { version: 3 } })],
      /new.geojson.*newer Settlemap/,
    ],
    ['a missing file', [referenceSite, '--buildings', 'nowhere.shp'], /nowhere.shp: There is no such file/],
    ['an unknown format', [referenceSite, '--format', 'pdf'], /"pdf".*gpkg/],
    ['an unknown flag', [referenceSite, '--deep', '3'], /--deep.*--help/],
    ['an unknown stage', [referenceSite, '--stage', '4'], /from 1 to 1/],
    ['a cell of no size', [referenceSite, '--cell', '0'], /cell/i],
  ])('refuses %s, and writes nothing', (_, words, message) => {
    const out = join(scratchFolder(), 'results');
    const run = settlemap('assess', ...words, '--out', out);
    expect([run.status, run.stdout, existsSync(out)]).toEqual([1, '', false]);
    expect(run.stderr).toMatch(message);
    expect(run.stderr).not.toMatch(/\n\s+at |unexpected fault/);
  });
});

test('sample adds the movement to each row, and nothing inside a pit', () => {
  const places = [...reference.field.cases.map(({ x, d }) => at([x, -d])), at([40, 30])];
  const run = settlemap(
    'sample',
    referenceSite,
    '--points',
    scratchFile(
      'points.csv',
      ['lon,lat,id', ...places.map((place, n) => `${place.join()},P${n}`)].join('\n'),
    ),
  );
  const rows = csvParse(run.stdout);
  expect(rows.columns).toEqual(['lon', 'lat', 'id', 'settlement_mm', 'east_mm', 'north_mm']);
  reference.field.cases.forEach(({ settlement_mm }, n) => {
    expect(rows[n]).toMatchObject({ id: `P${n}`, lon: String(places[n][0]) });
    expect([rows[n].settlement_mm, rows[n].north_mm].map(Number)).toEqual([
      expect.closeTo(settlement_mm, 3),
      expect.closeTo(settlement_mm, 3),
    ]);
  });
  expect(rows.at(-1)).toMatchObject({ settlement_mm: '', east_mm: '', north_mm: '' });
});

test('sample warns when no point is on moving ground, as when the columns are swapped', () => {
  const stderrAt = (place: number[]) =>
    settlemap('sample', referenceSite, '--points', scratchFile('p.csv', `lon,lat\n${place.join()}\n`)).stderr;
  expect(stderrAt(at([40, -6]).toReversed())).toContain('swapped');
  expect(stderrAt(at([40, -6]))).not.toContain('swapped');
});

test('--soil replaces a peak given in the file', () => {
  const { walls } = JSON.parse(settlemap('working', referenceSite, '--soil', 'sand').stdout);
  expect(walls[0].max_settlement_mm).toBeCloseTo(0.003 * 12_800);
});

test('warnings that differ only in their figures are told once', () => {
  const shaft = scratchFile('shaft.geojson', site(pit(rectangle(0, 0, 6, 9))));
  const { stderr } = settlemap('assess', shaft, '--out', scratchFolder());
  expect(stderr.match(/Depth over length.*/g)).toEqual([expect.stringContaining('more like it')]);
});

test('convert shows a projected table in WGS 84', () => {
  const [{ epsg, xy, lonlat }] = controlPoints.grids.cases;
  const run = settlemap(
    'convert',
    scratchFile('points.csv', `x,y,name\n${xy.join()},Here\n`),
    '--crs',
    `EPSG:${epsg}`,
  );
  expect(JSON.parse(run.stdout).features).toMatchObject([
    {
      properties: { name: 'Here' },
      geometry: { coordinates: lonlat.map((degrees) => expect.closeTo(degrees, 4)) },
    },
  ]);
});

test('fit recovers the peak of the reference wall, and can write it to a site', () => {
  const design = scratchFile(
    'design.geojson',
    site(pit(rectangle(0, 0, 80, 68), { depth_m: 12.8, max_settlement_mm: 25 })),
  );
  const readings = scratchFile(
    'survey.csv',
    [
      'lon,lat,settlement_mm',
      ...reference.field.cases.map(({ x, d, settlement_mm }) => `${at([x, -d]).join()},${settlement_mm}`),
    ].join('\n'),
  );
  const fitted = join(scratchFolder(), 'fitted.geojson');
  const { walls } = JSON.parse(settlemap('fit', design, '--readings', readings, '--apply', fitted).stdout);
  expect(walls.find(({ name }) => name === 'South wall')).toMatchObject({
    max_settlement_mm: expect.closeTo(60, 1),
    sd_mm: expect.closeTo(0, 1),
    error_percent: expect.closeTo(0, 1),
  });
  expect(
    JSON.parse(settlemap('working', fitted).stdout).walls.map((wall) => Math.round(wall.max_settlement_mm)),
  ).toEqual([25, 25, 60, 25]);

  const few = settlemap(
    'fit',
    design,
    '--readings',
    scratchFile('few.csv', `lon,lat,settlement_mm\n${at([40, -6]).join()},20\n`),
  );
  expect([few.status, few.stdout]).toEqual([1, '']);
  expect(few.stderr.match(/South wall: A fit needs/g)).toHaveLength(1);
});

test('allowable and uncertainty answer for a target given by flag', () => {
  const house = [
    '--buildings',
    scratchFile('house.geojson', site(area('building', rectangle(33, -21.6, 47, -1.6)))),
  ];
  const target = ['--target', 'building_damage=any', '--target', 'building_settlement_mm=30'];
  const south = JSON.parse(settlemap('allowable', referenceSite, ...house, ...target).stdout).walls.find(
    ({ name }) => name === 'South wall',
  );
  expect(south.allowable_mm).toBeCloseTo(30, 0);
  // Half the best estimate is the 5th percentile.
  expect(
    JSON.parse(settlemap('uncertainty', referenceSite, ...house, ...target).stdout).buildings[0].chance,
  ).toBeCloseTo(0.95, 1);
});

test('serve gives the app and its site, and nothing else', async () => {
  const { url, stop } = await serve([referenceSite]);
  const statusOf = (path: string, headers = {}) =>
    new Promise((resolve) =>
      get(url, { path, headers }, (response) => resolve(response.resume().statusCode)),
    );
  try {
    const [, address] = /settlemap-site" content="([^"]+)/.exec(await (await fetch(url)).text())!;
    expect((await (await fetch(url + address)).json()).features).toHaveLength(1);
    expect(await statusOf('/../cli/settlemap.js')).toBe(404);
    expect(await statusOf('/site.geojson', { host: 'elsewhere.example' })).toBe(404);
    expect(settlemap('serve', '--port', new URL(url).port).stderr).toMatch(/in use/);
  } finally {
    stop();
  }
});

test('help lists the commands and their flags', () => {
  expect(settlemap('--help').stdout).toMatch(/assess[\s\S]*sample[\s\S]*convert[\s\S]*serve/);
  expect(settlemap('assess', '--help').stdout).toContain('--max-settlement MM');
  expect(settlemap('asses')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no command "asses"'),
  });
});
