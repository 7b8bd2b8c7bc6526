import type { Dataset } from '../read/types.js';
import { ARCGIS_PATH, readArcGis } from './arcgis.js';
import { readOgcFeatures } from './ogc-features.js';
import { addressOf, Connection, type RemoteOptions } from './request.js';

export type { RemoteOptions } from './request.js';

/** The features in a box, from an ArcGIS feature layer or an OGC API Features collection. */
export async function readService(address: string, options: RemoteOptions): Promise<Dataset> {
  const url = addressOf(address);
  const connection = new Connection(url.host, options);
  return ARCGIS_PATH.test(url.pathname) ? readArcGis(connection, url) : readOgcFeatures(connection, url);
}
