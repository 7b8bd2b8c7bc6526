import { featureCollection, polygon } from '@turf/helpers';
import { union } from '@turf/union';
import type { Geometry, Position } from 'geojson';
import { closed, polygonsOf, signedArea, type Ring } from '../../geo/shapes.js';
import { polygonOrMulti } from './rings.js';

/** Of a face's extent squared. Below it, the face is a wall seen on edge. */
const ON_EDGE = 1e-4;

export function hasArea([outer = []]: Position[][]): boolean {
  if (outer.length < 3) return false;
  const ring = outer.map(([x, y]) => [x - outer[0][0], y - outer[0][1]]) as Ring;
  const extent = ring.reduce((most, [x, y]) => Math.max(most, x * x + y * y), 0);
  return Math.abs(signedArea(ring)) > ON_EDGE * extent;
}

/** The outline, from above, of the faces of a 3D shape. */
export function footprintOf(faces: Position[][][]): Geometry | null {
  const flat = faces
    .filter(hasArea)
    .map((rings) =>
      rings.filter((ring) => ring.length >= 3).map((ring) => closed(ring.map(([x, y]) => [x, y]) as Ring)),
    );
  if (flat.length < 2) return polygonOrMulti(flat);
  const merged = union(featureCollection(flat.map((rings) => polygon(rings))));
  const parts = polygonsOf(merged?.geometry ?? null);
  return polygonOrMulti(parts.map((rings) => rings.filter((ring, i) => i === 0 || hasArea([ring]))));
}
