import type { Ground } from '../../field/ground.js';
import type { DugPit } from '../../field/voids.js';
import { distanceToArea } from '../../geo/outline.js';
import type { LocalPlane } from '../../geo/plane.js';
import { between, distance, nearestOnLine, type Point } from '../../geo/shapes.js';
import type { LonLat } from '../../site/types.js';
import type { Finding } from '../figures.js';
import { truthOf, YES } from '../rules/condition.js';
import { dugPitsOf } from '../rules/jurisdiction.js';
import type { Entry } from '../rules/rulebook.js';
import type { PipeLine } from './stretches.js';

/** Beside a straight dig many places tie to within this. The middle of its longest side then wins. */
const TIE_M = 0.01;

/** The digs for which a rule holds. */
export function decidingPits({ condition }: Entry, findings: readonly Finding[], ground: Ground): DugPit[] {
  const others = findings.filter(({ code }) => code !== 'nearness');
  const features = findings
    .filter((each) => each.code === 'nearness' && truthOf(condition, [each, ...others]) === YES)
    .map(({ place }) => place);
  return dugPitsOf(ground).filter(({ feature }) => features.includes(feature));
}

/** The place on a pipe that lies farthest into the wedge of one of these digs. */
export function spotBeside(lines: PipeLine[], pits: readonly DugPit[], plane: LocalPlane): LonLat {
  const vertices = lines.flatMap(({ points }) => points);
  const onPipe = (point: Point): Point =>
    lines
      .map(({ points }) => nearestOnLine(point, points))
      .reduce((a, b) => (b.distance < a.distance ? b : a)).point;
  const spots = pits.flatMap(({ polygon, depth_m }) => {
    const middles = polygon
      .flatMap((ring) => ring.map((end, i): [Point, Point] => [ring.at(i - 1)!, end]))
      .sort((a, b) => distance(...b) - distance(...a))
      .map((side) => between(...side, 0.5));
    return [...[...middles, ...polygon.flat()].map(onPipe), ...vertices].map((point) => ({
      point,
      inside_m: depth_m - distanceToArea(point, [polygon]),
    }));
  });
  return plane.unproject(spots.reduce((a, b) => (b.inside_m > a.inside_m + TIE_M ? b : a)).point);
}
