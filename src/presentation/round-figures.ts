const STEPS = [1, 2, 5, 10];

function powerBelow(size: number): number {
  return 10 ** Math.floor(Math.log10(size));
}

/** The least of 1, 2 and 5 times a power of ten that is at least `size`. */
export function roundUp(size: number): number {
  const power = powerBelow(size);
  return power * (STEPS.find((step) => step * power >= size * (1 - 1e-9)) ?? 10);
}

/** The greatest of 1, 2 and 5 times a power of ten that is at most `size`. */
export function roundDown(size: number): number {
  const power = powerBelow(size);
  return power * (STEPS.findLast((step) => step * power <= size) ?? 1);
}
