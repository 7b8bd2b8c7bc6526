import { difference } from '@turf/difference';
import { featureCollection, polygon as turfPolygon } from '@turf/helpers';
import { kinks } from '@turf/kinks';
import { simplify } from '@turf/simplify';
import { union } from '@turf/union';
import type { Feature, FeatureCollection, Polygon as GeoPolygon } from 'geojson';
import {
  boxOf,
  closed,
  contains,
  crossings,
  distance,
  distanceToSegment,
  grown,
  lengthOf,
  nearestOnLine,
  overlaps,
  polygonsOf,
  signedArea,
} from './shapes.js';
import type { Point, Polygon, Ring } from './shapes.js';

/** Outlines this close are meant to touch: rounded or hand-snapped coordinates never quite do. */
export const TOUCHING_M = 0.1;
/** Rounded coordinates, and the curve of a parallel, put a point meant for a wall this far inside it. */
export const ON_WALL_M = 0.005;
const SIMPLIFY_M = 0.15;
const HAIRLINE_M = 0.02;

/** Outer ring anticlockwise and holes clockwise, so the inside is always on the left. */
export function oriented(polygon: Polygon): Polygon {
  return polygon.map((ring, index) => (signedArea(ring) > 0 === (index === 0) ? ring : ring.toReversed()));
}

/** A point where the polygon's rings cross themselves or each other; null when they do not. */
export function selfCrossing(polygon: Polygon): Point | null {
  const found = kinks(turfPolygon(polygon.map(closed))).features;
  // Turf can also report two edges that lie apart on one line, where its division is all rounding.
  const isCrossing = (point: Point): boolean => {
    const isOn = (line: Point[]): boolean => nearestOnLine(point, line).distance < HAIRLINE_M;
    const edges = polygon.flatMap((ring) => ring.filter((end, i) => isOn([ring.at(i - 1)!, end])));
    return edges.length > (edges.some((end) => distance(end, point) < HAIRLINE_M) ? 2 : 1);
  };
  return found.map(({ geometry }) => geometry.coordinates as Point).find(isCrossing) ?? null;
}

/** The ring without spikes of no width, where it runs out and back along one line. Unchanged if it is nothing else. */
export function withoutSpikes(ring: Ring): Ring {
  const isTip = (a: Point, b: Point, c: Point): boolean =>
    (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]) <= 0 &&
    Math.min(nearestOnLine(c, [a, b]).distance, nearestOnLine(a, [b, c]).distance) < HAIRLINE_M;
  const kept = [...ring];
  for (let i = 0, sound = 0; sound < kept.length;) {
    if (kept.length < 3) return ring;
    if (isTip(kept.at(i - 1)!, kept[i], kept[(i + 1) % kept.length])) {
      kept.splice(i, 1);
      i = (i + kept.length - 1) % kept.length;
      sound = 0;
    } else {
      i = (i + 1) % kept.length;
      sound++;
    }
  }
  return kept;
}

/** Removes vertices within `tolerance` of the line between their neighbours, flattest first. */
function withoutFlatVertices(ring: Ring, tolerance: number): Ring {
  const kept = [...ring];
  const offset = (i: number): number =>
    nearestOnLine(kept[i], [kept[(i + kept.length - 1) % kept.length], kept[(i + 1) % kept.length]]).distance;
  while (kept.length > 3) {
    const offsets = kept.map((_, i) => offset(i));
    const least = Math.min(...offsets);
    if (least >= tolerance) break;
    kept.splice(offsets.indexOf(least), 1);
  }
  return kept;
}

/** Douglas & Peucker: the ends, and enough of the other points that none left out is farther off than `tolerance`. */
export function simplifiedLine(coordinates: Point[], tolerance: number): Point[] {
  return simplify({ type: 'LineString', coordinates }, { tolerance, highQuality: true })
    .coordinates as Point[];
}

/** The ring without tracing noise, whichever vertex it starts at. */
export function simplified(ring: Ring, coarsest_m = SIMPLIFY_M): Ring {
  // A small round shaft needs a finer tolerance, or it turns into a polygon with corners.
  const tolerance = Math.min(coarsest_m, lengthOf(closed(ring)) / 300);
  const farthestFrom = (from: Point): number =>
    ring.reduce(
      (best, point, i) => (distance(point, from) > distance(ring[best], from) + 1e-6 ? i : best),
      0,
    );
  const start = farthestFrom(centreOf(ring));
  const kept = simplifiedLine(closed([...ring.slice(start), ...ring.slice(0, start)]), tolerance).slice(
    0,
    -1,
  );
  return withoutFlatVertices(kept.length >= 3 ? kept : ring, tolerance * 0.6);
}

