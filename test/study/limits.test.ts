import { expect, test } from 'vitest';
import { reportHtml } from '../../src/report/document/report.js';
import { setProperties } from '../../src/site/features.js';
import { formatRough } from '../../src/site/units.js';
import { allowable } from '../../src/study/allowable/allowable.js';
import { applyAllowable, withoutOwnPeaks } from '../../src/study/allowable/apply.js';
import { heldLimits } from '../../src/study/allowable/held.js';
import { finish } from '../../src/study/finish.js';
import { Study } from '../../src/study/study.js';
import { uncertainty } from '../../src/study/uncertainty/uncertainty.js';
import { rectangle, sketch } from '../support/sketch.js';

const { site, area } = sketch();
const design = site(
  area('excavation', rectangle(-50, -40, 50, 0), {
    depth_m: 10,
    soil: 'stiff-clay',
    support_class: 'flexible',
  }),
  area('building', rectangle(-4, 3, 4, 13)),
);
const limits = finish(allowable(new Study(design)));
const applied = applyAllowable(design, limits);

test('a limit is a ceiling, so a wall that is held to it lowers the chance of damage', () => {
  const [before, after] = [design, applied].map((each) => finish(uncertainty(new Study(each))));
  expect(after.buildings.get(1).chance).toBeLessThan(before.buildings.get(1).chance);
  for (const { max_settlement_mm: peak } of after.walls) expect(peak.high).toBeCloseTo(peak.best, 9);
});

test('a wall that hardly matters is offered no figure', () => {
  const free = limits.walls.filter(({ name }) => !name.startsWith('North'));
  expect(free.map(({ limit }) => limit)).toEqual(
    Array(3).fill(expect.stringMatching(/^No asset limits this wall/)),
  );
});

test('the report keeps the limits that were applied, until they are taken off or typed over', () => {
  const study = new Study(applied);
  const north = limits.walls.find(({ name }) => name.startsWith('North'));
  expect(reportHtml(study, study.findings())).toContain(`North wall ${north.allowable_mm} mm`);
  const { walls } = applied.features[0].properties;
  expect(withoutOwnPeaks(walls)).toBeUndefined();
  const typed = walls.map((wall) => ({ ...wall, max_settlement_mm: 3 }));
  expect(heldLimits(new Study(setProperties(applied, 0, { walls: typed })))).toEqual([]);
});

test('a lay reader gets round figures, in either system of units', () => {
  expect([0, 1.44, 7.3, 12.4, 36.4, 73, 352].map((mm) => formatRough(mm, 'mm'))).toEqual(
    ['0', '1.4', '7', '12', '35', '70', '350'].map((size) => `${size} mm`),
  );
  expect(formatRough(93, 'mm', 'us')).toBe('3.5 in');
});
