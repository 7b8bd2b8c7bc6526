import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { importFiles } from '../../../src/formats/import/files.js';
import { planImport } from '../../../src/formats/import/plan.js';
import { readFiles } from '../../../src/formats/read/files.js';
import { LocalPlane } from '../../../src/geo/plane.js';
import { boxOf, mapPositions, positionsOf } from '../../../src/geo/shapes.js';
import { areaOf, byGdal, file, hasGdal, readLayer } from './support.js';

/** A drawing from tags written on one line. */
const dxf = (entities, { blocks = '', header = '', tables = '' } = {}) => {
  const sections = Object.entries({ HEADER: header, TABLES: tables, BLOCKS: blocks, ENTITIES: entities });
  const tags = sections.map(([name, body]) => `0 SECTION 2 ${name} ${body} 0 ENDSEC`);
  return file('plan.dxf', `${tags.join(' ')} 0 EOF `.replace(/\s+/g, '\r\n'));
};
const boundsOf = (geometry) => boxOf(positionsOf(geometry));
const closeTo = (box) => box.map((value) => expect.closeTo(value, 1));
const MIRRORED = '210 0 220 0 230 -1';
const BOX = '0 LWPOLYLINE 8 0 90 4 70 1 10 0 20 0 10 4 20 0 10 4 20 2 10 0 20 2';
const blocks = `0 BLOCK 2 Box 70 0 10 1 20 0 30 0 ${BOX} 0 ENDBLK
  0 BLOCK 2 Pair 70 0 10 0 20 0 30 0 0 INSERT 8 0 2 Box 10 10 20 0 50 90 0 ENDBLK`;

const SHAPES = [
  ['a bulge', '0 LWPOLYLINE 90 2 70 1 10 -5 20 0 91 7 42 1 10 5 20 0 91 8', [-5, -5, 5, 0], 12.5 * Math.PI],
  [
    'a closing bulge, clockwise',
    '0 POLYLINE 66 1 70 1 0 VERTEX 10 -5 20 0 0 VERTEX 10 5 20 0 42 -1 0 SEQEND',
    [-5, -5, 5, 0],
    12.5 * Math.PI,
  ],
  ['an arc through zero', '0 ARC 10 0 20 0 40 5 50 270 51 90', [0, -5, 5, 5], 0],
  ['a mirrored arc', `0 ARC 10 10 20 0 40 5 50 0 51 90 ${MIRRORED}`, [-15, 0, -10, 5], 0],
  ['a mirrored circle', `0 CIRCLE 10 10 20 0 40 5 ${MIRRORED}`, [-15, -5, -5, 5], 25 * Math.PI],
  ['a mirrored polyline', `${BOX} ${MIRRORED}`, [-4, 0, 0, 2], 8],
  ['a line, which is never mirrored', `0 LINE 10 1 20 1 11 3 21 2 ${MIRRORED}`, [1, 1, 3, 2], 0],
  [
    'an ellipse',
    '0 ELLIPSE 10 0 20 0 11 0 21 10 40 0.5 41 0 42 6.283185307179586',
    [-5, -10, 5, 10],
    50 * Math.PI,
  ],
  [
    'half of a mirrored ellipse',
    `0 ELLIPSE 10 3 20 0 11 10 21 0 40 0.5 41 0 42 3.14159265 ${MIRRORED}`,
    [-7, -5, 13, 0],
    0,
  ],
  [
    'a spline',
    '0 SPLINE 70 8 71 2 72 6 73 3 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 0 10 5 20 10 10 10 20 0',
    [0, 0, 10, 5],
    0,
  ],
  [
    'a hatch with a clockwise arc',
    '0 HATCH 10 0 20 0 30 0 2 SOLID 70 1 71 0 91 1 92 1 93 2 72 1 10 5 20 0 11 -5 21 0 72 2 10 0 20 0 40 5 50 180 51 360 73 0 97 0 75 0 76 1 98 1 10 99 20 99',
    [-5, 0, 5, 5],
    12.5 * Math.PI,
  ],
  ['a scaled and turned block', '0 INSERT 2 Box 10 100 20 0 41 2 42 3 50 90', [94, -2, 100, 6], 48],
  ['a mirrored block', `0 INSERT 2 Box 10 100 20 0 ${MIRRORED}`, [-103, 0, -99, 2], 8],
  ['a block in a block', '0 INSERT 2 Pair 10 0 20 50 41 -1', [-10, 49, -8, 53], 8],
];

