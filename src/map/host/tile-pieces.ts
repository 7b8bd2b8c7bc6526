import type { Feature, Position } from 'geojson';
import { METRES_PER_DEGREE } from '../../geo/globe.js';
import { oriented, united } from '../../geo/outline.js';
import {
  boxOf,
  closed,
  crossings,
  polygonsOf,
  type Box,
  type Point,
  type Polygon,
} from '../../geo/shapes.js';

/** A feature as one tile holds it: cut off at, or a little past, the tile's edges. */
export interface TilePiece extends Pick<Feature, 'geometry' | 'properties'> {
  tile: { x: number; y: number };
}

export interface Outline {
  polygon: Polygon;
  box: Box;
  properties: Record<string, unknown>;
}

/** Less than the step of any tile's coordinates. */
const HAIR_M = 0.005;

/** Web Mercator in metres that are true at one place. Tiles are squares on it, with y running south. */
export class TilePlane {
  readonly tile_m: number;
  private readonly world_m: number;

  constructor(
    readonly zoom: number,
    latitude: number,
  ) {
    this.world_m = 360 * METRES_PER_DEGREE * Math.cos((latitude * Math.PI) / 180);
    this.tile_m = this.world_m / 2 ** zoom;
  }

  readonly project = ([lon, lat]: Position): Point => [
    (lon / 360 + 0.5) * this.world_m,
    (0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI)) * this.world_m,
  ];

  readonly unproject = ([x, y]: Position): Point => [
    (x / this.world_m - 0.5) * 360,
    (Math.atan(Math.sinh((0.5 - y / this.world_m) * 2 * Math.PI)) * 180) / Math.PI,
  ];

  geometryOf({ polygon }: Outline): Feature['geometry'] {
    return {
      type: 'Polygon',
      coordinates: oriented(polygon.map((ring) => ring.map(this.unproject))).map(closed),
    };
  }
}

interface Piece extends Outline {
  square: Box;
  /** Shared by all the pieces of one building. */
  group: Piece[];
}

/** The stretches of a seam that a piece covers, just inside its own tile. */
function stretchesOn({ polygon, square }: Piece, side: number): Point[] {
  const [at, along] = [square[side] + (side < 2 ? HAIR_M : -HAIR_M), (side + 1) % 2];
  const size = square[along + 2] - square[along];
  const ends = [square[along] - size, square[along] + 2 * size];
  const [from, to] = ends.map((end): Point => (along === 1 ? [at, end] : [end, at]));
  const places = crossings(from, to, [polygon]).map((share) => ends[0] + 3 * size * share);
  return places.flatMap((place, i): Point[] => (i % 2 === 1 ? [[places[i - 1], place]] : []));
}

/** Neighbours meet a seam side by side. Two halves of one building cover the same stretch of it. */
function continues(before: Piece, after: Piece, side: number): boolean {
  const others = stretchesOn(after, side - 2);
  return stretchesOn(before, side).some(([from, to]) =>
    others.some(
      ([start, end]) => Math.min(to, end) - Math.max(from, start) > Math.min(to - from, end - start) / 2,
    ),
  );
}

/**
 * Whole outlines from the pieces in tiles. Ids are no guide, since a tile may hold all its buildings of one height
 * as a single feature.
 */
export function joinPieces(features: readonly TilePiece[], plane: TilePlane): Outline[] {
  const pieces = features.flatMap(({ geometry, properties, tile }) => {
    const square = [tile.x, tile.y, tile.x + 1, tile.y + 1].map((edge) => edge * plane.tile_m) as Box;
    return polygonsOf(geometry).flatMap((rings): Piece[] => {
      const polygon = rings
        .map((ring) => ring.slice(0, -1).map(plane.project))
        .filter((ring) => ring.length > 2);
      return polygon.length > 0
        ? [{ polygon, box: boxOf(polygon[0]), properties: properties ?? {}, square, group: [] }]
        : [];
    });
  });
  const past = ({ box, square }: Piece, side: number): number =>
    (box[side] - square[side]) * (side < 2 ? -1 : 1);
  const isBuffered = pieces.some((piece) => [0, 1, 2, 3].some((side) => past(piece, side) > HAIR_M));
  // What lies wholly in a tile's margin belongs to the next tile.
  const own = pieces.filter(({ box, square }) =>
    [0, 1].every((axis) => box[axis] < square[axis + 2] - HAIR_M && box[axis + 2] > square[axis] + HAIR_M),
  );
  for (const piece of own) piece.group.push(piece);

  const keyOf = ({ properties }: Piece): string =>
    JSON.stringify(Object.entries(properties).sort(([a], [b]) => a.localeCompare(b)));
  const cutAt = (side: number): Piece[] =>
    own.filter((piece) => past(piece, side) > (isBuffered ? HAIR_M : -HAIR_M));
  for (const side of [2, 3]) {
    const afters = cutAt(side - 2);
    for (const before of cutAt(side)) {
      for (const after of afters) {
        if (before.group === after.group || Math.abs(before.square[side] - after.square[side - 2]) > HAIR_M)
          continue;
        if (!continues(before, after, side) || keyOf(before) !== keyOf(after)) continue;
        const group = [...before.group, ...after.group];
        for (const piece of group) piece.group = group;
      }
    }
  }
  return [...new Set(own.map(({ group }) => group))].flatMap((group) =>
    united(group.map(({ polygon }) => oriented(polygon))).map((polygon) => ({
      polygon,
      box: boxOf(polygon[0]),
      properties: group[0].properties,
    })),
  );
}
