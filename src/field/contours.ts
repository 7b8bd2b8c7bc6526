import {
  boxOf,
  contains,
  distanceToSegment,
  overlaps,
  signedArea,
  type Point,
  type Polygon,
} from '../geo/shapes.js';
import { memoByOwner } from '../site/memo.js';
import { islandsOf, tileKey, TileMap, type Surface, type Tile } from './tiles.js';

// Marching squares over the tiles. A general contouring library needs the whole bounding box in memory,
// and closes its lines along the pit, where ours must end.

/** The zone of influence is the ground that moves by this much. */
export const ZONE_MM = 1;

/** A piece of contour across one square, between two of the grid's edges, with the high ground on its left. */
interface Piece {
  to: number;
  start: Point;
  end: Point;
}

/** Visits each square of four cell centres that any level passes through. */
function trace(
  surface: Surface,
  values: (tile: Tile) => Float32Array,
  levels: number[],
): Map<number, Piece>[] {
  const { size, cell_m } = surface;
  const map = new TileMap(surface);
  const pieces = levels.map(() => new Map<number, Piece>());

  // A square belongs to the tile of its south-west cell, which may be one that holds nothing.
  const owners = new Map<number, [number, number]>();
  for (const { column, row } of surface.tiles) {
    for (const [c, r] of [
      [column, row],
      [column - 1, row],
      [column, row - 1],
      [column - 1, row - 1],
    ])
      owners.set(tileKey(c, r), [c, r]);
  }
  const [west, south, east] = boxOf(owners.values()).map((tiles) => tiles * size);
  const squares = { west, south, across: east - west + size + 1, cell_m };
  const width = size + 2;
  const [padded, bands] = [new Float32Array(width * width), new Int16Array(width * width)];
  for (const [column, row] of owners.values()) {
    const window = {
      values: map.padded(column, row, 1, values, padded),
      width,
      margin: 1,
      x: column * size,
      y: row * size,
    };
    traceWindow(window, bands, squares, levels, pieces);
  }
  return pieces;
}

/** Cells in rows from the south. Its squares start `margin` cells in, at cell (x, y) of the whole grid. */
interface Window {
  values: Float32Array;
  width: number;
  margin: number;
  x: number;
  y: number;
}

const IN_PIT = -1;

function traceWindow(
  { values, width, margin, x, y }: Window,
  bands: Int16Array,
  squares: Squares,
  levels: number[],
  pieces: Map<number, Piece>[],
): void {
  if (!fillBands(bands, values, levels)) return;
  for (const at of mixedSquares(bands, width, margin)) {
    const lowest = Math.min(bands[at], bands[at + 1], bands[at + width], bands[at + width + 1]);
    const highest = Math.max(bands[at], bands[at + 1], bands[at + width], bands[at + width + 1]);
    if (lowest === IN_PIT) continue;
    const corners = [values[at], values[at + 1], values[at + width + 1], values[at + width]];
    const i = x + (at % width) - margin;
    const j = y + Math.floor(at / width) - margin;
    for (let n = lowest; n < highest; n++) crossSquare(corners, i, j, squares, levels[n], pieces[n]);
  }
}

/** The south-west cells of the squares whose corners are not all in one band. */
function mixedSquares(bands: Int16Array, width: number, margin: number): number[] {
  const mixed: number[] = [];
  for (let start = margin * width; start + width < bands.length; start += width) {
    for (let at = start + margin; at < start + width - 1; at++) {
      const band = bands[at];
      if (band !== bands[at + 1] || band !== bands[at + width] || band !== bands[at + width + 1])
        mixed.push(at);
    }
  }
  return mixed;
}

/** How many of the levels each cell reaches. False if that is the same for them all. */
function fillBands(bands: Int16Array, grid: Float32Array, levels: number[]): boolean {
  let band = 0;
  let differs = false;
  for (let at = 0; at < grid.length; at++) {
    const value = grid[at];
    while (band < levels.length && value >= levels[band]) band++;
    while (band > 0 && value < levels[band - 1]) band--;
    bands[at] = Number.isNaN(value) ? IN_PIT : band;
    if (bands[at] !== bands[0]) differs = true;
  }
  return differs;
}

/** Numbers the squares from the surface's own corner, since small keys are much the quickest. */
interface Squares {
  west: number;
  south: number;
  across: number;
  cell_m: number;
}

const CORNER_X = [0, 1, 1, 0, 0];
const CORNER_Y = [0, 0, 1, 1, 0];

/** `corners` run anticlockwise from the south-west, and side k runs from corner k to the next. */
function crossSquare(
  corners: number[],
  x: number,
  y: number,
  { west, south, across, cell_m }: Squares,
  level: number,
  pieces: Map<number, Piece>,
): void {
  const square = (y - south) * across + x - west;
  // At a saddle the square's mean decides which corners are joined.
  const turn = corners[0] + corners[1] + corners[2] + corners[3] >= 4 * level ? 1 : 3;
  for (let k = 0; k < 4; k++) {
    if (corners[k] < level || corners[(k + 1) % 4] >= level) continue;
    let exit = (k + turn) % 4;
    while (corners[exit] >= level || corners[(exit + 1) % 4] < level) exit = (exit + turn) % 4;
    pieces.set(sideKey(square, k, across), {
      to: sideKey(square, exit, across),
      start: crossing(corners, k, level, x, y, cell_m),
      end: crossing(corners, exit, level, x, y, cell_m),
    });
  }
}

