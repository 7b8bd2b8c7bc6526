import polylabel from 'polylabel';
import { remainderOf } from '../../geo/outline.js';
import { LocalPlane } from '../../geo/plane.js';
import { between, closed, nearestOnLine, positionsOf, type Point, type Polygon } from '../../geo/shapes.js';
import { memoByOwner } from '../../site/memo.js';
import type { LonLat, SiteFeature } from '../../site/types.js';

interface Room {
  at: LonLat;
  radius_m: number;
}

const rooms = memoByOwner<Room | null>();

/** The place farthest inside a feature's outline, which the centre of an L or a courtyard is not. Null with no outline. It keeps clear of `others`. */
export function roomiestPoint(feature: SiteFeature, others: SiteFeature[] = []): Room | null {
  return rooms(feature, others, () => {
    const [first] = positionsOf(feature.geometry);
    if (!first) return null;
    const plane = new LocalPlane(first as LonLat);
    const polygonsOf = ({ geometry }: SiteFeature): Polygon[] =>
      plane.polygons(geometry).filter(([outer]) => outer?.length > 2 && outer.flat().every(Number.isFinite));
    const [point] = polygonsOf(feature)
      .flatMap((polygon) => remainderOf(polygon, others.flatMap(polygonsOf)))
      .map((polygon) => polylabel(polygon, 0.5))
      .sort((a, b) => b.distance - a.distance);
    return point ? { at: plane.unproject(point), radius_m: point.distance } : null;
  });
}

/** Inside a large building, a mark keeps this far from the outline. */
const CLEARANCE_M = 9;
const STEP_M = 3;
const SEARCHED_M = 400;

/** Where a building's mark stands. In a large one, whose middle may be out of view, it moves towards the nearest wall. */
export function markPoint(feature: SiteFeature, walls: readonly { line: LonLat[] }[]): LonLat | undefined {
  const room = roomiestPoint(feature);
  if (!room || room.radius_m <= CLEARANCE_M + STEP_M) return room?.at;
  const plane = new LocalPlane(room.at);
  const [east, north] = plane.unproject([SEARCHED_M, SEARCHED_M]).map((far, axis) => far - room.at[axis]);
  const isNear = ([lon, lat]: LonLat): boolean =>
    Math.abs(lon - room.at[0]) < east && Math.abs(lat - room.at[1]) < north;
  const [wall] = walls
    .filter(({ line }) => line.some(isNear))
    .map(({ line }) => nearestOnLine([0, 0], line.map(plane.project)))
    .sort((a, b) => a.distance - b.distance);
  if (!wall) return room.at;
  const rings = plane.polygons(feature.geometry).flat().map(closed);
  let place: Point = [0, 0];
  for (let along = STEP_M; along < wall.distance - CLEARANCE_M; along += STEP_M) {
    const next = between([0, 0], wall.point, along / wall.distance);
    if (rings.some((ring) => nearestOnLine(next, ring).distance < CLEARANCE_M)) break;
    place = next;
  }
  return plane.unproject(place);
}
