import type { Position } from 'geojson';
import { WGS84, type Crs } from '../../geo/crs/crs.js';
import type { Polygon } from '../../geo/shapes.js';
import type { LayerFeature } from '../../study/types.js';
import { partsOf } from './shapes.js';
import { pointInside } from './sheet.js';
import type { MarkClass } from './styles.js';
import type { OutputLayer } from './types.js';

// For the formats whose marks and tags must be points of their own.

export function marksIn({
  features,
  marks,
}: OutputLayer): { feature: LayerFeature; mark: MarkClass; tag: string }[] {
  if (!marks) return [];
  return features.flatMap((feature) => {
    const { [marks.field]: value, [marks.tag]: tag } = feature.properties;
    const mark = marks.classes.find((each) => each.value === value);
    return mark && typeof tag === 'string' ? { feature, mark, tag } : [];
  });
}

/** On a pipe's worst spot, or inside a building. `crs` is the grid of its shape. */
export function markPlace(
  { geometry: shape, properties: { worst_lon, worst_lat } }: LayerFeature,
  crs: Crs = WGS84,
): Position | undefined {
  if (typeof worst_lon === 'number' && typeof worst_lat === 'number')
    return crs.fromLonLat([worst_lon, worst_lat]);
  const { polygon, line, point } = partsOf(shape);
  return polygon.length > 0
    ? pointInside(polygon[0] as Polygon)
    : (line[0]?.[line[0].length >> 1] ?? point[0]);
}
