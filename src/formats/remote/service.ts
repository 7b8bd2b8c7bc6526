import { InputError } from '../../site/errors.js';
import type { Dataset } from '../read/types.js';
import { ARCGIS_PATH, readArcGis } from './arcgis.js';
import { readOgcFeatures } from './ogc-features.js';
import { addressOf, Connection, type ServiceOptions } from './request.js';

const WFS_ADDRESS = /[?&](service=wfs|typenames?=|request=get)|\/(wfs|ows|wfsserver)\/?(\?|$)/i;

/** Null when the address is not that of a WFS. */
async function fromWfs(connection: Connection, url: URL): Promise<Dataset | null> {
  const layer = await (await import('./wfs-capabilities.js')).describeWfs(connection, url);
  return layer && (await import('./wfs.js')).readWfs(connection, url, layer);
}

/** The features in a box, or all of them, from an ArcGIS feature layer, an OGC API Features collection or a WFS layer. */
export async function readService(address: string, options: ServiceOptions): Promise<Dataset> {
  const url = addressOf(address);
  const connection = new Connection(url, options);
  if (ARCGIS_PATH.test(url.pathname)) return readArcGis(connection, url);
  if (/\/collections(\/|$)/.test(url.pathname)) return readOgcFeatures(connection, url);

  // Any other address may be either kind. The likelier goes first, and its fault stands if the other fails too.
  const readers = WFS_ADDRESS.test(url.href) ? [fromWfs, readOgcFeatures] : [readOgcFeatures, fromWfs];
  let fault: InputError | undefined;
  for (const read of readers) {
    try {
      const dataset = await read(connection, url);
      if (dataset) return dataset;
      fault ??= connection.fault('This is not a WFS: it sent no list of layers. Check the address.');
    } catch (error) {
      if (!(error instanceof InputError) || connection.isKnown || connection.isSilent) throw error;
      fault ??= error;
    }
  }
  throw fault;
}
