import type { Polygon } from '../../../geo/shapes.js';

/**
 * Boussinesq's vertical stress under a unit load on the polygons, summed from the surface down to `depth_m`, in metres.
 * Both integrals have a closed form: one logarithm for each edge, plus the solid angle that the load fills when seen
 * from the bottom of the sum. Outer rings run anticlockwise and holes clockwise.
 */
export function summedStress(
  polygons: readonly Polygon[],
  depth_m: number,
): (x: number, y: number) => number {
  // Each ring is its vertices as x, y and the length of the edge that ends there; the last vertex also comes first.
  const rings = polygons
    .flat()
    .map((ring) =>
      Float64Array.from(
        [ring[ring.length - 1], ...ring].flatMap(([x, y], i, all) => [
          x,
          y,
          i > 0 ? Math.hypot(x - all[i - 1][0], y - all[i - 1][1]) : 0,
        ]),
      ),
    );
  const depthSquared = depth_m * depth_m;

  return (x, y) => {
    let logs = 0;
    // The edges' half solid angles add as the argument of a complex product, which needs a single arctangent.
    let real = 1;
    let imaginary = 0;
    for (const ring of rings) {
      let ax = ring[0] - x;
      let ay = ring[1] - y;
      let flatA = Math.sqrt(ax * ax + ay * ay);
      let slantA = Math.sqrt(ax * ax + ay * ay + depthSquared);
      for (let i = 3; i < ring.length; i += 3) {
        const bx = ring[i] - x;
        const by = ring[i + 1] - y;
        const length = ring[i + 2];
        const flatB = Math.sqrt(bx * bx + by * by);
        const slantB = Math.sqrt(bx * bx + by * by + depthSquared);
        const cross = ax * by - ay * bx;
        const flat = flatA + flatB;
        const slant = slantA + slantB;
        // On the edge itself the logarithm is infinite, but its weight is zero and the product tends to zero.
        if (flat - length > 1e-12 && length > 0) {
          logs +=
            (cross / length) *
            Math.log(((flat + length) * (slant - length)) / ((flat - length) * (slant + length)));
        }
        const tangent = cross / ((slantA + depth_m) * (slantB + depth_m) + ax * bx + ay * by);
        const turned = real - imaginary * tangent;
        imaginary += real * tangent;
        real = turned;
        ax = bx;
        ay = by;
        flatA = flatB;
        slantA = slantB;
      }
    }
    return (logs + depth_m * Math.atan2(imaginary, real)) / Math.PI;
  };
}
