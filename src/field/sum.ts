import type { Box } from '../geo/shapes.js';
import type { Field, Heave, Movement } from '../sources/excavation/types.js';
import type { PitField } from '../sources/excavation/field/pit-field.js';

const CELL_M = 256;

/** One connected pit's part in the field, and the box outside which it has none. */
export interface FieldPart {
  box: Box;
  pit: PitField;
  heaves: Heave[];
}

/** Separate pits add. */
export class SiteField implements Field {
  readonly hasHeave: boolean;
  private readonly cells = new Map<number, FieldPart[]>();
  // Samples come in runs, so the last cell is nearly always the next one too.
  private lastKey = NaN;
  private lastParts: FieldPart[] = [];

  constructor(
    private readonly parts: FieldPart[],
    readonly hasOtherHorizontal: boolean,
  ) {
    this.hasHeave = parts.some((part) => part.heaves.length > 0);
  }

  sample(x: number, y: number, out: Movement): boolean {
    out.settlement = out.heave = out.east = out.north = out.otherEast = out.otherNorth = 0;
    out.region = 'none';
    out.wall = -1;
    let largest = -1;
    const parts = this.parts.length === 1 ? this.parts : this.partsAt(x, y);
    for (let i = 0; i < parts.length; i++) {
      const { pit, heaves } = parts[i];
      if (!pit.add(x, y, out)) return false;
      if (pit.region !== 'none' && pit.settlement > largest) {
        largest = pit.settlement;
        out.region = pit.region;
        out.wall = pit.governing.position;
      }
      for (let j = 0; j < heaves.length; j++) out.heave += heaves[j].at(x, y);
    }
    return true;
  }

  private partsAt(x: number, y: number): FieldPart[] {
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
