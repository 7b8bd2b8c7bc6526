import type { Geometry } from 'geojson';
import type { LocalPlane } from '../../geo/plane.js';
import { boxOf, distance, positionsOf, type Box, type Point } from '../../geo/shapes.js';
import { remember } from '../../site/memo.js';
import type { SiteFeature } from '../../site/types.js';

/** Ends that coincide are joined first. Loose ends are then joined across the gaps that digitising leaves. */
const JOINS_M = [0.001, 0.05];

/** One unbroken line through the network, whatever features it was cut into. */
export interface Route {
  points: Point[];
  chainages: number[];
  box: Box;
  /** A closed route is laid out three times, with its pieces on the middle lap, so that it has no ends. */
  lap_m: number | null;
  pieces: Piece[];
}

/** A length of one feature, where it lies on a route. */
export interface Piece {
  feature: number;
  /** Which of the feature's lines. */
  part: number;
  /** Chainage along the feature. */
  from_m: number;
  to_m: number;
  /** The route's chainage at `from_m`. */
  start_m: number;
  direction: 1 | -1;
}

interface Segment extends Pick<Piece, 'feature' | 'part' | 'from_m' | 'to_m'> {
  ends: [End, End];
  routed: boolean;
}

interface End {
  segment: Segment;
  point: Point;
  /** The end of another segment that the pipe carries on into. */
  next?: End;
}

export const linesOfPipe = remember((geometry: Geometry, plane: LocalPlane): Point[][] =>
  positionsOf(geometry).every(([x, y]) => Number.isFinite(x) && Number.isFinite(y))
    ? plane.lines(geometry)
    : [],
);

const farEnd = (end: End): End => end.segment.ends[end.segment.ends[0] === end ? 1 : 0];

function segmentsOf(features: ReadonlyMap<number, SiteFeature>, plane: LocalPlane): Segment[] {
  const segments: Segment[] = [];
  for (const [feature, { geometry }] of features) {
    let chainage = 0;
    (geometry ? linesOfPipe(geometry, plane) : []).forEach((line, part) => {
      for (let i = 1; i < line.length; i++) {
        const from_m = chainage;
        chainage += distance(line[i - 1], line[i]);
        const segment = { feature, part, from_m, to_m: chainage, routed: false } as Segment;
        segment.ends = [
          { segment, point: line[i - 1] },
          { segment, point: line[i] },
        ];
        segments.push(segment);
      }
    });
  }
  return segments;
}

/** The ends that meet, in groups. */
function nodesOf(ends: readonly End[], gap: number): End[][] {
  const nodes: End[][] = [];
  // Sorted along a slant, so that a pipe on a grid line does not put all its vertices in one sweep.
  const sweep = ({ point }: End): number => 0.8 * point[0] + 0.6 * point[1];
  for (const end of ends.toSorted((a, b) => sweep(a) - sweep(b))) {
    let node: End[] | undefined;
    for (let i = nodes.length - 1; !node && i >= 0 && sweep(end) - sweep(nodes[i][0]) <= gap; i--) {
      if (distance(end.point, nodes[i][0].point) <= gap) node = nodes[i];
    }
    if (node) node.push(end);
    else nodes.push([end]);
  }
  return nodes;
}

/** Pairs the ends at a node, the straightest first. A pipe drawn twice does not turn back into its double. */
function link(node: readonly End[]): void {
  const pairs: { a: End; b: End; cosine: number }[] = [];
  const headings = node.map((end): Point => {
    const [x, y] = farEnd(end).point;
    const length = end.segment.to_m - end.segment.from_m;
    return [(x - end.point[0]) / length, (y - end.point[1]) / length];
  });
  node.forEach((a, i) => {
    for (let j = 0; j < i; j++) {
      const cosine = headings[i][0] * headings[j][0] + headings[i][1] * headings[j][1];
      if (a.segment !== node[j].segment && cosine < 0.99) pairs.push({ a, b: node[j], cosine });
    }
  });
  for (const { a, b } of pairs.sort((first, second) => first.cosine - second.cosine)) {
    if (a.next || b.next) continue;
    a.next = b;
    b.next = a;
  }
}

function follow(first: End): Route {
  let points = [first.point];
  const pieces: Piece[] = [];
  let length = 0;
  for (let end: End | undefined = first; end && !end.segment.routed; end = farEnd(end).next) {
    const { feature, part, from_m, to_m, ends } = end.segment;
    end.segment.routed = true;
    const gap = distance(points[points.length - 1], end.point);
    if (gap > 0) points.push(end.point);
    points.push(farEnd(end).point);
    const direction = end === ends[0] ? 1 : -1;
    const start_m = length + gap + (direction === 1 ? 0 : to_m - from_m);
    length += gap + to_m - from_m;

    const last = pieces.at(-1);
    const carriesOn =
      gap === 0 && last?.feature === feature && last.part === part && last.direction === direction;
    if (carriesOn && direction === 1 && last.to_m === from_m) last.to_m = to_m;
    else if (carriesOn && direction === -1 && last.from_m === to_m) Object.assign(last, { from_m, start_m });
    else pieces.push({ feature, part, from_m, to_m, start_m, direction });
  }

  let lap_m: number | null = null;
  if (first.next) {
    const gap = distance(points[points.length - 1], first.point);
    const lap = gap > 0 ? points : points.slice(0, -1);
    points = [...lap, ...lap, ...lap, first.point];
    lap_m = length + gap;
    for (const piece of pieces) piece.start_m += lap_m;
  }
  const chainages = [0];
  for (let i = 1; i < points.length; i++)
    chainages.push(chainages[i - 1] + distance(points[i - 1], points[i]));
  return { points, chainages, box: boxOf(points), lap_m, pieces };
}

function chain(features: ReadonlyMap<number, SiteFeature>, plane: LocalPlane): Route[] {
  const ends = segmentsOf(features, plane).flatMap((segment) => segment.ends);
  const loose = (): End[] => ends.filter(({ next }) => !next);
  for (const gap of JOINS_M) nodesOf(loose(), gap).forEach(link);
  const routes: Route[] = [];
  // Open routes start from their loose ends. What is left after them is closed.
  for (const end of [...loose(), ...ends]) {
    if (!end.segment.routed) routes.push(follow(end));
  }
  return routes;
}

const lastChained = new WeakMap<LocalPlane, { geometries: Map<number, Geometry | null>; routes: Route[] }>();

/** Joins the features' segments at their shared vertices, so that how a network was cut makes no difference. */
export function routesOf(features: ReadonlyMap<number, SiteFeature>, plane: LocalPlane): Route[] {
  const last = lastChained.get(plane);
  if (
    last?.geometries.size === features.size &&
    [...features].every(([index, { geometry }]) => last.geometries.get(index) === geometry)
  ) {
    return last.routes;
  }
  const routes = chain(features, plane);
  const geometries = new Map([...features].map(([index, { geometry }]) => [index, geometry]));
  lastChained.set(plane, { geometries, routes });
  return routes;
}
