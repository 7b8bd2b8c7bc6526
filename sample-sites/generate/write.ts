import { writeFileSync } from 'node:fs';
import type { Site } from '../../src/site/types.js';
import { noticesSheet } from './notices.js';
import { lurieReadings } from './readings.js';
import { siteOf } from './sample.js';
import { NOTICES_SAMPLE, SAMPLES } from './samples.js';

/** One feature a line, so that a change shows clearly in a diff. */
function textOf({ settlemap, features }: Site): string {
  const lines = features.map((feature) => JSON.stringify(feature)).join(',\n');
  return `{"type":"FeatureCollection","settlemap":${JSON.stringify(settlemap)},"features":[\n${lines}\n]}\n`;
}

for (const [name, sample] of Object.entries({ ...SAMPLES, 'dig-notices': NOTICES_SAMPLE })) {
  writeFileSync(new URL(`../${name}.geojson`, import.meta.url), textOf(siteOf(sample)));
}
writeFileSync(new URL('../lurie-readings.csv', import.meta.url), lurieReadings());
writeFileSync(new URL('../dig-notices.csv', import.meta.url), noticesSheet(siteOf(NOTICES_SAMPLE)));
