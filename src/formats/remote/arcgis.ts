import { boxOf, type Box } from '../../geo/shapes.js';
import type { Properties } from '../../site/types.js';
import { quote } from '../../site/inputs.js';
import { layerFromFeatureSet, type EsriField, type FeatureSet } from '../read/esri-json.js';
import { checkCount } from '../read/limits.js';
import type { Dataset } from '../read/types.js';
import { boxOnGrid, endingWithin, extentFrom } from './area.js';
import { isKeyName } from './credentials.js';
import type { Connection } from './request.js';

export const ARCGIS_PATH = /^(.*\/(?:Feature|Map)Server)(?:\/(\d+))?(?:\/query)?\/?$/i;

const USUAL_PAGE = 1000;
/** What an address may say of which features are meant. The rest of a pasted query would only change their form. */
const OF_THE_DATA = /^(gdbVersion|historicMoment)$/i;
const OF_THE_CHOICE = /^(where|time|objectIds)$/i;
const OF_THE_AREA = /^(geometry|geometryType|inSR|spatialRel|distance|units)$/i;

interface Answer extends Partial<FeatureSet> {
  error?: { code?: number; message?: string; details?: string[] };
  name?: string;
  extent?: Pick<FeatureSet, 'spatialReference'> & Partial<Record<'xmin' | 'ymin' | 'xmax' | 'ymax', number>>;
  layers?: { id: number; name: string }[];
  geometryType?: string;
  maxRecordCount?: number;
  copyrightText?: string;
  fields?: EsriField[];
  objectIds?: number[] | null;
  exceededTransferLimit?: boolean;
}

type Grid = FeatureSet['spatialReference'];

/**
 * The box on the layer's own grid, by the datum shift that will place its features. A server that is given degrees
 * may leave the shift out, and look hundreds of metres away.
 */
async function areaOn(spatialReference: Grid, box: Box): Promise<{ geometry: string; inSR: string }> {
  const inDegrees = { geometry: box.join(), inSR: '4326' };
  if (!spatialReference) return inDegrees;
  const { crs } = await layerFromFeatureSet('', { features: [], spatialReference });
  const onGrid = crs && boxOnGrid(box, crs);
  const { wkid, latestWkid } = spatialReference;
  return onGrid
    ? { geometry: onGrid.join(), inSR: String(wkid ?? latestWkid ?? JSON.stringify(spatialReference)) }
    : inDegrees;
}

class ArcGisLayer {
  constructor(
    private readonly connection: Connection,
    private readonly address: URL,
    readonly path: string,
  ) {}

  private given(isWanted: (name: string) => boolean): Record<string, string> {
    return Object.fromEntries(
      [...this.address.searchParams].filter(([name, value]) => value && isWanted(name)),
    );
  }

  /** ArcGIS reports most errors with status 200. A list of ids outgrows an address and a token must stay out of one, so both go by POST. */
  async ask(query?: Record<string, string>): Promise<Answer> {
    const { connection } = this;
    const url = new URL(this.address.origin + this.path + (query ? '/query' : ''));
    const { token, ...keys } = this.given(isKeyName);
    const version = query && this.given((name) => OF_THE_DATA.test(name));
    const form = new URLSearchParams({ ...query, ...version, ...(token && { token }), f: 'json' });
    const isPosted = query || token || connection.options.token;
    // A gateway in front of the server looks for its own key in the address.
    url.search = new URLSearchParams({ ...keys, ...(!isPosted && { f: 'json' }) }).toString();
    const answer: Answer = await connection.json(url, isPosted ? form : undefined);
    if (!answer.error) return answer;
    const { code = 0, message, details } = answer.error;
    const words = [message, ...(Array.isArray(details) ? details : [])].filter(Boolean).join(' ');
    const said = `The server refused, with error ${code}: "${connection.credentials.hidden(words).slice(0, 300)}".`;
    throw connection.denial(code, said) ?? connection.fault(`${said} Check the address.`);
  }

  /** The list of ids has no transfer limit, and works on servers too old to page. */
  async idsInBox(grid: Grid): Promise<{ ids: number[]; idField: string }> {
    const { box } = this.connection.options;
    const choice = this.given((name) => OF_THE_CHOICE.test(name));
    const {
      objectIds,
      objectIdFieldName = '',
      exceededTransferLimit,
    } = await this.ask({
      ...(!Object.keys(choice).some((name) => /^where$/i.test(name)) && { where: '1=1' }),
      ...choice,
      ...(box
        ? {
            ...(await areaOn(grid, box)),
            geometryType: 'esriGeometryEnvelope',
            spatialRel: 'esriSpatialRelIntersects',
          }
        : this.given((name) => OF_THE_AREA.test(name))),
      returnIdsOnly: 'true',
    });
    if (objectIds === undefined)
      throw this.connection.fault('The layer cannot be queried. Export it as a file instead.');
    if (exceededTransferLimit)
      throw this.connection.fault('The server will not list so many features. Fetch a smaller area.');
    checkCount('features', objectIds?.length ?? 0);
    return { ids: (objectIds ?? []).toSorted((a, b) => a - b), idField: objectIdFieldName };
  }

