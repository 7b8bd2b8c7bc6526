import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boxOf, type Box } from '../../src/geo/shapes.js';
import { chunksOf } from '../../src/map/layers/surface.js';

/** Tiles of 32 m on the equator, where a thousandth of a degree is 111 m. */
const surfaceOf = (places: number[][]) =>
  ({ origin: [0, 0], cell_m: 1, size: 32, tiles: places.map(([column, row]) => ({ column, row })) }) as never;
const NOWHERE = boxOf([]);
const ROUND_THE_ORIGIN: Box = [-0.001, -0.001, 0.001, 0.001];

test('every tile is drawn once, in a mesh with a name of its own', () => {
  const along = fc.integer({ min: -60, max: 60 });
  const places = fc.uniqueArray(fc.tuple(along, along), { selector: String, maxLength: 300, size: 'max' });
  fc.assert(
    fc.property(places, fc.constantFrom(undefined, NOWHERE, ROUND_THE_ORIGIN), (given, closeUp) => {
      const chunks = chunksOf({ surface: surfaceOf(given), closeUp });
      const drawn = chunks.flatMap(([, tiles]) => tiles.map(({ column, row }) => `${column},${row}`));
      expect(drawn.sort()).toEqual(given.map(String).sort());
      expect(new Set(chunks.map(([name]) => name)).size).toBe(chunks.length);
    }),
    { seed: 14, numRuns: 40 },
  );
});

test('meshes are small where an edit could rebuild them, and wide elsewhere', () => {
  const surface = surfaceOf(Array.from({ length: 48 }, (_, n) => [n - 6, 0]));
  const sizes = (closeUp?: Box) => chunksOf({ surface, closeUp }).map(([, tiles]) => tiles.length);
  const counts = [undefined, ROUND_THE_ORIGIN, NOWHERE].map((closeUp) => sizes(closeUp).length);
  expect(counts[0]).toBeGreaterThan(counts[1]);
  expect(counts[1]).toBeGreaterThan(counts[2]);
});
