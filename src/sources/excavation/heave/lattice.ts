import type { Box } from '../../../geo/shapes.js';

type Surface = (x: number, y: number) => number;

const MAX_NODES = 1 << 18;
/** Interpolation is used this many spacings clear of the outline, where the surface is gentle. */
const CLEAR_SPACINGS = 5;
const [UNSEEN, NEAR, FAR] = [0, 1, 2];

function catmullRom(a: number, b: number, c: number, d: number, t: number): number {
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

/**
 * `exact` at a cost that does not grow with the outline's edges. Away from the outline it is a bicubic through
 * lattice values, each found when first needed. `clearance` is the distance to the outline.
 */
export function latticed(exact: Surface, clearance: Surface, box: Box, finest_m: number): Surface {
  const [west, south, east, north] = box;
  const spacing = Math.max(finest_m, Math.sqrt(((east - west) * (north - south)) / MAX_NODES));
  const columns = Math.ceil((east - west) / spacing) + 4;
  const nodes = new Float64Array(columns * (Math.ceil((north - south) / spacing) + 4));
  const cells = new Uint8Array(nodes.length);

  // A cell's sixteen nodes start at its own index, one spacing to its south-west.
  const prepare = (column: number, row: number): number => {
    if (clearance(west + (column + 0.5) * spacing, south + (row + 0.5) * spacing) < CLEAR_SPACINGS * spacing)
      return NEAR;
    for (let j = row; j < row + 4; j++) {
      for (let i = column; i < column + 4; i++)
        nodes[j * columns + i] ||= exact(west + (i - 1) * spacing, south + (j - 1) * spacing);
    }
    return FAR;
  };
  const across = (i: number, t: number): number =>
    catmullRom(nodes[i], nodes[i + 1], nodes[i + 2], nodes[i + 3], t);

  return (x, y) => {
    if (!(x >= west && x <= east && y >= south && y <= north)) return 0;
    const u = (x - west) / spacing;
    const v = (y - south) / spacing;
    const column = u | 0;
    const row = v | 0;
    const i = row * columns + column;
    if (cells[i] === UNSEEN) cells[i] = prepare(column, row);
    if (cells[i] === NEAR) return exact(x, y);
    const t = u - column;
    return catmullRom(
      across(i, t),
      across(i + columns, t),
      across(i + 2 * columns, t),
      across(i + 3 * columns, t),
      v - row,
    );
  };
}
