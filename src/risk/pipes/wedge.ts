import type { Ground } from '../../field/ground.js';
import { distanceToArea } from '../../geo/outline.js';
import { between, distance, nearestOnLine, type Point } from '../../geo/shapes.js';
import type { LonLat } from '../../site/types.js';
import { dugPitsOf } from '../rules/jurisdiction.js';
import type { PipeLine } from './stretches.js';

/** Beside a straight dig many places tie to within this. The middle of its longest side then wins. */
const TIE_M = 0.01;

/** The place on a pipe that lies farthest into the wedge of an unshored dig. */
export function wedgeSpot(lines: PipeLine[], ground: Ground): LonLat {
  const vertices = lines.flatMap(({ points }) => points);
  const onPipe = (point: Point): Point =>
    lines
      .map(({ points }) => nearestOnLine(point, points))
      .reduce((a, b) => (b.distance < a.distance ? b : a)).point;
  const spots = dugPitsOf(ground)
    .filter(({ repose_deg }) => repose_deg !== null)
    .flatMap(({ polygon, depth_m }) => {
      const middles = polygon
        .flatMap((ring) => ring.map((end, i): [Point, Point] => [ring.at(i - 1)!, end]))
        .sort((a, b) => distance(...b) - distance(...a))
        .map((side) => between(...side, 0.5));
      return [...[...middles, ...polygon.flat()].map(onPipe), ...vertices].map((point) => ({
        point,
        inside_m: depth_m - distanceToArea(point, [polygon]),
      }));
    });
  return ground.plane.unproject(spots.reduce((a, b) => (b.inside_m > a.inside_m + TIE_M ? b : a)).point);
}
