import type { Crs } from '../../geo/crs/crs.js';
import { quote } from '../../site/inputs.js';
import type { Properties } from '../../site/types.js';
import { sourceFromGeoJson } from '../read/geojson.js';
import { nextLinkOf } from '../read/page-links.js';
import type { Dataset } from '../read/types.js';
import { extentFrom } from './area.js';
import { beside, isKeyName } from './credentials.js';
import { Download } from './download.js';
import { boxToAsk, gridNamed, isGlobal } from './grids.js';
import { fromItsWfs, isOldMapServer } from './old-mapserver.js';
import { datasetOf, withPlaceInDoubt, type Described } from './placing.js';
import { Refusal, urlOf, type Connection } from './request.js';

const COLLECTION_PATH = /^(.*\/collections\/([^/]+?))(\/items)?(\.(?:html|json|geojson))?\/?$/;
const PAGING_KEY = /^(limit|offset|startindex)$/i;
const FORM_KEY = /^(limit|f|crs|bbox|bbox-crs)$/;
/** A server that allows fewer should send fewer, and link to the rest. */
const PAGE_SIZE = 1000;
const MOST_EMPTY_PAGES = 20;

interface Collection {
  crs?: unknown;
  storageCrs?: unknown;
  storageCRS?: unknown;
  extent?: { spatial?: { bbox?: unknown[] } };
  links?: unknown;
}

/** The address of a collection's items, from that of the collection, or of a service that has only one. */
async function itemsOf(connection: Connection, address: URL): Promise<{ url: URL; name: string }> {
  const url = new URL(address);
  const [, collection, name] = COLLECTION_PATH.exec(url.pathname) ?? [];
  if (url.searchParams.get('f') === 'html') url.searchParams.set('f', 'json');
  if (collection) {
    url.pathname = `${collection}/items`;
    return { url, name: decodeURIComponent(name) };
  }
  url.pathname = url.pathname.replace(/(\/collections)?\/?$/, '/collections');
  const { collections = [] }: { collections?: { id: string }[] } = await connection.json(url);
  connection.isKnown = collections.length > 0;
  if (collections.length !== 1) {
    const ids = collections
      .slice(0, 20)
      .map(({ id }) => quote(id))
      .join(', ');
    throw connection.fault(
      ids
        ? `This is a whole service. End the address with /collections/ and one of ${ids}.`
        : 'This is not an ArcGIS layer (…/FeatureServer/0), an OGC API Features collection (…/collections/name) or a WFS.',
    );
  }
  url.pathname += `/${encodeURIComponent(collections[0].id)}`;
  return itemsOf(connection, url);
}

/** The grid that the features are kept in. QGIS Server does not say, but lists it beside the global ones. */
async function storageOf(collection: Collection): Promise<{ uri: string; grid: Crs } | undefined> {
  const stated = collection.storageCrs ?? collection.storageCRS;
  const uris: unknown[] = stated ? [stated] : Array.isArray(collection.crs) ? collection.crs : [];
  const grids = await Promise.all(uris.map(gridNamed));
  const named = grids.flatMap((grid, i) =>
    grid && (stated || !isGlobal(grid)) ? { uri: String(uris[i]), grid } : [],
  );
  return named.length === 1 ? named[0] : undefined;
}

/** QGIS Server garbles whatever is escaped, so commas, colons and slashes stay plain. */
function plainly(url: URL): URL {
  const plain = new URL(url);
  plain.search = url.search.replace(/%(2C|3A|2F)/gi, decodeURIComponent);
  return plain;
}

/** Servers drop or garble the box, the grid and the user's key in their links, so these are put back. */
function nextOf(connection: Connection, page: Properties, current: URL, first: URL): URL | undefined {
  const href = nextLinkOf(page);
  const next = href === undefined ? undefined : urlOf(href, current);
  if (!next) return undefined;
  // A server behind a proxy often links to itself by plain http, which a page may not follow.
  if (next.hostname === current.hostname && current.protocol === 'https:') next.protocol = 'https:';
  const isHome = connection.credentials.isHome(next);
  for (const name of new Set(first.searchParams.keys())) {
    if (PAGING_KEY.test(name) || !(isHome || FORM_KEY.test(name))) continue;
    next.searchParams.delete(name);
    for (const value of first.searchParams.getAll(name)) next.searchParams.append(name, value);
  }
  return next;
}

