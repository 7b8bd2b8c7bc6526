import { within } from '../../site/errors.js';
import { checkSite } from '../../site/read.js';
import type { Site } from '../../site/types.js';
import { parseJson } from '../read/json.js';
import { decodeText } from '../read/text.js';
import type { InputFile, Dataset } from '../read/types.js';
import { applyImport } from './apply.js';
import { planImport } from './plan.js';

/** The site that a file holds. Null for a file that is only an addition to one, or that must be asked about. */
export async function readSite(dataset: Dataset, file: InputFile): Promise<Site | null> {
  if (!dataset.isSite) return null;
  const plans = planImport(dataset);
  if (plans.some(({ crs }) => crs === null)) return null;

  // A file that Settlemap could have saved is taken as it stands, since the readers tidy geometry and drop heights.
  const isOwn =
    dataset.settings !== undefined &&
    dataset.name === file.name &&
    dataset.layers.every(({ crs }) => crs?.epsg === 4326);
  const value = isOwn
    ? parseJson(decodeText(file.bytes, dataset.encoding?.name).text)
    : {
        type: 'FeatureCollection',
        settlemap: dataset.settings,
        features: (await applyImport(dataset, plans)).features,
      };
  return within({ file: dataset.name }, () => checkSite(value));
}
