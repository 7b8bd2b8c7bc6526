import { nameOf } from '../site/features.js';
import type { Site } from '../site/types.js';
import type { Allowable } from '../study/allowable/types.js';
import type { Fit } from '../study/fit/types.js';
import type { Uncertainty } from '../study/uncertainty/types.js';

// The analyses as the command prints them. What has a list of its own is not listed twice.

/** With its assets as lists, likeliest to miss the target first. */
export function uncertaintyJson(result: Uncertainty, site: Site): object {
  const listed = (assets: Map<number, { chance: number }>): object[] =>
    [...assets]
      .sort(([, a], [, b]) => b.chance - a.chance)
      .map(([feature, asset]) => ({
        feature,
        id: site.features[feature].id,
        name: nameOf(site.features[feature], feature),
        ...asset,
      }));
  return { ...result, buildings: listed(result.buildings), pipes: listed(result.pipes) };
}

export function allowableJson({ edits: _, feature_edits: __, limits = [], ...result }: Allowable): object {
  const others = limits.filter(({ cause }) => cause !== 'tunnel' && cause !== 'dewatering');
  return { ...result, ...(others.length > 0 && { limits: others }) };
}

export function fitJson({ works = [], ...result }: Fit): object {
  const others = works.filter(({ cause }) => cause !== 'tunnel');
  return { ...result, ...(others.length > 0 && { works: others }) };
}