/** A server that refuses a limit, and then a grid, is left to choose its own. */
async function firstPage(connection: Connection, url: URL): Promise<Properties> {
  return connection.json(plainly(url)).catch((error: unknown) => {
    const spare = ['limit', 'crs'].find((key) => url.searchParams.has(key));
    if (!(error instanceof Refusal) || !spare) throw error;
    url.searchParams.delete(spare);
    return firstPage(connection, url);
  });
}

async function downloadFrom(connection: Connection, first: URL, name: string): Promise<Download> {
  const download = new Download(connection, ({ id, geometry, properties }) => [id, geometry, properties]);
  const visited = new Set<string>();
  let [emptyPages, isUnread] = [0, false];
  for (let url: URL | undefined = first; url;) {
    if (visited.has(url.href) || emptyPages > MOST_EMPTY_PAGES)
      throw connection.fault('The server’s pages go round in a circle. Export the data as a file instead.');
    const page: Properties = await (url === first
      ? firstPage(connection, url)
      : connection.json(plainly(url)));
    visited.add(url.href);
    const { features, numberMatched, description, links } = page;
    if (!Array.isArray(features)) {
      const said = typeof description === 'string' && quote(connection.credentials.hidden(description));
      throw connection.fault(
        `The server sent no features${said ? `, and said ${said}` : ''}. Check the address.`,
      );
    }
    const { layers } = await sourceFromGeoJson(name, { features });
    const fresh = download.take(layers, typeof numberMatched === 'number' ? numberMatched : undefined);
    emptyPages = fresh > 0 ? 0 : emptyPages + 1;
    isUnread ||= layers[0].features.length < features.length;
    const next: URL | undefined = nextOf(connection, page, url, first);
    // A full page with no count and no links at all gives no sign that it is the last.
    const isFull = features.length === Number(url.searchParams.get('limit') ?? NaN);
    const isSilentEnd = isFull && !(Array.isArray(links) && links.length > 0) && download.total === undefined;
    const isBrokenOff = !next && nextLinkOf(page) !== undefined;
    download.endsEarly = isUnread || isSilentEnd || isBrokenOff || page.exceededTransferLimit === true;
    url = features.length > 0 || download.isShort ? next : undefined;
  }
  return download;
}

/** Features come in the grid that the server keeps them in, where it says which, and are shifted here like any file's. */
export async function readOgcFeatures(connection: Connection, address: URL): Promise<Dataset> {
  const { url: first, name } = await itemsOf(connection, address);
  const collection: Collection =
    (await connection
      .json(beside(first, first.pathname.replace(/\/items$/, '')))
      .catch(connection.orUnknown)) ?? {};
  const { dataset: byWfs, mayNeedShift } = isOldMapServer(collection)
    ? await fromItsWfs(connection, first, name)
    : {};
  if (byWfs) return byWfs;

  const { box } = connection.options;
  const storage = await storageOf(collection);
  const query = first.searchParams;
  for (const key of ['offset', 'startindex', 'startIndex', ...(box ? ['bbox-crs'] : [])]) query.delete(key);
  if (box) query.set('bbox', (storage || mayNeedShift ? boxToAsk(box, storage?.grid) : box).join());
  if (storage && storage.grid.epsg !== 4326 && !query.has('crs')) query.set('crs', storage.uri);
  if (!query.has('limit')) query.set('limit', String(PAGE_SIZE));

  const download = await downloadFrom(connection, first, name);
  const described: Described = {
    format: 'OGC API Features',
    name,
    stored: storage?.grid,
    asked: await gridNamed(query.get('crs')),
    extent: extentFrom(collection.extent?.spatial?.bbox?.[0]),
    isFiltered: [...query.keys()].some((key) => !FORM_KEY.test(key) && !isKeyName(key)),
  };
  const dataset = await datasetOf(connection, described, download);
  const doubt = 'This MapServer sends degrees with no datum shift, and its WFS could not be read instead.';
  return mayNeedShift ? withPlaceInDoubt(dataset, doubt) : dataset;
}
