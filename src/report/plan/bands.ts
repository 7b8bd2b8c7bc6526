import { contours } from 'd3-contour';
import type { Surface, Tile } from '../../field/tiles.js';
import { boxOfBoxes, grown, overlaps, type Box, type Point } from '../../geo/shapes.js';
import { el, type Content } from '../../presentation/markup.js';
import type { GroundScale } from '../../presentation/scales/ground.js';
import { pathOf, withoutSlightBends } from '../../presentation/svg.js';
import type { Frame } from './frame.js';

/** The finest grid worth tracing, in units of the page. It bounds the work whatever the site's size. */
const FINEST_CELL = 2.5;

interface Grid {
  values: Float32Array;
  columns: number;
  rows: number;
  /** From the grid, where cell i spans i to i + 1, to the plane. */
  toPlane: (position: number[]) => Point;
}

/** Every nth cell of the part of the surface that the frame shows. */
function gridIn({ cell_m, size, tiles }: Surface, frame: Frame): Grid | null {
  const stride = Math.max(1, Math.round(FINEST_CELL / (cell_m * frame.unitsPerMetre)));
  const side = size * cell_m;
  const boxOfTile = ({ column, row }: Tile): Box => [
    column * side,
    row * side,
    (column + 1) * side,
    (row + 1) * side,
  ];
  const reach = grown(frame.box, 2 * stride * cell_m);
  const shown = tiles.filter((tile) => overlaps(reach, boxOfTile(tile)));
  if (shown.length === 0) return null;
  const tiled = boxOfBoxes(shown.map(boxOfTile));
  const [west, south, east, north] = frame.box
    .map((metres, n) => (n < 2 ? Math.max : Math.min)(metres, tiled[n]))
    .map((metres) => Math.floor(metres / cell_m / stride));
  const [firstColumn, firstRow] = [west - 2, south - 2];
  const [columns, rows] = [east - west + 5, north - south + 5];
  const values = new Float32Array(columns * rows);
  const span = (tile: number, first: number, count: number): number[] => [
    Math.max(first, Math.ceil((tile * size) / stride)),
    Math.min(first + count, Math.ceil(((tile + 1) * size) / stride)),
  ];
  for (const { column, row, settlement_mm } of shown) {
    const [fromI, toI] = span(column, firstColumn, columns);
    const [fromJ, toJ] = span(row, firstRow, rows);
    for (let j = fromJ; j < toJ; j++) {
      for (let i = fromI; i < toI; i++) {
        values[(j - firstRow) * columns + i - firstColumn] =
          settlement_mm[(j * stride - row * size) * size + i * stride - column * size];
      }
    }
  }
  const metres = (position: number, first: number): number =>
    ((first + position - 0.5) * stride + 0.5) * cell_m;
  return { values, columns, rows, toPlane: ([i, j]) => [metres(i, firstColumn), metres(j, firstRow)] };
}

/** Carries the ground's values a little way into the pits, so that bands run under a wall without a ragged edge. */
function filledIn({ values, columns }: Grid): Float32Array {
  let inPits: number[] = [];
  for (let at = 0; at < values.length; at++) if (Number.isNaN(values[at])) inPits.push(at);
  const filled = values.slice();
  for (let pass = 0; pass < 2; pass++) {
    const means = inPits.map((at) => {
      const beside = [filled[at - 1], filled[at + 1], filled[at - columns], filled[at + columns]].filter(
        Number.isFinite,
      );
      return beside.reduce((sum, each) => sum + each, 0) / beside.length;
    });
    inPits.forEach((at, i) => (filled[at] = means[i]));
    inPits = inPits.filter((at) => Number.isNaN(filled[at]));
  }
  for (const at of inPits) filled[at] = 0;
  return filled;
}

/** The filled classes of settlement and heave, each laid over the one nearer zero. */
export function bands(surface: Surface, scale: GroundScale, frame: Frame): Content {
  const grid = gridIn(surface, frame);
  if (!grid) return null;
  const down = filledIn(grid);
  const up = scale.breaks[0] < 0 ? down.map((value) => -value) : down;
  const tracer = contours().size([grid.columns, grid.rows]);
  return scale.breaks
    .map((level, i) => ({ level, fill: scale.classes[level < 0 ? i : i + 1].colour }))
    .sort((a, b) => Math.abs(a.level) - Math.abs(b.level))
    .map(({ level, fill }) => {
      // The tracer only indexes its values, though its type asks for a plain array.
      const values = (level < 0 ? up : down) as unknown as number[];
      const rings = tracer.contour(values, Math.abs(level)).coordinates.flat();
      const d = rings
        .map((ring) => pathOf(withoutSlightBends(ring.map(grid.toPlane).map(frame.at)), true))
        .join('');
      return d && el('path', { d, fill, 'fill-rule': 'evenodd' });
    });
}
