import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeSurface } from '../../src/formats/index.js';
import { toAssessment } from '../../src/study/layers.js';
import { Study } from '../../src/study/study.js';
import { at, stations } from '../bench/city.js';
import { scratchFile, scratchFolder, serve, settlemap } from '../support/cli.js';

const collection = (features) => ({ type: 'FeatureCollection', features });
const jsonIn = (folder, name) => JSON.parse(readFileSync(join(folder, name), 'utf8'));

test('a job that is shared between two threads gives what the library gives on one', async () => {
  const city = stations(1, 900, 3000);
  const [pit] = city.works;
  const drained = { ...pit, properties: { ...pit.properties, drawdown_m: 5, bedrock_depth_m: 25 } };
  const site = collection([...city.buildings(), drained]);
  const study = new Study(site as never);
  expect(study.buildingsInReach().size).toBeGreaterThan(2000);

  const out = scratchFolder();
  expect(settlemap('assess', scratchFile('site.geojson', site), '--cell', '4', '--out', out).status).toBe(0);
  const { buildings } = toAssessment(study.site, study.findings({ cell_m: 10 }));
  expect(JSON.stringify(jsonIn(out, 'buildings.geojson').features)).toBe(JSON.stringify(buildings.features));
  const [raster] = await writeSurface(study, { cell_m: 4 });
  expect(readFileSync(join(out, 'settlement.tif')).equals(Buffer.concat(raster.chunks))).toBe(true);
}, 120_000);

test('--nearby says how many it left out, on the terminal and in the summary', () => {
  const city = stations(1, 1600, 6000);
  const [out, buildings] = [scratchFolder(), scratchFile('city.geojson', collection([...city.buildings()]))];
  const site = scratchFile('site.geojson', collection(city.works));
  const { stderr } = settlemap('assess', site, '--buildings', buildings, '--nearby', '--out', out);
  const summary = jsonIn(out, 'summary.json');
  const count = (6000 - summary.buildings.total).toLocaleString('en-US');
  expect(summary.buildings.total).toBeLessThan(3000);
  expect(stderr).toContain(`Left out ${count} of 6,000 buildings`);
  expect(summary.warnings.find(({ code }) => code === 'buildings-left-out').message).toContain(count);
  expect(summary.gaps).toEqual([]);
}, 60_000);

test('a SITE of lines is tunnels if its columns say so, and otherwise the flag is named', () => {
  const geometry = { type: 'LineString', coordinates: [at([0, 0]), at([300, 0])] };
  const lines = (properties) =>
    scratchFile('a.geojson', collection([{ type: 'Feature', properties, geometry }]));
  const { stdout } = settlemap('working', lines({ diameter_m: 6, axis_depth_m: 20 }), '--soil', 'sand');
  expect(JSON.parse(stdout).others).toHaveLength(1);
  expect(settlemap('working', lines({})).stderr).toContain('--set kind=tunnel');
}, 60_000);

test('serve --services gives the file to the page, and refuses one that is not JSON', async () => {
  const services = { geocoderUrl: 'search' };
  const { url, stop } = await serve(['--services', scratchFile('ours.json', services)]);
  try {
    expect(await (await fetch(`${url}services.json`)).json()).toEqual(services);
  } finally {
    stop();
  }
  const { status, stderr } = settlemap('serve', '--services', scratchFile('ours.json', '{"a": nope}'));
  expect([status, stderr]).toEqual([1, expect.stringMatching(/ours\.json.*JSON is broken/)]);
}, 60_000);

test('assess writes tunnels for a site that has them, and points out those of an earlier run', () => {
  const out = scratchFolder();
  const geometry = { type: 'LineString', coordinates: [at([0, 0]), at([300, 0])] };
  const properties = { kind: 'tunnel', diameter_m: 6, axis_depth_m: 20 };
  const run = (features) => settlemap('assess', scratchFile('a.geojson', collection(features)), '--out', out);
  expect(run([{ type: 'Feature', properties, geometry }]).stderr).not.toContain('not of this run');
  expect(jsonIn(out, 'tunnels.geojson').features).toMatchObject([{ properties, geometry }]);
  expect(jsonIn(out, 'bores.geojson').features).toMatchObject([{ properties: { diameter_m: 6 } }]);
  expect(run(stations(1, 400, 0).works).stderr).toContain('not of this run: tunnels.geojson, bores.geojson');
}, 60_000);
