import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, scratchFile, scratchFolder, settlemap } from '../support/cli.js';

const site = join(ROOT, 'test/fixtures/verdicts/lot-line.geojson');
const rule = {
  id: 'tall',
  title: 'Tall and near',
  when: { height_m: { over: 12 }, clearance_m: { at_most: 25 } },
  action: 'survey',
};

test('--rules takes names and files, and the layers, the summary and the terminal say who comes under each', () => {
  const out = scratchFolder();
  const file = scratchFile('city.json', { name: 'city', rules: [rule] });
  const { stderr } = settlemap('assess', site, '--rules', 'new-york-city', '--rules', file, '--out', out);
  const read = (name) => JSON.parse(readFileSync(join(out, name), 'utf8'));
  expect(
    read('buildings.geojson').features.map(({ properties }) => [
      Math.round(properties.clearance_m),
      properties.rules,
    ]),
  ).toEqual([
    [0, 'nyc-3309.4.3; nyc-3309.4.4; tall'],
    [20, 'nyc-tppn-10-88; tall'],
    [3, 'nyc-3309.4.3; nyc-3309.4.4; tall'],
  ]);
  expect(read('summary.json').rules.map(({ count, outcome }) => `${outcome} ${count}`)).toEqual([
    'applies 2',
    'applies 2',
    'applies 1',
    'applies 3',
  ]);
  expect(stderr).toMatch(
    /Rule: NYC TPPN 10\/88: applies \(B\d\).*the pit standing in for the lot.*Check its current text/,
  );
});

test.each([
  ['nyc', /"nyc", which is no file and no built-in set.*new-york-city/],
  [
    scratchFile('city.json', { name: 'city', rules: [{ ...rule, action: 'stop' }] }),
    /city.json, rule "tall": action is "stop"/,
  ],
])('a bad set is refused, and nothing is written', (rules, message) => {
  const out = join(scratchFolder(), 'out');
  const { status, stderr } = settlemap('assess', site, '--rules', rules, '--out', out);
  expect([status, existsSync(out), stderr]).toEqual([1, false, expect.stringMatching(message)]);
});
