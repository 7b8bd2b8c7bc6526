import type { Geometry } from 'geojson';
import { METRES_PER_DEGREE } from '../../geo/globe.js';
import type { LocalPlane } from '../../geo/plane.js';
import {
  between,
  boxOf,
  distance,
  polygonsOf,
  positionsOf,
  signedArea,
  type Box,
  type Point,
  type Polygon,
} from '../../geo/shapes.js';
import { flattened } from '../../site/lists.js';
import { remember } from '../../site/memo.js';
import { smallestRectangle } from './rectangle.js';

export type Line = [Point, Point];

export class Footprint {
  readonly box: Box;
  private found?: Line[];

  constructor(readonly parts: Polygon[]) {
    this.box = boxOf(parts.length === 1 ? parts[0][0] : parts.flatMap(([outer]) => outer));
  }

  /** The straight lines along which the building is tested. */
  get lines(): Line[] {
    return (this.found ??= flattened(this.parts.map((part) => linesOfPart(part))));
  }

  /** Those of them that run along its walls. */
  get facades(): Line[] {
    return this.parts.flatMap((part) => linesOfPart(part, true));
  }
}

/** A line bridges recesses up to this deep. The extra centimetre keeps one drawn as exactly 1 m. */
const RECESS_M = 1.01;
/** The outline touches a line when it comes this near. */
const CONTACT_M = 0.15;
/** Less wall than this is a detail of a facade, not a facade. */
export const SHORTEST_FACADE_M = 3;
/** Lines whose ends are this close would give the same answer. */
const SAME_LINE_M = 0.3;
const SMALLEST_AREA_M2 = 0.01;

interface Edge {
  a: Point;
  b: Point;
  length: number;
  /** True once a tested line runs along it. */
  covered: boolean;
}

interface Run {
  line: Line;
  /** The edges that lie along it. */
  edges: Edge[];
}

/** A length of a line that has the building on it or within a recess of it, as distances along the line. */
interface Reach {
  from: number;
  to: number;
  /** Its first and last contact with the building: Infinity and -Infinity when it has none. */
  first: number;
  last: number;
  edges: Edge[];
}

/** Where each edge comes near the line from `origin` along (dx, dy), and where the line is indoors. */
function reachesAlong(origin: Point, dx: number, dy: number, edges: readonly Edge[]): Reach[] {
  const reaches: Reach[] = [];
  const crossed: number[] = [];
  for (const edge of edges) {
    const t0 = (edge.a[1] - origin[1]) * dx - (edge.a[0] - origin[0]) * dy;
    const t1 = (edge.b[1] - origin[1]) * dx - (edge.b[0] - origin[0]) * dy;
    if (Math.min(t0, t1) > RECESS_M || Math.max(t0, t1) < -RECESS_M) continue;
    const s0 = (edge.a[0] - origin[0]) * dx + (edge.a[1] - origin[1]) * dy;
    const s1 = (edge.b[0] - origin[0]) * dx + (edge.b[1] - origin[1]) * dy;
    const slant = (s1 - s0) / (t1 - t0);
    if (t0 > 0 !== t1 > 0) crossed.push(s0 - slant * t0);
    const start = Math.abs(t0) <= RECESS_M ? s0 : s0 + slant * (Math.sign(t0) * RECESS_M - t0);
    const end = Math.abs(t1) <= RECESS_M ? s1 : s0 + slant * (Math.sign(t1) * RECESS_M - t0);
    const touches = Math.abs(t0) <= CONTACT_M;
    reaches.push({
      from: Math.min(start, end),
      to: Math.max(start, end),
      first: touches ? s0 : Infinity,
      last: touches ? s0 : -Infinity,
      edges: touches && Math.abs(t1) <= CONTACT_M ? [edge] : [],
    });
  }
  crossed.sort((p, q) => p - q);
  for (let i = 1; i < crossed.length; i += 2) {
    reaches.push({
      from: crossed[i - 1],
      to: crossed[i],
      first: crossed[i - 1],
      last: crossed[i],
      edges: [],
    });
  }
  return reaches;
}

