import { kindOf, merged } from './features.js';
import { isBlank } from './inputs.js';
import type { Properties, SiteFeature } from './types.js';

/** A building or pipe remembers what its edits replaced, with null for a blank. */
export type EditedFeature = SiteFeature & { replaced?: Properties };

/** The inputs that registers write in codes of their own. */
const CODED = ['material', 'joint', 'structure', 'foundation', 'condition'];

/** Its attributes before any edit. */
export function asImported({ properties, replaced }: EditedFeature): Properties {
  return replaced ? { ...properties, ...replaced } : properties;
}

/**
 * The feature with some attributes changed. On a building or pipe, clearing an edited value brings back the register's,
 * and a code that stands in no other column is kept as `source_NAME` meanwhile.
 */
export function withEdits(feature: EditedFeature, changes: Properties): EditedFeature {
  const kind = kindOf(feature);
  if (kind !== 'building' && kind !== 'pipe')
    return { ...feature, properties: merged(feature.properties, changes) };
  const { replaced: earlier, ...rest } = feature;
  const [properties, replaced] = [{ ...feature.properties }, { ...earlier }];
  for (const [key, value] of Object.entries(changes)) {
    const [isEdited, kept] = [Object.hasOwn(replaced, key), `source_${key}`];
    const original = isEdited ? replaced[key] : (properties[key] ?? null);
    if (value === original || (value === undefined && (isEdited || original === null))) {
      properties[key] = original ?? undefined;
      delete replaced[key];
      if (properties[kept] === original) delete properties[kept];
      continue;
    }
    [properties[key], replaced[key]] = [value, original];
    const isLost = typeof original === 'string' && !Object.values(properties).includes(original);
    if (isLost && CODED.includes(key) && isBlank(properties[kept])) properties[kept] = original;
  }
  return {
    ...rest,
    properties: merged(properties, {}),
    ...(Object.keys(replaced).length > 0 && { replaced }),
  };
}
