import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { samplePath } from '../support/cli.js';
import { useApp } from './driver.js';

const open = useApp();

test('a week of notices is dropped, worked down with the map following, answered, and opened as a site', async () => {
  const sample = JSON.parse(readFileSync(samplePath('dig-notices.geojson'), 'utf8'));
  const features = sample.features.filter(({ properties }) => properties.kind !== 'notice');
  const app = await open({ site: { type: 'FeatureCollection', features } });
  await app.drop('week 9.csv', readFileSync(samplePath('dig-notices.csv'), 'utf8'));
  expect(await app.field('Becomes').inputValue()).toBe('notice');
  await app.type('Coordinate system', 'EPSG:4326');
  await app.press('Import');
  await app.sees(/10 notices have no answer yet/);
  await app.review('notices-lacking');
  await app.field('Soil').selectOption('stiff-clay');
  await app.sees(/of 10 notices need action/);
  await app.review('notices');

  await app.press(/^2\. N-101/);
  await app.sees(/Shore the sides beside P1/);
  await app.sees(/Settlement \(mm\)/);
  await app.review('notice');
  const reply = await app.download(() => app.press('Reply'));
  expect(String(reply.bytes)).toContain('Reply to dig notice N-101');
  await app.press(/^Water, Foundry Street/);
  await app.sees(/It could lose its support/);
  await app.press('Back');
  await app.press('Next notice');
  await app.sees(/3 of 10/);
  await app.review('notice-next');

  await app.press('Back');
  await app.press(/N-107/);
  await app.sees(/it gives no depth/);
  await app.review('notice-unknown');
  await app.type('Depth', '0.6');
  await app.sees(/Nothing near it needs action/);
  await app.press('Back');
  const zip = unzipSync((await app.download(() => app.press('Download the list and replies'))).bytes);
  expect(Object.keys(zip)).toEqual(
    expect.arrayContaining(['notices.csv', 'notices.gpkg', 'replies/N-101.html']),
  );

  await app.press(/N-101/);
  await app.press('Open as a site');
  await app.sees(/pipes? needs? (action|an engineer)/, '.sm-headline');
  await app.review('notice-as-site');
  await app.press(/^Undo/);
  await app.sees(/of 10 notices need action/);

  // More notices, in a file that links to others, bring the list back and hold up every all-clear.
  await app.press('Design');
  const { geometry } = sample.features.find(({ properties }) => properties.name === 'N-101');
  const route = `<LineString><coordinates>${geometry.coordinates.map(([lon, lat]) => [lon + 2e-4, lat]).join(' ')}</coordinates></LineString>`;
  const link = '<NetworkLink><Link><href>more.kml</href></Link></NetworkLink>';
  await app.drop(
    'notices.kml',
    `<kml><Document>${link}<Placemark><name>N-201</name>${route}</Placemark></Document></kml>`,
  );
  await app.press('Import');
  await app.sees(/of 11 notices need action/);
  await app.sees(/No all-clear: a file could not be read in full/);
  await app.review('notices-unread');
  // The undone site's results went with it.
  expect(await app.page.locator('.settlemap').innerText()).not.toContain('out of date');
  await app.press('I have checked that data');
  await app.sees(/Nothing near it needs action/);
});