/** The endless line through a and b, cut to where it meets the building and broken at deep recesses. */
function runsAlong(a: Point, b: Point, edges: readonly Edge[]): Run[] {
  const length = distance(a, b);
  const reaches = reachesAlong(a, (b[0] - a[0]) / length, (b[1] - a[1]) / length, edges);
  const joined: Reach[] = [];
  for (const reach of reaches.sort((p, q) => p.from - q.from)) {
    const open = joined.at(-1);
    if (!open || reach.from > open.to + CONTACT_M) {
      joined.push(reach);
      continue;
    }
    open.to = Math.max(open.to, reach.to);
    open.first = Math.min(open.first, reach.first);
    open.last = Math.max(open.last, reach.last);
    if (reach.edges.length > 0) open.edges.push(reach.edges[0]);
  }
  return joined
    .filter(({ first, last }) => last > first)
    .map((run) => ({
      line: [between(a, b, run.first / length), between(a, b, run.last / length)],
      edges: run.edges,
    }));
}

const meet = (p: Point, q: Point): boolean => distance(p, q) < SAME_LINE_M;

function isSame(a: Line, b: Line): boolean {
  return (meet(a[0], b[0]) && meet(a[1], b[1])) || (meet(a[0], b[1]) && meet(a[1], b[0]));
}

function edgesOf(ring: Point[]): Edge[] {
  return ring.map((a, i) => {
    const b = ring[(i + 1) % ring.length];
    return { a, b, length: distance(a, b), covered: false };
  });
}

function linesOfPart(part: Polygon, onlyFacades = false): Line[] {
  const edges = flattened(part.map(edgesOf));
  const lines: Line[] = [];
  const add = (line: Line, shortest: number): void => {
    if (distance(...line) >= shortest && !lines.some((other) => isSame(line, other))) lines.push(line);
  };

  for (const edge of edges.toSorted((first, second) => second.length - first.length)) {
    if (edge.covered) continue;
    for (const run of runsAlong(edge.a, edge.b, edges)) {
      if (run.edges.reduce((sum, { length }) => sum + length, 0) < SHORTEST_FACADE_M) continue;
      for (const each of run.edges) each.covered = true;
      add(run.line, SHORTEST_FACADE_M);
    }
  }
  if (onlyFacades) return lines;

  const corners = smallestRectangle(part[0]);
  corners.forEach((a, i) => {
    const [b, c, d] = [1, 2, 3].map((next) => corners[(i + next) % 4]);
    for (const { line } of runsAlong(a, b, edges)) add(line, SHORTEST_FACADE_M);
    if (i >= 2) return;
    // A centre line is kept however small the building is, unless it only clips a tip.
    const shortest = Math.min(SHORTEST_FACADE_M, distance(a, b) / 2);
    for (const { line } of runsAlong(between(a, d, 0.5), between(b, c, 0.5), edges)) add(line, shortest);
  });
  // A thin hook can slip between all of those.
  return lines.length > 0 ? lines : [[corners[0], corners[2]]];
}

/** The sum of its triangles' areas, in which the two loops of a crossed ring cannot cancel. */
function sweptArea([ring]: Polygon): number {
  return ring
    .slice(2)
    .reduce((sum, point, i) => sum + Math.abs(signedArea([ring[0], ring[i + 1], point])), 0);
}

/** Past either, an outline is a district and no building, and testing its walls would take minutes. */
export const LARGEST_BUILDING = { corners: 5000, across_m: 3000 };

export function isTooLarge(geometry: Geometry): boolean {
  let corners = 0;
  return polygonsOf(geometry).some((rings) => {
    for (const ring of rings) corners += ring.length - 1;
    const [west, south, east, north] = boxOf(rings[0] ?? []);
    // It may span the date line.
    const wide = Math.min(east - west, 360 - (east - west)) * Math.cos((south * Math.PI) / 180);
    const across_m = Math.max(wide, north - south) * METRES_PER_DEGREE;
    return corners > LARGEST_BUILDING.corners || across_m > LARGEST_BUILDING.across_m;
  });
}

/** Null when the geometry encloses no area, or is too large. */
export const footprintOf = remember((geometry: Geometry, plane: LocalPlane): Footprint | null => {
  if (isTooLarge(geometry)) return null;
  if (!positionsOf(geometry).every(([x, y]) => Number.isFinite(x) && Number.isFinite(y))) return null;
  const parts = plane.polygons(geometry).filter((part) => sweptArea(part) >= SMALLEST_AREA_M2);
  return parts.length > 0 ? new Footprint(parts) : null;
});
