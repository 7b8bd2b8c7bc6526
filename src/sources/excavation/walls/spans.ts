import { between, closed, distance, nearestOnLine, type Point } from '../../../geo/shapes.js';
import { chainageOf, type Edge, type Side } from './sides.js';

/** A restraint thinner than this along the wall only cuts it. */
export const MIN_SHIELD_M = 0.01;

/** A piled structure's outline, or its line. */
export type Restraint = Point[];

/** A side between two things that act as corners. */
export interface Span {
  from: number;
  to: number;
  /** How much each end holds the wall back, from 0 to 1. */
  stiffening: [number, number];
  /** True behind a restraint. */
  shielded: boolean;
}

export const lengthOfSpan = (span: Span): number => span.to - span.from;

/** The span whose length sets a wall's curve: behind a restraint, the free one beside it. */
export function governingSpan({ span, spans }: { span: Span; spans: Span[] }): Span {
  const i = spans.indexOf(span);
  if (!span.shielded) return span;
  return [spans[i - 1], spans[i + 1]]
    .filter(Boolean)
    .reduce((a, b) => (lengthOfSpan(b) > lengthOfSpan(a) ? b : a));
}

export function lineOf(edges: Edge[]): Point[] {
  return [edges[0].a, ...edges.map((edge) => edge.b)];
}

function densified(line: Point[]): Point[] {
  return line.flatMap((a, i) => {
    const b = line[i + 1] ?? a;
    const steps = Math.max(1, Math.min(200, Math.ceil(distance(a, b))));
    return Array.from({ length: steps }, (_, step) => between(a, b, step / steps));
  });
}

/** The chainages of a side that a restraint stands beside, within `depth_m` of it; null for none. */
function shieldOf(side: Side, restraint: Restraint, depth_m: number): [number, number] | null {
  const line = lineOf(side.edges);
  const chainages = densified(restraint).flatMap((point) => {
    const nearest = nearestOnLine(point, line);
    const { frame } = side.edges[nearest.segment];
    const behind =
      (point[0] - frame.origin[0]) * frame.direction[1] - (point[1] - frame.origin[1]) * frame.direction[0];
    return behind > -0.2 && nearest.distance <= depth_m ? [chainageOf(frame, point)] : [];
  });
  const [from, to] = [Math.min(...chainages), Math.max(...chainages)];
  // One that only reaches the corner stands beside the next wall.
  return to > 0.5 && from < side.length - 0.5 ? [Math.max(0, from), Math.min(side.length, to)] : null;
}

/** A side cut at its restraints. `ignored` when they leave it no free length, or it has no corners. */
export function spansOf(
  side: Side,
  restraints: readonly Restraint[],
  depth_m: number,
): { spans: Span[]; ignored: boolean } {
  const [start, end] = side.corners?.map((corner) => corner.stiffening) ?? [0, 0];
  const shields = restraints
    .map((restraint) => shieldOf(side, restraint, depth_m))
    .filter((shield) => shield !== null)
    .sort((a, b) => a[0] - b[0]);
  const whole: Span = { from: 0, to: side.length, stiffening: [start, end], shielded: false };
  if (shields.length === 0 || !side.corners) return { spans: [whole], ignored: shields.length > 0 };

  const free: Span[] = [];
  let from = 0;
  for (const [shieldFrom, shieldTo] of [...shields, [side.length, side.length]]) {
    if (shieldFrom - from >= depth_m / 3) {
      const stiffening: Span['stiffening'] = [from > 0 ? 1 : start, shieldFrom < side.length ? 1 : end];
      free.push({ from, to: shieldFrom, stiffening, shielded: false });
    }
    from = Math.max(from, shieldTo);
  }
  if (free.length === 0) return { spans: [whole], ignored: true };

  const shield = (after: number, to: number): Span[] =>
    to - after > MIN_SHIELD_M ? [{ from: after, to, stiffening: [1, 1], shielded: true }] : [];
  const spans = free.flatMap((span, i) => [...shield(free[i - 1]?.to ?? 0, span.from), span]);
  return { spans: [...spans, ...shield(free[free.length - 1].to, side.length)], ignored: false };
}

export function restraintOutlines(polygons: Point[][][], lines: Point[][]): Restraint[] {
  return [...polygons.map(([outer]) => closed(outer)), ...lines];
}

/** The edges cut wherever one passes a chainage in `cuts`. */
export function cutEdges(edges: Edge[], cuts: number[]): Edge[] {
  const ascending = cuts.toSorted((a, b) => a - b);
  return edges.flatMap(({ a, b, frame }) => {
    const [from, to] = [chainageOf(frame, a), chainageOf(frame, b)];
    const inner = ascending.filter(
      (cut, i) => cut > Math.max(from, ascending[i - 1] ?? from) + 0.005 && cut < to - 0.005,
    );
    const points = [a, ...inner.map((cut) => between(a, b, (cut - from) / (to - from))), b];
    return points.slice(1).map((point, i) => ({ a: points[i], b: point, frame }));
  });
}
