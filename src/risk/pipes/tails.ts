import { scratch } from '../series.js';
import type { Run } from './runs.js';
import { stretchWithSlip } from './slip.js';

/** Each element of a tail is this much longer than the last, as the strain there changes ever more slowly. */
const GROWTH = 1.12;
const LONGEST_ELEMENT_M = 12;

const [strainsOfBar, sizesOfBar] = [scratch(), scratch()];

/** The lengths of a tail's elements, outwards from the run. */
function elementsOf(tail_m: number, step_m: number): number[] {
  const sizes: number[] = [];
  for (let left = tail_m, size = step_m; left > 1e-6; left -= sizes[sizes.length - 1]) {
    size = Math.min(LONGEST_ELEMENT_M, size * GROWTH);
    sizes.push(left < 1.5 * size ? left : size);
  }
  return sizes;
}

/** A run with the pipe beyond its ends, as one bar. The ground stands still along those tails, and the pipe slips through it. */
export class TailedBar {
  private readonly tails: [number[], number[]];
  private strains = new Float64Array(0) as Float64Array;

  constructor(
    { tails_m }: Run,
    private readonly steps: number,
    private readonly step_m: number,
  ) {
    this.tails = [elementsOf(tails_m[0], step_m), elementsOf(tails_m[1], step_m)];
  }

  /** The pipe's strain over each step of the run, from the ground's. It holds until any bar is next stretched. */
  stretch(ground: Float64Array, axial_m: number, slip_m: number): Float64Array {
    const { steps, step_m } = this;
    const [before, after] = this.tails;
    const count = before.length + steps + after.length;
    const [strains, sizes] = [strainsOfBar(count).fill(0, 0, count), sizesOfBar(count).fill(1, 0, count)];
    strains.set(ground.subarray(0, steps), before.length);
    before.forEach((size, i) => (sizes[before.length - 1 - i] = size / step_m));
    after.forEach((size, i) => (sizes[before.length + steps + i] = size / step_m));
    stretchWithSlip(strains, count, axial_m / step_m, slip_m / step_m, sizes);
    this.strains = strains;
    return strains.subarray(before.length, before.length + steps);
  }

  /** Gives the strain along one tail at even steps outwards, for as long as `visit` returns true. */
  eachOnTail(side: 0 | 1, step_m: number, visit: (point: number, strain: number) => boolean): void {
    const { strains } = this;
    const sizes = this.tails[side];
    const last = side === 0 ? this.tails[0].length : this.tails[0].length + this.steps - 1;
    const outwards = side === 0 ? -1 : 1;
    // Each element's strain is that at its middle.
    let [from, point] = [-this.step_m / 2, 0];
    for (let i = 0; i <= sizes.length; i++) {
      const to = i < sizes.length ? from + ((sizes[i - 1] ?? this.step_m) + sizes[i]) / 2 : Infinity;
      const [near, far] = [
        strains[last + outwards * i],
        strains[last + outwards * Math.min(i + 1, sizes.length)],
      ];
      for (; point * step_m <= to; point++)
        if (!visit(point, near + ((far - near) * (point * step_m - from)) / (to - from))) return;
      from = to;
    }
  }
}
