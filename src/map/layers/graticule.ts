import type { Box } from '../../geo/shapes.js';
import { asLines } from '../../presentation/drawing/items.js';
import { lines, type Shape } from '../../presentation/drawing/shapes.js';
import { paintsOf, type Styling } from '../../presentation/drawing/styling.js';
import { roundUp } from '../../presentation/round-figures.js';

const SPACING_PX = 45;
const MAX_LINES = 150;
const METRES_PER_DEGREE = 111_320;

/** Faint squares, like drawing paper, so that a map with nothing on it still shows its scale and its movement. */
export function graticule([west, south, east, north]: Box, styling: Styling): Shape[] {
  const up = roundUp(SPACING_PX * styling.metresPerPixel) / METRES_PER_DEGREE;
  // A rounded latitude keeps the lines still while the map pans.
  const across = up / Math.cos((Math.round((south + north) / 2) * Math.PI) / 180);
  const marks = (from: number, to: number, step: number): number[] => {
    const count = Math.min(MAX_LINES, 3 * Math.ceil((to - from) / step));
    return Array.from(
      { length: count },
      (_, n) => (Math.round((from + to) / 2 / step) + n - (count >> 1)) * step,
    );
  };
  const [lons, lats] = [
    marks(west, east, across),
    marks(south, north, up).filter((lat) => Math.abs(lat) < 85),
  ];
  const data = [
    ...lons.map((lon) => [
      [lon, lats[0]],
      [lon, lats[lats.length - 1]],
    ]),
    ...lats.map((lat) => [
      [lons[0], lat],
      [lons[lons.length - 1], lat],
    ]),
  ];
  return lines('graticule', 'context', asLines(data), paintsOf(styling.look)('line', 150), 1);
}
