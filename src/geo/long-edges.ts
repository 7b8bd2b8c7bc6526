import type { GeoJsonProperties, Geometry, Position } from 'geojson';
import { lonNear, METRES_PER_DEGREE } from './globe.js';

// A GeoJSON edge is straight in longitude and latitude, and so bows on a grid: by 10 m over 20 km at 54° N.

const BOW_M = 0.02;
const EARTH_RADIUS_M = (METRES_PER_DEGREE * 180) / Math.PI;
const MOST_PIECES = 1000;

/** How many straight pieces keep an edge within `BOW_M` of its course, on a grid and on the globe alike. */
function piecesOf([lon1, lat1]: Position, [lon2, lat2]: Position): number {
  const latitude = (Math.min(89, Math.max(Math.abs(lat1), Math.abs(lat2))) * Math.PI) / 180;
  const east = (lonNear(lon2, lon1) - lon1) * Math.cos(latitude) * METRES_PER_DEGREE;
  const north = (lat2 - lat1) * METRES_PER_DEGREE;
  const bow_m =
    (Math.abs(east) * (Math.abs(east) + 2 * Math.abs(north)) * Math.tan(latitude)) / (8 * EARTH_RADIUS_M);
  return Math.min(MOST_PIECES, Math.ceil(Math.sqrt(bow_m / BOW_M))) || 1;
}

/** A line with points added along its long edges. Give `toLonLat` for one that is straight on a grid. */
export function withLongEdgesSplit(
  line: Position[],
  toLonLat?: (position: Position) => Position,
): Position[] {
  const places = toLonLat ? line.map((position) => toLonLat(position)) : line;
  const pieces = places.map((place, i) => (i === 0 ? 1 : piecesOf(places[i - 1], place)));
  if (pieces.every((count) => count === 1)) return line;
  return line.flatMap((end, i) => {
    const start = line[i - 1];
    const added = Array.from({ length: pieces[i] - 1 }, (_, n) => {
      const share = (n + 1) / pieces[i];
      const y = start[1] + (end[1] - start[1]) * share;
      if (toLonLat) return [start[0] + (end[0] - start[0]) * share, y];
      return [lonNear(start[0] + (lonNear(end[0], start[0]) - start[0]) * share, 0), y];
    });
    return [...added, end];
  });
}

/** The same for a feature's lines, ahead of a change of coordinate system. One with a depth for each vertex keeps them. */
export function splitLongLines<Shape extends Geometry>(
  geometry: Shape,
  properties: GeoJsonProperties,
  toLonLat?: (position: Position) => Position,
): Shape {
  const split = (line: Position[]): Position[] => withLongEdgesSplit(line, toLonLat);
  if (properties?.vertex_depths_m) return geometry;
  if (geometry.type === 'LineString') return { ...geometry, coordinates: split(geometry.coordinates) };
  if (geometry.type === 'MultiLineString')
    return { ...geometry, coordinates: geometry.coordinates.map(split) };
  return geometry;
}
