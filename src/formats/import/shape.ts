import type { Geometry } from 'geojson';
import type { GeometryName } from '../../field/source.js';
import { linesOf, polygonsOf } from '../../geo/shapes.js';
import type { InputLayer } from '../read/types.js';
import { sampleOf } from './columns.js';

export type ShapeName = GeometryName | 'none';

export function shapeOf(geometry: Geometry | null): ShapeName {
  if (!geometry) return 'none';
  return polygonsOf(geometry).length > 0 ? 'polygon' : linesOf(geometry).length > 0 ? 'line' : 'point';
}

/** A drawing's labels are points, and do not count beside its lines. */
export function usualShape(layer: InputLayer): ShapeName {
  const shapes = sampleOf(layer.features).map(({ geometry }) => shapeOf(geometry));
  const counts = (['polygon', 'line', 'point'] as const).map((shape) => {
    const count = shapes.filter((each) => each === shape).length;
    return { shape, count: shape === 'point' && layer.drawing ? Math.min(count, 0.5) : count };
  });
  const [most] = counts.sort((a, b) => b.count - a.count);
  return most.count > 0 ? most.shape : 'none';
}
