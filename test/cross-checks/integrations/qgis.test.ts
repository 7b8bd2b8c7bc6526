import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { LocalPlane } from '../../../src/geo/plane.js';
import { boxOf, positionsOf } from '../../../src/geo/shapes.js';
import { CLI, ROOT, samplePath, scratchFile, scratchFolder, settlemap } from '../../support/cli.js';
import { rectangle, sketch } from '../../support/sketch.js';
import { skipWithout, SYSTEM_PYTHON } from '../../support/tools.js';

const { site, area, line } = sketch([-1.546, 53.79]);
const bare = (...features) =>
  site(...features.map(({ properties: { kind: _, ...properties }, ...rest }) => ({ ...rest, properties })));
const houses = [3, 16, 29].map((y, i) =>
  area('building', rectangle(10, -y - 9, 22, -y), { name: `House ${i}`, height_m: 8 }),
);
const main = (material) =>
  line(
    'pipe',
    [
      [-60, -2],
      [120, -2],
    ],
    { material, diameter_mm: 300 },
  );

describe.skipIf(skipWithout('QGIS'))('the QGIS plugin', () => {
  const folder = scratchFolder();
  const read = (job: string) => JSON.parse(readFileSync(join(folder, job, 'summary.json'), 'utf8'));
  const pits = scratchFile('excavations.geojson', bare(area('excavation', rectangle(0, 0, 60, 30))));
  const buildings = scratchFile('buildings.geojson', bare(...houses));
  const [softPit, givenPit] = [{ soil: 'soft-clay' }, { max_settlement_mm: 33 }].map((columns) =>
    scratchFile('pit.geojson', bare(area('excavation', rectangle(0, 0, 120, 120), columns))),
  );
  let runs, toolbox, exceptions;

  beforeAll(() => {
    const zip = join(folder, 'plugin.zip');
    execFileSync(process.execPath, ['--import', 'tsx', 'scripts/gis-zip.ts', 'qgis', zip], { cwd: ROOT });
    // A format that only QGIS's side reads as it is, in a projected grid.
    const projected = join(folder, 'houses.sqlite');
    execFileSync('ogr2ogr', ['-f', 'SQLite', '-t_srs', 'EPSG:32630', projected, buildings]);
    const shaft = join(folder, 'shaft.gpkg');
    const arc = scratchFile(
      'shaft.csv',
      'id,WKT\n1,"CURVEPOLYGON(CIRCULARSTRING(597980 6643000,598020 6643000,597980 6643000))"',
    );
    execFileSync('ogr2ogr', ['-a_srs', 'EPSG:25832', '-nlt', 'CURVEPOLYGON', shaft, arc]);
    const layerOf = (kind: string, shape: string) => {
      const path = join(folder, `${kind}.gpkg`);
      execFileSync('ogr2ogr', [
        '-where',
        `kind='${kind}' AND OGR_GEOMETRY='${shape}'`,
        '-nlt',
        shape,
        path,
        samplePath('dig-notices.geojson'),
      ]);
      return path;
    };
    const oldNode = dirname(scratchFile('node', '#!/bin/sh\necho v16.20.2\n'));
    chmodSync(join(oldNode, 'node'), 0o755);
    const job = (name: string, values = {}, more = {}) => [
      name,
      {
        values: {
          PITS: pits,
          DEPTH: 12,
          SOIL: 2,
          SUPPORT: 1,
          COMMAND: CLI,
          OUTPUT: join(folder, name),
          ...values,
        },
        ...more,
      },
    ];
    const jobs = Object.fromEntries([
      job(
        'whole',
        {
          BUILDINGS: projected,
          PIPES: scratchFile('mains.geojson', bare(main(7))),
          DRAWDOWN: 2,
          BEDROCK_DEPTH: 20,
        },
        { coded: { PIPES: ['material', [{ 'Cast iron': '7' }]] } },
      ),
      job('rules', {
        BUILDINGS: buildings,
        RULES: [0, 2],
        RULES_FILE: scratchFile('own.json', {
          name: 'own',
          rules: [{ id: 'own-1', when: { clearance_m: { under: 500 } }, action: 'survey' }],
        }),
      }),
      job('tunnel', {
        PITS: null,
        TUNNELS: scratchFile(
          'line.geojson',
          bare(
            line('tunnel', [
              [-200, 0],
              [200, 0],
            ]),
          ),
        ),
        SOIL: 1,
        TUNNEL_DIAMETER: 6,
        TUNNEL_DEPTH: 20,
      }),
      job('drilled', { PITS: softPit, SOIL: null, SUPPORT: 0, DRILLING: 1 }),
      job('own-peak', { PITS: givenPit, SOIL: null, SUPPORT: 0, DRILLING: 0 }),
      job('far-away', {
        BUILDINGS: scratchFile('far.geojson', bare(area('building', rectangle(9e4, 0, 90_009, 9)))),
      }),
      job('no-outline', {
        BUILDINGS: scratchFile(
          'dots.geojson',
          bare(houses[0], {
            ...houses[1],
            geometry: { type: 'Point', coordinates: houses[1].geometry.coordinates[0][0] },
          }),
        ),
      }),
      job('dry-tunnel', { PITS: null, TUNNELS: scratchFile('bore.geojson', bare(main())), DRAWDOWN: 2 }),
      job('cancelled', {}, { cancel_at: 'Assessing' }),
      job('refused', { DEPTH: 900 }),
      job('no-works', { PITS: null }),
      job('no-node', { NODE: join(oldNode, 'node') }),
      job('arc', { PITS: shaft, DEPTH: 10 }),
      job(
        'triage',
        {
          NOTICES: layerOf('notice', 'LINESTRING'),
          PIPES: layerOf('pipe', 'LINESTRING'),
          DEPTH: null,
          SOIL: 1,
        },
        { algorithm: 'settlemap:triage' },
      ),
      job('no-command', { COMMAND: pits }),
    ]);
    const script = join(ROOT, 'test/integrations/run-in-qgis.py');
    ({ runs, toolbox, exceptions } = JSON.parse(
      execFileSync(SYSTEM_PYTHON, [script, zip, scratchFile('jobs.json', jobs)], { encoding: 'utf8' }),
    ));
  });

  test('is in the toolbox, and raises no Python error there or in any run', () => {
    expect(exceptions).toEqual([]);
    expect(toolbox).toEqual(
      expect.arrayContaining(['Settlemap', 'Assess ground movement', 'Triage dig notices']),
    );
  });

  test('checks the sets of rules that are chosen, and one from a file', () => {
    expect([...new Set(read('rules').rules.map(({ set }) => set))]).toEqual([
      'party-wall-act',
      'new-york-city',
      'own',
    ]);
  });

  test("gives the command's figures", () => {
    const pipes = scratchFile('pipes.geojson', bare(main('Cast iron')));
    const flags = '--depth 12 --soil soft-clay --support stiff --drawdown 2 --set bedrock_depth_m=20'.split(
      ' ',
    );
    expect(
      settlemap(
        'assess',
        pits,
        '--buildings',
        buildings,
        '--pipes',
        pipes,
        ...flags,
        '--out',
        join(folder, 'own'),
      ).status,
    ).toBe(0);
    expect(runs.whole.errors).toEqual([]);
    const [ours, theirs] = [read('own'), read('whole')];
    expect(runs.whole.outputs.MAX_SETTLEMENT_MM).toBeCloseTo(ours.max_settlement_without_heave_mm, 2);
    expect(theirs.methods).toEqual(ours.methods);
    expect(theirs.buildings.by_action).toEqual(ours.buildings.by_action);
    expect(theirs.buildings.worst.name).toBe('House 0');
    expect(theirs.buildings.worst.angular_distortion / ours.buildings.worst.angular_distortion).toBeCloseTo(
      1,
      3,
    );
    expect(theirs.pipes.worst.utilisation / ours.pipes.worst.utilisation).toBeCloseTo(1, 3);
  });

  test('shows its progress, and loads the styled results and the report', () => {
    const { steps, progress, loaded, outputs } = runs.whole;
    expect(steps).toEqual(['Reading excavations', 'Reading buildings', 'Reading pipes', 'Assessing']);
    expect(progress).toBe(100);
    expect(loaded['Settlement (mm)']).toBe('singlebandpseudocolor');
    expect(loaded['Fall of the groundwater']).toBe('singleSymbol');
    expect(loaded.Buildings).toMatch(/graduated|categorized|Rule/);
    expect(readFileSync(outputs.REPORT, 'utf8')).toContain('House 0');
  });

  test("an answer that was changed counts when the soil is the layer's own, and one left alone does not", () => {
    // Soft clay with drilled anchors settles by 2% of the depth.
    expect(runs.drilled.outputs.MAX_SETTLEMENT_MM / 240).toBeCloseTo(1, 2);
    expect(runs['own-peak'].outputs.MAX_SETTLEMENT_MM).toBeCloseTo(33, 1);
  });

  test('logs a gap in the data in red, once, and a caution as a warning', () => {
    expect(runs['far-away'].ok).toBe(true);
    expect(runs['far-away'].errors).toEqual([expect.stringMatching(/^DANGER: .*km/)]);
    expect(runs.whole.warnings.join()).toMatch(/^Warning: /);
  });

  test('loads the buildings that have no outline too', () => {
    expect(Object.keys(runs['no-outline'].loaded)).toEqual(
      expect.arrayContaining(['Buildings', 'Buildings, given as points']),
    );
  });

  test('a round shaft in Oslo stays round', () => {
    const { stdout } = settlemap('convert', join(folder, 'arc', 'results.gpkg'), '--layer', 'excavations');
    const points = positionsOf(JSON.parse(stdout).features[0].geometry);
    const [west, south, east, north] = boxOf(points.map(new LocalPlane(points[0]).project));
    for (const across of [east - west, north - south]) expect(across).toBeCloseTo(40, 1);
  });

  test('triages notices, and loads them coloured by action', () => {
    expect(runs.triage.errors).toEqual([]);
    expect(runs.triage.outputs.HEADLINE).toMatch(/^4 of 9 notices need action/);
    expect(runs.triage.loaded['Dig notices']).toMatch(/Rule/);
  });

  test('takes tunnels alone', () => {
    // Vs/(√(2π) i), with 1% lost and i = 10 m.
    expect(runs.tunnel.outputs.MAX_SETTLEMENT_MM).toBeCloseTo(11.28, 1);
  });

  test('can be cancelled, and then writes nothing', () => {
    expect(runs.cancelled.loaded).toEqual({});
    expect(existsSync(join(folder, 'cancelled', 'summary.json'))).toBe(false);
  });

  test.each([
    ['refused', /Depth \(depth_m\) is 900/],
    ['no-works', /Nothing is dug/],
    ['dry-tunnel', /worked out around an excavation/],
    ['no-node', /too old \(v16.20.2\). Install Node.js 20.19/],
    ['no-command', /npm install --global/],
  ])('says what to do: %s', (job, message) => {
    expect(runs[job].ok).toBe(false);
    expect(runs[job].errors.join()).toMatch(message);
  });
});
