import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { siteSchema } from '../../scripts/site-schema.js';
import { assess, parseSite } from '../../src/index.js';
import { ROOT } from '../support/cli.js';
import { rectangle, sketch } from '../support/sketch.js';

const read = (path: string) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'));
const published = read('docs/site.schema.json');
const isValid = new Ajv({ strict: false })
  .addSchema(read('docs/rules.schema.json'), 'rules.schema.json')
  .compile(published);
const { site, pit } = sketch();
const dig = (properties = {}, settings = {}) => ({
  ...site(pit(rectangle(0, 0, 30, 20), properties)),
  settlemap: { version: 1, ...settings },
});

test('the published schema is that of today’s definitions', () => {
  expect(published).toEqual(JSON.parse(JSON.stringify(siteSchema())));
});

const sites = ['sample-sites', 'test/fixtures/released'].flatMap((folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.geojson'))
    .map((name) => `${folder}/${name}`),
);
test.each(sites)('%s is valid', (path) => {
  isValid(read(path));
  expect(isValid.errors).toBeNull();
});

test.each([
  ['a depth of 400 m', dig({ depth_m: 400 })],
  ['an unknown soil', dig({ soil: 'cheese', max_settlement_mm: null })],
  [
    'an input that only a drained pit shows',
    dig({ drawdown_m: 3, bedrock_depth_m: 20, drawdown_profile: 'wavy' }),
  ],
  ['unknown units', dig({}, { units: 'cubits' })],
  ['an unknown set of rules', dig({}, { rules: ['atlantis'] })],
  ['a later version', dig({}, { version: 99 })],
  ['a rule with no action', dig({}, { rules: [{ name: 'ours', title: 'Ours', rules: [{ id: 'near' }] }] })],
  [
    'projected coordinates',
    site({ ...dig().features[0], geometry: { type: 'Point', coordinates: [5e5, 6e6] } }),
  ],
])('the schema and the engine both refuse %s', (_, bad) => {
  expect(isValid(dig())).toBe(true);
  expect(isValid(bad)).toBe(false);
  expect(() => assess(parseSite(JSON.stringify(bad)))).toThrow(
    expect.objectContaining({ name: 'InputError' }),
  );
});
