import { ease } from '../../field/easing.js';
import { nodeByNode, SplineGrid } from '../../field/spline-grid.js';
import type { LocalPlane } from '../../geo/plane.js';
import { EASE_M, type RockLayer } from './rock-layer.js';
import { MAX_RASTER_CELLS, refuseDamaged, unpackDepths, type StoredRaster } from './stored-raster.js';

const RELAXATIONS = 60;
/** The bending stencil and the spline each look two cells out. */
const BORDER = 4;

/** For each cell, how far the nearest with a depth is, and which. Two sweeps hand each one's nearest on. */
function nearestKnown(
  depths: Float64Array,
  width: number,
  [wide_m, high_m]: number[],
): { nearest: Int32Array; gaps_m: Float64Array } {
  const nearest = Int32Array.from(depths, (depth, cell) => (Number.isNaN(depth) ? -1 : cell));
  const gaps_m = depths.map((depth) => (Number.isNaN(depth) ? Infinity : 0));
  const offer = (cell: number, neighbour: number): void => {
    const other = nearest[neighbour] ?? -1;
    if (other < 0) return;
    const across = ((cell % width) - (other % width)) * wide_m;
    const down = (Math.floor(cell / width) - Math.floor(other / width)) * high_m;
    const gap_m = Math.sqrt(across * across + down * down);
    if (gap_m >= gaps_m[cell]) return;
    gaps_m[cell] = gap_m;
    nearest[cell] = other;
  };
  const steps = [1, width - 1, width, width + 1];
  for (const way of [1, -1, 1, -1]) {
    for (let cell = way > 0 ? 0 : depths.length - 1; cell >= 0 && cell < depths.length; cell += way)
      if (gaps_m[cell] > 0) for (const step of steps) offer(cell, cell - way * step);
  }
  return { nearest, gaps_m };
}

/** Lets the free cells bend as a thin plate does, so that the edge of the data leaves no crease. */
function relax(z: Float64Array, free: number[], w: number): void {
  for (let pass = 0; pass < RELAXATIONS; pass++) {
    for (const i of free) {
      const sides = z[i - 1] + z[i + 1] + z[i - w] + z[i + w];
      const corners = z[i - w - 1] + z[i - w + 1] + z[i + w - 1] + z[i + w + 1];
      z[i] = (8 * sides - 2 * corners - z[i - 2] - z[i + 2] - z[i - 2 * w] - z[i + 2 * w]) / 20;
    }
    free.reverse();
  }
}

export function rasterLayer(stored: StoredRaster, plane: LocalPlane): RockLayer {
  const { columns, rows } = stored;
  const [[x0, y0], rowEnd, columnEnd] = stored.corners.map(plane.project);
  const [a, c] = [(rowEnd[0] - x0) / columns, (rowEnd[1] - y0) / columns];
  const [b, d] = [(columnEnd[0] - x0) / rows, (columnEnd[1] - y0) / rows];
  const area = a * d - b * c;
  const sides_m = [Math.hypot(a, c), Math.hypot(b, d)];
  const pad = Math.ceil(EASE_M / Math.min(...sides_m)) + BORDER;
  const [width, height] = [columns + 2 * pad, rows + 2 * pad];
  if (!area || !(width * height <= 8 * MAX_RASTER_CELLS)) refuseDamaged();

  const given = unpackDepths(stored);
  const depths = new Float64Array(width * height).fill(NaN);
  for (let row = 0; row < rows; row++)
    depths.set(given.subarray(row * columns, (row + 1) * columns), (row + pad) * width + pad);
  const { nearest, gaps_m } = nearestKnown(depths, width, sides_m);

  // The depth is `known` plus `rest` times whatever stands in for it, which may differ from pit to pit.
  const rest = gaps_m.map((gap_m) => ease(gap_m, 0, EASE_M));
  const known = rest.map((share, cell) => (1 - share) * depths[nearest[cell]]);
  const free = [...gaps_m.keys()].filter((cell) => gaps_m[cell] > 0 && gaps_m[cell] < EASE_M);
  for (const values of [known, rest]) relax(values, [...free], width);

  const cellOf = (values: Float64Array, i: number, j: number, outside: number): number =>
    i >= 0 && i < width && j >= 0 && j < height ? values[j * width + i] : outside;
  const knownGrid = new SplineGrid(nodeByNode((i, j) => cellOf(known, i, j, 0)));
  const restGrid = new SplineGrid(nodeByNode((i, j) => cellOf(rest, i, j, 1)));
  const columnAt = (x: number, y: number): number => (d * (x - x0) - b * (y - y0)) / area + pad - 0.5;
  const rowAt = (x: number, y: number): number => (a * (y - y0) - c * (x - x0)) / area + pad - 0.5;
  const valid = given.filter(Number.isFinite);
  return {
    depthAt(x, y, elsewhere_m) {
      const i = columnAt(x, y);
      const j = rowAt(x, y);
      return knownGrid.at(i, j) + restGrid.at(i, j) * elsewhere_m;
    },
    covers: (x, y) => cellOf(gaps_m, Math.round(columnAt(x, y)), Math.round(rowAt(x, y)), 1) === 0,
    mean_m: valid.reduce((sum, depth) => sum + depth) / valid.length,
    cell_m: Math.min(...sides_m),
  };
}
