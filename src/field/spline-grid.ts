const TILE_BITS = 4;
const TILE = 1 << TILE_BITS;
/** A cubic needs one node before a tile and two after it. */
const SIDE = TILE + 3;

/** A square of nodes, row by row from this column and row. */
export type FillNodes = (column: number, row: number, side: number) => Float64Array;

export function nodeByNode(valueAt: (column: number, row: number) => number): FillNodes {
  return (column, row, side) => {
    const nodes = new Float64Array(side * side);
    for (let j = 0; j < side; j++)
      for (let i = 0; i < side; i++) nodes[j * side + i] = valueAt(column + i, row + j);
    return nodes;
  };
}

/**
 * A cubic B-spline over an endless lattice, whose nodes are found when first needed. Its curvature is continuous whatever
 * the nodes hold, it never overshoots them, and it keeps a plane exactly.
 */
export class SplineGrid {
  private readonly tiles = new Map<number, Float64Array>();
  private lastKey = 0;
  private lastNodes?: Float64Array;

  constructor(private readonly fill: FillNodes) {}

  /** The place is in columns and rows. */
  at(x: number, y: number): number {
    const column = Math.floor(x);
    const row = Math.floor(y);
    const nodes = this.tile(column >> TILE_BITS, row >> TILE_BITS);
    const u = x - column;
    const v = y - row;
    const a = (1 - u) * (1 - u) * (1 - u);
    const d = u * u * u;
    const b = 3 * d - 6 * u * u + 4;
    const c = 6 - a - b - d;
    const below = (1 - v) * (1 - v) * (1 - v);
    const above = v * v * v;
    const own = 3 * above - 6 * v * v + 4;
    let i = (row & (TILE - 1)) * SIDE + (column & (TILE - 1));
    let sum = below * (a * nodes[i] + b * nodes[i + 1] + c * nodes[i + 2] + d * nodes[i + 3]);
    i += SIDE;
    sum += own * (a * nodes[i] + b * nodes[i + 1] + c * nodes[i + 2] + d * nodes[i + 3]);
    i += SIDE;
    sum +=
      (6 - below - own - above) * (a * nodes[i] + b * nodes[i + 1] + c * nodes[i + 2] + d * nodes[i + 3]);
    i += SIDE;
    sum += above * (a * nodes[i] + b * nodes[i + 1] + c * nodes[i + 2] + d * nodes[i + 3]);
    return sum / 36;
  }

  private tile(column: number, row: number): Float64Array {
    const key = row * 32768 + column;
    if (key === this.lastKey && this.lastNodes) return this.lastNodes;
    let nodes = this.tiles.get(key);
    if (!nodes) this.tiles.set(key, (nodes = this.fill(column * TILE - 1, row * TILE - 1, SIDE)));
    this.lastKey = key;
    return (this.lastNodes = nodes);
  }
}
