import { erfcStep } from '../../field/erfc.js';
import { settle, type Movement, type Origin } from '../../field/movement.js';
import {
  boxOf,
  contains,
  crossings,
  distance,
  grown,
  overlaps,
  type Box,
  type Polygon,
} from '../../geo/shapes.js';
import { stationBetween, type Station } from './route.js';

/** A piece moves no ground farther than this many trough widths from it. */
export const REACH_WIDTHS = 5;
/** On a gradient, a piece's depth changes by no more than this share, and it is no longer than a trough width. */
const DEPTH_STEP = 0.01;
/** Mair, Taylor & Bracegirdle's i = 0.175 z0 + 0.325 (z0 − z) is the surface's i, less this share of z/z0. */
const NARROWING = 0.65;
export const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

/** An excavation that a tunnel may run through. */
export interface OpenPit {
  polygon: Polygon;
  depth_m: number;
}

/** What all the pieces of one bore share. */
export interface BoreShape {
  /** That of its tunnel's workings. */
  id: string;
  radius_m: number;
  /** Cubic metres lost for each metre. */
  volume: number;
  trough_width_k: number;
}

/** A straight, level length of a bore. */
export interface Piece {
  /** Position among its part's bores. */
  bore: number;
  origin: Origin;
  x: number;
  y: number;
  dx: number;
  dy: number;
  length_m: number;
  depth_m: number;
  /** Chainages of the route. */
  from_m: number;
  to_m: number;
}

/** How much of a bore is dug. */
export interface Progress {
  /** Nothing is dug past this chainage. */
  to_m: number;
  /** Digs only every other length of this size, one of which ends at `face_m`, to try many faces at once. */
  alternate?: { length_m: number; face_m: number };
}

/** The lengths of a line that lose ground: not those in a pit, unless they pass under its floor. */
function inGround(a: Station, b: Station, radius_m: number, pits: readonly OpenPit[]): [Station, Station][] {
  const box = boxOf([a.point, b.point]);
  const near = pits.filter(({ polygon }) => overlaps(boxOf(polygon[0]), box));
  const cuts = [
    0,
    ...crossings(
      a.point,
      b.point,
      near.map(({ polygon }) => polygon),
    ),
    1,
  ];
  return cuts.slice(1).flatMap((to, i): [Station, Station][] => {
    const { point, depth_m } = stationBetween(a, b, (cuts[i] + to) / 2);
    const isOpen = near.some((pit) => depth_m - radius_m < pit.depth_m && contains(pit.polygon, ...point));
    return isOpen || to - cuts[i] < 1e-9 ? [] : [[stationBetween(a, b, cuts[i]), stationBetween(a, b, to)]];
  });
}

export function piecesOf(
  line: Station[],
  bore: BoreShape,
  position: number,
  pits: readonly OpenPit[],
): Piece[] {
  const lengths = line.slice(1).flatMap((b, i) => inGround(line[i], b, bore.radius_m, pits));
  return lengths.flatMap(([a, b]) => {
    const length = distance(a.point, b.point);
    if (length < 1e-6) return [];
    const [least, fall] = [Math.min(a.depth_m, b.depth_m), Math.abs(b.depth_m - a.depth_m)];
    const count =
      fall < 1e-6 ? 1 : Math.ceil(Math.max(length / bore.trough_width_k, fall / DEPTH_STEP) / least);
    return Array.from({ length: count }, (_, i) => {
      const [from, to] = [i, i + 1].map((end) => stationBetween(a, b, end / count));
      return {
        bore: position,
        origin: { id: bore.id, depth_m: Infinity },
        x: from.point[0],
        y: from.point[1],
        dx: (b.point[0] - a.point[0]) / length,
        dy: (b.point[1] - a.point[1]) / length,
        length_m: length / count,
        depth_m: (from.depth_m + to.depth_m) / 2,
        from_m: from.chainage_m,
        to_m: to.chainage_m,
      };
    });
  });
}

export const widthOf = (piece: Piece, bore: BoreShape): number => bore.trough_width_k * piece.depth_m;

/** The depth at which a point feels a piece, and the trough's width there. Below the crown, the crown's stand. */
export const feltDepth = (piece: Piece, bore: BoreShape, z: number): number =>
  Math.min(z, piece.depth_m - bore.radius_m);
