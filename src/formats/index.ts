import type { Study } from '../study/study.js';
import type { Dataset } from './read/types.js';
import type { RemoteOptions, ServiceOptions } from './remote/request.js';
import { setSqliteUrl as setUrl } from './sqlite.js';
import type { OutputFile } from './write/files.js';
import type { SurfaceOptions } from './write/surface.js';

export { resolveCrs, searchCrs, suggestCrs, type Crs } from '../geo/crs/crs.js';
export { surroundingsOf } from '../study/surroundings.js';
export { applyImport } from './import/apply.js';
export { withCoverage } from './import/coverage.js';
export { importFiles, type ImportOptions } from './import/files.js';
export { mergeFeatures, type Merged, type MergeTally, type Repeats } from './import/merge.js';
export { planImport } from './import/plan.js';
export { reviewPlan } from './import/review.js';
export type { Imported, ImportHints, LayerPlan, Review } from './import/types.js';
export { readFiles } from './read/files.js';
export { setGdalUrl } from './read/gdal/engine.js';
export { sourceFromGeoJson } from './read/geojson.js';
export { checkFileSize } from './read/limits.js';
export type {
  Dataset,
  Dataset as Source,
  InputFile,
  InputLayer,
  RangedFile,
  ReadOptions,
} from './read/types.js';
export { readOverpass } from './remote/overpass.js';
export type { OutputFile } from './write/files.js';
export { resultLayers, writeLayers, type OutputFormat } from './write/layers.js';
export type { WriteOptions } from './write/types.js';
export type { RemoteOptions, ServiceOptions, SurfaceOptions };

/** Net settlement in millimetres, as a Float32 GeoTIFF. Its code loads on the first call. */
export async function writeSurface(study: Study, options?: SurfaceOptions): Promise<OutputFile[]> {
  return (await import('./write/surface.js')).writeSurface(study.ground, options);
}

/** The features of an ArcGIS, OGC API Features or WFS layer: those in a box, or all. Its code loads on the first call. */
export async function readService(address: string, options: ServiceOptions = {}): Promise<Dataset> {
  return (await import('./remote/service.js')).readService(address, options);
}

// A plain re-export would make users' type checks need the types of sql.js.
/** For a page that serves SQLite's wasm file from an address of its own. */
export const setSqliteUrl: (url: string) => void = setUrl;
