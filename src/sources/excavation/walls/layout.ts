import { simplified } from '../../../geo/outline.js';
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

/** A wall's place: one span of a side of its pit. It is the same at every stage. */
export interface WallLayout {
  pit: Pit;
  side: Side;
  spans: Span[];
  span: Span;
  edges: Edge[];
  line: Point[];
  facing_deg: number;
  width_m: number;
  /** 0 on the outer ring, and from 1 round the islands of ground inside it. */
  ring: number;
  restraintIgnored: boolean;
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

/** A side's edges, gathered by the span that they lie in. */
function piecesOf(side: Side, spans: Span[]): { span: Span; edges: Edge[] }[] {
  const pieces: ReturnType<typeof piecesOf> = [];
  const cuts = spans.slice(1).map((span) => span.from);
  for (const edge of cutEdges(side.edges, cuts)) {
    const chainage = chainageOf(edge.frame, between(edge.a, edge.b, 0.5));
    const span = spans.findLast((each) => each.from <= chainage) ?? spans[0];
    const last = pieces.at(-1);
    if (last?.span === span) last.edges.push(edge);
    else pieces.push({ span, edges: [edge] });
  }
  return pieces;
}

/** Splits a pit's outline into the walls that are named, listed and edited. */
export function layOutWalls(pit: Pit, restraints: Restraint[]): WallLayout[] {
  const outline = pit.polygon.map((ring) => simplified(ring));
  return outline.flatMap((ring, ringIndex) =>
    sidesOf(ring, pit.depth_m).flatMap((side) => {
      const { spans, ignored } = spansOf(side, restraints, pit.depth_m);
      return piecesOf(side, spans).map(({ span, edges }): WallLayout => {
        const [first, last] = [edges[0], edges[edges.length - 1]];
        return {
          pit,
          side,
          spans,
          span,
          edges,
          line: lineOf(edges),
          facing_deg: distance(first.a, last.b) > 0.01 ? facingOf(first.a, last.b) : 0,
          width_m: meanWidth(edges, outline),
          ring: ringIndex,
          restraintIgnored: ignored,
        };
      });
    }),
  );
}
