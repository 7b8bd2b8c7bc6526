/** A square of the display grid. Row 0 is the southernmost; values are at cell centres. */
export interface Tile {
  /** Position among the tiles: the south-west corner is at column * size * cell_m, and likewise for row. */
  column: number;
  row: number;
  /** Net of heave. NaN inside pits. */
  settlement_mm: Float32Array;
  east_mm: Float32Array;
  north_mm: Float32Array;
}

/** The field on a grid in the local plane. Where there is no tile, nothing moves. */
export interface Surface {
  /** The origin of the LocalPlane. */
  origin: [longitude: number, latitude: number];
  cell_m: number;
  /** Cells along a tile's side. */
  size: number;
  tiles: Tile[];
  min_mm: number;
  max_mm: number;
  max_horizontal_mm: number;
}

export const tileKey = (column: number, row: number): number => row * 2 ** 24 + column;

/** The tiles in groups that do not touch, even at a corner. */
export function islandsOf({ tiles }: Surface): Tile[][] {
  const left = new Map(tiles.map((tile) => [tileKey(tile.column, tile.row), tile]));
  const islands: Tile[][] = [];
  for (const [firstKey, first] of left) {
    left.delete(firstKey);
    const island = [first];
    for (const { column, row } of island) {
      for (let n = 0; n < 9; n++) {
        const key = tileKey(column - 1 + (n % 3), row - 1 + Math.floor(n / 3));
        const beside = left.get(key);
        if (beside) island.push(beside);
        left.delete(key);
      }
    }
    islands.push(island);
  }
  return islands;
}

/** A surface's tiles by position, for reading across their borders. */
export class TileMap {
  private readonly tiles: Map<number, Tile>;

  constructor(readonly surface: Surface) {
    this.tiles = new Map(surface.tiles.map((tile) => [tileKey(tile.column, tile.row), tile]));
  }

  get(column: number, row: number): Tile | undefined {
    return this.tiles.get(tileKey(column, row));
  }

  /** One cell, counted from the plane's origin. Zero where there is no tile. */
  cell(i: number, j: number, band: Exclude<keyof Tile, 'column' | 'row'>): number {
    const { size } = this.surface;
    const [column, row] = [Math.floor(i / size), Math.floor(j / size)];
    return this.get(column, row)?.[band][(j - row * size) * size + i - column * size] ?? 0;
  }

  /** A tile's values with `margin` cells of its neighbours all round, in rows from the south. It may reuse `into`. */
  padded(
    column: number,
    row: number,
    margin: number,
    values: (tile: Tile) => Float32Array,
    into?: Float32Array,
  ): Float32Array {
    const { size } = this.surface;
    const width = size + 2 * margin;
    const result = into?.fill(0) ?? new Float32Array(width * width);
    for (let up = -1; up <= 1; up++) {
      for (let across = -1; across <= 1; across++) {
        const tile = this.get(column + across, row + up);
        if (!tile) continue;
        const source = values(tile);
        const [left, bottom] = [margin + across * size, margin + up * size];
        const [from, to] = [Math.max(0, left), Math.min(width, left + size)];
        for (let j = Math.max(0, bottom); j < Math.min(width, bottom + size); j++) {
          const shift = (j - bottom) * size - left;
          for (let i = from; i < to; i++) result[j * width + i] = source[shift + i];
        }
      }
    }
    return result;
  }
}
