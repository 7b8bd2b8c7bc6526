import type { Dataset } from '../read/types.js';
import type { Download } from './download.js';
import { boxToAsk, gridNamed, needsShift } from './grids.js';
import { datasetOf, isShiftedByServer, placing, type Described } from './placing.js';
import { orNothing, type Connection } from './request.js';
import { parameterOf, type WfsLayer } from './wfs-capabilities.js';
import { Query } from './wfs-query.js';

/** The forms of box to try. Latitude comes first by the standard, but not on every server. */
function boxesFor({ options: { box } }: Connection, address: URL, layer: Described): (string | undefined)[] {
  if (!box) return [parameterOf(address, /^bbox$/i)];
  // A request may hold a filter or a box, not both.
  if (layer.isFiltered) return [undefined];
  const [west, south, east, north] = boxToAsk(box, layer.stored);
  return [
    `${south},${west},${north},${east},urn:ogc:def:crs:EPSG::4326`,
    `${west},${south},${east},${north},EPSG:4326`,
  ];
}

/** Features come in the layer's own grid, unless the address names another, and are shifted here like any file's. */
export async function readWfs(connection: Connection, address: URL, layer: WfsLayer): Promise<Dataset> {
  // With no SRSNAME, QGIS Server takes a box in degrees to be on the layer's grid.
  const srsName = parameterOf(address, /^srsname$/i) || layer.crs;
  const described: Described = {
    format: 'WFS',
    name: layer.title,
    stored: await gridNamed(layer.crs),
    asked: await gridNamed(srsName),
    extent: layer.extent,
    isFiltered: !!parameterOf(address, /^((cql_)?filter|(feature|resource)id)$/i),
    credit: layer.credit,
  };

  const read = async (json?: string): Promise<Dataset> => {
    let first: Download | undefined;
    let refusal: unknown;
    for (const bbox of boxesFor(connection, address, described)) {
      const query = new Query(connection, address, layer, { bbox, srsName, json });
      const download = await query.all().catch((error: unknown) => {
        refusal ??= error;
        return orNothing(error);
      });
      if (!download) continue;
      const placed = placing(download, described, connection.options.box);
      if (placed) return datasetOf(connection, described, download, placed);
      first ??= download;
    }
    // An empty answer to one form of box proves nothing, if the other was refused.
    if (!first || (refusal && first.features.length === 0 && first.total === undefined)) throw refusal;
    return datasetOf(connection, described, first);
  };

  const dataset = await read(layer.json);
  const [{ crs, features }] = dataset.layers;
  const ignoredGrid =
    features.length > 0 && (await needsShift(described.asked)) && (await isShiftedByServer(described, crs));
  if (!layer.json || !ignoredGrid) return dataset;
  // Some servers write all GeoJSON in degrees. GML keeps the grid, but needs GDAL.
  return (await read().catch(connection.orUnknown)) ?? dataset;
}
