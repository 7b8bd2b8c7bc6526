import { nameOf } from '../site/features.js';
import type { Site } from '../site/types.js';
import { allowable } from '../study/allowable/allowable.js';
import type { Allowable } from '../study/allowable/types.js';
import type { Study } from '../study/study.js';
import { finish } from '../study/finish.js';
import type { Uncertainty } from '../study/uncertainty/types.js';
import { uncertainty } from '../study/uncertainty/uncertainty.js';

export const uncertaintyOf = (study: Study): Uncertainty => finish(uncertainty(study));
export const allowableOf = (study: Study): Allowable => finish(allowable(study));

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

export function allowableJson({ edits: _, feature_edits: __, ...result }: Allowable): object {
  return result;
}
