import type { Ground } from '../../field/ground.js';
import { newMovement, type Field } from '../../field/movement.js';
import { mayReach } from '../../field/part.js';
import type { Crs } from '../../geo/crs/crs.js';
import { between, boxOf, boxOfBoxes, distance, overlaps, type Box, type Point } from '../../geo/shapes.js';
import { inputError } from '../../site/errors.js';
import { phrase, quantity } from '../../site/wording.js';

export const NO_DATA = -9999;
export const TILE = 256;

/** The grid is projected exactly at the corners of blocks this many cells wide, and linearly between them. */
const BLOCK = 32;
const MAX_TILES = 4_000_000;
const MAX_MOVED_CELLS = 150_000_000;

/** North up, with its edges on whole multiples of the cell size. */
export interface Raster {
  crs: Crs;
  west: number;
  north: number;
  /** In the grid's own unit. */
  cell: [width: number, height: number];
  width: number;
  height: number;
  tilesAcross: number;
  tilesDown: number;
  /** The tiles in which the ground may move, numbered in rows from the north-west. */
  moved: number[];
}

export function layOutRaster(ground: Ground, crs: Crs, cell_m: number): Raster {
  const toGrid = (point: Point): Point => crs.fromLonLat(ground.plane.unproject(point));
  const cell = cellSize(crs, cell_m, toGrid);
  const reach = ground.reach.length ? ground.reach : [boxOf(ground.pits.flat(2))];
  // In cells east and south of the grid's origin, with one to spare all round.
  const boxes = reach.map((box): Box => {
    const [west, south, east, north] = boxOf(aroundBox(box).map(toGrid));
    const [left, right] = [Math.floor(west / cell[0]) - 1, Math.ceil(east / cell[0]) + 1];
    return [left, Math.floor(-north / cell[1]) - 1, right, Math.ceil(-south / cell[1]) + 1];
  });
  const [left, top, right, bottom] = boxOfBoxes(boxes);
  const [width, height] = [right - left, bottom - top];
  const [tilesAcross, tilesDown] = [Math.ceil(width / TILE), Math.ceil(height / TILE)];
  const tooLarge = inputError(
    'raster-too-large',
    phrase`A raster of this site in ${crs.name} would be too large with ${quantity('cell', cell_m, 'm', `${cell_m} m`)} cells. Ask for larger cells (--cell on the command line).`,
  );
  if (!(tilesAcross * tilesDown <= MAX_TILES)) throw tooLarge;

  const moved = new Set<number>();
  for (const box of boxes) {
    for (let row = Math.floor((box[1] - top) / TILE); row * TILE < box[3] - top; row++) {
      for (let column = Math.floor((box[0] - left) / TILE); column * TILE < box[2] - left; column++) {
        moved.add(row * tilesAcross + column);
      }
    }
    if (moved.size * TILE ** 2 > MAX_MOVED_CELLS) throw tooLarge;
  }
  const [west, north] = [left * cell[0], -top * cell[1]];
  return {
    crs,
    west,
    north,
    cell,
    width,
    height,
    tilesAcross,
    tilesDown,
    moved: [...moved].sort((a, b) => a - b),
  };
}

/** In degrees, a cell is wider than it is high, so that it is square on the ground. */
function cellSize(crs: Crs, cell_m: number, toGrid: (point: Point) => Point): Raster['cell'] {
  if (!crs.geographic) return [cell_m / crs.metresPerUnit, cell_m / crs.metresPerUnit];
  const step = (point: Point): number => Number(distance(toGrid([0, 0]), toGrid(point)).toPrecision(4));
  return [step([cell_m, 0]), step([0, cell_m])];
}

/** Points around a box, since its sides may curve in another grid. */
function aroundBox([west, south, east, north]: Box): Point[] {
  return [0, 0.25, 0.5, 0.75, 1].flatMap((share): Point[] => {
    const [x, y] = between([west, south], [east, north], share);
    return [
      [x, south],
      [x, north],
      [west, y],
      [east, y],
    ];
  });
}

/** Net settlement at the centres of one tile's cells. */
export function sampleTile(
  raster: Raster,
  tile: number,
  ground: Ground,
  field: Field,
): Float32Array<ArrayBuffer> {
  const { crs, west, north, cell, tilesAcross } = raster;
  const [left, top] = [(tile % tilesAcross) * TILE, Math.floor(tile / tilesAcross) * TILE];
  const side = TILE / BLOCK + 1;
  const corners = Array.from({ length: side * side }, (_, index) => {
    const [column, row] = [left + (index % side) * BLOCK, top + Math.floor(index / side) * BLOCK];
    return ground.plane.project(crs.toLonLat([west + column * cell[0], north - row * cell[1]]));
  });
  const mayMove = movesWithin(ground, boxOf(corners));
  const values = new Float32Array(TILE * TILE);
  for (let row = 0; row < side - 1; row++) {
    for (let column = 0; column < side - 1; column++) {
      const block = [0, 1, side, side + 1].map((step) => corners[row * side + column + step]);
      if (mayMove(boxOf(block))) sampleBlock(field, block, values.subarray((row * TILE + column) * BLOCK));
    }
  }
  return values;
}

/** A test for boxes inside `tile`. A ground that a program made itself may have its reach and no parts. */
function movesWithin(ground: Pick<Ground, 'reach'> & Partial<Ground>, tile: Box): (box: Box) => boolean {
  const parts = ground.parts?.filter(({ box }) => overlaps(box, tile));
  if (parts) return (box) => parts.some((part) => mayReach(part, box));
  return (box) => ground.reach.some((reach) => overlaps(reach, box));
}

function sampleBlock(
  field: Field,
  [topLeft, topRight, bottomLeft, bottomRight]: Point[],
  values: Float32Array,
): void {
  const movement = newMovement();
  for (let row = 0; row < BLOCK; row++) {
    const [x, y] = between(topLeft, bottomLeft, (row + 0.5) / BLOCK);
    const end = between(topRight, bottomRight, (row + 0.5) / BLOCK);
    const [stepX, stepY] = [(end[0] - x) / BLOCK, (end[1] - y) / BLOCK];
    for (let column = 0; column < BLOCK; column++) {
      const isGround = field.sample(x + (column + 0.5) * stepX, y + (column + 0.5) * stepY, movement);
      values[row * TILE + column] = isGround ? movement.settlement - movement.heave : NO_DATA;
    }
  }
}
