import { convexHull } from '../../../geo/hull.js';
import { simplifiedLine, united } from '../../../geo/outline.js';
import type { LocalPlane } from '../../../geo/plane.js';
import { distance, type Point, type Polygon } from '../../../geo/shapes.js';
import { inputError } from '../../../site/errors.js';
import { Inputs } from '../../../site/inputs.js';
import type { SiteFeature } from '../../../site/types.js';
import { WIDTH } from './inputs.js';

/** A line is followed to within this share of the trench's width. */
const TRACING = 0.02;
const MAX_BENDS = 400;
/** At a sharp bend the outer corner stands no farther than this many half widths from the line. Past that it is cut off. */
const LONGEST_MITRE = 2;

/** Turf's buffer would round the ends and the bends, which are square in a dug trench. */
function piecesAlong(line: Point[], half_m: number): Polygon[] {
  const lefts = line.slice(1).map((b, i): Point => {
    const [a, length] = [line[i], distance(line[i], b)];
    return [(a[1] - b[1]) / length, (b[0] - a[0]) / length];
  });
  const across = ([x, y]: Point, [leftX, leftY]: Point): Point[] =>
    [half_m, -half_m].map((side) => [x + side * leftX, y + side * leftY]);
  const lengths = lefts.map((left, i) => [...across(line[i], left), ...across(line[i + 1], left)]);
  const isLoop = line.length > 3 && distance(line[0], line[line.length - 1]) < 1e-6;
  const bends = lefts.flatMap((after, i) => {
    if (i === 0 && !isLoop) return [];
    const before = lefts.at(i - 1)!;
    const stretch = 1 / (1 + before[0] * after[0] + before[1] * after[1]);
    const mitre: Point = [stretch * (before[0] + after[0]), stretch * (before[1] + after[1])];
    const turnsLeft = before[0] * after[1] > before[1] * after[0];
    const outer = (left: Point): Point => across(line[i], left)[turnsLeft ? 1 : 0];
    const inner = across(line[i], before)[turnsLeft ? 0 : 1];
    const corner = Math.hypot(...mitre) <= LONGEST_MITRE ? [outer(mitre)] : [];
    return [[line[i], inner, outer(before), outer(after), ...corner]];
  });
  return [...lengths, ...bends].map((points) => [convexHull(points)]).filter(([ring]) => ring.length > 2);
}

/** The ground that a trench takes out: its line, widened, with square ends. */
export function trenchOutlines({ geometry, properties }: SiteFeature, plane: LocalPlane): Polygon[] {
  const width_m = new Inputs(properties).number(WIDTH);
  const lines = plane
    .lines(geometry)
    .map((line) => simplifiedLine(line, TRACING * width_m))
    .filter((line) => line.some((point) => distance(point, line[0]) > 1e-6));
  const place = { field: 'geometry' };
  if (lines.length === 0)
    throw inputError(
      'not-a-line',
      'A trench must be a line along its middle, with two or more points. Give an outline the kind "excavation".',
      place,
    );
  const bends = lines.flat().length - 2 * lines.length;
  if (bends > MAX_BENDS)
    throw inputError(
      'too-many-vertices',
      `The line has ${bends} bends, and the most is ${MAX_BENDS}. Split it, or simplify it.`,
      place,
    );
  return united(lines.flatMap((line) => piecesAlong(line, width_m / 2)));
}
