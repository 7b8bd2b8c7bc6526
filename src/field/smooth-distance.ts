import { isConvex } from '../geo/hull.js';
import { meanThickness, simplified } from '../geo/outline.js';
import { boxOf, contains, type Polygon } from '../geo/shapes.js';
import { ease } from './easing.js';
import { nodeByNode, SplineGrid, type FillNodes } from './spline-grid.js';

const FINEST_CELL_M = 0.5;
/** Far from a pit the distance bends little, so coarser cells take over between these distances. */
const FAR_CELL_M = 14;
const FAR_FROM_M = 40;
const FAR_TO_M = 100;
/** A blur costs the square of its width in cells. */
const WIDEST_BLUR_CELLS = 5;

/** Negative inside. */
function signedDistanceTo(polygon: Polygon): (x: number, y: number) => number {
  const [west, south, east, north] = boxOf(polygon[0]);
  const edges = Float64Array.from(
    polygon.flatMap((ring) =>
      ring.flatMap(([x, y], i) => {
        const [dx, dy] = [ring[(i + 1) % ring.length][0] - x, ring[(i + 1) % ring.length][1] - y];
        return [x, y, dx, dy, 1 / (dx * dx + dy * dy || 1)];
      }),
    ),
  );
  return (x, y) => {
    let least = Infinity;
    for (let i = 0; i < edges.length; i += 5) {
      const px = x - edges[i];
      const py = y - edges[i + 1];
      const along = (px * edges[i + 2] + py * edges[i + 3]) * edges[i + 4];
      const share = along < 0 ? 0 : along > 1 ? 1 : along;
      const squared = (px - share * edges[i + 2]) ** 2 + (py - share * edges[i + 3]) ** 2;
      if (squared < least) least = squared;
    }
    const isInside = x > west && x < east && y > south && y < north && contains(polygon, x, y);
    return isInside ? -Math.sqrt(least) : Math.sqrt(least);
  };
}

/** Each node, or the Gaussian mean round it if that is less. That planes off ridges, and leaves all else alone. */
function withoutRidges(fill: FillNodes, blur: number): FillNodes {
  const margin = Math.ceil(2.5 * blur);
  const bell = Float64Array.from({ length: 2 * margin + 1 }, (_, i) =>
    Math.exp(-(((i - margin) / blur) ** 2) / 2),
  );
  const total = bell.reduce((a, b) => a + b);
  return (column, row, side) => {
    const wide = side + 2 * margin;
    const exact = fill(column - margin, row - margin, wide);
    const across = new Float64Array(wide * side);
    const nodes = new Float64Array(side * side);
    for (let j = 0; j < wide; j++) {
      for (let i = 0; i < side; i++) {
        let sum = 0;
        for (let k = 0; k < bell.length; k++) sum += bell[k] * exact[j * wide + i + k];
        across[j * side + i] = sum;
      }
    }
    for (let j = 0; j < side; j++) {
      for (let i = 0; i < side; i++) {
        let sum = 0;
        for (let k = 0; k < bell.length; k++) sum += bell[k] * across[(j + k) * side + i];
        nodes[j * side + i] = Math.min(sum / (total * total), exact[(j + margin) * wide + i + margin]);
      }
    }
    return nodes;
  };
}

/**
 * The distance from an outline, with continuous curvature. It is exact behind a straight wall, a little more off a
 * corner, and less in a notch, where it may be negative.
 */
export class SmoothDistance {
  /** The shortest length over which it bends. */
  readonly cell_m: number;
  private readonly near: SplineGrid;
  private readonly far: SplineGrid;

  /** A notch's crease is spread over `blur_m`, and a corner over about half of that. */
  constructor(polygon: Polygon, blur_m: number) {
    const outline = polygon.map((ring) => simplified(ring));
    const exact = signedDistanceTo(outline);
    const gridOf = (cell_m: number, spread_m: number): SplineGrid => {
      const fill = nodeByNode((column, row) => exact(column * cell_m, row * cell_m));
      const blur = Math.min(WIDEST_BLUR_CELLS, spread_m / cell_m);
      return new SplineGrid(isConvex(outline) ? fill : withoutRidges(fill, blur));
    };
    // Cells that spanned a narrow pit would push its walls away.
    this.cell_m = Math.max(FINEST_CELL_M, Math.min(blur_m / 2, 0.7 * meanThickness(outline[0])));
    this.near = gridOf(this.cell_m, blur_m);
    this.far = gridOf(FAR_CELL_M, 1.25 * blur_m);
  }

  at(x: number, y: number): number {
    const far = this.far.at(x / FAR_CELL_M, y / FAR_CELL_M);
    if (far >= FAR_TO_M) return far;
    const near = this.near.at(x / this.cell_m, y / this.cell_m);
    return near + (far - near) * ease(far, FAR_FROM_M, FAR_TO_M);
  }
}
