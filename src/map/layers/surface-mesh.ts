import type { LocalPlane } from '../../geo/plane.js';
import {
  boxOf,
  closed,
  grown,
  nearestOnLine,
  overlaps,
  type Nearest,
  type Point,
  type Ring,
} from '../../geo/shapes.js';
import type { Tile, TileMap } from '../../field/tiles.js';
import type { LonLat } from '../../site/types.js';
import type { SurfaceKind } from '../../presentation/drawing/display.js';

/** Cells borrowed from the neighbouring tiles: one to close the seam, and two for slopes and pit edges. */
const MARGIN = 3;

export interface MeshRecipe {
  kind: SurfaceKind;
  /** The values at the two ends of the colour ramp. */
  range: [number, number];
  exaggeration: number;
}

export interface SurfaceMesh {
  origin: LonLat;
  /** Positions are degrees from the origin, and metres up. A texture coordinate is a place on the ramp. */
  mesh: {
    attributes: { positions: { value: Float32Array; size: 3 }; texCoords: { value: Float32Array; size: 2 } };
    indices: { value: Uint32Array; size: 1 };
  };
}

function slopes(settlement: Float32Array, width: number, cell_m: number): Float32Array {
  const gradient = (at: number, step: number): number => {
    const across = (settlement[at + step] - settlement[at - step]) / 2;
    // Beside a pit only one side is ground.
    return Number.isNaN(across)
      ? settlement[at + step] - settlement[at] || settlement[at] - settlement[at - step] || 0
      : across;
  };
  return settlement.map((value, at) =>
    Number.isNaN(value) ? NaN : Math.sqrt(gradient(at, 1) ** 2 + gradient(at, width) ** 2) / (1000 * cell_m),
  );
}

function shownValues(
  map: TileMap,
  { column, row }: Tile,
  kind: SurfaceKind,
  settlement: Float32Array,
): Float32Array {
  if (kind === 'settlement') return settlement;
  if (kind === 'slope') return slopes(settlement, map.surface.size + 2 * MARGIN, map.surface.cell_m);
  const north = map.padded(column, row, MARGIN, (tile) => tile.north_mm);
  return map
    .padded(column, row, MARGIN, (tile) => tile.east_mm)
    .map((east, at) => Math.sqrt(east * east + north[at] * north[at]));
}

/** The mean of a cell's ground neighbours: those beside it, or failing that those at its corners. */
function fromNeighbours(values: Float32Array, at: number, width: number): number {
  for (const steps of [
    [1, -1, width, -width],
    [width + 1, width - 1, 1 - width, -1 - width],
  ]) {
    let [sum, count] = [0, 0];
    for (const step of steps) {
      if (Number.isNaN(values[at + step])) continue;
      sum += values[at + step];
      count++;
    }
    if (count > 0) return sum / count;
  }
  return NaN;
}

/** Triangles between the cell centres of some tiles. A cell just inside a pit is drawn out to its wall. */
export function buildMesh(
  tiles: Tile[],
  map: TileMap,
  plane: LocalPlane,
  pits: Ring[],
  { kind, range, exaggeration }: MeshRecipe,
): SurfaceMesh {
  const { size, cell_m } = map.surface;
  const [side, width] = [size + 1, size + 2 * MARGIN];
  const positions = new Float32Array(tiles.length * side * side * 3);
  const texCoords = new Float32Array(tiles.length * side * side * 2);
  const indices = new Uint32Array(tiles.length * size * size * 6);
  const outlines = pits.map((ring) => ({ line: closed(ring), box: boxOf(ring) }));
  const centreOf = (i: number, j: number): Point => [(i + 0.5) * cell_m, (j + 0.5) * cell_m];
  const origin = plane.unproject(centreOf(tiles[0].column * size, tiles[0].row * size));
  const usable = new Uint8Array(side * side);
  let count = 0;

  tiles.forEach((tile, n) => {
    const settlement = map.padded(tile.column, tile.row, MARGIN, (each) => each.settlement_mm);
    const shown = shownValues(map, tile, kind, settlement);
    const [west, south] = [tile.column * size, tile.row * size];
    // Over one tile the projection is linear to well under a pixel, and shared corners leave no seam.
    const [sw, se, nw, ne] = [
      [0, 0],
      [size, 0],
      [0, size],
      [size, size],
    ].map(([i, j]) => {
      const [lon, lat] = plane.unproject(centreOf(west + i, south + j));
      return [((lon - origin[0] + 540) % 360) - 180, lat - origin[1]];
    });
    const first = n * side * side;
    const reach = grown(boxOf([centreOf(west, south), centreOf(west + size, south + size)]), MARGIN * cell_m);
    const walls = outlines.filter(({ box }) => overlaps(box, reach)).map(({ line }) => line);

    for (let j = 0, vertex = 0; j < side; j++) {
      for (let i = 0; i < side; i++, vertex++) {
        const at = (j + MARGIN) * width + i + MARGIN;
        let across = i / size;
        let up = j / size;
        let down = settlement[at];
        let value = shown[at];
        usable[vertex] = 2;
        if (Number.isNaN(down)) {
          down = fromNeighbours(settlement, at, width);
          usable[vertex] = Number.isNaN(down) ? 0 : 1;
          if (usable[vertex] === 0) continue;
          value = fromNeighbours(shown, at, width);
          const centre = centreOf(west + i, south + j);
          const { point } = walls
            .map((wall) => nearestOnLine(centre, wall))
            .reduce<Pick<Nearest, 'point' | 'distance'>>((a, b) => (b.distance < a.distance ? b : a), {
              point: centre,
              distance: Infinity,
            });
          across += (point[0] - centre[0]) / (cell_m * size);
          up += (point[1] - centre[1]) / (cell_m * size);
        }
        for (let axis = 0; axis < 2; axis++) {
          positions[(first + vertex) * 3 + axis] =
            (sw[axis] * (1 - across) + se[axis] * across) * (1 - up) +
            (nw[axis] * (1 - across) + ne[axis] * across) * up;
        }
        positions[(first + vertex) * 3 + 2] = (-down * exaggeration) / 1000;
        texCoords[(first + vertex) * 2] = (value - range[0]) / (range[1] - range[0]);
      }
    }

    for (let j = 0; j < size; j++) {
      for (let corner = j * side; corner < j * side + size; corner++) {
        const above = corner + side;
        // A square with no corner on the ground lies wholly in the pit.
        if (Math.max(usable[corner], usable[corner + 1], usable[above], usable[above + 1]) < 2) continue;
        indices[count++] = first + corner;
        indices[count++] = first + corner + 1;
        indices[count++] = first + above + 1;
        indices[count++] = first + corner;
        indices[count++] = first + above + 1;
        indices[count++] = first + above;
      }
    }
  });
  return {
    origin,
    mesh: {
      attributes: { positions: { value: positions, size: 3 }, texCoords: { value: texCoords, size: 2 } },
      indices: { value: indices.subarray(0, count), size: 1 },
    },
  };
}
