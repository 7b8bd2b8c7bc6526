import type { Geometry, Position } from 'geojson';
import { kindOf } from '../site/features.js';
import type { SiteFeature } from '../site/types.js';
import { isDesign, sourceKindOf } from '../sources/kinds.js';
import type { Findings } from '../study/types.js';
import { positionsOf } from '../geo/shapes.js';
import { counted } from '../site/units.js';

const WITH_OWN_LOOK = ['excavation', 'restraint'];

/** True for a source's feature that has no drawing or inspector of its own, and so gets the plain ones. */
export function isPlainDesign(feature: SiteFeature): boolean {
  return isDesign(feature) && !WITH_OWN_LOOK.includes(kindOf(feature) ?? '');
}

export function pointsOf(geometry: Geometry | null): Position[] {
  return geometry?.type === 'Point' || geometry?.type === 'MultiPoint' ? positionsOf(geometry) : [];
}

/** "1 cavity", "3 cavities". */
export function countedKind(count: number, kind: string): string {
  return counted(count, kind, sourceKindOf(kind)?.plural);
}

/** Null where nothing is dug. */
export function deepestOf({ walls }: Pick<Findings, 'walls'>): number | null {
  return walls.length > 0 ? Math.max(...walls.map(({ depth_m }) => depth_m)) : null;
}
