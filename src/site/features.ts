import type { Kind, Properties, Settings, Site, SiteFeature } from './types.js';

export const EMPTY_SITE: Site = { type: 'FeatureCollection', settlemap: { version: 1 }, features: [] };

const TIDY_WORD = /^[a-z]+$/;

/** Undefined when the feature has no `kind`. The word may be one that Settlemap does not know. */
export function kindOf(feature: SiteFeature): Kind | undefined {
  const kind = feature.properties?.kind;
  if (kind === 'building' || kind === 'pipe' || kind === 'reading') return kind;
  const word = typeof kind === 'string' ? kind.trim().toLowerCase() : '';
  return TIDY_WORD.test(word) ? word : undefined;
}

/** What to call a feature on screen: its name, its address, its id, or its place in the site. */
export function nameOf(feature: SiteFeature, index: number): string {
  const { name, 'addr:housenumber': number, 'addr:street': street } = feature.properties;
  if ((typeof name === 'string' && name.trim()) || typeof name === 'number') return String(name);
  if (typeof street === 'string') return typeof number === 'string' ? `${number} ${street}` : street;
  const kind = kindOf(feature) ?? 'feature';
  return `${kind[0].toUpperCase()}${kind.slice(1)} ${feature.id ?? numberOf(feature, index)}`;
}

function numberOf({ number }: SiteFeature, index: number): number {
  return Number.isInteger(number) ? number! : index + 1;
}

/** A feature that goes from one place in a site to another, and keeps the name that the first gave it. */
function moved(feature: SiteFeature, from: number, to: number): SiteFeature {
  return nameOf(feature, from) === nameOf(feature, to) ? feature : { ...feature, number: from + 1 };
}

/** Some of a site's features, each still called what it was. */
export function keepFeatures(site: Site, isKept: (feature: SiteFeature, index: number) => boolean): Site {
  const features: SiteFeature[] = [];
  site.features.forEach((feature, index) => {
    if (isKept(feature, index)) features.push(moved(feature, index, features.length));
  });
  return { ...site, features };
}

export function indicesOf(site: Site, kind: Kind): number[] {
  const indices: number[] = [];
  site.features.forEach((feature, index) => {
    if (kindOf(feature) === kind) indices.push(index);
  });
  return indices;
}

/** Where a feature of one site is in another: found as itself, or in the same place if it was edited. -1 if it is gone. */
export function followFeature(from: Site, index: number, to: Site): number {
  const feature = from.features[index];
  if (!feature) return -1;
  // One that moves may be copied to keep its number, and then shares its attributes.
  const isIt = (each?: SiteFeature): boolean =>
    each?.properties === feature.properties && each.geometry === feature.geometry;
  const found = isIt(to.features[index]) ? index : to.features.findIndex(isIt);
  const edited =
    to.features.length === from.features.length && kindOf(to.features[index]) === kindOf(feature);
  return found < 0 && edited ? index : found;
}

export function addFeatures(site: Site, features: readonly SiteFeature[]): Site {
  const { length } = site.features;
  const highest = site.features.reduce((most, each, index) => Math.max(most, numberOf(each, index)), length);
  const added =
    highest === length ? features : features.map((each, i) => moved(each, highest + i, length + i));
  return { ...site, features: site.features.concat(added) };
}

export function replaceFeature(site: Site, index: number, feature: SiteFeature): Site {
  return { ...site, features: site.features.with(index, feature) };
}

export function removeFeatures(site: Site, indices: Iterable<number>): Site {
  const removed = new Set(indices);
  return keepFeatures(site, (_, index) => !removed.has(index));
}

/** `base` with `changes` laid over it. An undefined value removes its key. */
export function merged<Base extends object>(base: Base, changes: Partial<Base>): Base {
  return Object.fromEntries(
    Object.entries({ ...base, ...changes }).filter(([, value]) => value !== undefined),
  ) as Base;
}

export function setProperties(site: Site, index: number, changes: Properties): Site {
  const feature = site.features[index];
  return replaceFeature(site, index, { ...feature, properties: merged(feature.properties, changes) });
}

export function setSettings(site: Site, changes: Partial<Settings>): Site {
  return { ...site, settlemap: merged<Settings>({ version: 1, ...site.settlemap }, changes) };
}

/** How an error message names a feature, such as `excavation "North shaft"`. */
export function labelOf(feature: SiteFeature, index: number): string {
  const { name } = feature.properties;
  return `${kindOf(feature) ?? 'feature'} ${typeof name === 'string' && name.trim() ? `"${name}"` : (feature.id ?? numberOf(feature, index))}`;
}

export function isRecord(value: unknown): value is Properties {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
