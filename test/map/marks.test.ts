import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { assess, parseSite } from '../../src/index.js';
import { resultLayers } from '../../src/map/deck.js';
import { freePart } from '../../src/map/host/uncover.js';
import { markPoint, roomiestPoint } from '../../src/presentation/drawing/anchors.js';
import { rectangle, sketch } from '../support/sketch.js';

it('marks all that needs action, whatever the fill, unless its layer is hidden', () => {
  const assessment = assess(parseSite(readFileSync('sample-sites/lurie.geojson', 'utf8')));
  const marked = (options) =>
    resultLayers(assessment, options)
      .find(({ id }) => id === 'settlemap-marks')
      .props.data.map(({ tag, action }) => `${tag} ${action}`);
  const [buildings, pipes] = [assessment.buildings, assessment.pipes].map(({ features }) =>
    features
      .filter(({ properties }) => properties.tag)
      .map(({ properties }) => `${properties.tag} ${properties.action}`),
  );
  for (const options of [{}, { measure: 'max_settlement_mm' }, { extruded: true, exaggeration: 100 }])
    expect(marked(options).toSorted()).toEqual([...buildings, ...pipes].toSorted());
  expect(marked({}).slice(0, 2).join()).toMatch(/^B1 \w+,P1 /);
  expect(marked({ hidden: ['buildings'] }).toSorted()).toEqual(pipes.toSorted());
});

it('puts the mark of a U-shaped building on the building, not in its yard', () => {
  const { area, at } = sketch([24.9, 60.2]);
  const ring = [
    [0, 0],
    [40, 0],
    [40, 40],
    [35, 40],
    [35, 10],
    [5, 10],
    [5, 40],
    [0, 40],
  ];
  expect(roomiestPoint(area('building', ring, {})).at[1]).toBeLessThan(at([0, 10])[1]);
  expect(roomiestPoint({ type: 'Feature', geometry: null, properties: {} })).toBeNull();
});

it('puts the mark of a large building on its side that faces the works', () => {
  const { area, at } = sketch([24.9, 60.2]);
  const wall = { line: [at([-20, -10]), at([220, -10])] };
  const [, lat] = markPoint(area('building', rectangle(0, 0, 200, 200), {}), [wall]);
  expect(lat).toBeGreaterThan(at([0, 8])[1]);
  expect(lat).toBeLessThan(at([0, 13])[1]);
});

it('frames a site in the larger room that the legend leaves', () => {
  expect(freePart([0, 0, 900, 700], [[640, 400, 900, 700]])).toEqual([0, 0, 640, 700]);
  expect(freePart([0, 0, 370, 700], [[110, 560, 370, 700]])).toEqual([0, 0, 370, 560]);
});
