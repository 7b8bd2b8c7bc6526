/** 0 up to `from`, 1 past `to`, and level at both. */
export function smoothstep(value: number, from: number, to: number): number {
  const share = (value - from) / (to - from);
  return share <= 0 ? 0 : share >= 1 ? 1 : share * share * (3 - 2 * share);
}
