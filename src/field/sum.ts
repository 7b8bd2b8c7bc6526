import type { Box } from '../geo/shapes.js';
import type { Field, Movement } from './movement.js';
import type { PartField } from './part.js';

const CELL_M = 256;

/** A part's field, and the box outside which it has none. */
interface Summand {
  box: Box;
  field: PartField;
}

/** Separate parts add, whatever their cause. */
export class FieldSum implements Field {
  readonly hasHeave: boolean;
  readonly hasOtherHorizontal: boolean;
  private readonly cells = new Map<number, Summand[]>();
  // Samples come in runs, so the last cell is nearly always the next one too.
  private lastKey = NaN;
  private lastParts: Summand[] = [];

  constructor(private readonly parts: Summand[]) {
    this.hasHeave = parts.some(({ field }) => field.hasHeave);
    this.hasOtherHorizontal = parts.some(({ field }) => field.hasOtherHorizontal);
  }

  sample(x: number, y: number, out: Movement, depth_m = 0): boolean {
    out.settlement = out.heave = out.east = out.north = out.otherEast = out.otherNorth = 0;
    out.origin = null;
    out.largest = -1;
    out.region = 'none';
    const parts = this.parts.length === 1 ? this.parts : this.partsAt(x, y);
    for (let i = 0; i < parts.length; i++) if (!parts[i].field.add(x, y, depth_m, out)) return false;
    return true;
  }

  private partsAt(x: number, y: number): Summand[] {
    const column = Math.floor(x / CELL_M);
    const row = Math.floor(y / CELL_M);
    const key = row * 32768 + column;
    if (key === this.lastKey) return this.lastParts;
    let parts = this.cells.get(key);
    if (!parts) {
      const [west, south] = [column * CELL_M, row * CELL_M];
      parts = this.parts.filter(
        ({ box }) => box[0] <= west + CELL_M && box[2] >= west && box[1] <= south + CELL_M && box[3] >= south,
      );
      this.cells.set(key, parts);
    }
    this.lastKey = key;
    return (this.lastParts = parts);
  }
}
