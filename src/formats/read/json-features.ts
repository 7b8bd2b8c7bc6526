import { isRecord } from '../../site/features.js';
import { sourceFromGeoJson } from './geojson.js';
import { parseJson } from './json.js';
import { stemOf } from './layer.js';
import { checkJsonVertices } from './limits.js';
import type { Contents, TextFile } from './types.js';

/** By what ArcGIS, OGC API Features and GeoServer say in an answer that is not the whole layer. */
function isCutShort(value: unknown): boolean {
  if (!isRecord(value) || !Array.isArray(value.features)) return false;
  const { exceededTransferLimit, properties, numberMatched, totalFeatures, features } = value;
  if (exceededTransferLimit === true || (isRecord(properties) && properties.exceededTransferLimit === true))
    return true;
  const total = numberMatched ?? totalFeatures;
  return typeof total === 'number' && total > features.length;
}

async function contentsOf(name: string, value: unknown): Promise<Contents> {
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
      ...(isCutShort(set) && { cutShort: true }),
    })),
  );
  const partial = 'The server that made this file stopped at its transfer limit, so features are missing.';
  return { format: 'Esri JSON', layers, notes: layers.some(({ cutShort }) => cutShort) ? [partial] : [] };
}

/** GeoJSON, Esri JSON or CityJSON, which only parsing tells apart. */
export async function readJson({ name, text }: TextFile): Promise<Contents> {
  checkJsonVertices(text);
  const value = parseJson(text);
  const contents = await contentsOf(name, value);
  if (isCutShort(value)) contents.layers[0].cutShort = true;
  return contents;
}
