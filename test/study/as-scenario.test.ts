import { expect, it } from 'vitest';
import { setProperties } from '../../src/site/features.js';
import { switchScenario } from '../../src/study/scenarios.js';
import { withScenario } from '../../src/workbench/analyse/as-scenario.js';
import { rectangle, sketch } from '../support/sketch.js';

const { site, pit } = sketch();
const design = site(pit(rectangle(0, 0, 40, 30)));
const fitted = (from) =>
  withScenario(from, 'Fitted', (copy) => setProperties(copy, 0, { max_settlement_mm: 7 }));

it('an analysis becomes a named scenario, and the design is kept as it was', () => {
  const once = fitted(design);
  expect(once.settlemap!.scenario).toBe('Fitted');
  expect(once.features[0].properties.max_settlement_mm).toBe(7);
  expect(switchScenario(once, 'As designed').features).toEqual(design.features);

  const { scenario, scenarios } = fitted(switchScenario(once, 'As designed')).settlemap!;
  expect([scenario, ...scenarios!.map(({ name }) => name)]).toEqual(['Fitted 2', 'Fitted', 'As designed']);
});
