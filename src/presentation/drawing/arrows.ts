import { LocalPlane } from '../../geo/plane.js';
import { lengthOf, pointAlong, type Point } from '../../geo/shapes.js';
import type { Surface } from '../../field/tiles.js';
import { remember } from '../../site/memo.js';
import type { Bore } from '../../study/types.js';
import { flatAround } from './flat.js';
import type { Line } from './shapes.js';

const ARROW_SPACING_PX = 34;
const MOST_ARROWS = 6000;
const CHEVRON_SPACING_PX = 110;
const MOST_CHEVRONS = 3000;

/** The way that the ground moves sideways, on a grid. */
export const arrowsOf = remember((surface: Surface, metresPerPixel: number): Line[] => {
  const { size, cell_m, tiles, max_horizontal_mm } = surface;
  const plane = new LocalPlane(surface.origin);
  const every = Math.ceil(
    Math.max(
      (ARROW_SPACING_PX * metresPerPixel) / cell_m,
      Math.sqrt((tiles.length * size * size) / MOST_ARROWS),
    ),
  );
  const strokes: Line[] = [];
  for (const { column, row, east_mm, north_mm } of tiles) {
    for (let cell = 0; cell < east_mm.length; cell++) {
      const [i, j] = [column * size + (cell % size), row * size + Math.floor(cell / size)];
      if (i % every !== 0 || j % every !== 0) continue;
      const share = Math.hypot(east_mm[cell], north_mm[cell]) / max_horizontal_mm;
      if (!(share > 0.06)) continue;
      const scale = ((0.25 + 0.6 * share) * every * cell_m) / (share * max_horizontal_mm);
      const [dx, dy] = [east_mm[cell] * scale, north_mm[cell] * scale];
      const at = (along: number, aside: number): Point =>
        plane.unproject([
          (i + 0.5) * cell_m + dx * along - dy * aside,
          (j + 0.5) * cell_m + dy * along + dx * aside,
        ]);
      strokes.push({ line: [at(-1, 0), at(0, 0)] }, { line: [at(-0.32, 0.2), at(0, 0), at(-0.32, -0.2)] });
    }
  }
  return strokes;
});

/** Arrowheads along each bore, pointing the way that it is driven. */
export const chevronsOf = remember((bores: Bore[], metresPerPixel: number): Line[] => {
  const planes = bores.map(({ line }) => flatAround(line[0]));
  const lines = bores.map(({ line }, n) => line.map(planes[n].project));
  const total_m = lines.reduce((sum, line) => sum + lengthOf(line), 0);
  const spacing_m = Math.max(CHEVRON_SPACING_PX * metresPerPixel, total_m / MOST_CHEVRONS);
  return lines.flatMap((line, n) => {
    const size_m = Math.min(6 * metresPerPixel, Math.max(3 * metresPerPixel, bores[n].diameter_m / 3));
    const length_m = lengthOf(line);
    const count = Math.max(1, Math.round(length_m / spacing_m));
    return Array.from({ length: count }, (_, i) => {
      const at_m = (length_m * (i + 0.5)) / count;
      const [[x, y], tip] = [pointAlong(line, at_m), pointAlong(line, at_m + size_m)];
      const [dx, dy] = [tip[0] - x, tip[1] - y];
      return { line: ([[x - dy, y + dx], tip, [x + dy, y - dx]] as Point[]).map(planes[n].unproject) };
    });
  });
});
