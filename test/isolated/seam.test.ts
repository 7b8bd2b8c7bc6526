import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { rectangle, sketch } from '../support/sketch.js';

// The product, loaded afresh with one more line in its table of sources.
let engine: typeof import('../../src/index.js');
let formats: typeof import('../../src/formats/index.js');
beforeAll(async () => {
  vi.resetModules();
  vi.doMock('../../src/sources/table.js', async (original) => ({
    SOURCES: [
      ...(await original<{ SOURCES: [] }>()).SOURCES,
      (await import('../sources/example-source.js')).cavity,
    ],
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

test('its share of a building’s settlement is its own', () => {
  const study = new engine.Study(site(house, dig, cavity()));
  const { result, verdict } = study.building(0);
  expect(result.shares_mm!.cavity + result.shares_mm!.excavation).toBeCloseTo(result.max_settlement_mm!, 1);
  expect(engine.assess(study.site).buildings.features[0].properties.settlement_cavity_mm).toBeGreaterThan(25);
  expect(verdict.why).toMatch(/cavity/);
});

test('readings find its peak and its width, and the fit can be applied and reported', async () => {
  const readings = [0, 4, 8, 12, 16, 20, 25, 30].map((east) => ({
    type: 'Feature',
    geometry: { type: 'Point', coordinates: at([east, -20]) },
    properties: { kind: 'reading', settlement_mm: 55 * Math.exp(-((east / 12) ** 2) / 2) },
  }));
  const study = new engine.Study(site(cavity(), ...readings));
  const fit = engine.fitReadings(study);
  const { properties } = engine.applyFit(study.site, fit).features[0];
  expect([properties.peak_mm, properties.width_m]).toEqual([expect.closeTo(55, 1), expect.closeTo(12, 1)]);
  expect(fit).toMatchObject({ message: null, tunnels: [], other_causes: [] });
  expect(await engine.reportHtml(study, { fit })).toMatch(/Fitted peak<\/dt><dd><b>55 mm/);
});

test('it gets the limit that a target on settlement sets', async () => {
  const target = { building_damage: 'any', building_settlement_mm: 15 };
  const beside = area('building', rectangle(10, -25, 20, -15));
  const study = new engine.Study({ ...site(cavity(), beside), settlemap: { version: 1, target } });
  const allowable = engine.finish(engine.allowable(study));
  // The nearest wall is one width from the centre, so 15 / exp(-1/2) = 24.73.
  expect(allowable.limits).toMatchObject([{ cause: 'cavity', allowable: 24.7, governing: { feature: 1 } }]);
  expect(await engine.reportHtml(study, { allowable })).toContain('Peak over the cavity');
  const limited = new engine.Study(engine.applyAllowable(study.site, allowable));
  expect(await engine.reportHtml(limited)).toContain('keep to their limits: Old well, peak 24.7 mm');
});

test('its own layer is exported', async () => {
  const files = await formats.writeLayers('geojson', formats.resultLayers(engine.assess(site(cavity()))));
  const { features } = JSON.parse(
    String(Buffer.concat(files.find(({ name }) => name === 'dishes.geojson')!.chunks)),
  );
  expect(features).toMatchObject([{ geometry: { type: 'Polygon' }, properties: { width_m: 10 } }]);
});

test('its bad input names the feature', () => {
  expect(() => engine.assess(site(cavity({ peak_mm: 'deep' })))).toThrow(/cavity "Old well": Peak/);
});

test('the importer knows its layers and its columns', async () => {
  const text = JSON.stringify(site({ ...cavity(), properties: { PEAK_MM: 12 } }));
  const { features } = await formats.importFiles([{ name: 'cavities.geojson', bytes: Buffer.from(text) }]);
  expect(features[0].properties).toMatchObject({ kind: 'cavity', peak_mm: 12 });
});
