import type { SourceLayer } from '../field/layer.js';
import { rosterOf } from '../site/roster.js';
import type { Properties, Site, SiteFeature } from '../site/types.js';
import { versionNeededBy } from '../site/versions.js';
import { isWorks, sourceKindOf } from '../sources/kinds.js';

// What an export needs besides its results, to come back as the same site.

/** On the first of the works. */
export const SETTINGS_COLUMN = 'settlemap';
/** Names the settings that did not fit. */
export const LEFT_OUT = 'left_out';
/** A spreadsheet's cell holds a little more. */
const MAX_CHARACTERS = 30_000;

function settingsToCarry(site: Site): Properties | undefined {
  const { version: _, scenario: _name, scenarios: _others, views: _views, ...rest } = site.settlemap ?? {};
  const sizeOf = (value: unknown): number => JSON.stringify(value)?.length ?? 0;
  const kept = Object.entries(rest);
  const largest = kept.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  const dropped: string[] = [];
  while (sizeOf(kept) > MAX_CHARACTERS) {
    const [[key]] = kept.splice(kept.indexOf(largest.shift()!), 1);
    dropped.push(key);
  }
  if (kept.length + dropped.length === 0) return undefined;
  return {
    version: versionNeededBy(site),
    ...Object.fromEntries(kept),
    ...(dropped.length > 0 && { [LEFT_OUT]: dropped }),
  };
}

/** Gives the first of a site's works the site's settings as a column, and leaves any other feature alone. */
export function settingsCarrier(site: Site): <Feature extends SiteFeature>(feature: Feature) => Feature {
  const [first, settings] = [site.features.find(isWorks), settingsToCarry(site)];
  // By content, since a source's layer may be a copy from the worker.
  const text = JSON.stringify(first?.properties);
  return (feature) =>
    settings && JSON.stringify(feature.properties) === text
      ? { ...feature, properties: { ...feature.properties, [SETTINGS_COLUMN]: settings } }
      : feature;
}

/** The parts of a design that move nothing themselves. */
export function supportingLayers({ features }: Site): SourceLayer[] {
  return ['restraint', 'lot'].flatMap((kind) => {
    const own = (rosterOf(features).byKind.get(kind) ?? []).flatMap((at) => {
      const { geometry, ...feature } = features[at];
      return geometry ? { ...feature, geometry } : [];
    });
    const { plural } = sourceKindOf(kind)!;
    return own.length > 0
      ? { name: plural, label: plural[0].toUpperCase() + plural.slice(1), features: own }
      : [];
  });
}
