import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { cornerPlot } from './corner-page.js';
import { validationPage } from './page.js';
import { GROUPS } from './pit-records.js';
import { profilesPlot } from './plot.js';

it('docs/validation.md is current; `npm run validate` rewrites it', () => {
  expect(readFileSync(new URL('../../docs/validation.md', import.meta.url), 'utf8')).toBe(validationPage());
  expect(readFileSync(new URL('../../docs/images/measured-ground.svg', import.meta.url), 'utf8')).toBe(
    profilesPlot(),
  );
  expect(readFileSync(new URL('../../docs/images/corner-model.svg', import.meta.url), 'utf8')).toBe(
    cornerPlot(),
  );
});

it('scores all 127 Norwegian points', () => {
  expect(GROUPS.map(({ points }) => points.length)).toEqual([13, 64, 50]);
});
