const DEEPEST_AT_ONE_METRE = 16;

/**
 * The length, in metres, that jogs and gaps are measured against. Were it a share of the depth, a deeper pit would
 * have other corners and could settle less. It grows only for a very deep pit, whose details must fade more slowly.
 */
export function grainOf(depth_m: number): number {
  return Math.sqrt(Math.max(1, depth_m / DEEPEST_AT_ONE_METRE));
}
