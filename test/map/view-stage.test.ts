import { expect, test } from 'vitest';
import { withStageFound, withStageMarked } from '../../src/map/state/view-stage.js';
import { Study } from '../../src/study/study.js';
import { rectangle, sketch } from '../support/sketch.js';

const { pit, site: siteOf } = sketch();
function studied(inputs) {
  const site = siteOf(pit(rectangle(0, 0, 30, 20), inputs));
  return { site, findings: new Study(site).findings({ cell_m: 10 }) };
}
const wet = { drawdown_m: 3, bedrock_depth_m: 30 };
const struts = (depth_m, name = 'Struts') => ({ name, depth_m });

test.each([
  ['a shallower stage is added', { stages: [6] }, 0, { stages: [3, 6] }, 'Stage 2, 6 m'],
  ['an earlier stage is removed', { stages: [3, 6, 9] }, 1, { stages: [6, 9] }, 'Stage 1, 6 m'],
  ['its depth is changed', { stages: [3, 6] }, 1, { stages: [3, 7] }, 'Stage 2, 7 m'],
  ['it is renamed, and moves', { stages: [struts(6)] }, 0, { stages: [3, struts(6, 'Props')] }, 'Props'],
  ['it is deepened past another', { stages: [struts(3), 6] }, 0, { stages: [struts(8), 6] }, 'Struts'],
  ['it is the full depth before pumping', wet, 0, { ...wet, depth_m: 15, stages: [12] }, 'Full depth'],
  ['it is the finished works', {}, null, { stages: [6] }, 'Full depth'],
  ['it is gone', { stages: [6] }, 0, {}, 'Full depth'],
])('a saved view keeps its stage when %s', (_, before, stage, after, name) => {
  const view = JSON.parse(JSON.stringify(withStageMarked({ display: { stage } }, studied(before))));
  const now = studied(after);
  expect(now.findings.summary.stages.at(withStageFound(view, now).display.stage ?? -1)).toBe(name);
});