describe('DXF', () => {
  it.each(SHAPES)('reads %s', async (_, entities, bounds, area) => {
    const { features } = await readLayer(dxf(entities, { blocks }));
    expect(features).toHaveLength(1);
    expect(boundsOf(features[0].geometry)).toEqual(closeTo(bounds));
    expect(Math.abs(areaOf(features[0].geometry) - area)).toBeLessThanOrEqual(area / 500);
  });

  it.skipIf(!hasGdal)('puts them all where GDAL does', async () => {
    const drawing = dxf(SHAPES.map(([, entities]) => entities).join(' '), { blocks });
    const theirs = JSON.parse(byGdal(drawing, 'out.geojson')[0].bytes).features;
    const { features } = await readLayer(drawing);
    expect(features.map(({ geometry }) => boundsOf(geometry))).toEqual(
      theirs.map(({ geometry }) => closeTo(boundsOf(geometry))),
    );
  });

  it('gives a bulge the area of its circular segment', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.double({ min: 0.3, max: 5, noNaN: true }),
        fc.constantFrom(1, -1),
        async (bulge, side) => {
          const { features } = await readLayer(
            dxf(`0 LWPOLYLINE 70 1 10 0 20 0 42 ${side * bulge} 10 6 20 8`),
          );
          const angle = 4 * Math.atan(bulge);
          const segment = ((5 / Math.sin(angle / 2)) ** 2 * (angle - Math.sin(angle))) / 2;
          expect(areaOf(features[0].geometry) / segment).toBeCloseTo(1, 2);
        },
      ),
      { seed: 1, numRuns: 30 },
    );
  });

  it('sorts by layer, repeats arrays, reads attributes, and skips the sheet and frozen layers', async () => {
    const entities = `0 INSERT 8 Buildings 2 BOX 10 0 20 0 70 3 71 2 44 10 45 10 ${BOX} 67 1 0 DIMENSION 8 Notes
      0 INSERT 8 Stra\\U+00DFe 2 Gone 10 7 20 8 0 ATTRIB 2 ID 1 MH1 0 SEQEND 0 POINT 8 Old 10 0 20 0`;
    const [source] = await readFiles([
      dxf(entities, { blocks, tables: '0 LAYER 2 OLD 70 1', header: '9 $INSUNITS 70 4' }),
    ]);
    expect(source.layers.map(({ name, features }) => [name, features.length])).toEqual([
      ['Buildings', 6],
      ['Straße', 1],
      ['Old', 1],
    ]);
    expect(source.layers[0]).toMatchObject({ bounds: [-1, 0, 23, 12], drawing: { unit: 'mm' } });
    expect(source.layers[1].features[0].properties.ID).toBe('MH1');
    expect(source.notes).toEqual([expect.stringMatching(/drawing: 1 × external or missing block\./)]);
    expect(source.layers[0].notes.join()).toMatch(/annotation: 1 × DIMENSION/);
    expect(planImport(source).map(({ becomes }) => becomes)).toEqual(['building', 'context', 'skip']);
  });

  it('joins loose lines and arcs into an outline, and places and turns it', async () => {
    const entities = `0 LINE 8 PIT 10 0 20 0 11 40000 21 0 0 LINE 8 PIT 10 0 20 20000 11 0 21 0 0 TEXT 8 PIT 10 5 20 5 1 Pit
      0 LINE 8 PIT 10 0 20 20000 11 40000 21 20000 0 ARC 8 PIT 10 40000 20 10000 40 10000 50 270 51 90 0 CIRCLE 8 Trees 40 900`;
    const anchor = [24.94, 60.17];
    const { features } = await importFiles([dxf(entities)], {
      kind: 'excavation',
      anchor,
      rotation: 90,
      units: { xy: 'mm' },
    });
    expect(features).toHaveLength(1);
    const outline = mapPositions(features[0].geometry, new LocalPlane(anchor).project);
    expect(boundsOf(outline)).toEqual(closeTo([0, -50, 20, 0]));
    expect(areaOf(outline)).toBeCloseTo(800 + 50 * Math.PI, 0);
  });

  it('scales a drawing made in millimetres on a national grid, but only when told', async () => {
    const drawing = dxf('0 POINT 10 530562600 20 180683100', { header: '9 $INSUNITS 70 4' });
    const { features } = await importFiles([drawing], { crs: '27700', units: { xy: 'mm' } });
    expect(features[0].geometry.coordinates).toEqual([expect.closeTo(-0.12, 5), expect.closeTo(51.51, 5)]);
    await expect(importFiles([drawing], { crs: '27700' })).rejects.toThrow(/nowhere on the Earth/);
  });

  it.each([
    ['a vast array', dxf('0 INSERT 2 Box 70 30000 71 30000', { blocks }), /2,000,000 features/],
    [
      'a vast array of circles',
      dxf('0 INSERT 2 A 70 1000 71 1000', { blocks: '0 BLOCK 2 A 0 CIRCLE 40 1 0 ENDBLK' }),
      /vertices/,
    ],
    [
      'a block that holds itself',
      dxf('0 INSERT 2 A', { blocks: '0 BLOCK 2 A 0 INSERT 2 A 0 ENDBLK' }),
      /holds itself/,
    ],
    ['a missing line', dxf('0 LINE 8 10 1 20 1'), /broken at line \d+/],
    ['a file cut short', file('a.dxf', '0\nSECTION\n2\nENTITIES\n0\nLINE\n10\n1'), /cut short/],
  ])('refuses %s', async (_, drawing, message) => {
    await expect(readFiles([drawing])).rejects.toThrow(message);
  });
});
