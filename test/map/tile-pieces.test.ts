import fc from 'fast-check';
import { expect, test } from 'vitest';
import { closed, signedArea } from '../../src/geo/shapes.js';
import { withoutParts } from '../../src/map/host/building-parts.js';
import { joinPieces, TilePlane } from '../../src/map/host/tile-pieces.js';
import { rectangle } from '../support/sketch.js';

const plane = new TilePlane(14, 42);
const [X, Y] = [4204, 6089];

/** Boxes in metres from the corner of four tiles, cut as tiles cut them, with all of a tile's as one feature. */
function tiled(boxes, buffer) {
  return [-1, 0].flatMap((i) =>
    [-1, 0].map((j) => {
      const cut = (value, tile) => (tile < 0 ? Math.min(value, buffer) : Math.max(value, -buffer));
      const coordinates = boxes
        .map(([x0, y0, x1, y1]) => [cut(x0, i), cut(y0, j), cut(x1, i), cut(y1, j)])
        .filter(([x0, y0, x1, y1]) => x0 < x1 && y0 < y1)
        .map((box) => [
          closed(rectangle(...box)).map(([x, y]) =>
            plane.unproject([X * plane.tile_m + x, Y * plane.tile_m + y]),
          ),
        ]);
      return {
        tile: { x: X + i, y: Y + j },
        properties: { render_height: 5 },
        geometry: { type: 'MultiPolygon', coordinates },
      };
    }),
  );
}

test.each([0, 4, 28])('terraced houses come whole and apart from tiles with a margin of %d m', (buffer) => {
  const offset = fc.integer({ min: -50, max: 5 });
  fc.assert(
    fc.property(offset, offset, (x, y) => {
      // With no margin, a party wall exactly on a seam cannot be told from a cut.
      const west = x + (buffer ? 0 : 0.5);
      const boxes = [0, 1, 2, 3, 4].map((i) => [west + 9 * i, y, west + 9 * i + 9, y + 45]);
      const areas = joinPieces(tiled(boxes, buffer), plane).map(({ polygon }) =>
        Math.round(Math.abs(signedArea(polygon[0]))),
      );
      expect(areas).toEqual([405, 405, 405, 405, 405]);
    }),
    { seed: 3, numRuns: 60 },
  );
});

test('parts are folded into their building, and a height of 5 is no height', () => {
  const outline = (box, render_height) => ({
    polygon: [rectangle(...box)],
    box,
    properties: { render_height },
  });
  const wholes = withoutParts([
    outline([0, 0, 10, 10], 60),
    outline([0, 0, 30, 20], 5),
    outline([30, 0, 40, 20], 5),
    // A house over an underground station.
    outline([100, 0, 400, 100], 5),
    outline([120, 10, 130, 20], 8),
  ]);
  expect(wholes.map(({ box, properties }) => [box[0], properties])).toEqual([
    [100, {}],
    [0, { height_m: 60 }],
    [30, {}],
    [120, { height_m: 8 }],
  ]);
});
