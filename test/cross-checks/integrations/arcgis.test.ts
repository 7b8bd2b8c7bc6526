import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { CLI, ROOT, samplePath, scratchFile, scratchFolder, settlemap } from '../../support/cli.js';
import { rectangle, sketch } from '../../support/sketch.js';
import { skipWithout, SYSTEM_PYTHON } from '../../support/tools.js';

const { site, area, line } = sketch([-1.546, 53.79]);
const script = (name: string) => join(ROOT, 'test/integrations', name);

test('the forms’ choices are what `settlemap describe --json` prints; `npm run schemas` writes them', () => {
  const kept = readFileSync(join(ROOT, 'integrations/core/settlemap_core/description.json'), 'utf8');
  expect(JSON.parse(kept)).toEqual(JSON.parse(settlemap('describe', '--json').stdout));
});

describe.skipIf(skipWithout('GDAL for Python'))('the ArcGIS toolbox, against a stand-in for arcpy', () => {
  const folder = scratchFolder();
  const pits = site(area('excavation', rectangle(0, 0, 60, 30)));
  const farAway = site(area('building', rectangle(9e4, 0, 90_009, 9)));
  const main = (material) =>
    site(
      line(
        'pipe',
        [
          [-60, -2],
          [120, -2],
        ],
        { material, diameter_mm: 300 },
      ),
    );
  const sample = JSON.parse(readFileSync(samplePath('dig-notices.geojson'), 'utf8'));
  const only = (kind: string) =>
    site(...sample.features.filter(({ properties }) => properties.kind === kind));
  let runs, labels;

  beforeAll(() => {
    const zip = join(folder, 'toolbox.zip');
    execFileSync(process.execPath, ['--import', 'tsx', 'scripts/gis-zip.ts', 'arcgis', zip], { cwd: ROOT });
    const job = (name: string, tool: string, values: object, more = {}) => [
      name,
      { tool, values: { command: CLI, output: join(folder, name), ...values }, ...more },
    ];
    const [pit] = pits.features;
    const curved = {
      ...site({ ...pit, geometry: { ...pit.geometry, curved: true } }),
      shifts: ['Best', 'Second'],
    };
    const asked = {
      pits: curved,
      depth: 12,
      soil: 'Soft to medium clay',
      support: 'Stiff: propped concrete',
    };
    const pipes = { ...main(7), coded: { material: [[7, 'PVC']] } };
    const jobs = Object.fromEntries([
      job("O'Neil", 'Assess', {
        ...asked,
        pipes,
        buildings: farAway,
        rules: ['New York State gas mains'],
      }),
      job(
        'triage',
        'Triage',
        { notices: only('notice'), pipes: only('pipe'), soil: 'Stiff clay' },
        { in_script: true },
      ),
      job('cancelled', 'Assess', { ...asked, pipes }, { cancel: true }),
      job('refused', 'Assess', { ...asked, depth: 900 }),
      job('no-grid', 'Assess', { ...asked, pits: { ...pits, grid: 'Unknown' } }),
    ]);
    const words = [script('run-in-arcgis.py'), zip, scratchFile('jobs.json', jobs)];
    ({ runs, labels } = JSON.parse(execFileSync(SYSTEM_PYTHON, words, { encoding: 'utf8' })));
  });

  test('its core passes its own tests', () => {
    expect(spawnSync(SYSTEM_PYTHON, ['-B', script('test_core.py')], { encoding: 'utf8' }).stderr).toMatch(
      /Ran 4 tests[^]*OK/,
    );
  });

  test('gives the command’s figures, with codes read as their labels, and adds the styled results to the map', () => {
    const flags = '--depth 12 --soil soft-clay --support stiff --rules new-york-gas'.split(' ');
    settlemap(
      'assess',
      scratchFile('pit.geojson', pits),
      '--buildings',
      scratchFile('far.geojson', farAway),
      '--pipes',
      scratchFile('main.geojson', main('PVC')),
      ...flags,
      '--out',
      join(folder, 'own'),
    );
    const [ours, theirs] = ['own', "O'Neil"].map((name) =>
      JSON.parse(readFileSync(join(folder, name, 'summary.json'), 'utf8')),
    );
    expect([theirs.max_settlement_mm, theirs.pipes, theirs.rules]).toEqual([
      ours.max_settlement_mm,
      ours.pipes,
      ours.rules,
    ]);
    const { errors, warnings, steps, positions, added, outputs, shapes } = runs["O'Neil"];
    expect(labels).toEqual(['Assess ground movement', 'Triage dig notices']);
    expect([errors, steps, positions.at(-1)]).toEqual([
      [],
      ['Reading excavations', 'Reading buildings', 'Reading pipes', 'Assessing'],
      100,
    ]);
    expect(warnings.join()).toMatch(/DANGER: .*km/);
    expect(added).toEqual([join(folder, "O'Neil", 'results.lyrx')]);
    expect(existsSync(outputs.report)).toBe(true);
    expect(shapes).toEqual([
      ['densify ANGLE', 'project 4326 Best'],
      ['project 4326 None'],
      ['project 4326 None'],
    ]);
  });

  test('triages notices, from a script too', () => {
    const { ok, messages, added, outputs } = runs.triage;
    expect([ok, added]).toEqual([true, []]);
    expect(messages.join()).toContain('5 of 10 notices need action');
    expect(readFileSync(outputs.layer_file, 'utf8')).toContain('Dig notices');
  });

  test('Cancel ends Node, and nothing is written', () => {
    expect(runs.cancelled).toMatchObject({ ok: true, running: false, added: [] });
    expect(existsSync(join(folder, 'cancelled'))).toBe(false);
  });

  test.each([
    ['refused', /Depth \(depth_m\) is 900/],
    ['no-grid', /Define Projection/],
  ])('says what to do: %s', (job, message) => {
    expect(runs[job].ok).toBe(false);
    expect(runs[job].errors.join()).toMatch(message);
  });
});
