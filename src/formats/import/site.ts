import { within } from '../../site/errors.js';
import { kindOf } from '../../site/features.js';
import { checkSite } from '../../site/read.js';
import type { Site } from '../../site/types.js';
import { parseJson } from '../read/json.js';
import { decodeText } from '../read/text.js';
import type { InputFile, Dataset } from '../read/types.js';
import { applyImport } from './apply.js';
import { planImport } from './plan.js';

/** The site that a file holds. Null for a file that is only an addition to one, or that must be asked about. */
export async function readSite(source: Dataset, file: InputFile): Promise<Site | null> {
  const hasExcavation = source.layers.some(({ features }) =>
    features.some((feature) => kindOf(feature) === 'excavation'),
  );
  if (!source.isSite || (source.settings === undefined && !hasExcavation)) return null;
  const plans = planImport(source);
  if (plans.some(({ crs }) => crs === null)) return null;

  // A file that Settlemap could have saved is taken as it stands, since the readers tidy geometry and drop heights.
  const isOwn =
    source.settings !== undefined &&
    source.name === file.name &&
    source.layers.every(({ crs }) => crs?.epsg === 4326);
  const value = isOwn
    ? parseJson(decodeText(file.bytes).text)
    : {
        type: 'FeatureCollection',
        settlemap: source.settings,
        features: (await applyImport(source, plans)).features,
      };
  return within({ file: source.name }, () => checkSite(value));
}
