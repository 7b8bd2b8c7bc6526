import { boxOf, distance, type Point, type Polygon, type Ring } from './shapes.js';

/** Anticlockwise. Points in a line give its two ends. */
export function convexHull(points: readonly Point[]): Ring {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  const half = (list: Point[]): Point[] => {
    const chain: Point[] = [];
    for (const c of list) {
      while (chain.length > 1) {
        const [a, b] = chain.slice(-2);
        if ((b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0])) break;
        chain.pop();
      }
      chain.push(c);
    }
    return chain.slice(0, -1);
  };
  return sorted.length < 2 ? sorted : [...half(sorted), ...half(sorted.toReversed())];
}

/** A hull's least width, and its length at right angles to that. */
export function extentOf(hull: Ring): { length: number; width: number } {
  return hull
    .map((a, i) => {
      const b = hull[(i + 1) % hull.length];
      const [dx, dy] = [0, 1].map((axis) => (b[axis] - a[axis]) / (distance(a, b) || 1));
      const [from, low, to, high] = boxOf(hull.map(([x, y]) => [x * dx + y * dy, y * dx - x * dy]));
      return { length: to - from, width: high - low };
    })
    .reduce((least, each) => (each.width < least.width ? each : least));
}

export function isConvex([ring, ...holes]: Polygon): boolean {
  const turns = ring.map((a, i) => {
    const [b, c] = [ring[(i + 1) % ring.length], ring[(i + 2) % ring.length]];
    return (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0]);
  });
  return holes.length === 0 && (turns.every((turn) => turn >= 0) || turns.every((turn) => turn <= 0));
}
