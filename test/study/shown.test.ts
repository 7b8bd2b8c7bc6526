import { expect, test } from 'vitest';
import { affectedBox } from '../../src/map/state/framing.js';
import { sectionChart } from '../../src/presentation/charts/section.js';
import { Study } from '../../src/study/study.js';
import { rectangle, sketch } from '../support/sketch.js';

const { at, line, pit, site } = sketch();
const trench = (shoring) =>
  line(
    'trench',
    [
      [-50, 0],
      [50, 0],
    ],
    { depth_m: 3, width_m: 1, soil: 'stiff-clay', shoring },
  );

test.each([0, 60])(
  'a section at %i° to the square shows the wedge rising 1 in 1 from the side of an unshored trench',
  (degrees) => {
    const slant = Math.tan((degrees * Math.PI) / 180);
    const section = new Study(site(trench('none'))).section([at([-10 * slant, -10]), at([10 * slant, 10])]);
    section.distance_m.forEach((along_m, i) => {
      const aside_m = Math.abs(along_m / Math.hypot(1, slant) - 10);
      expect(section.wedge_m[i]).toBeCloseTo(Math.max(0, Math.min(3, 3.5 - aside_m)), 2);
    });
    expect(
      sectionChart(section, { width: 600, height: 260, look: { units: 'metric', theme: 'light' } }).match(
        /45° wedge/g,
      ),
    ).not.toBeNull();
  },
);

test('a shored dig has no wedge, and a pit’s follows its stage', () => {
  const across = [at([5, -20]), at([5, 5])];
  expect(new Study(site(trench('flexible'))).section(across).wedge_m).toBeUndefined();
  const study = new Study(site(pit(rectangle(0, 0, 20, 20), { unshored: true, stages: [4] })));
  expect([0, 1].map((stage) => Math.max(...study.section(across, stage).wedge_m))).toEqual([4, 12]);
});

const drained = pit(rectangle(-40, -20, 0, 20), {
  max_settlement_mm: 20,
  drawdown_m: 5,
  bedrock_depth_m: 30,
});

test('the drawdown is drawn only once the pumps have started', () => {
  const study = new Study(site(drained));
  const [dug, pumped] = [0, 1].map((stage) => study.findings({ stage, cell_m: 10 }));
  expect([dug.stage_causes.slice(0, 2), dug.drawdown]).toEqual([['excavation', 'dewatering'], []]);
  expect(pumped.drawdown.length).toBeGreaterThan(0);
});

test('a building given as a point 300 m from a drained pit is out of reach, and does not pull the framing', () => {
  const point = {
    type: 'Feature',
    geometry: { type: 'Point', coordinates: at([300, 0]) },
    properties: { kind: 'building' },
  };
  const [alone, both] = [site(drained), site(drained, point)].map((each) => {
    const findings = new Study(each).findings({ cell_m: 10 });
    return { findings, box: affectedBox(each, findings) };
  });
  expect(both.findings.buildings.get(1)?.status ?? 'out-of-reach').toBe('out-of-reach');
  expect(both.box).toEqual(alone.box);
});
