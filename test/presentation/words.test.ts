import { expect, it } from 'vitest';
import { findingsInWords, methodNote, utilisationText } from '../../src/presentation/words.js';

const NOTHING = { total: 0, in_reach: 0, not_assessed: 0, worst: null };

function summary({ buildings = {}, pipes = {}, ...rest } = {}) {
  return {
    methods: ['given'],
    troughs: ['concave'],
    max_settlement_mm: 50.8,
    max_heave_mm: 0,
    max_horizontal_mm: 25.4,
    warnings: [],
    buildings: { ...NOTHING, by_category: [0, 0, 0, 0, 0], for_review: 0, ...buildings },
    pipes: { ...NOTHING, over_limit: 0, length_over_limit_m: 0, ...pipes },
    ...rest,
  };
}

const headline = (parts, units = 'metric') => findingsInWords(summary(parts), units)[0];

it('leads with the harm, and names the worst category', () => {
  const buildings = { total: 20, in_reach: 9, by_category: [3, 2, 3, 0, 1] };
  const pipes = { total: 4, in_reach: 2, over_limit: 1, length_over_limit_m: 30.48 };
  expect(headline({ buildings, pipes }, 'us')).toBe(
    '4 buildings could suffer slight damage or worse (1 of them severe), and 100 ft of pipe is over its limit.',
  );
  expect(headline({ buildings: { total: 1, in_reach: 1, by_category: [0, 0, 0, 1, 0] } })).toBe(
    '1 building could suffer moderate damage.',
  );
});

it('gives no all-clear for what was not assessed', () => {
  expect(headline({ buildings: { total: 2, in_reach: 2, not_assessed: 1 } })).toMatch(
    /^No assessed building/,
  );
  const words = findingsInWords(summary({ buildings: { total: 1, in_reach: 1, not_assessed: 1 } }), 'metric');
  expect(words[0]).toBe('The ground settles by up to 50.8 mm and moves sideways by up to 25.4 mm.');
  expect(words.join(' ')).toMatch(/does not mean that it is safe.*holds no pipes, so none was checked/);
});

it('speaks of heave, and of still ground', () => {
  const still = { max_settlement_mm: 0, max_horizontal_mm: 0 };
  expect(headline({ ...still, max_heave_mm: 12.7 }, 'us')).toBe('The ground rises by up to 0.5 in.');
  expect(headline(still)).toBe('The ground does not move measurably.');
});

it('leaves figures in a name alone', () => {
  const worst = { name: 'Main 300 mm', utilisation: 2.5 };
  const words = findingsInWords(summary({ pipes: { total: 1, in_reach: 1, worst } }), 'us');
  expect(words).toContain('The worst pipe is “Main 300 mm”, at 2.5 times its limit.');
});

it('carries a danger into the words and onto the map', () => {
  const warned = summary({ warnings: [{ level: 'danger' }] });
  expect(findingsInWords(warned, 'metric')[0]).toMatch(/^1 serious warning applies/);
  expect(methodNote(warned)).toMatch(/^A serious warning.*concave.*Dewatering is not modelled/);
  expect(methodNote(summary())).toMatch(/^Method: /);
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
