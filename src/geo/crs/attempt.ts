import type { Point } from '../shapes.js';

/** A converted position, or a pair of NaNs where the projection has no answer. */
export function attempt(convert: (position: Point) => Point, position: Point): Point {
  if (!Number.isFinite(position[0] + position[1])) return [NaN, NaN];
  try {
    const result = convert(position);
    return Number.isFinite(result[0] + result[1]) ? result : [NaN, NaN];
  } catch {
    return [NaN, NaN];
  }
}
