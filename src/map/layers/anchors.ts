import polylabel from 'polylabel';
import { LocalPlane } from '../../geo/plane.js';
import { positionsOf } from '../../geo/shapes.js';
import { memoByOwner } from '../../site/memo.js';
import type { LonLat, SiteFeature } from '../../site/types.js';

interface Room {
  at: LonLat;
  radius_m: number;
}

const rooms = memoByOwner<Room | null>();

/** The place farthest inside a feature's outline, which the centre of an L or a courtyard is not. Null with no outline. */
export function roomiestPoint(feature: SiteFeature): Room | null {
  return rooms(feature, [], () => {
    const [first] = positionsOf(feature.geometry);
    if (!first) return null;
    const plane = new LocalPlane(first as LonLat);
    const [point] = plane
      .polygons(feature.geometry)
      .filter(([outer]) => outer?.length > 2 && outer.flat().every(Number.isFinite))
      .map((polygon) => polylabel(polygon, 0.5))
      .sort((a, b) => b.distance - a.distance);
    return point ? { at: plane.unproject(point), radius_m: point.distance } : null;
  });
}
