import { scratch } from '../series.js';

// The solver works on strain rather than displacement. Ground that shifts or tilts as one body has none,
// so neither it nor a bend in the route can load the pipe.

const pivots = scratch();
const firstBand = scratch();
const secondBand = scratch();

/**
 * A beam on springs, EI w'''' + k w = k g, with free ends. Turns each of `curvatures`, given at `steps + 1`
 * even points, from the ground's into the beam's. `length` is (4EI/k)^¼ in steps.
 */
export function bendOnSprings(curvatures: readonly Float64Array[], steps: number, length: number): void {
  const stiffness = length ** 4 / 4;
  // L D Lᵀ of the five-band matrix over the inner points. An end point has half a spring, hence the 7.
  const inverse = pivots(steps + 1);
  const first = firstBand(steps + 1);
  const second = secondBand(steps + 1);
  inverse[0] = first[0] = second[0] = 0;
  for (let i = 1; i < steps; i++) {
    const diagonal = 1 + stiffness * (6 + (i === 1 ? 1 : 0) + (i === steps - 1 ? 1 : 0));
    const coupling = -4 * stiffness - (i > 2 ? stiffness * first[i - 1] : 0);
    first[i] = coupling * inverse[i - 1];
    second[i] = i > 2 ? stiffness * inverse[i - 2] : 0;
    inverse[i] = 1 / (diagonal - first[i] * coupling - second[i] * stiffness);
  }
  first[steps] = second[steps] = 0;
  for (const values of curvatures) {
    values[0] = values[steps] = 0;
    for (let i = 2; i < steps; i++) values[i] -= first[i] * values[i - 1] + second[i] * values[i - 2];
    values[steps - 1] *= inverse[steps - 1];
    for (let i = steps - 2; i > 0; i--) {
      values[i] = values[i] * inverse[i] - first[i + 1] * values[i + 1] - second[i + 2] * values[i + 2];
    }
  }
}
