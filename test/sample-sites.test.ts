import { readFileSync } from 'node:fs';
import { csvParse } from 'd3-dsv';
import { describe, expect, it } from 'vitest';
import { siteOf } from '../sample-sites/generate/sample.js';
import { SAMPLES } from '../sample-sites/generate/samples.js';
import { addFeatures } from '../src/site/features.js';
import { parseSite } from '../src/site/read.js';
import { applyFit } from '../src/study/fit/apply.js';
import { fitReadings } from '../src/study/fit/fit.js';
import { Study } from '../src/study/study.js';

const read = (file: string) => readFileSync(new URL(`../sample-sites/${file}`, import.meta.url), 'utf8');
const open = (name: string) => parseSite(read(`${name}.geojson`));

describe.each(Object.entries(SAMPLES))('the %s sample', (name, sample) => {
  it('is what the generator writes, and says what is illustrative', () => {
    const site = JSON.parse(read(`${name}.geojson`));
    expect(site).toEqual(siteOf(sample));
    expect(site.features.filter(({ properties }) => !properties.source)).toEqual([]);
    expect(site.settlemap.description).toContain('illustrative');
  });

  it('runs with no danger, and with every neighbour clear of the pits', () => {
    const { summary, buildings } = new Study(open(name)).findings({ draft: true });
    expect(summary.warnings.filter(({ level }) => level === 'danger')).toEqual([]);
    expect(summary.buildings.in_reach).toBeGreaterThan(name === 'terrace' ? 5 : 10);
    expect([...buildings.values()].filter(({ status, host }) => !host && /pit|invalid/.test(status))).toEqual(
      [],
    );
  });
});

it('Lurie’s tunnel takes its north wall from 88 m to 64 m', () => {
  const walls = new Study(open('lurie')).ground.stages
    .at(-1)!
    .walls.filter(({ name }) => name.startsWith('North'));
  expect(walls.map(({ length_m }) => Math.round(length_m))).toEqual([64, 24]);
});

it('the ground rises beside the K Line station', () => {
  const study = new Study(open('k-line'));
  expect(study.sample([-118.33495, 34.0212])!.settlement_mm).toBeLessThan(-5);
});

it('the generated Lurie readings give back the factors that they were made with, and the knocked marker', () => {
  const readings = csvParse(read('lurie-readings.csv')).map(({ lon, lat, ...row }) => ({
    type: 'Feature',
    geometry: { type: 'Point', coordinates: [Number(lon), Number(lat)] },
    properties: { kind: 'reading', ...row },
  }));
  expect(readings.every(({ properties }) => properties.source.startsWith('generated'))).toBe(true);
  const fit = fitReadings(new Study(addFeatures(open('lurie'), readings)), { dropOutliers: true });
  const made = { 'North wall': 0.8, 'South wall': 1.2, 'West wall': 0.95 };
  expect(fit.walls.map(({ name }) => name)).toEqual(Object.keys(made));
  for (const { name, changes } of fit.walls)
    expect(Math.abs(changes.fit_factor / made[name] - 1)).toBeLessThan(0.05);
  expect(fit.readings.filter(({ residual_mm }) => residual_mm! > 10)).toMatchObject([{ outlier: true }]);
});

const damaged = (site) =>
  [...new Study(site).assetResults().buildings]
    .filter(([, { damage_category }]) => damage_category! >= 2)
    .map(([index]) => site.features[index].properties.name);

it("the valley's side damages buildings, and the one beside the pit is spared", () => {
  expect(new Set(damaged(open('valley')))).toEqual(
    new Set(['108 Well Street', 'Old bakery', 'Valley School']),
  );
});

it("the metro's readings give back the trough that they were made with, and bring damage with it", () => {
  const site = open('metro');
  const fit = fitReadings(new Study(site));
  const { volume_loss_interval_percent: loss, trough_width_interval_k: width } = fit.tunnels[0].settlement!;
  expect([loss[0] < 1.5, 1.5 < loss[1], width![0] < 0.45, 0.45 < width![1]]).not.toContain(false);
  expect(fit.walls).toEqual([]);
  expect(damaged(site)).toEqual([]);
  expect(damaged(applyFit(site, fit))).toContain('Old town hall');
});
