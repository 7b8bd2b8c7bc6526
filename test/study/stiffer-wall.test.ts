import { expect, test } from 'vitest';
import { formatWording } from '../../src/site/wording.js';
import { compareScenario } from '../../src/study/compare.js';
import { copyScenario } from '../../src/study/scenarios.js';
import { tryStifferWall } from '../../src/study/stiffer-wall.js';
import { Study } from '../../src/study/study.js';
import { rectangle, sketch } from '../support/sketch.js';

const { at, pit, site } = sketch([-87.62, 41.89]);
const siteOf = (properties) =>
  site(pit(rectangle(-40, -25, 40, 25), { depth_m: 10, max_settlement_mm: undefined, ...properties }));
const peaks = (each) => new Study(each).findings().walls.map((wall) => wall.max_settlement_mm);
const south = { at: at([0, -25]), facing_deg: 180 };

function attempt(properties) {
  const { tried, notes } = tryStifferWall(siteOf(properties));
  const said = notes.map((note) => formatWording(note)).join(' ');
  if (!tried) return { said };
  const comparison = compareScenario(new Study(tried.site), tried.against);
  expect(comparison.methods).toBeNull();
  return { said, ...tried, comparison, peaks: peaks(tried.site) };
}

test('case records go from the flexible row to the stiff one', () => {
  const found = attempt({ soil: 'soft-clay', method: 'case-records', wall_type: 'sheet-pile' });
  // 0.5% of 10 m.
  expect(found.peaks).toEqual([50, 50, 50, 50]);
  expect(found.site.settlemap.scenario).toBe('Stiffer wall');
  expect(found.site.features[0].properties.wall_type).toBe('diaphragm');
});

test('a method that knows no wall is replaced on both sides, and the design is kept', () => {
  const found = attempt({ soil: 'stiff-clay' });
  expect(found.comparison.summary.methods).toEqual(['case-records']);
  expect(found.peaks[0]).toBeCloseTo(15);
  expect(found.site.settlemap.scenarios[0].features).toEqual(siteOf({ soil: 'stiff-clay' }).features);
  expect(compareScenario(new Study(found.site), 'Base design').methods?.message).toMatch(
    /“Soil type” for Base design, and “Case records” for Stiffer wall/,
  );
});

test("Clough's chart falls with the stiffness to the power 0.143", () => {
  const inputs = { method: 'clough', system_stiffness: 30, fs_basal_heave: 1.5, use_psr: false };
  const diaphragm = (25e6 * 0.8 ** 3) / 12 / (9.81 * 3.5 ** 4);
  expect(attempt(inputs).peaks[0] / peaks(siteOf(inputs))[0]).toBeCloseTo((30 / diaphragm) ** 0.143, 6);
});

test('a typed peak is halved only when it is known to be that of a flexible wall', () => {
  const found = attempt({ max_settlement_mm: 60, wall_type: 'sheet-pile' });
  expect(found.peaks).toEqual([30, 30, 30, 30]);
  expect(found.site.settlemap.scenario).toBe('Stiffer wall, settlement halved');
});

test.each([
  [{ max_settlement_mm: 60 }, /nothing says which wall/],
  [{ max_settlement_mm: 60, wall_type: 'secant' }, /already stiff/],
  [{ soil: 'sand', support_class: 'stiff' }, /already stiff/],
  [{ method: 'clough', system_stiffness: 2125, fs_basal_heave: 1.4 }, /already stiff/],
  [{ method: 'taipei' }, /already stiff/],
  [{ method: 'beaino', wall_type: 'soil-mix' }, /not to be believed/],
  [{ wall_deflection_mm: 40 }, /engineer’s own figure/],
])('%j is left alone, with the reason', (properties, reason) => {
  expect(attempt(properties)).toEqual({ said: expect.stringMatching(reason) });
});

test('fitted walls keep their correction, and a wall with its own peak keeps that', () => {
  const base = { soil: 'soft-clay', method: 'case-records' };
  const sorted = (own) => attempt({ ...base, walls: [{ ...south, ...own }] }).peaks.toSorted((a, b) => a - b);
  expect(sorted({ fit_factor: 0.5 })).toEqual([25, 50, 50, 50]);
  expect(sorted({ support_class: 'flexible' })).toEqual([50, 50, 50, 50]);
  expect(sorted({ max_settlement_mm: 80 })).toEqual([50, 50, 50, 80]);
  expect(attempt({ ...base, walls: [{ ...south, max_settlement_mm: 80 }] }).said).toMatch(/Not every wall/);
});

test('a stiff wall does not inherit the usual size of the new ones', () => {
  const own = { ...south, wall_type: 'diaphragm', wall_thickness_m: 1.5 };
  const inputs = { method: 'clough', wall_type: 'sheet-pile', fs_basal_heave: 1.5, walls: [own] };
  const southOf = (each) => new Study(each).findings().walls.find((wall) => wall.override === 0);
  expect(southOf(attempt(inputs).site).max_settlement_mm).toBe(southOf(siteOf(inputs)).max_settlement_mm);
});

test('a scenario name that is taken gets a number', () => {
  expect(copyScenario(copyScenario(siteOf({}), 'Fit'), 'Fit').settlemap.scenario).toBe('Fit 2');
});
