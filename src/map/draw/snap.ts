import { LocalPlane } from '../../geo/plane.js';
import { between, distance, nearestOnLine, nearestShare, type Point } from '../../geo/shapes.js';
import type { LonLat, SiteFeature } from '../../site/types.js';
import { featuresNear, type Pickable } from '../host/hit.js';
import { outlinesOf } from '../../presentation/drawing/items.js';

const VERTEX_PX = 9;
const EDGE_PX = 6;

export interface Snap {
  at: LonLat;
  to: 'vertex' | 'edge' | 'square' | null;
}

/** Where a line from the end of `path` would run at a right angle to its last edge, or close square to its first. */
function squareSnap({ camera }: Pickable, at: LonLat, path: LonLat[]): LonLat | null {
  if (path.length < 2) return null;
  const plane = new LocalPlane(path[path.length - 1]);
  const [before, first, cursor] = [path[path.length - 2], path[0], at].map(plane.project);
  const length = distance([0, 0], before);
  const across: Point = [-before[1] / length, before[0] / length];
  const onto = ([x, y]: Point): Point => [
    across[0] * (x * across[0] + y * across[1]),
    across[1] * (x * across[0] + y * across[1]),
  ];
  const reach = EDGE_PX * camera.metresPerPixel.peek();
  const found = [...(path.length > 2 ? [onto(first)] : []), onto(cursor)].find(
    (point, i, all) => distance(point, cursor) < reach * (i < all.length - 1 ? 1.5 : 1),
  );
  return found ? plane.unproject(found) : null;
}

/** The place that a pixel means: a vertex or an edge that it is near, a right angle, or just itself. */
export function snapAt(
  state: Pickable,
  pixel: Point,
  { free, path = [], ignore }: { free: boolean; path?: LonLat[]; ignore?: SiteFeature },
): Snap {
  const { camera } = state;
  const at = camera.toMap(pixel);
  if (free) return { at, to: null };
  const lines = featuresNear(state, pixel, VERTEX_PX)
    .filter((feature) => feature !== ignore)
    .flatMap(({ geometry }) => outlinesOf(geometry))
    .filter((line) => line.length > 1)
    .map((line) => ({ line: line as LonLat[], pixels: line.map(camera.toScreen) }));

  const [vertex] = lines
    .flatMap(({ line, pixels }) => pixels.map((point, i) => ({ at: line[i], gap: distance(point, pixel) })))
    .sort((a, b) => a.gap - b.gap);
  if (vertex?.gap <= VERTEX_PX) return { at: [vertex.at[0], vertex.at[1]], to: 'vertex' };

  const [edge] = lines
    .map((each) => ({ ...each, ...nearestOnLine(pixel, each.pixels) }))
    .sort((a, b) => a.distance - b.distance);
  if (edge?.distance <= EDGE_PX) {
    const { line, pixels, segment } = edge;
    return {
      at: between(
        line[segment],
        line[segment + 1],
        nearestShare(pixel, pixels[segment], pixels[segment + 1]),
      ),
      to: 'edge',
    };
  }
  const square = squareSnap(state, at, path);
  return square ? { at: square, to: 'square' } : { at, to: null };
}
