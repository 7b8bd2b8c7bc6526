import { expect, it } from 'vitest';
import { headline as headlineOf } from '../../src/presentation/headline.js';
import { detailsInWords, methodNote, utilisationText } from '../../src/presentation/words.js';
import { DEFAULT_JURISDICTION } from '../../src/risk/rules/jurisdiction.js';
import { withVerdict } from '../../src/study/verdict/verdict.js';

const NOTHING = {
  total: 0,
  in_reach: 0,
  not_assessed: 0,
  worst: null,
  by_action: { none: 0, survey: 0, monitor: 0, engineer: 0 },
};

function summary({ buildings = {}, pipes = {}, ...rest } = {}) {
  return {
    methods: ['given'],
    troughs: ['concave'],
    max_settlement_mm: 50.8,
    max_settlement_without_heave_mm: 50.8,
    max_heave_mm: 0,
    max_horizontal_mm: 25.4,
    excavations: 1,
    causes: [],
    warnings: [],
    gaps: [],
    not_modelled: [],
    buildings: {
      ...NOTHING,
      by_category_needing_action: [0, 0, 0, 0, 0],
      hosts: 0,
      for_review: 0,
      ...buildings,
    },
    pipes: { ...NOTHING, over_limit: 0, length_over_limit_m: 0, ...pipes },
    ...rest,
  };
}

const damaged = (damage_category, category_without_stretch = damage_category, action = 'engineer') => ({
  status: 'assessed',
  action,
  damage_category,
  category_without_stretch,
  warnings: [],
});

function headline({ results = [], ...parts }, units = 'metric') {
  const found = { walls: [], buildings: new Map(results.entries()), pipes: new Map() };
  return headlineOf(withVerdict(summary(parts), found, DEFAULT_JURISDICTION), units);
}

const by = (survey, monitor, engineer) => ({ by_action: { none: 0, survey, monitor, engineer } });
const clear = { total: 5, in_reach: 2 };

it('says how many need what, and names the worst category', () => {
  const buildings = { total: 20, in_reach: 9, ...by(2, 3, 1) };
  const pipes = { total: 4, in_reach: 2, over_limit: 1, length_over_limit_m: 30.48, ...by(0, 0, 1) };
  expect(headline({ buildings, pipes, results: [damaged(2), damaged(4)] }, 'us')).toBe(
    '6 buildings need action: an engineer for 1, monitoring for 3 and a condition survey for 2. The worst could suffer severe damage. ' +
      '1 pipe needs an engineer; about 100 ft could pass its limit.',
  );
  expect(headline({ buildings: { ...clear, ...by(0, 0, 2) }, results: [damaged(3), damaged(3, 1)] })).toBe(
    '2 buildings need an engineer. All could suffer moderate damage.',
  );
  expect(headline({ buildings: { ...clear, ...by(2, 0, 0) } })).toBe('2 buildings need a condition survey.');
});

it('gives a range where stretch alone raises the category, and leaves out what the first screen cleared', () => {
  const buildings = { ...clear, ...by(0, 0, 1) };
  expect(headline({ buildings, results: [damaged(3, 1)] })).toMatch(
    /It could suffer slight to moderate damage.$/,
  );
  expect(headline({ buildings, results: [damaged(0), damaged(2, 0, 'none')] })).toBe(
    '1 building needs an engineer.',
  );
});

it('gives an all-clear only when nothing casts doubt on it', () => {
  expect(headline({ buildings: clear, pipes: { total: 1 } })).toBe(
    'No building needs action. No pipe needs action.',
  );
  expect(headline({})).toBe('No buildings are loaded, so none was checked.');
  expect(headline({ buildings: { ...clear, unrated: 1 } })).toBe(
    '1 building could not be assessed; nothing was found for the rest.',
  );
  expect(headline({ buildings: clear, pipes: { total: 1, not_assessed: 1 } })).toMatch(
    /1 pipe could not be assessed\.$/,
  );
  expect(
    headline({ buildings: clear, warnings: [{ level: 'danger', code: 'some', message: 'Some', walls: [] }] }),
  ).toBe('No all-clear can be given: a danger warning applies.');
});

it('names a gap in the data, whatever was found', () => {
  const gaps = [{ clause: 'the buildings lie 8,100 km from the works' }];
  expect(headline({ buildings: clear, pipes: { total: 1 }, gaps })).toBe(
    'No all-clear can be given: the buildings lie 8,100 km from the works.',
  );
  expect(headline({ buildings: { ...clear, ...by(0, 1, 0) }, gaps })).toBe(
    '1 building needs monitoring. There could be more: the buildings lie 8,100 km from the works.',
  );
});

it('speaks of heave, and of still ground', () => {
  const still = { max_settlement_mm: 0, max_settlement_without_heave_mm: 0, max_horizontal_mm: 0 };
  expect(detailsInWords(summary({ ...still, max_heave_mm: 12.7 }), 'us')[0]).toBe(
    'The ground could rise by up to 0.5 in.',
  );
  expect(detailsInWords(summary(still), 'metric')[0]).toBe('The ground does not move measurably.');
});

it('says of a map only what the summary says is not modelled', () => {
  const not_modelled = ['Tunnels', 'Dewatering, which can reach far'];
  expect(methodNote(summary({ not_modelled }))).toMatch(/Not modelled: tunnels; dewatering\.$/);
  expect(methodNote(summary({ excavations: 0 }))).not.toMatch(/dewatering|walls/i);
});

it('leaves figures in a name alone', () => {
  const worst = { name: 'Main 300 mm', utilisation: 2.5 };
  const words = detailsInWords(summary({ pipes: { total: 1, in_reach: 1, worst, ...by(0, 0, 1) } }), 'us');
  expect(words).toContain('The pipe that is strained most is “Main 300 mm”, at 2.5 times its limit.');
});

it('carries a danger onto the map', () => {
  const warned = summary({ warnings: [{ level: 'danger' }] });
  expect(methodNote(warned)).toMatch(/^A serious warning.*Settlement shape: Concave/);
  expect(methodNote(summary())).toMatch(/^A screening, not a design. Method: /);
});

it('never rounds a pipe up to its limit', () => {
  expect([0, 0.004, 0.29, 0.999, 1, 12.5].map(utilisationText)).toEqual([
    '0%',
    '< 1%',
    '29%',
    '99%',
    '100%',
    '1,250%',
  ]);
});
