import type { Position } from 'geojson';
import { LocalPlane } from '../../geo/plane.js';
import { TileMap, type Surface } from '../../field/tiles.js';
import { memoByOwner } from '../../site/memo.js';

/** Reads a surface between its cells, to lay things on the bowl. */
export class Relief {
  readonly plane: LocalPlane;
  readonly tiles: TileMap;

  constructor(private readonly surface: Surface) {
    this.plane = new LocalPlane(surface.origin);
    this.tiles = new TileMap(surface);
  }

  /** Net settlement at a place, from whichever of the four cells round it are ground. */
  settlementAt(position: Position): number {
    const { cell_m } = this.surface;
    const [x, y] = this.plane.project(position).map((metres) => metres / cell_m - 0.5);
    let [sum, weights] = [0, 0];
    for (const i of [Math.floor(x), Math.floor(x) + 1]) {
      for (const j of [Math.floor(y), Math.floor(y) + 1]) {
        const value = this.tiles.cell(i, j, 'settlement_mm');
        if (Number.isNaN(value)) continue;
        const weight = (1 - Math.abs(x - i)) * (1 - Math.abs(y - j)) + 1e-9;
        sum += weight * value;
        weights += weight;
      }
    }
    return weights > 0 ? sum / weights : 0;
  }

  /** A line on the bowl, `above` metres over it, with enough points to follow it. */
  drape(line: Position[], exaggeration: number, above = 0): Position[] {
    if (exaggeration === 0) return line.map(([lon, lat]) => [lon, lat, above]);
    return line.flatMap((from, n) => {
      const to = line[n + 1] ?? from;
      const [a, b] = [this.plane.project(from), this.plane.project(to)];
      const steps = Math.max(
        1,
        Math.min(200, Math.ceil(Math.hypot(b[0] - a[0], b[1] - a[1]) / (1.5 * this.surface.cell_m))),
      );
      return Array.from({ length: steps }, (_, step) => {
        const place = [0, 1].map((axis) => from[axis] + ((to[axis] - from[axis]) * step) / steps);
        return [...place, above - (this.settlementAt(place) * exaggeration) / 1000];
      });
    });
  }
}

const reliefs = memoByOwner<Relief>();

export function reliefOf(surface: Surface): Relief {
  return reliefs(surface, [], () => new Relief(surface));
}
