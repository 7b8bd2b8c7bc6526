import { diagonalOf, widened } from '../../geo/globe.js';
import { boxOf, overlaps, positionsOf, type Box } from '../../geo/shapes.js';
import { figureOf } from '../../presentation/design.js';
import { kindOf } from '../../site/features.js';
import { remember } from '../../site/memo.js';
import type { Site, View } from '../../site/types.js';
import { DEPTH } from '../../sources/excavation/inputs.js';
import { isDesign, isWorks } from '../../sources/kinds.js';
import type { Findings } from '../../study/types.js';
import { boxAround } from '../feature-box.js';

/** Buildings and pipes reach about four depths from a pit. */
const SURROUNDINGS_M = 62;
/** Round a shallow pit, fewer metres do: this many depths, and no less than a street and its houses. */
const [SURROUNDING_DEPTHS, LEAST_SURROUNDINGS_M] = [7, 25];
const NEARBY_M = 2000;
/** How many times wider or narrower another box must be to be worth a second framing. */
const WORTH_MOVING = 1.5;

/** The works with their surroundings, or else the notices, or else everything. */
export const worksBox = remember<Site, void, Box>(({ features }) => {
  const design = features.filter(isDesign);
  const deepest_m = Math.max(0, ...design.filter(isWorks).map((works) => figureOf(works, DEPTH) ?? Infinity));
  const margin_m = Math.min(SURROUNDINGS_M, Math.max(LEAST_SURROUNDINGS_M, SURROUNDING_DEPTHS * deepest_m));
  if (design.length > 0) return widened(boxAround(design), margin_m);
  const notices = features.filter((feature) => kindOf(feature) === 'notice' && feature.geometry);
  return notices.length > 0 ? widened(boxAround(notices), SURROUNDINGS_M) : widened(boxAround(features), 10);
});

/** A page may give another site than it did when the view was kept. */
export function isOfSite({ center }: View, site: Site): boolean {
  return overlaps(widened(worksBox(site), NEARBY_M), [...center, ...center]);
}

/**
 * A drawdown moves ground far beyond its pit, and a tunnel may run far beyond the buildings that are known.
 * Null when `worksBox` does well enough.
 */
export function affectedBox(site: Site, { zone, pits, buildings, pipes }: Findings): Box | null {
  const works = diagonalOf(worksBox(site));
  const moved = boxOf(positionsOf(zone));
  if (Number.isFinite(moved[0]) && diagonalOf(moved) > WORTH_MOVING * works) return moved;
  if (buildings.size + pipes.size === 0) return null;
  const reached = [...buildings.keys(), ...pipes.keys()].map((index) => site.features[index]);
  const box = widened(
    boxAround([...reached, { type: 'Feature', geometry: pits, properties: {} }]),
    SURROUNDINGS_M,
  );
  return Number.isFinite(box[0]) && WORTH_MOVING * diagonalOf(box) < works ? box : null;
}
