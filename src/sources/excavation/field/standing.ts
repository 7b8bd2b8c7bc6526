import type { Point } from '../../../geo/shapes.js';
import type { WallLayout } from '../walls/layout.js';
import { chainageOf, type Edge } from '../walls/sides.js';

/** Twice the tolerance of the simplified outline, so that tracing noise puts no wall in front of another. */
const CLEAR_M = 0.3;

/** How another wall stands to a wall: not in front of it, in front of it, or in front and turned away. */
export const BEHIND = 1;
export const IN_FRONT = 2;
export const MAY_HIDE = 3;

function inFront({ frame }: Edge, [x, y]: Point): boolean {
  return (x - frame.origin[0]) * frame.direction[1] - (y - frame.origin[1]) * frame.direction[0] > CLEAR_M;
}

const sees = (edge: Edge, other: Edge): boolean => inFront(edge, other.a) || inFront(edge, other.b);

/** True when `other` crosses the strip behind `edge` with its back to it, so that the pit lies between them. */
function hides(edge: Edge, other: Edge): boolean {
  if (!sees(edge, other) || sees(other, edge)) return false;
  const [from, to, ...ends] = [edge.a, edge.b, other.a, other.b].map((point) =>
    chainageOf(edge.frame, point),
  );
  return Math.min(to, Math.max(...ends)) - Math.max(from, Math.min(...ends)) > CLEAR_M;
}

export function standingOf(other: WallLayout, wall: WallLayout): number {
  const any = (test: (edge: Edge, other: Edge) => boolean): boolean =>
    wall.edges.some((edge) => other.edges.some((each) => test(edge, each)));
  if (other.side === wall.side || !any(sees)) return BEHIND;
  return any(hides) ? MAY_HIDE : IN_FRONT;
}
