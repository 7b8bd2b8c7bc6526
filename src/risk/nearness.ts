import type { Ground } from '../field/ground.js';
import type { BoreLength, DugPit } from '../field/voids.js';
import { gapBetween } from '../geo/outline.js';
import { boxOf, boxOfBoxes, gapBetweenBoxes, overlaps, type Box, type Polygon } from '../geo/shapes.js';
import type { Standing } from './actions.js';
import type { AssetKind, Finding } from './figures.js';
import type { Jurisdiction } from './rules/jurisdiction.js';
import type { Judgement } from './rules/rulebook.js';

/** An asset in plan: a building's parts, or a pipe's segments as rings of two points. */
export class Plan {
  readonly box: Box;
  private readonly boxes: Box[];

  constructor(private readonly shapes: readonly Polygon[]) {
    this.boxes = shapes.map(([outer]) => boxOf(outer));
    this.box = boxOfBoxes(this.boxes);
  }

  gapTo(other: Polygon, box = boxOf(other[0])): number {
    let least = Infinity;
    this.shapes.forEach((shape, i) => {
      if (gapBetweenBoxes(this.boxes[i], box) < least) least = Math.min(least, gapBetween(shape, other));
    });
    return least;
  }

  /** The lengths of tunnel that may move it, each with the distance to its centre line. */
  bores({ parts }: Ground): NearBore[] {
    return parts.flatMap((part) =>
      part.boresNear && overlaps(part.box, this.box)
        ? this.shapes.flatMap((shape, i) =>
            part.boresNear!(this.boxes[i]).map((bore) => ({ bore, aside_m: gapBetween(shape, [bore.ends]) })),
          )
        : [],
    );
  }
}

export interface NearBore {
  bore: BoreLength;
  aside_m: number;
}

/** A finding for each pit that is near enough to matter. `more` adds the figures of one kind of asset. */
export function nearnessOf(
  plan: Plan,
  kind: AssetKind,
  ground: Ground,
  jurisdiction: Jurisdiction,
  more?: (pit: DugPit, clearance_m: number) => Pick<Finding, 'figures' | 'assumed'>,
): Finding[] {
  return jurisdiction.pitsAround(plan.box, kind, ground).map((pit) => {
    const clearance_m = plan.gapTo(pit.polygon, pit.box);
    const lots = jurisdiction.lotsOf(pit);
    const own = more?.(pit, clearance_m);
    return {
      code: 'nearness',
      place: pit.feature,
      figures: {
        clearance_m,
        clearance_in_depths: clearance_m / pit.depth_m,
        lot_clearance_m: Math.min(clearance_m, ...lots.map((lot) => plan.gapTo(lot))),
        pit_depth_m: pit.depth_m,
        ...own?.figures,
      },
      assumed: { lot_clearance_m: lots.length === 0 && 'lot', ...own?.assumed },
    };
  });
}

/** The least ground between a tunnel and an asset that fills the depths from `top_m` to `bottom_m`, and `radius_m` round them. */
export function clashOf(
  bores: readonly NearBore[],
  top_m: number,
  bottom_m: number,
  radius_m = 0,
): Finding[] {
  if (bores.length === 0) return [];
  let [bore_gap_m, bore_gap_in_diameters] = [Infinity, Infinity];
  for (const { bore, aside_m } of bores) {
    const above_m = Math.max(0, bore.depth_m - bottom_m, top_m - bore.depth_m);
    const gap_m = Math.hypot(aside_m, above_m) - bore.radius_m - radius_m;
    bore_gap_m = Math.min(bore_gap_m, gap_m);
    bore_gap_in_diameters = Math.min(bore_gap_in_diameters, gap_m / (2 * bore.radius_m));
  }
  return [{ code: 'clash', figures: { bore_gap_m, bore_gap_in_diameters } }];
}

export function standingOf(
  findings: readonly Finding[],
  bores: readonly NearBore[],
  { rulings }: Judgement,
): Standing {
  let least = Infinity;
  for (const { figures } of findings)
    if (typeof figures.clearance_m === 'number') least = Math.min(least, figures.clearance_m);
  for (const { bore, aside_m } of bores) least = Math.min(least, Math.max(0, aside_m - bore.radius_m));
  return {
    clearance_m: least < Infinity ? Math.round(1000 * least) / 1000 : null,
    rules: rulings.flatMap(({ id, applies }) => (applies ? id : [])).join('; '),
    rulings,
  };
}
