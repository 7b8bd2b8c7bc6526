/** Below this share of the largest, the other causes are too small to show how they add. */
const TELLING = 0.02;
/** What the rule misses in the median case grows with the measure, up to this many times. */
const MOST_GROWTH = 4;

/**
 * One measure of an asset that several causes move, in every drawn case. Their worst places may be the same, so that
 * they add, or apart, so that only the largest counts, or they may offset each other. The median case, assessed with
 * each cause `alone` and with all `together`, says which: the largest counts in full, and the rest by that one weight.
 */
export function combined(drawn: Float64Array[], alone: number[], together: number): Float64Array {
  const largest = Math.max(...alone);
  const rest = alone.reduce((sum, value) => sum + value, 0) - largest;
  const weight = rest > TELLING * largest ? Math.max(-1, Math.min(1, (together - largest) / rest)) : 1;
  const median = largest + weight * rest;
  const values = new Float64Array(drawn[0].length);
  for (let i = 0; i < values.length; i++) {
    let most = 0;
    let sum = 0;
    for (let cause = 0; cause < drawn.length; cause++) {
      sum += drawn[cause][i];
      most = Math.max(most, drawn[cause][i]);
    }
    const value = most + weight * (sum - most);
    const growth = value < MOST_GROWTH * median ? value / median : MOST_GROWTH;
    values[i] = Math.max(0, value + growth * (together - median));
  }
  return values;
}
