import { Study } from '../../../src/study/study.js';
import { rectangle, sketch, type Xy } from '../../support/sketch.js';

// An illustrative site, for readings that each test makes up.

const { at, area, line, pit, site } = sketch();
export { area, at, site };

export const dig = (more = {}) => pit(rectangle(0, -40, 100, 0), { max_settlement_mm: 40, ...more });
export const house = area('building', rectangle(44, 3, 56, 23), { name: 'House', foundation_depth_m: 0 });
const shed = area('building', rectangle(44, 200, 56, 210), { name: 'Shed' });
const main = line(
  'pipe',
  [
    [-40, 2],
    [140, 2],
  ],
  { name: 'Main', material: 'cast iron', diameter_mm: 300, depth_m: 1.5 },
);

const point =
  (kind: string) =>
  (place: Xy, properties = {}) => ({
    type: 'Feature' as const,
    geometry: { type: 'Point' as const, coordinates: at(place) },
    properties: { kind, ...properties },
  });
export const [mark, reading] = [point('monitor'), point('reading')];

/** Mondays, from 5 January 2026. */
export const week = (n: number) => new Date(Date.UTC(2026, 0, 5 + 7 * n)).toISOString().slice(0, 10);

/** A reading a week. Null is a week that was missed. */
export const weekly = (name: string, place: Xy, values: (number | null)[], key = 'settlement_mm') =>
  values.flatMap((value, n) => (value === null ? [] : reading(place, { name, date: week(n), [key]: value })));

export const siteOf = (settings, ...more) => ({
  ...site(dig(), house, shed, main, ...more),
  settlemap: { version: 2 as const, ...settings },
});
export const studyOf = (settings, ...more) => new Study(siteOf(settings, ...more));
