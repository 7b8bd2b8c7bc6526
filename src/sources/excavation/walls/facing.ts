import type { Point } from '../../../geo/shapes.js';

/** The compass bearing of the ground behind a wall that runs from a to b with the pit on its left. */
export function facingOf(a: Point, b: Point): number {
  return ((Math.atan2(b[1] - a[1], a[0] - b[0]) * 180) / Math.PI + 360) % 360;
}
