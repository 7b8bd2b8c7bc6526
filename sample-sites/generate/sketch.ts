import type { Geometry } from 'geojson';
import type { Box, Point, Ring } from '../../src/geo/shapes.js';
import { closed } from '../../src/geo/shapes.js';
import type { Properties } from '../../src/site/types.js';

/** A feature in metres on the town's own grid, before it is turned and placed on the Earth. */
export interface Sketch {
  geometry: Geometry;
  properties: Properties;
}

export const ILLUSTRATIVE = 'illustrative';

export function rectangle([west, south, east, north]: Box): Ring {
  return [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
}

export function arc([x, y]: Point, radius: number, from_deg: number, to_deg: number, steps: number): Point[] {
  return Array.from({ length: steps + 1 }, (_, i) => {
    const angle = ((from_deg + ((to_deg - from_deg) * i) / steps) * Math.PI) / 180;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

export function area(rings: Ring[], properties: Properties): Sketch {
  return { geometry: { type: 'Polygon', coordinates: rings.map(closed) }, properties };
}

export function point(coordinates: Point, properties: Properties): Sketch {
  return { geometry: { type: 'Point', coordinates }, properties };
}

export function line(coordinates: Point[], properties: Properties): Sketch {
  return { geometry: { type: 'LineString', coordinates }, properties };
}

export function building(rings: Ring[], name: string, storeys: number, more: Properties = {}): Sketch {
  return area(rings, {
    kind: 'building',
    name,
    height_m: Math.round(storeys * 33 + 8) / 10,
    storeys,
    structure: storeys > 5 ? 'frame' : 'masonry',
    foundation: storeys > 9 ? 'piles' : 'shallow',
    source: ILLUSTRATIVE,
    ...more,
  });
}
