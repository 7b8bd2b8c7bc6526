import type { Crs } from '../../geo/crs/crs.js';
import { outside } from '../../geo/globe.js';
import { boxOf, type Box } from '../../geo/shapes.js';
import { isLonLat } from '../read/layer.js';

/** The box on a grid that holds a longitude and latitude box, by our own datum shift. Null beyond the grid's edge. */
export function boxOnGrid([west, south, east, north]: Box, crs: Crs): Box | null {
  const rim = [west, (west + east) / 2, east].flatMap((lon) =>
    [south, (south + north) / 2, north].map((lat) => crs.fromLonLat([lon, lat])),
  );
  return rim.flat().every(Number.isFinite) ? boxOf(rim) : null;
}

/** A layer's extent, if it stops inside the area that was asked for, so that its data may simply end there. */
export const endingWithin = (extent?: Box, box?: Box): Box | undefined =>
  extent && box && outside(box, [extent]).length > 0 ? extent : undefined;

/** The extent that a server gives for a layer, if it is a sound box of longitude and latitude. */
export function extentFrom(sides: unknown): Box | undefined {
  if (!Array.isArray(sides) || !sides.every(Number.isFinite)) return undefined;
  const box = (sides.length === 6 ? [0, 1, 3, 4].map((i) => sides[i]) : sides) as Box;
  return box.length === 4 && isLonLat(box) && box[0] < box[2] && box[1] < box[3] ? box : undefined;
}
