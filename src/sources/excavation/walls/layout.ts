import { distanceToOutline, simplified } from '../../../geo/outline.js';
import {
  between,
  crossings,
  distance,
  lengthOf,
  nearestOnLine,
  pointAlong,
  type Point,
  type Polygon,
} from '../../../geo/shapes.js';
import { facingOf } from './facing.js';
import type { Pit } from './pits.js';
import { chainageOf, directionOf, sidesOf, type Edge, type Side } from './sides.js';
import { cutEdges, lineOf, spansOf, type Restraint, type Span } from './spans.js';

/** How far the simplified outline of united pits may lie from the outline it came from. */
const ON_OUTLINE_M = 0.35;
const SHORTEST_WALL_M = 0.5;

/** A wall's place: the part of one span that one pit owns. It is the same at every stage. */
export interface WallLayout {
  pit: Pit;
  side: Side;
  spans: Span[];
  span: Span;
  edges: Edge[];
  line: Point[];
  /** Its chainages along the side. */
  from: number;
  to: number;
  facing_deg: number;
  width_m: number;
  /** 0 on the outer ring, and from 1 round the islands of ground inside it. */
  ring: number;
  restraintIgnored: boolean;
}

/** The deepest pit whose outline passes through the point. */
function ownerAt(point: Point, pits: Pit[]): Pit {
  if (pits.length === 1) return pits[0];
  const gaps = pits.map((pit) => distanceToOutline(point, pit.polygon));
  const reach = Math.max(ON_OUTLINE_M, Math.min(...gaps));
  return pits
    .filter((_, i) => gaps[i] <= reach)
    .reduce((deepest, pit) => (pit.depth_m > deepest.depth_m ? pit : deepest));
}

/** The chainages at which another pit may take over a side. */
function handovers(side: Side, pits: Pit[]): number[] {
  if (pits.length === 1) return [];
  const line = lineOf(side.edges);
  return pits
    .flatMap((pit) => pit.polygon.flat())
    .map((vertex) => nearestOnLine(vertex, line))
    .filter((nearest) => nearest.distance <= ON_OUTLINE_M)
    .map((nearest) => chainageOf(side.edges[nearest.segment].frame, nearest.point));
}

function meanWidth(edges: Edge[], outline: Polygon): number {
  const [rays, far] = [9, 50_000];
  const line = lineOf(edges);
  const length = lengthOf(line);
  let sum = 0;
  for (let ray = 0; ray < rays; ray++) {
    const point = pointAlong(line, (length * (ray + 0.5)) / rays);
    const { a, b } = edges[nearestOnLine(point, line).segment];
    const [dx, dy] = directionOf(a, b);
    const shares = crossings(point, [point[0] - dy * far, point[1] + dx * far], [outline]);
    sum += (shares.find((share) => share * far > 0.01) ?? 0) * far;
  }
  return Math.max(sum / rays, 0.1);
}

function piecesOf(side: Side, spans: Span[], pits: Pit[]): { pit: Pit; span: Span; edges: Edge[] }[] {
  const pieces: ReturnType<typeof piecesOf> = [];
  for (const edge of cutEdges(side.edges, [
    ...spans.slice(1).map((span) => span.from),
    ...handovers(side, pits),
  ])) {
    const middle = between(edge.a, edge.b, 0.5);
    const span = spans.findLast((each) => each.from <= chainageOf(edge.frame, middle)) ?? spans[0];
    const pit = ownerAt(middle, pits);
    const last = pieces.at(-1);
    if (last?.span !== span) pieces.push({ pit, span, edges: [edge] });
    else if (last.pit.index === pit.index || distance(edge.a, edge.b) < SHORTEST_WALL_M)
      last.edges.push(edge);
    else if (lengthOf(lineOf(last.edges)) < SHORTEST_WALL_M)
      Object.assign(last, { pit, edges: [...last.edges, edge] });
    else pieces.push({ pit, span, edges: [edge] });
  }
  return pieces;
}

/** Splits the united outline of `pits` into walls. */
export function layOutWalls(polygon: Polygon, pits: Pit[], restraints: Restraint[]): WallLayout[] {
  const depth_m = Math.max(...pits.map((pit) => pit.depth_m));
  const outline = polygon.map(simplified);
  return outline.flatMap((ring, ringIndex) =>
    sidesOf(ring, depth_m).flatMap((side) => {
      const { spans, ignored } = spansOf(side, restraints, depth_m);
      return piecesOf(side, spans, pits).map(({ pit, span, edges }, i, pieces): WallLayout => {
        const line = lineOf(edges);
        const [first, last] = [edges[0], edges[edges.length - 1]];
        return {
          pit,
          side,
          spans,
          span,
          edges,
          line,
          from: pieces[i - 1]?.span === span ? chainageOf(first.frame, first.a) : span.from,
          to: pieces[i + 1]?.span === span ? chainageOf(last.frame, last.b) : span.to,
          facing_deg: distance(first.a, last.b) > 0.01 ? facingOf(first.a, last.b) : 0,
          width_m: meanWidth(edges, outline),
          ring: ringIndex,
          restraintIgnored: ignored,
        };
      });
    }),
  );
}
