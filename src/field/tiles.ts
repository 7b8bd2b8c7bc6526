import type { Surface, Tile } from '../sources/excavation/types.js';

export const tileKey = (column: number, row: number): number => row * 2 ** 24 + column;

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

  /** A tile's values with `margin` cells of its neighbours all round, in rows from the south. */
  padded(column: number, row: number, margin: number, values: (tile: Tile) => Float32Array): Float32Array {
    const { size } = this.surface;
    const width = size + 2 * margin;
    const result = new Float32Array(width * width);
    for (let up = -1; up <= 1; up++) {
      for (let across = -1; across <= 1; across++) {
        const tile = this.get(column + across, row + up);
        if (!tile) continue;
        const source = values(tile);
        const [left, bottom] = [margin + across * size, margin + up * size];
        for (let j = Math.max(0, bottom); j < Math.min(width, bottom + size); j++) {
          for (let i = Math.max(0, left); i < Math.min(width, left + size); i++) {
            result[j * width + i] = source[(j - bottom) * size + i - left];
          }
        }
      }
    }
    return result;
  }
}
