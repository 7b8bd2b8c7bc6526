import { movingArea, sampleSurface } from '../field/grid.js';
import type { Ground } from '../field/ground.js';
import type { Surface } from '../field/tiles.js';
import type { Box } from '../geo/shapes.js';

const DEFAULT_MAX_CELLS = 16_000_000;
const DRAFT_CELLS = 7000;
/** With more parts than this, keeping the others' tiles beats a coarse grid of them all. */
const COARSE_DRAFT_PARTS = 3;
/** Unless the edit alone reaches more cells than this, as a drawdown does. */
const KEPT_DRAFT_CELLS = 100_000;

/** A surface as it was last sampled, whose tiles an edit may keep. */
export interface SampledSurface {
  surface: Surface;
  ground: Ground;
  stage: number;
}

export function defaultCell(
  ground: Ground,
  last: SampledSurface | undefined,
  { draft, max_cells = DEFAULT_MAX_CELLS }: { draft?: boolean; max_cells?: number },
): number {
  const area = movingArea(ground);
  if (draft && last && ground.parts.length > COARSE_DRAFT_PARTS) {
    const changed = ground.parts.filter((part) => !last.ground.parts.includes(part));
    const cells = movingArea({ ...ground, parts: changed }) / last.surface.cell_m ** 2;
    if (cells <= KEPT_DRAFT_CELLS) return last.surface.cell_m;
  }
  if (draft) return Math.ceil(2 * Math.sqrt(area / DRAFT_CELLS)) / 2;
  return area < 25_000 ? 0.5 : Math.ceil(Math.sqrt(area / max_cells));
}

export function surfaceAfter(
  last: SampledSurface | undefined,
  ground: Ground,
  stage: number,
  cell_m: number,
): SampledSurface {
  const alike = last?.surface.cell_m === cell_m && last.stage === stage && last.ground.plane === ground.plane;
  const onlyIn = (a: Ground, b: Ground): Box[] =>
    a.parts.filter((part) => !b.parts.includes(part)).map(({ box }) => box);
  const earlier = alike
    ? { surface: last.surface, changed: [...onlyIn(last.ground, ground), ...onlyIn(ground, last.ground)] }
    : undefined;
  return { surface: sampleSurface(ground, stage, cell_m, earlier), ground, stage };
}

export function spanning(surface: Surface, other: Surface): Surface {
  return {
    ...surface,
    min_mm: Math.min(surface.min_mm, other.min_mm),
    max_mm: Math.max(surface.max_mm, other.max_mm),
    max_horizontal_mm: Math.max(surface.max_horizontal_mm, other.max_horizontal_mm),
  };
}
