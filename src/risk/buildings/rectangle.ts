import { convexHull } from '../../geo/hull.js';
import { distance, type Point, type Ring } from '../../geo/shapes.js';

/** The corners of the smallest rectangle around a ring. One of its sides always lies along the hull. */
export function smallestRectangle(ring: Ring): Ring {
  const hull = convexHull(ring);
  let best: Ring = [];
  let smallest = Infinity;
  hull.forEach((a, i) => {
    const b = hull[(i + 1) % hull.length];
    const [dx, dy] = [(b[0] - a[0]) / distance(a, b), (b[1] - a[1]) / distance(a, b)];
    let [from, to, width] = [0, 0, 0];
    for (const point of hull) {
      const along = (point[0] - a[0]) * dx + (point[1] - a[1]) * dy;
      from = Math.min(from, along);
      to = Math.max(to, along);
      width = Math.max(width, (point[1] - a[1]) * dx - (point[0] - a[0]) * dy);
    }
    // Equal areas are common (any triangle has them), so a little of the perimeter settles the tie.
    const size = (to - from) * width + 0.01 * (to - from + width);
    if (!(size < smallest)) return;
    smallest = size;
    const at = (along: number, across: number): Point => [
      a[0] + along * dx - across * dy,
      a[1] + along * dy + across * dx,
    ];
    best = [at(from, 0), at(to, 0), at(to, width), at(from, width)];
  });
  return best;
}
