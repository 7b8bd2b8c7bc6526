import { smoothstep } from '../../../field/smoothstep.js';
import { distanceToSegment, type Point } from '../../../geo/shapes.js';
import type { PlacedWall } from '../walls/identify.js';
import { directionOf } from '../walls/sides.js';
import type { Face } from './face.js';

/** In grains: another pit's wall that runs this far from a face has no more claim on it. */
const CLAIM_ENDS = 5;
/** Cosines between a wall and a face: from the first the wall runs along it. */
const [ALONG, ACROSS] = [0.95, 0.5];
const SHORTEST_PIECE_M = 0.01;

/** A drawn wall that stands on a piece of an outline, or nearly. */
export interface Claim {
  wall: PlacedWall;
  /** 1 for the wall that the piece lies on. */
  cover: number;
}

/** A length of a face along which the same walls stand. */
export interface Piece {
  face: Face;
  from_m: number;
  to_m: number;
  /** One for each pit at the most. */
  claims: Claim[];
}

interface Drawn {
  wall: PlacedWall;
  a: Point;
  b: Point;
}

function claimsAt(point: Point, face: Face, drawn: readonly Drawn[], ends_m: number): Claim[] {
  const nearest = new Map<PlacedWall['pit'], { wall: PlacedWall; gap_m: number }>();
  for (const { wall, a, b } of drawn) {
    const [dx, dy] = directionOf(a, b);
    const across = smoothstep(dx * face.direction[0] + dy * face.direction[1], ALONG, ACROSS);
    const gap_m = distanceToSegment(point, a, b) + across * ends_m;
    if (gap_m < (nearest.get(wall.pit)?.gap_m ?? Infinity)) nearest.set(wall.pit, { wall, gap_m });
  }
  const least = Math.min(...[...nearest.values()].map(({ gap_m }) => gap_m));
  return [...nearest.values()]
    .map(({ wall, gap_m }) => ({ wall, cover: smoothstep(gap_m - least, ends_m, 0) }))
    .filter(({ cover }) => cover > 0);
}

const areAlike = (first: Claim[], second: Claim[]): boolean =>
  first.length === second.length &&
  first.every(({ wall, cover }, i) => wall === second[i].wall && Math.abs(cover - second[i].cover) < 1e-6);

/** Cuts each face where the drawn walls along it change. */
export function piecesOf(faces: readonly Face[], walls: readonly PlacedWall[], grain_m: number): Piece[] {
  const ends_m = CLAIM_ENDS * grain_m;
  const all = walls.flatMap((wall) => wall.edges.map(({ a, b }): Drawn => ({ wall, a, b })));
  return faces.flatMap((face) => {
    const drawn = all.filter(({ a, b }) => {
      const [from, to] = [face.placeOf(a), face.placeOf(b)];
      const isBeside =
        Math.max(from[0], to[0]) > -ends_m && Math.min(from[0], to[0]) < face.length_m + ends_m;
      return isBeside && Math.max(from[1], to[1]) > -ends_m && Math.min(from[1], to[1]) < ends_m;
    });
    const cuts = drawn
      .flatMap(({ a, b }) => [face.placeOf(a)[0], face.placeOf(b)[0]])
      .filter((cut) => cut < face.length_m - SHORTEST_PIECE_M)
      .sort((first, second) => first - second);
    const pieces: Piece[] = [];
    let from_m = 0;
    for (const to_m of [...cuts, face.length_m]) {
      if (to_m < face.length_m && to_m - from_m < SHORTEST_PIECE_M) continue;
      const claims = claimsAt(face.pointAt((from_m + to_m) / 2), face, drawn, ends_m);
      const last = pieces.at(-1);
      if (last && areAlike(last.claims, claims)) last.to_m = to_m;
      else pieces.push({ face, from_m, to_m, claims });
      from_m = to_m;
    }
    return pieces;
  });
}
