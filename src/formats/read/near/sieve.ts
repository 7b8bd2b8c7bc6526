import type { Crs } from '../../../geo/crs/crs.js';
import { boxOf, grown, type Box } from '../../../geo/shapes.js';
import type { LeftOut } from '../../../site/left-out.js';
import { checkCount } from '../limits.js';

/** So that a layer of another place still comes in, and is reported as that. */
const FEWEST_KEPT = 3;

/** The box of every feature of a layer, in little memory. A feature with no place has NaN for its sides. */
export class BoxList {
  count = 0;
  /** Single precision is good to a metre or so, which the margin around a site dwarfs. */
  sides = new Float32Array(4096);

  add(west: number, south: number, east: number, north: number): void {
    const at = 4 * this.count++;
    if (at === this.sides.length) {
      checkCount('listed', this.count);
      const larger = new Float32Array(2 * at);
      larger.set(this.sides);
      this.sides = larger;
    }
    const { sides } = this;
    const isPlaced = west <= east && south <= north && Math.abs(west + south + east + north) < 1e12;
    sides[at] = isPlaced ? west : NaN;
    sides[at + 1] = south;
    sides[at + 2] = east;
    sides[at + 3] = north;
  }

  at(item: number): Box {
    return Array.from(this.sides.subarray(4 * item, 4 * item + 4)) as Box;
  }
}

/** A box in other coordinates, in which its sides may curve. Undefined where those do not reach. */
function converted(box: Box, convert: Crs['toLonLat']): Box | undefined {
  const [west, south, east, north] = box;
  const rim = [west, (west + east) / 2, east].flatMap((x) =>
    [south, (south + north) / 2, north].map((y) => convert([x, y])),
  );
  return rim.flat().every(Number.isFinite) ? boxOf(rim) : undefined;
}

function inGrid(areas: readonly Box[], crs: Crs): Box[] {
  return areas.flatMap((area) => {
    const [west, south, east, north] = area;
    const turns = [0, ...(west < -180 ? [360] : []), ...(east > 180 ? [-360] : [])];
    return turns.flatMap((turn) => {
      const box = converted([west + turn, south, east + turn, north], crs.fromLonLat);
      return box ? [grown(box, (box[3] - box[1]) / 200)] : [];
    });
  });
}

/** The features left out in one cell of a grid that coarsens away from the site. */
interface Cell {
  count: number;
  /** The one that reaches furthest on each side. */
  outermost: number[];
}

class Cells {
  private readonly cells = new Map<number, Cell>();
  private readonly size: number;

  constructor(
    private readonly boxes: BoxList,
    private readonly hull: Box,
  ) {
    this.size = Math.min(hull[2] - hull[0], hull[3] - hull[1]) || 1;
  }

  add(item: number): void {
    const { sides } = this.boxes;
    const at = 4 * item;
    const key = 100 * this.ring(sides[at], 0) + this.ring(sides[at + 1], 1);
    const cell = this.cells.get(key);
    if (!cell) return void this.cells.set(key, { count: 1, outermost: [item, item, item, item] });
    cell.count++;
    const { outermost } = cell;
    for (let side = 0; side < 4; side++) {
      const beyond = sides[at + side] - sides[4 * outermost[side] + side];
      if (side < 2 ? beyond < 0 : beyond > 0) outermost[side] = item;
    }
  }

  /** Each cell's outermost features, which share out its count. */
  marks(): { item: number; count: number; gap: number }[] {
    const { hull, boxes } = this;
    return [...this.cells.values()].flatMap(({ count, outermost }) => {
      const items = [...new Set(outermost)];
      return items.map((item, i) => {
        const [x, y] = boxes.at(item);
        const gap = Math.hypot(Math.max(0, hull[0] - x, x - hull[2]), Math.max(0, hull[1] - y, y - hull[3]));
        return { item, count: Math.floor((count + i) / items.length), gap };
      });
    });
  }

  /** 0 alongside the site, and then cells that double in width, signed by their side. */
  private ring(value: number, axis: number): number {
    const [before, after] = [this.hull[axis] - value, value - this.hull[axis + 2]];
    if (before <= 0 && after <= 0) return 0;
    const ring = 32 - Math.clz32(Math.min(2 ** 30, 1 + Math.max(before, after) / this.size));
    return before > 0 ? -ring : ring;
  }
}

function touchesAny(sides: Float32Array, at: number, areas: readonly Box[]): boolean {
  for (const area of areas) {
    if (
      sides[at] <= area[2] &&
      sides[at + 2] >= area[0] &&
      sides[at + 1] <= area[3] &&
      sides[at + 3] >= area[1]
    )
      return true;
  }
  return false;
}

/** The features to keep, in order: those that touch `areas`, and those with no place, which the results must list. */
export function sieve(
  boxes: BoxList,
  crs: Crs,
  areas: readonly Box[],
): { kept: number[]; leftOut?: LeftOut } {
  const own = inGrid(areas, crs);
  const hulls = [boxOf(own.length > 0 ? own.flatMap((box) => [box.slice(0, 2), box.slice(2)]) : [[0, 0]])];
  const cells = new Cells(boxes, hulls[0]);
  const { sides } = boxes;
  const kept: number[] = [];
  let placed = 0;
  for (let item = 0; item < boxes.count; item++) {
    const at = 4 * item;
    if (Number.isNaN(sides[at])) kept.push(item);
    else if (touchesAny(sides, at, hulls) && touchesAny(sides, at, own)) placed += Math.sign(kept.push(item));
    else cells.add(item);
  }

  const marks: LeftOut['marks'] = [];
  for (const mark of cells.marks().sort((a, b) => a.gap - b.gap)) {
    const box = converted(boxes.at(mark.item), crs.toLonLat);
    const isOnEarth = box && Math.max(-box[0], box[2]) <= 180 && Math.max(-box[1], box[3]) <= 90;
    // One that is nowhere on the Earth comes in, to be reported.
    if (!isOnEarth || placed++ < FEWEST_KEPT) {
      kept.push(mark.item);
      mark.count--;
    }
    if (isOnEarth && mark.count > 0)
      marks.push([...(box.map((side) => Number(side.toFixed(6))) as Box), mark.count]);
  }
  const count = boxes.count - kept.length;
  return {
    kept: kept.sort((a, b) => a - b),
    leftOut: count > 0 ? { count, of: boxes.count, areas: [...areas], marks } : undefined,
  };
}
