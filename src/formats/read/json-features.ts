import { isRecord } from '../../site/features.js';
import { sourceFromGeoJson } from './geojson.js';
import { parseJson } from './json.js';
import { stemOf } from './layer.js';
import { checkJsonVertices } from './limits.js';
import { isOneOfSeveralPages } from './page-links.js';
import type { Contents, TextFile } from './types.js';

/** By what ArcGIS, OGC API Features and GeoServer say in an answer that is not the whole layer. */
function isCutShort(value: unknown, held?: number): boolean {
  if (!isRecord(value) || !Array.isArray(value.features)) return false;
  const { exceededTransferLimit, properties, numberMatched, totalFeatures, features } = value;
  if (exceededTransferLimit === true || (isRecord(properties) && properties.exceededTransferLimit === true))
    return true;
  const total = numberMatched ?? totalFeatures;
  // A count may go no further than the page, so a link to another is believed first.
  return isOneOfSeveralPages(value) || (typeof total === 'number' && total > (held ?? features.length));
}

async function contentsOf(name: string, value: unknown, held?: number): Promise<Contents> {
  if (isRecord(value) && value.type === 'FeatureCollection') return sourceFromGeoJson(name, value);
  const lines: unknown[] = Array.isArray(value) ? value : [value];
  if (isRecord(lines[0]) && /^\s*CityJSON/i.test(String(lines[0].type)))
    return (await import('./cityjson.js')).readCityJson(name, lines.filter(isRecord));
  const { featureSetsIn, layerFromFeatureSet } = await import('./esri-json.js');
  const sets = featureSetsIn(value);
  if (sets.length === 0) return sourceFromGeoJson(name, value);
  const layers = await Promise.all(
    sets.map(async ([title, set]) => ({
      ...(await layerFromFeatureSet(title ?? stemOf(name), set)),
      ...(isCutShort(set, held) && { cutShort: true }),
    })),
  );
  const partial = 'The server that made this file stopped at its transfer limit, so features are missing.';
  // The import step warns of any such layer that has features to import.
  const isUntold = layers.some(({ cutShort, features }) => cutShort && features.length === 0);
  return { format: 'Esri JSON', layers, notes: isUntold ? [partial] : [] };
}

/** GeoJSON, Esri JSON or CityJSON, which only parsing tells apart. `held` is the file's count of features, where the text has only some. */
export async function readJsonPart({ name, text }: TextFile, held?: number): Promise<Contents> {
  checkJsonVertices(text);
  const value = parseJson(text);
  const contents = await contentsOf(name, value, held);
  if (isCutShort(value, held)) contents.layers[0].cutShort = true;
  return contents;
}

export const readJson = (file: TextFile): Promise<Contents> => readJsonPart(file);
