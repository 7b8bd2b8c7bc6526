import { overlaps, type Box } from '../geo/shapes.js';
import type { Field, Movement } from './movement.js';
import { NearCells } from './near-cells.js';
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
  private readonly near = new NearCells(CELL_M, (cell) =>
    this.parts.filter(({ box }) => overlaps(box, cell)),
  );

  constructor(private readonly parts: Summand[]) {
    this.hasHeave = parts.some(({ field }) => field.hasHeave);
    this.hasOtherHorizontal = parts.some(({ field }) => field.hasOtherHorizontal);
  }

  sample(x: number, y: number, out: Movement, depth_m = 0): boolean {
    out.settlement = out.heave = out.east = out.north = out.otherEast = out.otherNorth = 0;
    out.origin = null;
    out.largest = -1;
    out.region = 'none';
    const parts = this.parts.length === 1 ? this.parts : this.near.at(x, y);
    for (let i = 0; i < parts.length; i++) if (!parts[i].field.add(x, y, depth_m, out)) return false;
    return true;
  }
}
