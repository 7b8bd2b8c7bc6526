import type { Geometry, Position } from 'geojson';
import { kindOf } from '../site/features.js';
import { remember } from '../site/memo.js';
import type { Site, SiteFeature } from '../site/types.js';
import { isDesign, isSourceFeature, isWorks, sourceKindOf } from '../sources/kinds.js';
import type { Findings } from '../study/types.js';
import { positionsOf } from '../geo/shapes.js';
import { InputError } from '../site/errors.js';
import { Inputs, type NumberInput } from '../site/inputs.js';
import { BEDROCK_DEPTH } from '../sources/dewatering/inputs.js';
import { counted, formatQuantity, type UnitSystem } from '../site/units.js';

const WITH_OWN_LOOK = ['excavation', 'restraint'];

/** True for a source's feature that is drawn and picked by its own line or point, such as a tunnel or a borehole. */
export function isPlainDesign(feature: SiteFeature): boolean {
  return isSourceFeature(feature) && !WITH_OWN_LOOK.includes(kindOf(feature) ?? '');
}

/** Those of them that a scenario holds, with their positions. */
const plainDesignOf = remember<Site, void, [position: number, feature: SiteFeature][]>(({ features }) => {
  const found: [number, SiteFeature][] = [];
  features.forEach((feature, position) => {
    if (isPlainDesign(feature) && isDesign(feature)) found.push([position, feature]);
  });
  return found;
});

export const plainWorksOf = (site: Site): [position: number, feature: SiteFeature][] =>
  plainDesignOf(site).filter(([, feature]) => isWorks(feature) && feature.geometry);

export function pointsOf(geometry: Geometry | null): Position[] {
  return geometry?.type === 'Point' || geometry?.type === 'MultiPoint' ? positionsOf(geometry) : [];
}

/** What a feature of a kind is called. */
export const nounFor = (kind = 'feature'): string => (kind === 'monitor' ? 'monitoring point' : kind);

/** "1 cavity", "3 cavities". */
export function countedKind(count: number, kind: string): string {
  return counted(count, nounFor(kind), sourceKindOf(kind)?.plural);
}

/** Null where nothing is dug. */
export function deepestOf({ walls }: Pick<Findings, 'walls'>): number | null {
  return walls.length > 0 ? Math.max(...walls.map(({ depth_m }) => depth_m)) : null;
}

/** An input as the engine reads it, such as "40 ft". Undefined when it is blank or wrong. */
export function figureOf({ properties }: SiteFeature, input: NumberInput): number | undefined {
  const inputs = new Inputs(properties);
  try {
    return inputs.has(input) ? inputs.number(input) : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** "BH4: 18 m". */
export function boreholeText(feature: SiteFeature, units: UnitSystem, isNamed: boolean): string {
  const { name } = feature.properties;
  const depth_m = figureOf(feature, BEDROCK_DEPTH);
  return [
    isNamed && (typeof name === 'string' || typeof name === 'number') && String(name).slice(0, 20),
    depth_m === undefined ? 'no depth' : formatQuantity(depth_m, 'm', units),
  ]
    .filter(Boolean)
    .join(': ');
}
