import type { Box } from '../geo/shapes.js';

/** What may reach each square of the plane, found when it is first asked for. */
export class NearCells<Item> {
  private readonly cells = new Map<number, Item[]>();
  // Samples come in runs, so the last cell is nearly always the next one too.
  private lastKey = NaN;
  private lastItems: Item[] = [];

  constructor(
    private readonly cell_m: number,
    private readonly itemsIn: (cell: Box) => Item[],
  ) {}

  at(x: number, y: number): Item[] {
    const { cell_m } = this;
    const column = Math.floor(x / cell_m);
    const row = Math.floor(y / cell_m);
    const key = row * 2 ** 16 + column;
    if (key === this.lastKey) return this.lastItems;
    let items = this.cells.get(key);
    if (!items) {
      items = this.itemsIn([column * cell_m, row * cell_m, (column + 1) * cell_m, (row + 1) * cell_m]);
      this.cells.set(key, items);
    }
    this.lastKey = key;
    return (this.lastItems = items);
  }
}