/** The same from both squares that share the side. */
function sideKey(square: number, k: number, across: number): number {
  return 2 * (square + (k === 2 ? across : k === 1 ? 1 : 0)) + (k % 2);
}

function crossing(corners: number[], k: number, level: number, x: number, y: number, cell_m: number): Point {
  const share = (level - corners[k]) / (corners[(k + 1) % 4] - corners[k]);
  const along = CORNER_X[k] + (CORNER_X[k + 1] - CORNER_X[k]) * share;
  const up = CORNER_Y[k] + (CORNER_Y[k + 1] - CORNER_Y[k]) * share;
  return [(x + 0.5 + along) * cell_m, (y + 0.5 + up) * cell_m];
}

/** Drops the points that a straight run does not need. */
function thinned(line: Point[], tolerance: number): Point[] {
  const kept = [line[0]];
  let anchor = 0;
  const strays = (point: Point, to: Point): boolean => distanceToSegment(point, line[anchor], to) > tolerance;
  for (let i = 2; i < line.length; i++) {
    if (i - anchor > 24 || strays(line[i - 1], line[i]) || strays(line[(anchor + i) >> 1], line[i]))
      kept.push(line[(anchor = i - 1)]);
  }
  return [...kept, line[line.length - 1]];
}

function chained(pieces: Map<number, Piece>): Point[][] {
  const continued = new Set<number>();
  pieces.forEach(({ to }) => continued.add(to));
  const keys = Array.from(pieces.keys());
  const lines: Point[][] = [];
  // Open lines first, from their true starts; what is left is rings.
  for (const first of keys.filter((key) => !continued.has(key)).concat(keys)) {
    const line: Point[] = [];
    for (let key = first, piece = pieces.get(key); piece; key = piece.to, piece = pieces.get(key)) {
      if (line.length === 0) line.push(piece.start);
      line.push(piece.end);
      pieces.delete(key);
    }
    if (line.length === 0) continue;
    if (continued.has(first)) line[line.length - 1] = line[0];
    lines.push(line);
  }
  return lines;
}

/** Specks of a cell or two come from the grid, not from the ground. */
function joined(pieces: Map<number, Piece>, cell_m: number): Point[][] {
  return chained(pieces)
    .filter((line) => line.length > 5)
    .map((line) => thinned(line, cell_m / 50));
}

/** For each ascending level, closed rings round the cells that reach it. Cell i spans i to i + 1, and the border must reach none. */
export function ringsAround(values: Float32Array, width: number, levels: number[]): Point[][][] {
  const pieces = levels.map(() => new Map<number, Piece>());
  const squares = { west: 0, south: 0, across: width + 1, cell_m: 1 };
  traceWindow(
    { values, width, margin: 0, x: 0, y: 0 },
    new Int16Array(values.length),
    squares,
    levels,
    pieces,
  );
  return pieces.map(chained);
}

type Tracer = (surface: Surface, levels: number[]) => Point[][][];

/** Gives each level's lines. It traces each island of tiles apart, and again only when an edit has reached it. */
function tracerOf(values: (tile: Tile) => Float32Array): Tracer {
  const latest = memoByOwner<Point[][][]>();
  return (surface, levels) => {
    const islands = islandsOf(surface).map((tiles) =>
      latest(tiles[0], [...levels, ...tiles], () =>
        trace({ ...surface, tiles }, values, levels).map((pieces) => joined(pieces, surface.cell_m)),
      ),
    );
    return levels.map((_, n) => islands.flatMap((lines) => lines[n]));
  };
}

const traceSettlement = tracerOf((tile) => tile.settlement_mm);

/** Lines of equal net settlement, in the plane, for ascending levels. They end at the pits. */
export function contourLines(surface: Surface, levels: number[]): { level: number; line: Point[] }[] {
  return traceSettlement(surface, levels).flatMap((lines, n) =>
    lines.map((line) => ({ level: levels[n], line })),
  );
}

const sizes = new WeakMap<Tile, Float32Array>();

function movementSize(tile: Tile): Float32Array {
  let size = sizes.get(tile);
  if (!size) {
    const { settlement_mm, east_mm, north_mm } = tile;
    size = new Float32Array(settlement_mm.length);
    for (let i = 0; i < size.length; i++) {
      const largest = Math.max(
        Math.abs(settlement_mm[i]),
        Math.sqrt(east_mm[i] * east_mm[i] + north_mm[i] * north_mm[i]),
      );
      size[i] = Number.isNaN(largest) ? 2 * ZONE_MM : largest;
    }
    sizes.set(tile, size);
  }
  return size;
}

const traceMovement = tracerOf(movementSize);

/** The pits and the ground that moves by 1 mm or more, up, down or sideways. */
export function zoneOfInfluence(surface: Surface): Polygon[] {
  const [lines] = traceMovement(surface, [ZONE_MM]);
  const rings = lines.map((line) => line.slice(0, -1)).filter((ring) => ring.length >= 3);
  const polygons = rings
    .filter((ring) => signedArea(ring) > 0)
    .sort((a, b) => signedArea(a) - signedArea(b))
    .map((ring) => [ring]);
  for (const hole of rings.filter((ring) => signedArea(ring) < 0)) {
    const box = boxOf(hole);
    polygons.find(([outer]) => overlaps(boxOf(outer), box) && contains([outer], ...hole[0]))?.push(hole);
  }
  return polygons;
}
