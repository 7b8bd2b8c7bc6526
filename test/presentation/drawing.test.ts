import { describe, expect, it } from 'vitest';
import { resultLayers } from '../../src/map/deck.js';
import { DEFAULT_DISPLAY } from '../../src/presentation/drawing/display.js';
import { drawingOf } from '../../src/presentation/drawing/list.js';
import { sceneOfFindings } from '../../src/presentation/drawing/scene.js';
import { colouringsOf } from '../../src/presentation/drawing/styling.js';
import { PALETTES } from '../../src/presentation/scales/palette.js';
import { planSvg } from '../../src/report/plan/plan.js';
import { toAssessment } from '../../src/study/layers.js';
import { all, draw, HOSTILE, parseSvg, street, texts } from '../report/support.js';
import { rectangle } from '../support/sketch.js';

const { site, findings } = street();

it('keeps every list of items from one drawing to the next, so that the map uploads none again', () => {
  const look = { units: 'metric', theme: 'light' };
  const subject = {
    scene: sceneOfFindings(site, findings),
    design: { features: [] },
    unmoved: [{ key: 'all', features: site.features }],
    context: site.features.filter(({ properties }) => properties.kind === 'context'),
  };
  const lists = (display) => {
    const styling = { display, look, metresPerPixel: 0.5, ...colouringsOf(findings, display, look) };
    const { shapes, marks } = drawingOf(subject, styling);
    return [marks, ...shapes.map(({ items = [] }) => items)].filter(({ length }) => length > 0);
  };
  const [first, second] = [DEFAULT_DISPLAY, { ...DEFAULT_DISPLAY, measure: 'action' }].map(lists);
  expect(first.length).toBeGreaterThan(8);
  expect(second.filter((items, n) => items !== first[n])).toEqual([]);
});

describe('a source’s own layers', () => {
  const [area, line] = [
    draw.area('', rectangle(0, 50, 20, 60)),
    draw.line('', [
      [0, 70],
      [20, 70],
    ]),
  ];
  const point = { ...line, geometry: { type: 'Point', coordinates: draw.at([10, 80]) } };
  const source_layers = [{ name: 'wells', label: HOSTILE, features: [area, line, point] }];

  it('are on the map, and are hidden with the excavations', () => {
    const assessment = { ...toAssessment(site, findings), source_layers };
    const drawn = (options) =>
      resultLayers(assessment, options)
        .filter(({ id, props }) => /-source-[a-z]+$/.test(id) && props.visible)
        .map(({ props }) => props.data);
    expect(drawn({})).toMatchObject([
      [{ rings: area.geometry.coordinates }],
      [{ line: area.geometry.coordinates[0] }, { line: line.geometry.coordinates }],
      [{ at: point.geometry.coordinates }],
    ]);
    expect(drawn({ hidden: ['excavations'] })).toEqual([]);
  });

  it('are in the plan and its legend, likewise', () => {
    const drawn = (layers) => {
      const svg = parseSvg(planSvg(site, { ...findings, source_layers }, { layers }));
      const quiet = all(svg, 'g')
        .filter((group) => group.getAttribute('class') === 'excavations')
        .flatMap((group) => all(group))
        .filter((shape) =>
          ['fill', 'stroke'].some((part) => shape.getAttribute(part) === PALETTES.light.muted),
        );
      return [quiet.map(({ tagName }) => tagName), texts(svg).some((text) => text.startsWith('<img src=x'))];
    };
    expect(drawn(undefined)).toEqual([['g', 'path', 'circle'], true]);
    expect(drawn({ hidden: ['excavations'] })).toEqual([[], false]);
  });
});
