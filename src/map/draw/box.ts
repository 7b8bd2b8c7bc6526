import {
  boxOf,
  closed,
  contains,
  crossings,
  between,
  distance,
  linesOf,
  polygonsOf,
  type Point,
  type Polygon,
} from '../../geo/shapes.js';
import type { Geometry, Position } from 'geojson';
import { featuresNear, type Pickable } from '../host/hit.js';

/** Whether any part of a shape lies in the box between two corners. */
export function touchesBox(
  geometry: Geometry | null,
  corners: [Point, Point],
  project: (position: Position) => Point,
): boolean {
  const [left, top, right, bottom] = boxOf(corners);
  const box: Polygon = [
    [
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
    ],
  ];
  const meets = (line: Point[]): boolean =>
    line.some(
      (point, i) => contains(box, ...point) || (i > 0 && crossings(line[i - 1], point, [box]).length > 0),
    );
  return (
    linesOf(geometry).some((line) => meets(line.map(project))) ||
    polygonsOf(geometry)
      .map((rings) => rings.map((ring) => ring.map(project)))
      .some((rings) => rings.some((ring) => meets(closed(ring))) || contains(rings, left, top))
  );
}

/** The positions of the visible features that a box on screen touches. */
export function featuresInBox(state: Pickable, corners: [Point, Point]): number[] {
  const touched = new Set(
    featuresNear(state, between(...corners, 0.5), distance(...corners) / 2).filter(({ geometry }) =>
      touchesBox(geometry, corners, state.camera.toScreen),
    ),
  );
  const indices: number[] = [];
  state.history.committed.peek().features.forEach((feature, index) => {
    if (touched.has(feature)) indices.push(index);
  });
  return indices;
}