  /** A page can be cut short by its size as well as its count, and then the ids that are missing are asked for again. */
  async features(ids: number[], idField: string, pageSize: number): Promise<FeatureSet> {
    const set: FeatureSet = { features: [], objectIdFieldName: idField };
    const { onProgress } = this.connection.options;
    onProgress?.({ loaded: 0, total: ids.length });
    for (let start = 0; start < ids.length; start += pageSize) {
      let wanted = ids.slice(start, start + pageSize);
      while (wanted.length > 0) {
        const page = await this.ask({ objectIds: wanted.join(), outFields: '*', returnGeometry: 'true' });
        const sent = Array.isArray(page.features) ? page.features : [];
        const idOf = (feature: (typeof sent)[number]): unknown =>
          (feature?.attributes as Properties | undefined)?.[idField];
        const [asked, got] = [new Set<unknown>(wanted), new Set(sent.map(idOf))];
        // What a server sends unasked must not make up the count.
        const features = sent.filter((each) => idOf(each) === undefined || asked.has(idOf(each)));
        const missing = wanted.filter((id) => !got.has(id));
        set.features.push(...features);
        set.spatialReference ??= page.spatialReference;
        onProgress?.({ loaded: set.features.length, total: ids.length });
        wanted = missing.length < wanted.length ? missing : [];
      }
    }
    return set;
  }
}

async function onlyLayerOf(connection: Connection, address: URL, root: string): Promise<number> {
  const { layers = [] } = await new ArcGisLayer(connection, address, root).ask();
  if (layers.length === 1) return layers[0].id;
  const choices = layers.slice(0, 20).map(({ id, name }) => `/${id} for ${quote(name)}`);
  throw connection.fault(
    `This is a whole service. End the address with a layer’s number: ${choices.join(', ') || 'it lists none'}.`,
  );
}

/**
 * Features come in the layer's own grid, and are shifted here like any file's. Asked for WGS 84, a server may
 * leave out the datum shift.
 */
export async function readArcGis(connection: Connection, address: URL): Promise<Dataset> {
  const [, root, number] = ARCGIS_PATH.exec(address.pathname) ?? [];
  const service = new ArcGisLayer(
    connection,
    address,
    `${root}/${number ?? (await onlyLayerOf(connection, address, root))}`,
  );
  const description = await service.ask();
  const { name = 'Layer', geometryType, maxRecordCount, extent, copyrightText } = description;
  if (!geometryType)
    throw connection.fault(
      `${quote(name)} is a table, a raster or a group. Give the address of a feature layer.`,
    );

  const { ids, idField } = await service.idsInBox(extent?.spatialReference ?? description.spatialReference);
  const set = await service.features(
    ids,
    idField,
    Math.min(Math.max(1, maxRecordCount || USUAL_PAGE), USUAL_PAGE),
  );
  // The description holds the fields, with their domains and subtypes.
  const layer = await layerFromFeatureSet(name, { ...description, ...set });
  const { box } = connection.options;
  const { xmin = NaN, ymin = NaN, xmax = NaN, ymax = NaN } = extent ?? {};
  const corners = [xmin, xmax].flatMap((x) => [ymin, ymax].map((y) => [x, y]));
  const grid = corners.flat().every(Number.isFinite) ? layer.crs : null;
  const statedExtent = endingWithin(
    grid ? extentFrom(boxOf(corners.map((each) => grid.toLonLat(each)))) : undefined,
    box,
  );
  const lost = ids.length - set.features.length;
  if (lost > 0 && lost === ids.length)
    throw connection.fault(
      `The server listed ${lost} features, but sent none. Export the layer as a file instead.`,
    );
  return {
    name,
    format: 'ArcGIS feature layer',
    layers: [{ ...layer, cutShort: lost > 0, askedBox: box, statedExtent }],
    isSite: false,
    credit: copyrightText || undefined,
    notes: lost > 0 ? [`The server listed ${ids.length} features, but did not send ${lost} of them.`] : [],
  };
}
