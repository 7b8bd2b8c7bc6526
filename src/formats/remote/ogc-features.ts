import { isRecord } from '../../site/features.js';
import { quote } from '../../site/inputs.js';
import { sourceFromGeoJson } from '../read/geojson.js';
import { checkCount } from '../read/limits.js';
import type { Dataset } from '../read/types.js';
import { Refusal, urlOf, type Connection } from './request.js';

const COLLECTION_PATH = /^(.*\/collections\/([^/]+))(\/items(\.\w+)?)?\/?$/;
/** A server that allows fewer should send fewer, and link to the rest. */
const PAGE_SIZE = 1000;
const MOST_EMPTY_PAGES = 20;

interface Page {
  features?: unknown[];
  links?: { rel?: string; type?: string; href?: string }[];
  collections?: { id: string }[];
  numberMatched?: number;
  description?: string;
  exceededTransferLimit?: boolean;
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
  const { collections = [] }: Page = await connection.json(url);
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

function nextOf({ links }: Page, current: URL): URL | undefined {
  const nexts = Array.isArray(links) ? links.filter(({ rel, href }) => rel === 'next' && href) : [];
  const href = (nexts.find(({ type }) => type?.includes('json')) ?? nexts[0])?.href;
  const next = href ? urlOf(href, current) : undefined;
  // A server behind a proxy often links to itself by plain http, which a page may not follow.
  if (next?.hostname === current.hostname && current.protocol === 'https:') next.protocol = 'https:';
  return next;
}

/** The user's own `limit` stands. A server that refuses a limit is left to choose its own. */
async function firstPage(connection: Connection, url: URL): Promise<Page> {
  if (!url.searchParams.has('limit')) url.searchParams.set('limit', String(PAGE_SIZE));
  return connection.json(url).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    url.searchParams.delete('limit');
    return connection.json(url);
  });
}

export async function readOgcFeatures(connection: Connection, address: URL): Promise<Dataset> {
  const { url: first, name } = await itemsOf(connection, address);
  for (const key of ['offset', 'startindex', 'startIndex', 'crs', 'bbox-crs']) first.searchParams.delete(key);
  first.searchParams.set('bbox', connection.options.box.join());

  const features: unknown[] = [];
  const [ids, visited] = [new Set<unknown>(), new Set<string>()];
  let [total, emptyPages, endsAbruptly] = [undefined as number | undefined, 0, false];
  for (let url: URL | undefined = first; url;) {
    if (visited.has(url.href) || emptyPages > MOST_EMPTY_PAGES)
      throw connection.fault('The server’s pages go round in a circle. Export the data as a file instead.');
    const page: Page = await (url === first ? firstPage(connection, url) : connection.json(url));
    visited.add(url.href);
    if (!Array.isArray(page.features)) {
      throw connection.fault(
        `The server sent no features${page.description ? `, and said ${quote(page.description)}` : ''}. Check the address.`,
      );
    }
    // Pages can overlap while the data is being edited.
    const fresh = page.features.filter(
      (feature) => !isRecord(feature) || feature.id == null || !ids.has(feature.id),
    );
    for (const feature of fresh) {
      features.push(feature);
      if (isRecord(feature)) ids.add(feature.id);
    }
    if (typeof page.numberMatched === 'number') total ??= page.numberMatched;
    checkCount('features', Math.max(features.length, total ?? 0));
    connection.options.onProgress?.({ loaded: features.length, total });
    emptyPages = fresh.length > 0 ? 0 : emptyPages + 1;
    // A full page with no count and no links at all gives no sign that it is the last.
    const isFull = page.features.length === Number(url.searchParams.get('limit') ?? NaN);
    endsAbruptly = page.exceededTransferLimit === true || (isFull && !page.links?.length);
    url = page.features.length > 0 || features.length < (total ?? 0) ? nextOf(page, url) : undefined;
  }

  const dataset = await sourceFromGeoJson(name, { features });
  const cutShort = total === undefined ? endsAbruptly : features.length < total;
  const count = total === undefined ? 'stopped at' : `counted ${total} features, but sent only`;
  return {
    ...dataset,
    format: 'OGC API Features',
    layers: dataset.layers.map((layer) => ({ ...layer, cutShort, askedBox: connection.options.box })),
    notes: cutShort ? [`The server ${count} ${features.length}.`] : [],
  };
}
