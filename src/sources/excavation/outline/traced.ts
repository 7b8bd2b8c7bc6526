import { simplified } from '../../../geo/outline.js';
import { closed, lengthOf, type Ring } from '../../../geo/shapes.js';

/** In depths. A vertex that comes or goes moves the wall by this much, which must not show. */
const FINE = 0.01;
const COARSEST_FINE_M = 0.15;
/** A ring with more edges than this, and shorter than this on average, is jagged: as if traced from a raster. */
const [MANY_EDGES, JAGGED_EDGE_M] = [120, 4];
const COARSEST_M = 2;

/** A ring as the field reads it. Every edge in sight costs each sample, so a jagged ring is simplified further. */
export function traced(ring: Ring, depth_m: number): { ring: Ring; tolerance_m: number } {
  const most = Math.max(MANY_EDGES, lengthOf(closed(ring)) / JAGGED_EDGE_M);
  for (let tolerance_m = Math.min(COARSEST_FINE_M, FINE * depth_m); ; tolerance_m *= 1.5) {
    const kept = simplified(ring, tolerance_m);
    if (kept.length <= most || 1.5 * tolerance_m > COARSEST_M) return { ring: kept, tolerance_m };
  }
}
