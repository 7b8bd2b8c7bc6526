import { erfc } from '../../field/erfc.js';

/** The standard normal value with this chance below it, by Newton's method. */
function normalQuantile(chance: number): number {
  let z = 0;
  for (let change = 1, tries = 0; Math.abs(change) > 1e-7 && tries < 50; tries++) {
    change = (erfc(-z / Math.SQRT2) / 2 - chance) * Math.sqrt(2 * Math.PI) * Math.exp((z * z) / 2);
    z -= change;
  }
  return z;
}

/**
 * Independent standard normal variables, as a Latin hypercube: each takes every one of `count` equally likely values
 * once, and the seed decides how they pair up. Asking for more variables leaves the first ones as they were.
 */
export function normalDraws(variables: number, count: number, seed: number): Float64Array[] {
  const ordered = Float64Array.from({ length: count }, (_, i) => normalQuantile((i + 0.5) / count));
  let state = seed >>> 0;
  const shuffled = (): Float64Array => {
    const values = ordered.slice();
    for (let i = count - 1; i > 0; i--) {
      // The linear congruential generator of Numerical Recipes; only its high bits are used.
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
      const j = Math.floor((state / 2 ** 32) * (i + 1));
      [values[i], values[j]] = [values[j], values[i]];
    }
    return values;
  };
  return [ordered, ...Array.from({ length: variables - 1 }, shuffled)];
}
