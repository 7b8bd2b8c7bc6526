import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { rectangle, sketch } from '../support/sketch.js';

// The product, loaded afresh with one more line in its table of sources.
let engine: typeof import('../../src/index.js');
let formats: typeof import('../../src/formats/index.js');
beforeAll(async () => {
  vi.resetModules();
  vi.doMock('../../src/sources/table.js', async (original) => ({
    SOURCES: [...(await original<{ SOURCES: [] }>()).SOURCES, (await import('./example-source.js')).cavity],
  }));
  engine = await import('../../src/index.js');
  formats = await import('../../src/formats/index.js');
});
afterAll(() => {
  vi.doUnmock('../../src/sources/table.js');
  vi.resetModules();
});

const { at, site, pit, area } = sketch();
const cavity = (properties = {}) => ({
  type: 'Feature',
  geometry: { type: 'Point', coordinates: at([0, -20]) },
  properties: { kind: 'cavity', name: 'Old well', peak_mm: 40, ...properties },
});
const house = area('building', rectangle(-5, -25, 5, -15));
const dig = pit(rectangle(-30, 0, 30, 40));

test('a new source can make a site alone, and shows its working', async () => {
  const study = new engine.Study(site(cavity(), house));
  const { summary, buildings, walls } = study.findings();
  expect(study.sample(at([10, -20]))!.settlement_mm).toBeCloseTo(40 * Math.exp(-0.5), 2);
  expect(buildings.get(1)!.max_settlement_mm).toBeCloseTo(40, 0);
  expect(walls).toEqual([]);
  expect(summary).toMatchObject({ methods: ['dish'], stages: ['Collapsed'], warnings: [] });
  expect(summary.assumed.map(({ key }) => key)).toEqual(['width_m']);
  expect(summary.not_modelled).not.toContain('Cavities');
  expect(await engine.reportHtml(study)).toContain('A bell curve around the point.');
  expect(engine.finish(engine.allowable(study)).walls).toEqual([]);
});

test('it adds to an excavation, and is named where a site has none', () => {
  const settlement = (...features) => new engine.Study(site(...features)).sample(at([0, -20]))!.settlement_mm;
  expect(settlement(dig, cavity())).toBeCloseTo(settlement(dig) + 40, 2);
  expect(engine.assess(site(dig)).summary.not_modelled).toContain('Cavities');
});

test("uncertainty scales it by its own spread, and not with a wall's peak", () => {
  const range = (...features) => {
    const study = new engine.Study({
      ...site(house, ...features),
      settlemap: { version: 1, uncertainty: { width_factor: 1 } },
    });
    return engine.finish(engine.uncertainty(study)).buildings.get(0)!.max_settlement_mm;
  };
  const farPit = pit(rectangle(200, 0, 260, 40));
  const [free, fixed] = [range(farPit, cavity()), range(farPit, cavity({ peak_spread: 0 }))];
  expect(free.high / free.best).toBeCloseTo(2, 1);
  expect(fixed.high / fixed.best).toBeCloseTo(1, 1);
});

test('its bad input names the feature', () => {
  expect(() => engine.assess(site(cavity({ peak_mm: 'deep' })))).toThrow(/cavity "Old well": Peak/);
});

test('the importer knows its layers and its columns', async () => {
  const text = JSON.stringify(site({ ...cavity(), properties: { PEAK_MM: 12 } }));
  const { features } = await formats.importFiles([{ name: 'cavities.geojson', bytes: Buffer.from(text) }]);
  expect(features[0].properties).toMatchObject({ kind: 'cavity', peak_mm: 12 });
});
