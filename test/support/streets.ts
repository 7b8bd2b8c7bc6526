import { contains, crossings } from '../../src/geo/shapes.js';
import { rectangle, type Xy } from './sketch.js';

/** A pit with a notch in its north side. */
export const notched = (width: number, depth: number): Xy[] => [
  [-width / 2 - 30, -depth - 30],
  [width / 2 + 30, -depth - 30],
  [width / 2 + 30, 0],
  [width / 2, 0],
  [width / 2, -depth],
  [-width / 2, -depth],
  [-width / 2, 0],
  [-width / 2 - 30, 0],
];

/** Staggered rows of 20 by 12 m masonry houses, clear of some pits. */
export function housesAround({ area }, pits: Xy[][], half: number, [east, north]: Xy = [0, 0]) {
  const houses: Xy[][] = [];
  for (let y = -half, row = 0; y < half; y += 17, row++)
    for (let x = -half + ((7 * row) % 24); x < half; x += 24)
      houses.push(rectangle(east + x, north + y + 0.3, east + x + 20, north + y + 12.3));
  const isClear = (ring: Xy[]) =>
    pits.every(
      (pit) =>
        !ring.some(
          (point, i) => contains([pit], ...point) || crossings(point, ring[(i + 1) % 4], [[pit]]).length > 0,
        ),
    );
  return houses.filter(isClear).map((ring) => area('building', ring, { height_m: 9, structure: 'masonry' }));
}