export const widthAt = (piece: Piece, bore: BoreShape, z: number): number =>
  bore.trough_width_k * (piece.depth_m - NARROWING * feltDepth(piece, bore, z));

/** The box of the ground that a length of a piece moves. */
export function reachOfPiece(piece: Piece, bore: BoreShape, from_m = 0, to_m = piece.length_m): Box {
  const ends = [from_m, to_m].map((along) => [piece.x + along * piece.dx, piece.y + along * piece.dy]);
  return grown(boxOf(ends), REACH_WIDTHS * widthOf(piece, bore));
}

/** The point of a piece nearest to (x, y): how far away it is, and its chainage. */
export function nearestOnPiece(
  piece: Piece,
  x: number,
  y: number,
): { distance_m: number; chainage_m: number } {
  const along = Math.max(0, Math.min(piece.length_m, (x - piece.x) * piece.dx + (y - piece.y) * piece.dy));
  return {
    distance_m: Math.hypot(piece.x + along * piece.dx - x, piece.y + along * piece.dy - y),
    chainage_m: piece.from_m + (along / piece.length_m) * (piece.to_m - piece.from_m),
  };
}

/** Adds Attewell & Woodman's closed form for each piece, up to its bore's face. docs/tunnels.md has the equations. */
export function addPieces(
  pieces: readonly Piece[],
  bores: readonly BoreShape[],
  progress: readonly Progress[],
  x: number,
  y: number,
  z: number,
  out: Movement,
): void {
  let settlement = 0;
  let east = 0;
  let north = 0;
  let largest = 0;
  let origin: Origin | null = null;
  for (let n = 0; n < pieces.length; n++) {
    const piece = pieces[n];
    const bore = bores[piece.bore];
    const along = (x - piece.x) * piece.dx + (y - piece.y) * piece.dy;
    const perChainage = piece.length_m / (piece.to_m - piece.from_m);
    const { to_m, alternate } = progress[piece.bore];
    let start = 0;
    let end = Math.min(piece.length_m, (to_m - piece.from_m) * perChainage);
    if (alternate) {
      // Only the dug length nearest the point is within its reach.
      const { length_m, face_m } = alternate;
      const lengths = (piece.from_m + along / perChainage - face_m) / length_m;
      const nearest_m = face_m + 2 * length_m * Math.round((lengths + 0.5) / 2);
      start = Math.max(0, (nearest_m - length_m - piece.from_m) * perChainage);
      end = Math.min(end, (nearest_m - piece.from_m) * perChainage);
    }
    if (!(end > start)) continue;

    // The point's place, in trough widths from the piece's start, its end and its line.
    const depth = feltDepth(piece, bore, z);
    const i = widthAt(piece, bore, z);
    const across = ((y - piece.y) * piece.dx - (x - piece.x) * piece.dy) / i;
    const fromStart = (along - start) / i;
    const fromEnd = (along - end) / i;
    if (Math.abs(across) > REACH_WIDTHS || fromStart < -REACH_WIDTHS || fromEnd > REACH_WIDTHS) continue;

    // The ground moves towards the axis: sideways with the settlement, and lengthways only near an end.
    const full = ((1000 * bore.volume) / (ROOT_TWO_PI * i)) * Math.exp((-across * across) / 2);
    const down = full * (erfcStep(fromStart * Math.SQRT1_2) - erfcStep(fromEnd * Math.SQRT1_2));
    const slant = i / (piece.depth_m - depth);
    const left = -across * slant * down;
    const onward = ((full * slant) / ROOT_TWO_PI) * (bell(fromStart) - bell(fromEnd));
    settlement += down;
    east += onward * piece.dx - left * piece.dy;
    north += onward * piece.dy + left * piece.dx;
    if (down > largest) {
      largest = down;
      origin = piece.origin;
    }
  }
  if (!origin) return;
  settle(out, settlement, origin);
  out.east += east;
  out.north += north;
  out.otherEast += east;
  out.otherNorth += north;
}

export const bell = (widths: number): number => (Math.abs(widths) > 6 ? 0 : Math.exp((-widths * widths) / 2));
