import { overlaps, type Box, type Point } from '../../geo/shapes.js';

/** The rectangle that a label fills, in pixels, turned clockwise by `angle` degrees. */
export interface Plate {
  centre: Point;
  width: number;
  height: number;
  angle: number;
}

const CELL_PX = 40;
/** A tilted view puts what is behind the camera anywhere. */
const EVERYWHERE: Box = [-1e9, -1e9, 1e9, 1e9];

export function boxAt([x, y]: Point, width: number, height = width): Box {
  return [x - width / 2, y - height / 2, x + width / 2, y + height / 2];
}

/** A chain of boxes that covers a plate, since one box round slanting words would be mostly empty. */
function boxesOf({ centre: [x, y], width, height, angle }: Plate): Box[] {
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  const count = angle === 0 ? 1 : Math.ceil(width / height);
  const [length, boxes] = [width / count, [] as Box[]];
  for (let along = (length - width) / 2; boxes.length < count; along += length) {
    const across = length * Math.abs(cos) + height * Math.abs(sin);
    const down = length * Math.abs(sin) + height * Math.abs(cos);
    boxes.push(boxAt([x + along * cos, y + along * sin], across, down));
  }
  return boxes;
}

/** Cells far apart may share a number, which only costs a comparison. */
function cellsOf(box: Box): number[] {
  const cells: number[] = [];
  for (let i = Math.floor(box[0] / CELL_PX); i * CELL_PX <= box[2]; i++)
    for (let j = Math.floor(box[1] / CELL_PX); j * CELL_PX <= box[3]; j++) cells.push(i * 4096 + j);
  return cells;
}

/** Boxes that are added one by one, between searches, which a packed index does not allow. */
class Taken {
  private readonly cells = new Map<number, Box[]>();

  add(box: Box): void {
    for (const cell of cellsOf(box)) if (!this.cells.get(cell)?.push(box)) this.cells.set(cell, [box]);
  }

  meets(box: Box): boolean {
    return cellsOf(box).some((cell) => this.cells.get(cell)?.some((each) => overlaps(each, box)));
  }
}

/** Hands out room, first come first served. */
export class Room {
  readonly marks = new Taken();
  private readonly words = new Taken();

  constructor(
    private readonly bounds = EVERYWHERE,
    reserved: readonly Box[] = [],
  ) {
    for (const box of reserved) this.words.add(box);
  }

  holds([left, top, right, bottom]: Box): boolean {
    const { bounds } = this;
    return left >= bounds[0] && top >= bounds[1] && right <= bounds[2] && bottom <= bounds[3];
  }

  /** True when the plate was free, with `margin` all round it. It is then taken. */
  claim(plate: Plate, margin: number, mayCoverMarks = false): boolean {
    const boxes = boxesOf({ ...plate, width: plate.width + 2 * margin, height: plate.height + 2 * margin });
    const isFree = (box: Box): boolean =>
      this.holds(box) && !this.words.meets(box) && (mayCoverMarks || !this.marks.meets(box));
    if (!boxes.every(isFree)) return false;
    for (const box of boxes) this.words.add(box);
    return true;
  }
}
