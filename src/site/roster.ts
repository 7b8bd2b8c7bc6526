import { kindOf } from './features.js';
import type { Kind, SiteFeature } from './types.js';

/** Where each kind lies among a site's features. */
export interface Roster {
  features: readonly SiteFeature[];
  byKind: Map<Kind | undefined, number[]>;
}

/** With the roster from before an edit, only the features that changed are looked at. */
export function rosterOf(features: readonly SiteFeature[], before?: Roster): Roster {
  const isAlike = (feature: SiteFeature, index: number): boolean => {
    const old = before?.features[index] ?? feature;
    return old === feature || kindOf(old) === kindOf(feature);
  };
  if (before?.features.length === features.length && features.every(isAlike)) return { ...before, features };

  const byKind: Roster['byKind'] = new Map();
  features.forEach((feature, index) => {
    const kind = kindOf(feature);
    if (!byKind.get(kind)?.push(index)) byKind.set(kind, [index]);
  });
  return { features, byKind };
}
