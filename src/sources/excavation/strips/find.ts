import { smoothstep } from '../../../field/smoothstep.js';
import { between, distance, type Point, type Polygon } from '../../../geo/shapes.js';
import type { Pit } from '../walls/pits.js';
import { directionOf } from '../walls/sides.js';
import type { StagedWall } from '../walls/stage-wall.js';

/** In depths: ground no wider than the first holds nothing back, and from the second it is a full corner. */
const [SLIVER, WIDEST_STRIP] = [1 / 12, 1 / 3];
/** Walls face each other when they are within about 25 degrees of parallel. */
const FACING = -0.9;
/** A patch runs this far into the pits, whose true outlines lie a little off their walls. */
const OVERLAP_M = 0.2;

/** A strip of ground between two walls that face each other. */
export interface Strip {
  walls: [StagedWall, StagedWall];
  width_m: number;
  /** How far the ground around moves as if the strip were dug too, from 0 to 1. */
  weight: number;
  /** Covers the strip. */
  patch: Polygon;
}

interface Face {
  wall: StagedWall;
  /** Which connected outline it is on. */
  outline: number;
  a: Point;
  b: Point;
  direction: Point;
}

export const widestStrip = ({ depth_m }: Pit): number => WIDEST_STRIP * depth_m;

function stripBetween(face: Face, other: Face): Strip[] {
  const [[x, y], [dx, dy]] = [face.a, face.direction];
  if (dx * other.direction[0] + dy * other.direction[1] > FACING) return [];
  const along = (point: Point): number => (point[0] - x) * dx + (point[1] - y) * dy;
  const [start, end] = [along(other.b), along(other.a)];
  const [from, to] = [Math.max(0, start), Math.min(distance(face.a, face.b), end)];
  if (to <= from) return [];
  const gaps = [from, to].map((at) => {
    const [px, py] = between(other.b, other.a, (at - start) / (end - start));
    return (px - x) * dy - (py - y) * dx;
  });
  const width_m = (gaps[0] + gaps[1]) / 2;
  if (Math.min(...gaps) < -OVERLAP_M || width_m <= 0) return [];

  const depth_m = Math.min(...[face, other].map(({ wall }) => wall.layout.pit.depth_m));
  // A shallow recess in one outline is a jog, which gives no relief as it is.
  const shortest = Math.max(width_m, face.outline === other.outline ? WIDEST_STRIP * depth_m : 0);
  const weight =
    (1 - smoothstep(width_m, SLIVER * depth_m, WIDEST_STRIP * depth_m)) *
    smoothstep(to - from, shortest, 2 * shortest);
  if (weight === 0) return [];
  const at = (on: number, behind: number): Point => [x + on * dx + behind * dy, y + on * dy - behind * dx];
  const ring = [
    at(from, -OVERLAP_M),
    at(from, gaps[0] + OVERLAP_M),
    at(to, gaps[1] + OVERLAP_M),
    at(to, -OVERLAP_M),
  ];
  return [{ walls: [face.wall, other.wall], width_m, weight, patch: [ring] }];
}

/** The thin strips among the walls of some outlines. A round shaft has no corners, and so no relief to lose. */
export function stripsAmong(outlines: StagedWall[][]): Strip[] {
  const faces = outlines.flatMap((walls, outline) =>
    walls
      .filter(({ layout }) => layout.ring === 0 && layout.side.corners)
      .flatMap((wall) =>
        wall.layout.edges.map(({ a, b }): Face => ({ wall, outline, a, b, direction: directionOf(a, b) })),
      ),
  );
  const strips: Strip[] = [];
  for (let i = 0; i < faces.length; i++)
    for (let j = i + 1; j < faces.length; j++) strips.push(...stripBetween(faces[i], faces[j]));
  return strips;
}
