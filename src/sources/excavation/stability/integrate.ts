const GAUSS_OFFSET = Math.sqrt(3 / 5);

/** Three-point Gauss rule on `parts` equal parts of each stretch between `breaks`, where `f` may jump. */
export function integrate(
  f: (x: number) => number,
  from: number,
  to: number,
  breaks: readonly number[],
  parts = 1,
): number {
  const ends = [...breaks.filter((at) => at > from && at < to).sort((a, b) => a - b), to];
  let sum = 0;
  let start = from;
  for (const end of ends) {
    const half = (end - start) / parts / 2;
    for (let i = 0; i < parts; i++) {
      const middle = start + (2 * i + 1) * half;
      sum +=
        (half * (5 * f(middle - half * GAUSS_OFFSET) + 8 * f(middle) + 5 * f(middle + half * GAUSS_OFFSET))) /
        9;
    }
    start = end;
  }
  return sum;
}
