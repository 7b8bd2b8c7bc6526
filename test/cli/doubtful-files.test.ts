import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { csvParse } from 'd3-dsv';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { namesDatum, unitInName } from '../../src/formats/import/columns.js';
import { withCoverage } from '../../src/formats/import/coverage.js';
import { importFiles } from '../../src/formats/import/files.js';
import { joinLines } from '../../src/formats/read/rings.js';
import { versionNeededBy } from '../../src/site/versions.js';
import { Study } from '../../src/study/study.js';
import { withUnreadChecked } from '../../src/study/unread.js';
import { scratchFile, scratchFolder, settlemap } from '../support/cli.js';

const at = (name) => join(import.meta.dirname, '../fixtures/misjudged', name);
const text = (name) => readFileSync(at(name), 'utf8');
const file = (name, content = text(name)) => ({ name, bytes: new TextEncoder().encode(content) });
const settlements = ({ stdout }) => csvParse(stdout).map((row) => +(+row.settlement_mm).toFixed(1));

describe('a unit or a datum in a column’s name', () => {
  const rock = (name, column) =>
    importFiles([file(name)], { kind: 'borehole', crs: '27700', columns: { bedrock_depth_m: column } });

  test('65.6 feet below the ground are 20 m', async () => {
    const { features } = await rock('07-feet-below-ground.csv', 'ROCK_DEPTH_FTBGS');
    expect(features[0].properties.bedrock_depth_m).toBeCloseTo(65.6 * 0.3048, 6);
  });

  test('a level is not taken as a depth', async () => {
    await expect(rock('07-rock-levels.csv', 'Rockhead (mOD)')).rejects.toThrow(/levels above a datum/);
  });

  test.each([
    ['DEPTHFT', 'ft', false],
    ['Depth (mbgl)', 'm', false],
    ['depth_below_ground_level', undefined, false],
    ['DEPTH_MOD', undefined, false],
    ['shaft_depth', undefined, false],
    ['depth_left', undefined, false],
    ['HEIGHT_MAOD', 'm', true],
    ['INVERT_ELEV', undefined, true],
    ['Top of rock (ft NAVD88)', 'ft', true],
  ])('%s', (name, unit, isLevel) => expect([unitInName(name), namesDatum(name)]).toEqual([unit, isLevel]));
});

describe('a topographic map', () => {
  test('gives its one building, and counts the rest', async () => {
    const { features, warnings } = await importFiles([file('08-topography.gml')], { kind: 'building' });
    expect(features.map(({ properties }) => properties.descriptiveGroup)).toEqual(['Building']);
    expect(warnings[0].message).toMatch(/1 × "Road Or Track", 1 × "General Surface"/);
  });

  test('is not seen in a column of uses, which loses no building', async () => {
    const site = JSON.parse(text('15-floors.geojson'));
    site.features = ['Water', 'Road', 'Office building'].map((use) => ({
      ...site.features[0],
      properties: { use },
    }));
    const { features } = await importFiles([file('uses.geojson', JSON.stringify(site))], {
      kind: 'building',
    });
    expect(features).toHaveLength(3);
  });
});

describe('the columns of national standards', () => {
  const first = async (name, kind, content?) =>
    (await importFiles([file(name, content)], { kind })).features[0].properties;

  test('are read', async () => {
    expect(await first('15-floors.geojson', 'building')).toMatchObject({ storeys: 7, basement_levels: 1 });
    expect(await first('15-pipe-depth.geojson', 'pipe')).toMatchObject({ cover_m: 4.5 });
    const finnish = text('15-floors.geojson').replace(
      '"numberOfFloorsB',
      '"perustustapa": "puupaalut", "suojeltu": "kyllä", $&',
    );
    expect(await first('talot.geojson', 'building', finnish)).toMatchObject({
      foundation: 'puupaalut',
      sensitive: 'kyllä',
    });
  });

  test('an assumed depth is counted, with the column that might hold it', () => {
    const pipes = scratchFile('pipes.geojson', text('15-pipe-depth.geojson').replace('PROFGEN', 'PROF_X'));
    const { stderr } = settlemap('assess', at('pit.geojson'), '--pipes', pipes, '--out', scratchFolder());
    expect(stderr).toContain('1 of 1 pipe depths was assumed; this column might hold them: "PROF_X".');
  });
});

