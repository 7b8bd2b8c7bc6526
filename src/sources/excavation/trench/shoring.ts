import { Inputs } from '../../../site/inputs.js';
import type { Properties } from '../../../site/types.js';
import { orElse } from '../or-else.js';
import { isTrench, SHORING, type Shoring } from './inputs.js';

/** A trench has none unless something says so. A pit's own column of that name may hold any words, which say nothing. */
export function shoringOf(properties: Properties): Shoring | undefined {
  const inputs = new Inputs(properties);
  if (!isTrench(properties))
    return inputs.has(SHORING) ? orElse(() => inputs.choice(SHORING), undefined) : undefined;
  return inputs.has(SHORING) || properties.support_class == null ? inputs.choice(SHORING) : undefined;
}
