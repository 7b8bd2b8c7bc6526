import { WGS84 } from '../../geo/crs/crs.js';
import { inputError } from '../../site/errors.js';
import { isRecord } from '../../site/features.js';
import type { Properties, SiteFeature } from '../../site/types.js';
import { isWorks } from '../../sources/kinds.js';
import { LayerBuilder, stemOf } from './layer.js';
import { checkCount } from './limits.js';
import type { Dataset } from './types.js';

/** The `crs` member of the 2008 specification. Without one, GeoJSON is WGS 84. */
function crsTextOf(member: unknown): string {
  if (member == null) return WGS84.definition;
  if (typeof member === 'string') return member;
  const { name, code, urn, href } =
    isRecord(member) && isRecord(member.properties) ? member.properties : ({} as Properties);
  const text = name ?? code ?? urn ?? href;
  return typeof text === 'string' || typeof text === 'number' ? String(text) : '';
}

function entriesOf(value: unknown): unknown[] {
  if (Array.isArray(value) && value.some((each) => isRecord(each) && 'type' in each)) return value;
  const { type, features } = isRecord(value) ? value : ({} as Properties);
  if (Array.isArray(features)) return features;
  if (type === 'Topology')
    throw inputError('unsupported-format', 'This is TopoJSON. Save it as GeoJSON, in QGIS or mapshaper.');
  if (isRecord(value) && ('geometry' in value || 'coordinates' in value || 'geometries' in value))
    return [value];
  throw inputError(
    'unsupported-format',
    'This JSON is neither GeoJSON nor Esri JSON: it has no list of "features".',
  );
}

/** GeoJSON that is already parsed. Its features are tidied in place and kept, so pass a copy of what is not yours. */
export async function sourceFromGeoJson(name: string, value: unknown): Promise<Dataset> {
  const entries = entriesOf(value);
  checkCount('features', entries.length);
  const builder = new LayerBuilder(stemOf(name));
  entries.forEach((entry, index) => {
    if (!isRecord(entry)) {
      builder.problems.push({
        message: `Entry ${index + 1} of "features" is not a feature, and was left out.`,
      });
      return;
    }
    const isGeometry = entry.type !== 'Feature' && ('coordinates' in entry || 'geometries' in entry);
    const feature = isGeometry ? { type: 'Feature', geometry: entry, properties: {} } : entry;
    feature.type = 'Feature';
    // It would be wrong as soon as the feature is reprojected or edited.
    if ('bbox' in feature) delete feature.bbox;
    if (!isRecord(feature.properties)) feature.properties = {};
    builder.adopt(feature as unknown as SiteFeature);
  });
  const { crs, settlemap: settings } = isRecord(value) ? value : ({} as Properties);
  const layer = await builder.finish(crsTextOf(crs));
  const isSite = settings !== undefined || layer.features.some(isWorks);
  return { name, format: 'GeoJSON', layers: [layer], isSite, settings, notes: [] };
}
