import { within } from '../../site/errors.js';
import { checkSite } from '../../site/read.js';
import type { Site } from '../../site/types.js';
import { isSourceFeature } from '../../sources/kinds.js';
import { parseJson } from '../read/json.js';
import { decodeText } from '../read/text.js';
import type { InputFile, Dataset } from '../read/types.js';
import { applyImport } from './apply.js';
import { withCoverage } from './coverage.js';
import { planImport } from './plan.js';

/** The site that a file holds. Null for a file that must be asked about, or is only an addition: works alone are one to a site that is open. */
export async function readSite(dataset: Dataset, file: InputFile, isOpen = false): Promise<Site | null> {
  if (!dataset.isSite) return null;
  const isOnlyWorks = dataset.settings === undefined && dataset.layers[0].features.every(isSourceFeature);
  if (isOpen && isOnlyWorks) return null;
  const plans = planImport(dataset);
  if (plans.some(({ crs }) => crs === null)) return null;

  // A file that Settlemap could have saved is taken as it stands, since the readers tidy geometry and drop heights.
  const isOwn =
    dataset.settings !== undefined &&
    dataset.name === file.name &&
    dataset.layers.every(({ crs }) => crs?.epsg === 4326);
  const imported = isOwn ? undefined : await applyImport(dataset, plans);
  const value = imported
    ? { type: 'FeatureCollection', settlemap: imported.settings, features: imported.features }
    : parseJson(decodeText(file.bytes, dataset.encoding?.name).text);
  return within({ file: dataset.name }, () => withCoverage(checkSite(value), imported?.coverage));
}
