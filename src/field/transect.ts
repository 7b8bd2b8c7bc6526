import { newMovement, type Field } from './movement.js';

/** Even points along a straight line: point i is at x + stepX × i, y + stepY × i. */
export interface Transect {
  x: number;
  y: number;
  stepX: number;
  stepY: number;
  count: number;
  /** Below the surface. */
  depth_m?: number;
}

/** The movement at each point of a transect. Callers reuse one, so its lists may be longer than that. */
export class Movements {
  settlement = new Float64Array(0);
  heave = new Float64Array(0);
  east = new Float64Array(0);
  north = new Float64Array(0);
  otherEast = new Float64Array(0);
  otherNorth = new Float64Array(0);

  makeRoom(count: number): void {
    if (this.settlement.length >= count) return;
    [this.settlement, this.heave, this.east, this.north, this.otherEast, this.otherNorth] = Array.from(
      { length: 6 },
      () => new Float64Array(2 * count),
    );
  }

  copy(from: Movements, count: number): void {
    this.makeRoom(count);
    const { settlement, heave, east, north, otherEast, otherNorth } = this;
    for (let i = 0; i < count; i++) {
      settlement[i] = from.settlement[i];
      heave[i] = from.heave[i];
      east[i] = from.east[i];
      north[i] = from.north[i];
      otherEast[i] = from.otherEast[i];
      otherNorth[i] = from.otherNorth[i];
    }
  }
}

const movement = newMovement();

/** Samples every `stride`th point from `first` up to `end`. False if one lies in a pit. */
export function samplePoints(
  field: Pick<Field, 'sample'>,
  { x, y, stepX, stepY, depth_m }: Transect,
  out: Movements,
  first: number,
  end: number,
  stride = 1,
): boolean {
  const { settlement, heave, east, north, otherEast, otherNorth } = out;
  for (let i = first; i < end; i += stride) {
    if (!field.sample(x + stepX * i, y + stepY * i, movement, depth_m)) return false;
    settlement[i] = movement.settlement;
    heave[i] = movement.heave;
    east[i] = movement.east;
    north[i] = movement.north;
    otherEast[i] = movement.otherEast;
    otherNorth[i] = movement.otherNorth;
  }
  return true;
}

/** False if a point lies in a pit. */
export function sampleAlong(field: Pick<Field, 'sample'>, transect: Transect, out: Movements): boolean {
  out.makeRoom(transect.count);
  return samplePoints(field, transect, out, 0, transect.count);
}
