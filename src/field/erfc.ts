/** The complementary error function, to about 1e-13 of its value. */
export function erfc(x: number): number {
  if (x < 0) return 2 - erfc(-x);
  const gaussian = Math.exp(-x * x) / Math.sqrt(Math.PI);
  if (x < 2) {
    // Abramowitz & Stegun 7.1.6: every term is positive, so nothing cancels.
    let term = x;
    let sum = x;
    for (let n = 1; term > 1e-17 * sum; n++) {
      term *= (2 * x * x) / (2 * n + 1);
      sum += term;
    }
    return 1 - 2 * gaussian * sum;
  }
  // Abramowitz & Stegun 7.1.14, a continued fraction.
  let fraction = x;
  for (let n = 80; n >= 1; n--) fraction = x + n / 2 / fraction;
  return gaussian / fraction;
}

const TABLE_END = 4.5;
const PER_UNIT = 512;
const MIDDLE = TABLE_END * PER_UNIT;
const table = new Float64Array(2 * MIDDLE + 1);
const bell = (i: number): number => Math.exp(-((i / PER_UNIT) ** 2)) / (PER_UNIT * Math.sqrt(Math.PI));
// Every start pays for this, so it adds up the area by Simpson's rule, and each value serves both halves.
for (let i = MIDDLE, tail = erfc(TABLE_END) / 2; i > 0; i--) {
  table[MIDDLE - i] = tail;
  table[MIDDLE + i] = 1 - tail;
  tail += (bell(i) + 4 * bell(i - 0.5) + bell(i - 1)) / 6;
}
table[MIDDLE] = 0.5;

/** 1 - erfc(x)/2 from a table, within 3e-7: the field's inner loop cannot afford the series. */
export function erfcStep(x: number): number {
  const position = (x + TABLE_END) * PER_UNIT;
  if (position <= 0) return 0;
  if (position >= table.length - 1) return 1;
  const index = position | 0;
  return table[index] + (table[index + 1] - table[index]) * (position - index);
}
