import { signal } from '@preact/signals';
import { expect, test } from 'vitest';
import { touchesBox } from '../../src/map/draw/box.js';
import { Selection } from '../../src/map/state/selection.js';
import { removeFeatures } from '../../src/site/features.js';
import { ASSET_INPUTS, setAllProperties, usedInput } from '../../src/study/asset-edits.js';

const feature = (properties) => ({ type: 'Feature', geometry: null, properties });
const siteOf = (...all) => ({ type: 'FeatureCollection', features: all.map(feature) });
const IMPORTED = {
  pipe: [
    { material: 'CI', joint_type: 'lead', diameter_in: 12, utility: 'gas' },
    { diameter: 0.3, utility: 'water' },
  ],
  building: [
    {
      'building:structure': 'steel',
      'building:foundation': 'piles',
      'building:condition': 'bad',
      historic: 'yes',
    },
    { other_tags: '"building:structure"=>"brick","heritage"=>"2"', levels: 9 },
  ],
};

test.each(['pipe', 'building'])('every value that can be set on a %s wins over the imported ones', (kind) => {
  const site = siteOf(...IMPORTED[kind].map((own) => ({ kind, ...own })));
  for (const input of ASSET_INPUTS[kind]) {
    const pairs =
      input.type === 'choice'
        ? input.choices.map(({ value, label }) => [value, label])
        : (input.type === 'switch' ? [true, false] : [12]).map((value) => [value, value]);
    for (const [value, shown] of pairs)
      for (const each of setAllProperties(site, [0, 1], { [input.key]: value }).features)
        expect
          .soft(usedInput(each, input), `${input.key} ${value}`)
          .toMatchObject({ value: shown, assumed: false });
  }
});

test('an edit shares what it leaves alone, and one that changes nothing is no edit', () => {
  const site = siteOf({ kind: 'pipe' }, { kind: 'pipe', material: 'pe' }, { kind: 'pipe' });
  const { features } = setAllProperties(site, [0, 1], { material: 'pe' });
  expect(features.map((each, index) => each === site.features[index])).toEqual([false, true, true]);
  expect(setAllProperties(site, [1], { material: 'pe' })).toBe(site);
});

test('a selection of many follows its features through edits and removals', () => {
  const site = signal(siteOf(...['excavation', 'pipe', 'pipe', 'building'].map((kind) => ({ kind }))));
  const selection = new Selection(site);
  selection.setMany([3, 0, 1, 2]);
  site.value = setAllProperties(site.value, [1, 2], { material: 'pe' });
  expect(selection.many.value).toEqual([1, 2, 3]);
  site.value = removeFeatures(site.value, [0, 2]);
  expect(selection.many.value).toEqual([0, 1]);
  selection.toggle(0);
  expect([selection.many.value, selection.current.value]).toEqual([[], { index: 1 }]);
  selection.stop();
});

test('a box takes what crosses it or holds it, and not what only shares its bounds', () => {
  const touches = (type, text) =>
    touchesBox(
      { type, coordinates: JSON.parse(text) },
      [
        [10, 10],
        [0, 0],
      ],
      (point) => point,
    );
  expect(touches('LineString', '[[-5,5],[15,5]]')).toBe(true);
  expect(touches('LineString', '[[2,2],[3,3]]')).toBe(true);
  expect(touches('LineString', '[[-5,3],[3,-5]]')).toBe(false);
  expect(touches('Polygon', '[[[-50,-9],[50,-9],[0,90],[-50,-9]]]')).toBe(true);
  expect(touches('Polygon', '[[[-5,3],[3,-5],[-5,-5],[-5,3]]]')).toBe(false);
});