describe('a tunnel in pieces', () => {
  const sets = ['kind=tunnel', 'diameter_m=7', 'axis_depth_m=10', 'end_axis_depth_m=30'].map(
    (set) => `--set=${set}`,
  );
  const sample = (path) =>
    settlemap('sample', path, '--crs=27700', '--points', at('tunnel-points.csv'), ...sets);

  test('in a drawing keeps one gradient, as the same line drawn whole does', () => {
    const [pieces, whole] = ['16-alignment-in-pieces.dxf', '16-control-one-polyline.dxf'].map((name) =>
      sample(at(name)),
    );
    expect(settlements(pieces)).toEqual(settlements(whole));
    expect(settlements(pieces)).toEqual([28.8, 19.3, 17.8, 12.7]);
    expect(pieces.stderr).toContain('joined into one alignment');
  });

  test('in a GIS layer is a danger where its depth jumps', () => {
    const rows = ['430000 433000, 430200 433000', '430200 433000, 430400 433050'].map(
      (line) => `"LINESTRING(${line})",a`,
    );
    const { stderr } = sample(scratchFile('line.csv', ['wkt,note', ...rows].join('\n')));
    expect(stderr).toMatch(/DANGER: Two tunnels meet end to end at different depths/);
  });

  test('joins in any order and direction, and runs as its first piece does', () => {
    const shuffled = fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 });
    fc.assert(
      fc.property(shuffled, fc.array(fc.boolean(), { minLength: 6, maxLength: 6 }), (order, turned) => {
        const lines = order.map((x, n) => (turned[n] ? [x + 1, x] : [x, x + 1]).map((east) => [east, 0]));
        const forward = [0, 1, 2, 3, 4, 5, 6].map((east) => [east, 0]);
        expect(joinLines(lines, 1e-3).map(({ path }) => path)).toEqual([
          turned[0] ? forward.toReversed() : forward,
        ]);
      }),
      { seed: 7 },
    );
  });

  test('says that it takes no drawdown', () => {
    const { stderr } = settlemap(
      'sample',
      at('17-tunnel.geojson'),
      '--drawdown=5',
      '--points',
      at('point.csv'),
      '--crs=27700',
    );
    expect(stderr).toMatch(/DANGER: A tunnel’s drawdown_m is not used/);
  });
});

test('a part of a file that was not read rules out an all-clear, until it has been checked', async () => {
  const ring = '-1.5440,53.7925 -1.5438,53.7925 -1.5438,53.7926 -1.5440,53.7926 -1.5440,53.7925';
  const kml = (more) =>
    `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${more}<Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>${ring}</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></Document></kml>`;
  const pit = await importFiles([file('pit.geojson')]);
  const siteWith = async (more) => {
    const { features, coverage } = await importFiles([file('town.kml', kml(more))], { kind: 'building' });
    const site = withCoverage({ type: 'FeatureCollection', features: pit.features }, coverage);
    return { ...site, features: [...site.features, ...features] };
  };
  const verdictOf = (site) => new Study(site).findings().summary.verdict;
  const [whole, part] = [
    await siteWith(''),
    await siteWith('<NetworkLink><Link><href>east.kml</href></Link></NetworkLink>'),
  ];
  expect(verdictOf(whole).gaps).toEqual([]);
  expect(verdictOf(part).headline).toMatch(/a file could not be read in full/i);
  expect(verdictOf(part).gaps[0].message).toContain('In "town.kml": The KML links to other files');
  expect([whole, part].map(versionNeededBy)).toEqual([1, 2]);
  expect(verdictOf(withUnreadChecked(part))).toEqual(verdictOf(whole));
});

test('an earlier run’s results that this one does not replace are named', () => {
  const folder = scratchFolder();
  const run = () => settlemap('assess', at('pit.geojson'), '--out', folder).stderr;
  expect(run()).not.toContain('not of this run');
  const earlier = ['results.gpkg', 'fit.json', 'uncertainty.json', 'allowable.json'];
  for (const name of [...earlier, 'notes.txt']) writeFileSync(join(folder, name), '');
  expect(run()).toContain(`are not of this run: ${earlier.join(', ')}.`);
});
