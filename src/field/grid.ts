import { boxOfBoxes, overlaps, type Box, type Point } from '../geo/shapes.js';
import { inputError } from '../site/errors.js';
import { remember } from '../site/memo.js';
import { formatDigits } from '../site/units.js';
import { phrase, quantity } from '../site/wording.js';
import type { Ground } from './ground.js';
import { newMovement, type Field } from './movement.js';
import type { Part } from './part.js';
import { tileKey, type Surface, type Tile } from './tiles.js';

const TILE_SIZE = 32;
const MAX_CELLS = 60_000_000;

function tileBox({ column, row }: Pick<Tile, 'column' | 'row'>, cell_m: number): Box {
  const side = TILE_SIZE * cell_m;
  return [column * side, row * side, (column + 1) * side, (row + 1) * side];
}

/** Visits the tiles that a part reaches, halving its box so that a long diagonal pit skips the empty corners. */
function visitTiles(part: Part, side: number, visit: (column: number, row: number) => void): void {
  const descend = (west: number, south: number, columns: number, rows: number): void => {
    const centre: Point = [(west + columns / 2) * side, (south + rows / 2) * side];
    const radius = (Math.hypot(columns, rows) * side) / 2;
    if (part.distanceTo(centre) > part.reach_m + radius) return;
    if (columns === 1 && rows === 1) return visit(west, south);
    const [left, low] = columns >= rows ? [columns >> 1, rows] : [columns, rows >> 1];
    descend(west, south, left, low);
    if (columns >= rows) descend(west + left, south, columns - left, rows);
    else descend(west, south + low, columns, rows - low);
  };
  const [west, south, east, north] = part.box.map((metres) => Math.floor(metres / side));
  descend(west, south, east - west + 1, north - south + 1);
}

const areaMovedBy = remember<Part, void, number>((part) => {
  const side = part.reach_m / 2;
  let area = 0;
  visitTiles(part, side, () => (area += side * side));
  return area;
});

/** Roughly the area that moves, in square metres. */
export function movingArea({ parts }: Ground): number {
  return parts.reduce((area, part) => area + areaMovedBy(part), 0);
}

/** Nothing moves outside `reach`, so those cells stay zero. */
function sampleTile(field: Field, column: number, row: number, cell_m: number, reach: Box): Tile {
  const cells = TILE_SIZE * TILE_SIZE;
  const values = new Float32Array(3 * cells);
  const [settlement_mm, east_mm, north_mm] = [0, 1, 2].map((band) =>
    values.subarray(band * cells, (band + 1) * cells),
  );
  const movement = newMovement();
  const [west, south, east, north] = reach.map((metres, side) =>
    Math.max(0, Math.min(TILE_SIZE - 1, Math.floor(metres / cell_m) - (side % 2 ? row : column) * TILE_SIZE)),
  );
  for (let j = south; j <= north; j++) {
    const y = (row * TILE_SIZE + j + 0.5) * cell_m;
    for (let i = west, cell = j * TILE_SIZE + west; i <= east; i++, cell++) {
      const isGround = field.sample((column * TILE_SIZE + i + 0.5) * cell_m, y, movement);
      settlement_mm[cell] = isGround ? movement.settlement - movement.heave : NaN;
      east_mm[cell] = isGround ? movement.east : NaN;
      north_mm[cell] = isGround ? movement.north : NaN;
    }
  }
  return { column, row, settlement_mm, east_mm, north_mm };
}

/** `squared` is the square of the largest horizontal movement. */
const extremesIn = remember<Tile, void, Record<'min_mm' | 'max_mm' | 'squared', number>>(
  ({ settlement_mm, east_mm, north_mm }) => {
    let min_mm = 0;
    let max_mm = 0;
    let squared = 0;
    for (let cell = 0; cell < settlement_mm.length; cell++) {
      const value = settlement_mm[cell];
      const horizontal = east_mm[cell] * east_mm[cell] + north_mm[cell] * north_mm[cell];
      if (value < min_mm) min_mm = value;
      if (value > max_mm) max_mm = value;
      if (horizontal > squared) squared = horizontal;
    }
    return { min_mm, max_mm, squared };
  },
);

/** A surface from before an edit, and the boxes in which the edit changed it. */
export interface EarlierSurface {
  surface: Surface;
  changed: Box[];
}

export function sampleSurface(
  ground: Ground,
  stage: number,
  cell_m: number,
  earlier?: EarlierSurface,
): Surface {
  if (!(cell_m > 0) || movingArea(ground) / cell_m ** 2 > MAX_CELLS) {
    throw inputError(
      'bad-cell',
      phrase`A cell of ${quantity('cell', cell_m, 'm', `${cell_m} m`)} does not give a grid of 1 to ${formatDigits(MAX_CELLS)} cells. Choose a larger cell.`,
      { field: 'cell_m' },
    );
  }
  const kept = new Map(
    earlier?.surface.tiles
      .filter((tile) => !earlier.changed.some((box) => overlaps(box, tileBox(tile, cell_m))))
      .map((tile) => [tileKey(tile.column, tile.row), tile]),
  );
  const { field } = ground.stages[stage];
  const boxes = ground.parts.map(({ box }) => box);
  const sampleAt = (column: number, row: number): Tile => {
    const own = tileBox({ column, row }, cell_m);
    return sampleTile(field, column, row, cell_m, boxOfBoxes(boxes.filter((box) => overlaps(box, own))));
  };
  const tiles = new Map<number, Tile>();
  for (const part of ground.parts) {
    visitTiles(part, TILE_SIZE * cell_m, (column, row) => {
      const key = tileKey(column, row);
      if (!tiles.has(key)) tiles.set(key, kept.get(key) ?? sampleAt(column, row));
    });
  }

  let [min_mm, max_mm, squared] = [0, 0, 0];
  for (const tile of tiles.values()) {
    const own = extremesIn(tile);
    min_mm = Math.min(min_mm, own.min_mm);
    max_mm = Math.max(max_mm, own.max_mm);
    squared = Math.max(squared, own.squared);
  }
  return {
    origin: ground.plane.origin,
    cell_m,
    size: TILE_SIZE,
    tiles: [...tiles.values()],
    min_mm,
    max_mm,
    max_horizontal_mm: Math.sqrt(squared),
  };
}