/** The middle of a ring's outline, weighted by length so that extra vertices do not move it. */
function centreOf(ring: Ring): Point {
  let [x, y, total] = [0, 0, 0];
  ring.forEach((a, i) => {
    const b = ring[(i + 1) % ring.length];
    const length = distance(a, b);
    x += (length * (a[0] + b[0])) / 2;
    y += (length * (a[1] + b[1])) / 2;
    total += length;
  });
  return total > 0 ? [x / total, y / total] : ring[0];
}

export function distanceToOutline(point: Point, polygon: Polygon): number {
  let least = Infinity;
  for (const ring of polygon) {
    for (let i = 0; i < ring.length; i++) {
      const a = ring[i];
      const b = ring[(i + 1) % ring.length];
      least = Math.min(least, distanceToSegment(point, a, b));
    }
  }
  return least;
}

/** To the nearest of the polygons; 0 within one. */
export function distanceToArea(point: Point, polygons: readonly Polygon[]): number {
  let least = Infinity;
  for (const polygon of polygons) {
    if (contains(polygon, point[0], point[1])) return 0;
    least = Math.min(least, distanceToOutline(point, polygon));
  }
  return least;
}

/** The width of ground between two polygons; 0 where they meet. */
export function gapBetween(a: Polygon, b: Polygon): number {
  const crosses = (ring: Ring): boolean =>
    ring.some((point, i) => crossings(point, ring[(i + 1) % ring.length], [b]).length > 0);
  if (a.some(crosses) || contains(a, ...b[0][0]) || contains(b, ...a[0][0])) return 0;
  let least = Infinity;
  for (const ring of a) for (const point of ring) least = Math.min(least, distanceToOutline(point, b));
  for (const ring of b) for (const point of ring) least = Math.min(least, distanceToOutline(point, a));
  return least;
}

export function touch(a: Polygon, b: Polygon): boolean {
  return overlaps(grown(boxOf(a[0]), TOUCHING_M), boxOf(b[0])) && gapBetween(a, b) <= TOUCHING_M;
}

/** `ring` made to pass exactly through each of `points` that it almost passes through. */
function snapped(ring: Ring, points: Point[]): Ring {
  const result = [...ring];
  for (const point of points) {
    const nearest = nearestOnLine(point, closed(result));
    if (nearest.distance > TOUCHING_M) continue;
    const twin = result.findIndex((vertex) => distance(vertex, point) <= TOUCHING_M);
    if (twin >= 0) result[twin] = point;
    else result.splice(nearest.segment + 1, 0, point);
  }
  return result;
}

export function meanThickness(ring: Ring): number {
  return (2 * Math.abs(signedArea(ring))) / lengthOf(closed(ring));
}

/** A ring's area over that of a circle of the same length: 1 for a circle, 0.95 for an octagon and 0.79 for a square. */
export function roundnessOf(ring: Ring): number {
  return (2 * Math.PI * meanThickness(ring)) / lengthOf(closed(ring));
}

const collectionOf = (polygons: Polygon[]): FeatureCollection<GeoPolygon> =>
  featureCollection(polygons.map((polygon) => turfPolygon(polygon.map(closed))));
const ringsOf = (feature: Feature | null): Polygon[] =>
  polygonsOf(feature?.geometry ?? null).map((rings) => rings.map((ring) => ring.slice(0, -1) as Ring));
const unionOf = (polygons: Polygon[]): Polygon[] => ringsOf(union(collectionOf(polygons)));

/** What `others` leave of a polygon. */
export function remainderOf(polygon: Polygon, others: Polygon[]): Polygon[] {
  if (others.length === 0) return [polygon];
  return ringsOf(difference(collectionOf([polygon, ...others])));
}

/** A tiny patch wherever two polygons meet at a single point, which a union alone leaves apart. */
function necksBetween(parts: Polygon[]): Polygon[] {
  return parts.flatMap((part) =>
    part[0]
      .filter((point) => parts.some((other) => other !== part && distanceToOutline(point, other) < 1e-6))
      .map(([x, y]): Polygon => [
        [
          [x + HAIRLINE_M, y],
          [x, y + HAIRLINE_M],
          [x - HAIRLINE_M, y],
          [x, y - HAIRLINE_M],
        ],
      ]),
  );
}

/** The union of polygons, joined even where they meet at a point, with no hairline gaps or sliver holes. */
export function united(polygons: Polygon[]): Polygon[] {
  if (polygons.length === 1) return polygons;
  const fitted = [...polygons];
  fitted.forEach((polygon, index) => {
    const others = fitted.filter((_, other) => other !== index).flat(2);
    fitted[index] = polygon.map((ring) => snapped(ring, others));
  });
  const parts = unionOf(fitted);
  const necks = necksBetween(parts);
  return (necks.length > 0 ? unionOf([...parts, ...necks]) : parts).map((rings) =>
    oriented(rings.filter((ring, index) => index === 0 || meanThickness(ring) > TOUCHING_M)),
  );
}
