import type { Position } from 'geojson';
import { lonNear, METRES_PER_DEGREE } from '../../geo/globe.js';
import type { Point } from '../../geo/shapes.js';
import type { LonLat } from '../../site/types.js';

export interface Flat {
  project: (position: Position) => Point;
  unproject: (point: Point) => LonLat;
}

/** Rough metres east and north of a place: true enough to find room for a mark or a label, and cheap to make for each. */
export function flatAround([lon, lat]: Position): Flat {
  const across = METRES_PER_DEGREE * Math.cos((lat * Math.PI) / 180);
  return {
    project: (at) => [(lonNear(at[0], lon) - lon) * across, (at[1] - lat) * METRES_PER_DEGREE],
    unproject: ([x, y]) => [lon + x / across, lat + y / METRES_PER_DEGREE],
  };
}
