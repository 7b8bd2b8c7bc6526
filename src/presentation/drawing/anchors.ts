import type { Geometry, Position } from 'geojson';
import polylabel from 'polylabel';
import { remainderOf } from '../../geo/outline.js';
import {
  between,
  closed,
  lengthOf,
  linesOf,
  nearestOnLine,
  pointAlong,
  polygonsOf,
  positionsOf,
  type Point,
  type Polygon,
} from '../../geo/shapes.js';
import { memoByOwner } from '../../site/memo.js';
import type { LonLat, SiteFeature } from '../../site/types.js';
import { flatAround } from './flat.js';

interface Interior {
  at: LonLat;
  radius_m: number;
  /** The rings of the piece that holds it. */
  outline: Position[][];
}

const interiors = memoByOwner<Interior | null>();

/** The place farthest inside a feature's outline, which the centre of an L or a courtyard is not. Null with no outline. It keeps clear of `others`. */
export function roomiestPoint(feature: SiteFeature, others: SiteFeature[] = []): Interior | null {
  return interiors(feature, others, () => {
    const [first] = positionsOf(feature.geometry);
    if (!first) return null;
    const plane = flatAround(first);
    const flatOf = ({ geometry }: SiteFeature): Polygon[] =>
      polygonsOf(geometry)
        .map((rings) => rings.filter((ring) => ring.length > 2).map((ring) => ring.map(plane.project)))
        .filter(([outer]) => outer?.flat().every(Number.isFinite));
    const [best] = flatOf(feature)
      .flatMap((polygon) => remainderOf(polygon, others.flatMap(flatOf)))
      .map((polygon) => ({ polygon, point: polylabel(polygon, 0.5) }))
      .sort((a, b) => b.point.distance - a.point.distance);
    if (!best) return null;
    const outline = best.polygon.map((ring) => closed(ring).map(plane.unproject));
    return { at: plane.unproject([best.point[0], best.point[1]]), radius_m: best.point.distance, outline };
  });
}

/** Undefined for what is not a line. */
export function halfwayAlong(geometry: Geometry | null): LonLat | undefined {
  const line = linesOf(geometry).find((each) => each.length > 1) as Point[] | undefined;
  return line && pointAlong(line, lengthOf(line) / 2);
}

/** Inside a large building, a mark keeps this far from the outline. */
const CLEARANCE_M = 9;
const STEP_M = 3;
const SEARCHED_M = 400;

/** Where a building's mark stands. In a large one, whose middle may be out of view, it moves towards the nearest wall. */
export function markPoint(feature: SiteFeature, walls: readonly { line: LonLat[] }[]): LonLat | undefined {
  const room = roomiestPoint(feature);
  if (!room || room.radius_m <= CLEARANCE_M + STEP_M) return room?.at;
  const plane = flatAround(room.at);
  const [east, north] = plane.unproject([SEARCHED_M, SEARCHED_M]).map((far, axis) => far - room.at[axis]);
  const isNear = ([lon, lat]: LonLat): boolean =>
    Math.abs(lon - room.at[0]) < east && Math.abs(lat - room.at[1]) < north;
  const [wall] = walls
    .filter(({ line }) => line.some(isNear))
    .map(({ line }) => nearestOnLine([0, 0], line.map(plane.project)))
    .sort((a, b) => a.distance - b.distance);
  if (!wall) return room.at;
  const rings = room.outline.map((ring) => ring.map(plane.project));
  let place: Point = [0, 0];
  for (let along = STEP_M; along < wall.distance - CLEARANCE_M; along += STEP_M) {
    const next = between([0, 0], wall.point, along / wall.distance);
    if (rings.some((ring) => nearestOnLine(next, ring).distance < CLEARANCE_M)) break;
    place = next;
  }
  return plane.unproject(place);
}
