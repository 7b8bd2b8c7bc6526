import { overlaps, type Box, type Point } from '../../geo/shapes.js';
import type { Frame } from './frame.js';

/** Hands out room on the map, first come first served, so that no two labels overlap. */
export class LabelRoom {
  private readonly taken: Box[];

  constructor(private readonly frame: Frame) {
    const { x, y, width, height } = frame.area;
    const scaleBar: Box = [x, y + height - 50, x + 205, y + height];
    const northArrow: Box = [x + width - 60, y, x + width, y + 60];
    this.taken = [scaleBar, northArrow];
  }

  /** True when a box of this size around `centre` was free. It is then taken. */
  claim([x, y]: Point, width: number, height: number): boolean {
    const box: Box = [x - width / 2, y - height / 2, x + width / 2, y + height / 2];
    const inside = this.frame.holds([box[0], box[1]], 3) && this.frame.holds([box[2], box[3]], 3);
    if (!inside || this.taken.some((each) => overlaps(each, box))) return false;
    this.taken.push(box);
    return true;
  }

  /** Keeps later labels off something that is drawn whether or not there is room. */
  take([x, y]: Point, width: number, height: number): void {
    this.taken.push([x - width / 2, y - height / 2, x + width / 2, y + height / 2]);
  }

  /** As `claim`, for text that runs from `from` to `to`. Gives the transform that sets it upright there. */
  claimAlong(from: Point, to: Point, length: number, size: number): string | null {
    const centre: Point = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const angle = Math.atan((to[1] - from[1]) / (to[0] - from[0] || -1e-9));
    const [cos, sin] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
    if (!this.claim(centre, length * cos + size * sin + 2, length * sin + size * cos + 2)) return null;
    return `translate(${centre[0].toFixed(1)} ${centre[1].toFixed(1)}) rotate(${((angle * 180) / Math.PI).toFixed(1)})`;
  }
}
