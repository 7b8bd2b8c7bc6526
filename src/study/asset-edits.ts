import { readBuilding } from '../risk/buildings/attributes.js';
import { BUILDING_INPUTS, STRUCTURE } from '../risk/buildings/inputs.js';
import { PIPE_INPUTS, readPipe } from '../risk/pipes/attributes.js';
import { withEdits } from '../site/edits.js';
import { kindOf } from '../site/features.js';
import type { Input } from '../site/inputs.js';
import type { UsedInput } from '../site/notes.js';
import type { Properties, Site, SiteFeature } from '../site/types.js';

export const ASSET_INPUTS = { building: BUILDING_INPUTS, pipe: PIPE_INPUTS };

/** What the checks take for an input, whichever column or code it came from. Undefined if they have no use for it. */
export function usedInput(feature: SiteFeature, { key }: Input): UsedInput | undefined {
  const { inputs } = (kindOf(feature) === 'pipe' ? readPipe : readBuilding)(feature.properties);
  // A frame's material is noted after the frame itself, and says more.
  return inputs.findLast(
    (used) => used.key === key || (key === STRUCTURE.key && used.key === 'structure_material'),
  );
}

/** Changes many features in one pass. An input's own key outranks every imported column. */
export function setAllProperties(site: Site, indices: Iterable<number>, changes: Properties): Site {
  const features = [...site.features];
  let isChanged = false;
  for (const index of indices) {
    const { properties } = features[index];
    if (Object.entries(changes).every(([key, value]) => properties[key] === value)) continue;
    features[index] = withEdits(features[index], changes);
    isChanged = true;
  }
  return isChanged ? { ...site, features } : site;
}
