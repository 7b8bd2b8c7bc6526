import { isRecord } from '../../site/features.js';
import { sourceFromGeoJson } from './geojson.js';
import { parseJson } from './json.js';
import { stemOf } from './layer.js';
import type { Contents, TextFile } from './types.js';

/** GeoJSON or Esri JSON, which only parsing tells apart. */
export async function readJson({ name, text }: TextFile): Promise<Contents> {
  const value = parseJson(text);
  if (isRecord(value) && value.type === 'FeatureCollection') return sourceFromGeoJson(name, value);
  const { isFeatureSet, layerFromFeatureSet } = await import('./esri-json.js');
  if (!isFeatureSet(value)) return sourceFromGeoJson(name, value);
  const partial = 'The server that made this file stopped at its transfer limit, so features are missing.';
  const notes = 'exceededTransferLimit' in value && value.exceededTransferLimit ? [partial] : [];
  return { format: 'Esri JSON', layers: [await layerFromFeatureSet(stemOf(name), value)], notes };
}
