import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { slideLayout } from '../../src/map/output/powerpoint.js';
import { trimmed } from '../../src/map/output/trim.js';
import { parseSite } from '../../src/site/read.js';
import type { Site } from '../../src/site/types.js';
import { copyScenario, scenarioName, switchScenario } from '../../src/study/scenarios.js';
import { Study } from '../../src/study/study.js';
import { ROOT } from '../support/cli.js';

const sample = (name: string) => parseSite(readFileSync(`${ROOT}/sample-sites/${name}.geojson`, 'utf8'));
const ofKind = (site: Site, kind: string) =>
  site.features.filter(({ properties }) => properties.kind === kind);

function verdicts(site: Site) {
  const { buildings, pipes, summary } = new Study(site).findings();
  return [
    summary.max_settlement_mm,
    ...[...buildings.values(), ...pipes.values()].map(({ action, tag }) => [action, tag]),
  ];
}

test.each(['valley', 'metro'])(
  '%s, trimmed for a link, gives the same verdicts',
  (name) => {
    const site = sample(name);
    const part = trimmed(site);
    expect(part.features.length).toBeLessThan(site.features.length);
    expect(ofKind(part, 'borehole')).toEqual(ofKind(site, 'borehole'));
    expect(verdicts(part)).toEqual(verdicts(site));
  },
  60_000,
);

test('so does a shelved scenario that reaches further', () => {
  const deep = sample('tnec');
  const copy = copyScenario(deep);
  const features = copy.features.map((feature) =>
    feature.properties.kind === 'excavation'
      ? { ...feature, properties: { kind: 'excavation', depth_m: 3, max_settlement_mm: 5 } }
      : feature,
  );
  const site = { ...copy, features };
  expect(verdicts(switchScenario(trimmed(site), scenarioName(deep)))).toEqual(
    verdicts(switchScenario(site, scenarioName(deep))),
  );
}, 60_000);

test('a slide makes room for many dangers, and cuts none', () => {
  const dangers = Array.from({ length: 6 }, (_, n) => `${n} ${'The base may fail. '.repeat(16)}`);
  const layout = slideLayout({
    headline: 'Found',
    subtitle: 'Scenario',
    dangers,
    note: 'Method',
    credit: '',
  });
  expect(layout.dangers.paragraphs).toEqual(dangers.map((text) => `Danger. ${text}`));
  expect(layout.picture.y).toBeGreaterThan(layout.dangers.y + layout.dangers.height);
  expect(layout.picture.y + layout.picture.height).toBeLessThan(layout.foot.y);
  expect(layout.picture.height).toBeGreaterThan(240);
});
