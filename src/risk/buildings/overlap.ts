import { distanceToOutline } from '../../geo/outline.js';
import { between, contains, distance, type Point, type Polygon } from '../../geo/shapes.js';
import { FACE_GAP_M, insidePits, pitsNear, without } from '../pits.js';
import { SHORTEST_FACADE_M, type Footprint, type Line } from './footprint.js';

/** A building drawn against a wall strays this far over it by tracing alone. */
const TRACING_M = 0.25;
/** When no more than this sticks out of a pit, the building is in the pit and the outlines disagree. */
const SLIVER_M = 2;

const endsAndMiddle = ([a, b]: Line): Point[] => [a, b, between(a, b, 0.5)];

/** A footprint's lines on the ground that remains. There are none when it lies inside a pit. */
export function linesOnGround(
  footprint: Footprint,
  allPits: readonly Polygon[],
): { lines: Line[]; overlaps: boolean } {
  const pits = pitsNear(footprint.box, allPits);
  if (pits.length === 0) return { lines: footprint.lines, overlaps: false };

  const lines: Line[] = [];
  const dug: Line[] = [];
  for (const line of footprint.lines) {
    const inside = insidePits(...line, pits);
    if (inside.length === 0) {
      lines.push(line);
      continue;
    }
    const length = distance(...line);
    const part = (from: number, to: number): Line => [between(...line, from), between(...line, to)];
    for (const [from, to] of inside) dug.push(part(from, to));
    for (const [from, to] of without([0, 1], inside, FACE_GAP_M / length)) {
      if ((to - from) * length >= Math.min(SHORTEST_FACADE_M, length / 2)) lines.push(part(from, to));
    }
  }

  const pitRings = pits.flat();
  const isWellUnder = (point: Point): boolean =>
    footprint.parts.some((part) => contains(part, ...point) && distanceToOutline(point, part) > TRACING_M);
  const overlaps =
    lines.length === 0 ||
    dug.flatMap(endsAndMiddle).some((point) => distanceToOutline(point, pitRings) > TRACING_M) ||
    pits.some(([outline]) => outline.some(isWellUnder));
  const isSliver =
    overlaps && lines.flatMap(endsAndMiddle).every((point) => distanceToOutline(point, pitRings) < SLIVER_M);
  return { lines: isSliver ? [] : lines, overlaps };
}
