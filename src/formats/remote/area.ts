import type { Crs } from '../../geo/crs/crs.js';
import { boxOf, type Box } from '../../geo/shapes.js';

/** The box on a grid that holds a longitude and latitude box, by our own datum shift. Null beyond the grid's edge. */
export function boxOnGrid([west, south, east, north]: Box, crs: Crs): Box | null {
  const rim = [west, (west + east) / 2, east].flatMap((lon) =>
    [south, (south + north) / 2, north].map((lat) => crs.fromLonLat([lon, lat])),
  );
  return rim.flat().every(Number.isFinite) ? boxOf(rim) : null;
}
