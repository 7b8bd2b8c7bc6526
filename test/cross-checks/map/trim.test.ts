import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { slideLayout } from '../../../src/map/output/powerpoint.js';
import { trimmed } from '../../../src/map/output/trim.js';
import { addFeatures, nameOf, removeFeatures, replaceFeature } from '../../../src/site/features.js';
import { parseSite, writeSite } from '../../../src/site/read.js';
import type { Site } from '../../../src/site/types.js';
import { copyScenario, scenarioName, switchScenario } from '../../../src/study/scenarios.js';
import { Study } from '../../../src/study/study.js';
import { ROOT } from '../../support/cli.js';
import { cityFeatures } from '../../support/real-outlines.js';
import { hasSharedData } from '../../support/shared-data.js';
import { rectangle, sketch } from '../../support/sketch.js';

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

const names = (site: Site) =>
  [...new Study(site).assetResults().buildings].map(
    ([index, { tag }]) => `${tag} ${nameOf(site.features[index], index)}`,
  );

describe('in a town of unnamed houses, with a pit at its edge', () => {
  const { site, area } = sketch();
  const pit = (x: number) =>
    area('excavation', rectangle(x, 0, x + 30, 20), {
      depth_m: 12,
      soil: 'stiff-clay',
      support_class: 'flexible',
    });
  const houses = Array.from({ length: 400 }, (_, i) => {
    const [x, y] = [-20 * (1 + (i % 20)), 20 * Math.floor(i / 20) - 200];
    return area('building', rectangle(x, y, x + 12, y + 12));
  });
  const town = site(...houses, pit(0));
  const verdictOf = (each: Site) => new Study(each).findings().summary.verdict;

  test('a link keeps the gap in the data, and every name', () => {
    const part = parseSite(writeSite(trimmed(town)));
    expect(part.features.length).toBeLessThan(40);
    expect(verdictOf(town).gaps).toHaveLength(1);
    expect(verdictOf(part)).toEqual(verdictOf(town));
    expect(names(part).sort()).toEqual(names(town).sort());
  });

  test('works that its receiver moves beyond the link get no all-clear', () => {
    const part = trimmed(site(...houses, pit(-200)));
    expect(verdictOf(part).gaps).toEqual([]);
    expect(verdictOf(replaceFeature(part, part.features.length - 1, pit(-350))).lead).toMatch(
      /^No all-clear/,
    );
  });

  test('names outlast another scenario and a removal, and a new house takes none of them', () => {
    const two = addFeatures(copyScenario(site(pit(600), ...town.features)), [pit(900)]);
    const one = switchScenario(removeFeatures(two, [0]), 'Base design');
    for (const each of [one, switchScenario(one, 'Option 2')])
      expect(names(each).sort()).toEqual(names(two).sort());
    const all = addFeatures(removeFeatures(site(...houses), [3]), [houses[3]]).features.map(nameOf);
    expect(new Set(all).size).toBe(400);
  });
});

test.skipIf(!hasSharedData)('on the real outlines, a link gives its sender’s verdict', () => {
  for (const city of ['chicago_loop', 'helsinki']) {
    const buildings = cityFeatures(`${city}_buildings`, { kind: 'building' });
    for (const pit of cityFeatures(`${city}_construction_sites`, {
      kind: 'excavation',
      depth_m: 20,
      soil: 'soft-clay',
    }).slice(0, 3)) {
      const whole = { type: 'FeatureCollection', features: [...buildings, pit] };
      const [sent, got] = [whole, trimmed(whole)].map((each) => new Study(each).findings().summary);
      expect([got.verdict, got.buildings.total]).toEqual([sent.verdict, sent.buildings.total]);
    }
  }
});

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
