import { contourLevels } from '../../field/contour-levels.js';
import { contourLines } from '../../field/contours.js';
import type { Surface, Tile } from '../../field/tiles.js';
import type {
  Isoline,
  LayerView,
  SectionView,
  SourceLayers,
  UndergroundSection,
} from '../../field/underground.js';
import { boxOf, grown, overlaps, type Box } from '../../geo/shapes.js';
import { memoByOwner } from '../../site/memo.js';
import { fromShown, toShown } from '../../site/units.js';
import type { Drawdown } from './drawdown.js';

const CELLS_ACROSS = 140;
const FINEST_CELL_M = 2;

const known = memoByOwner<SourceLayers>();

/** Any quantity as a coarse surface, for contouring. It has no value outside the box, so lines end there. */
function sampled(like: Surface, box: Box, valueAt: (x: number, y: number) => number): Surface {
  const { size } = like;
  const cell_m = Math.max(FINEST_CELL_M, Math.max(box[2] - box[0], box[3] - box[1]) / CELLS_ACROSS);
  const [west, south, east, north] = grown(box, 2 * cell_m).map((edge) => Math.floor(edge / cell_m / size));
  const [tiles, none] = [[] as Tile[], new Float32Array()];
  let [min_mm, max_mm] = [Infinity, -Infinity];
  for (let row = south; row <= north; row++) {
    for (let column = west; column <= east; column++) {
      const values = new Float32Array(size * size).fill(NaN);
      for (let cell = 0; cell < values.length; cell++) {
        const x = (column * size + (cell % size) + 0.5) * cell_m;
        const y = (row * size + Math.floor(cell / size) + 0.5) * cell_m;
        if (x < box[0] || y < box[1] || x > box[2] || y > box[3]) continue;
        const value = (values[cell] = valueAt(x, y));
        if (value < min_mm) min_mm = value;
        if (value > max_mm) max_mm = value;
      }
      tiles.push({ ...like.tiles[0], column, row, settlement_mm: values, east_mm: none, north_mm: none });
    }
  }
  return { ...like, cell_m, tiles, min_mm, max_mm };
}

/** At levels that are round in the units shown. */
function contoured(grids: Surface[], { plane, units }: LayerView): Isoline[] {
  const largest = Math.max(0, ...grids.map(({ max_mm }) => max_mm));
  const levels = contourLevels(0, toShown(largest, 'm', units)).map((level) => fromShown(level, 'm', units));
  return grids.flatMap((grid) =>
    contourLines(grid, levels).map(({ level, line }) => ({
      level_m: level,
      line: line.map(plane.unproject),
    })),
  );
}

/** Contours of the fall of the groundwater once the pumps have started, and of the depth to rock. */
export function waterLayers(parts: Drawdown[], view: LayerView): SourceLayers {
  if (view.draft) return {};
  const gridOf = (part: Drawdown, valueAt: (x: number, y: number) => number): Surface =>
    sampled(view.surface, part.box, valueAt);
  const layers = known(parts[0], [view.units, ...parts], () => ({
    drawdown: contoured(
      parts.map((part) => gridOf(part, (x, y) => part.drawdownAt(x, y))),
      view,
    ),
    bedrock: contoured(
      parts
        .filter(({ bedrock }) => bedrock.layers.length > 0)
        .map((part) => gridOf(part, (x, y) => (part.bedrock.covers(x, y) ? part.bedrockAt(x, y) : NaN))),
      view,
    ),
  }));
  return view.stage < 0 ? { bedrock: layers.bedrock } : layers;
}

/** The rock and the head of water under a section, where a pit drains the ground. */
export function waterUnder(all: Drawdown[], { points, stage }: SectionView): Partial<UndergroundSection> {
  const parts = all.filter(({ box }) => overlaps(box, boxOf(points)));
  if (parts.length === 0) return {};
  const nearest = points.map((point) =>
    parts.reduce((a, b) => (b.distanceTo(point) < a.distanceTo(point) ? b : a)),
  );
  const table = parts[0].workingsAt(0)[0].inputs.find(({ key }) => key === 'water_table_m');
  const water = {
    water_table_m: Number(table?.value ?? 0),
    drawdown_m: points.map((point, i) => (stage >= 0 ? nearest[i].drawdownAt(...point) : 0)),
    bedrock_m: points.map((point, i) => nearest[i].bedrockAt(...point)),
  };
  return { water };
}
