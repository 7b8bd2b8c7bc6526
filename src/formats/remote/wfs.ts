import type { Position } from 'geojson';
import { resolveCrs, WGS84, type Crs } from '../../geo/crs/crs.js';
import { widened } from '../../geo/globe.js';
import { boxOf, mapPositions, overlaps, positionsOf, type Box } from '../../geo/shapes.js';
import { InputError } from '../../site/errors.js';
import type { SiteFeature } from '../../site/types.js';
import { readFiles } from '../read/files.js';
import { sourceFromGeoJson } from '../read/geojson.js';
import { LayerBuilder } from '../read/layer.js';
import { checkCount } from '../read/limits.js';
import type { Dataset, InputLayer } from '../read/types.js';
import { boxOnGrid } from './area.js';
import { Refusal, type Connection } from './request.js';
import { parameterOf, wfsRequest, type WfsLayer } from './wfs-capabilities.js';

/** A server that leaves out the datum shift looks this far from where it was asked to, at worst in most countries. */
const DATUM_MARGIN_M = 500;
const NEED_NO_SHIFT = [4326, 4258, 4269, 3857];
/** Servers' limits are round numbers. */
const ROUND_COUNT = 50;

interface Page {
  layer?: InputLayer;
  matched?: number;
  truncated: boolean;
}

interface Download {
  features: SiteFeature[];
  pages: InputLayer[];
  total?: number;
  cutShort: boolean;
}

function countIn(xml: string, attribute: string): number | undefined {
  const digits = new RegExp(`\\s${attribute}=["'](\\d+)["']`).exec(xml.slice(0, 20_000))?.[1];
  return digits === undefined ? undefined : Number(digits);
}

const orNothing = (error: unknown): undefined => {
  if (error instanceof Refusal) return undefined;
  throw error;
};

/** One query for a layer's features, page by page. */
class Query {
  private json?: string;

  constructor(
    private readonly connection: Connection,
    private readonly address: URL,
    private readonly layer: WfsLayer,
    private readonly bbox?: string,
  ) {
    this.json = layer.json;
  }

  async all(): Promise<Download> {
    const first = await this.page({}).catch((error: unknown) => {
      // A format may be offered for the service, and fail for the layer.
      if (!this.json || !(error instanceof Refusal)) throw error;
      this.json = undefined;
      return this.page({});
    });
    const total = first.matched ?? (await this.hits());
    const download: Download = { features: [], pages: [], total, cutShort: false };
    const seen = new Set<string>();
    const take = ({ layer }: Page): number => {
      // Ids are no guide: a layer with no key gets new ones in each answer.
      const keyed = (layer?.features ?? []).map(
        (each) => [JSON.stringify([each.geometry, { ...each.properties, gml_id: 0 }]), each] as const,
      );
      const fresh = keyed.filter(([key]) => !seen.has(key));
      for (const [key, feature] of fresh) {
        seen.add(key);
        download.features.push(feature);
      }
      if (layer && fresh.length > 0) download.pages.push(layer);
      checkCount('features', Math.max(download.features.length, total ?? 0));
      this.connection.options.onProgress?.({ loaded: download.features.length, total });
      return fresh.length;
    };

    const size = take(first);
    const isShort = (): boolean => download.features.length < (total ?? 0);
    // WFS 1.1 servers may count no further than they send.
    const isCounted = total !== undefined && (this.layer.version === '2.0.0' || total !== size);
    let ended = size === 0 || (isCounted && !isShort());
    // A paged answer may be sorted where the first was not, so a known shortfall is paged from the start.
    for (let start = isShort() ? 0 : size; !ended;) {
      const sizeKey = this.layer.version === '2.0.0' ? 'COUNT' : 'MAXFEATURES';
      const page = await this.page({ STARTINDEX: String(start), [sizeKey]: String(size) }).catch(orNothing);
      if (!page) break;
      const sent = page.layer?.features.length ?? 0;
      const fresh = take(page);
      ended = sent === 0 || (isCounted && !isShort());
      // The same page again: the server does not page.
      if (fresh === 0 && start > 0 && (!isCounted || start >= 2 * size + download.features.length)) break;
      start += sent;
    }
    const atLimit = size === this.layer.limit || size % ROUND_COUNT === 0 || first.truncated;
    return { ...download, cutShort: isShort() || (!ended && atLimit) };
  }

  private url(more: Record<string, string>): URL {
    const { version, typeName } = this.layer;
    return wfsRequest(this.address, {
      VERSION: version,
      REQUEST: 'GetFeature',
      [version === '2.0.0' ? 'TYPENAMES' : 'TYPENAME']: typeName,
      ...(this.bbox && { BBOX: this.bbox }),
      ...more,
    });
  }

  private async hits(): Promise<number | undefined> {
    const { text = '' } =
      (await this.connection.answer(this.url({ RESULTTYPE: 'hits' })).catch(orNothing)) ?? {};
    return countIn(text, 'numberMatched') ?? countIn(text, 'numberOfFeatures');
  }

  private async page(more: Record<string, string>): Promise<Page> {
    const { connection, json } = this;
    const { text, bytes } = await connection.answer(
      this.url({ ...more, ...(json && { OUTPUTFORMAT: json }) }),
    );
    if (text.trimStart().startsWith('{')) {
      const value = connection.parse(text);
      if (!Array.isArray(value.features))
        throw connection.fault('The server sent no features. Check the address.');
      const matched = [value.numberMatched, value.totalFeatures].find((count) => typeof count === 'number');
      const [layer] = (await sourceFromGeoJson(this.layer.title, value)).layers;
      return { layer, matched, truncated: value.exceededTransferLimit === true };
    }
    if (!/<([\w.-]+:)?FeatureCollection[\s>/]/.test(text))
      throw connection.fault(
        'The server sent a page, not data. Check the address, and whether it needs a sign-in.',
      );
    if (!/<\/([\w.-]+:)?FeatureCollection\s*>|<([\w.-]+:)?FeatureCollection\s[^>]*\/>/.test(text))
      throw connection.fault('The server’s answer was cut short or damaged. Try again.');
    const hasMembers = /<([\w.-]+:)?(member|featureMembers?)(\s[^>]*)?(?<!\/)>\s*<[^/]/.test(text);
    const [dataset] = hasMembers ? await readFiles([{ name: 'features.gml', bytes }]) : [];
    return {
      layer: dataset?.layers[0],
      matched: countIn(text, 'numberMatched'),
      truncated: /<([\w.-]+:)?truncatedResponse/.test(text),
    };
  }
}

interface Placing {
  crs: Crs;
  features: SiteFeature[];
}

/** Servers differ on the order of axes, and on whether GeoJSON is in degrees. The right reading lands in the box. */
function placing({ features }: Download, systems: Crs[], box: Box, searched: Box): Placing | undefined {
  const boxes = features.map(({ geometry }) => boxOf(positionsOf(geometry)));
  const turned = ([a, b, c, d]: Box): Box => [b, a, d, c];
  const [best] = systems
    .flatMap((crs) =>
      [false, true].map((swap) => {
        const meeting = (area: Box): SiteFeature[] => {
          const onGrid = boxOnGrid(area, crs);
          return onGrid ? features.filter((_, i) => overlaps(boxes[i], swap ? turned(onGrid) : onGrid)) : [];
        };
        return { crs, swap, meeting, count: meeting(searched).length };
      }),
    )
    .sort((a, b) => b.count - a.count);
  if (!best?.count) return undefined;
  const swapped = ([x, y]: Position): Position => [y, x];
  const inBox = best.meeting(box);
  const shapeless = features.filter(({ geometry }) => !geometry);
  return {
    crs: best.crs,
    features: [
      ...inBox.map((each) =>
        best.swap ? { ...each, geometry: mapPositions(each.geometry!, swapped) } : each,
      ),
      ...shapeless,
    ],
  };
}

async function datasetOf(
  layer: WfsLayer,
  download: Download,
  placed: Placing | undefined,
  box: Box,
): Promise<Dataset> {
  const { features, pages, total, cutShort } = download;
  const builder = new LayerBuilder(layer.title);
  for (const feature of placed?.features ?? features) builder.adopt(feature);
  const notes = [...new Set(pages.flatMap((page) => page.notes))];
  const problems = pages.flatMap((page) => page.problems.map(({ message }) => ({ message })));
  const crs = placed?.crs ?? (pages.length > 0 ? pages[0].crs : WGS84);
  const isLost = !placed && features.length > 0;
  const count =
    total !== undefined && total > features.length
      ? `counted ${total} features, but sent only`
      : 'stopped at';
  return {
    name: layer.title,
    format: 'WFS',
    layers: [
      { ...(await builder.finish()), crs, notes, problems, cutShort, ...(!isLost && { askedBox: box }) },
    ],
    isSite: false,
    credit: layer.credit,
    notes: [
      ...(cutShort
        ? [`The server ${count} ${features.length}. Fetch a smaller area, or export a file.`]
        : []),
      ...(isLost
        ? ['The features do not lie in the area that was asked for. Check the coordinate system.']
        : []),
    ],
  };
}

/** Features come in the layer's own grid, and are shifted here like any file's. */
export async function readWfs(connection: Connection, address: URL, layer: WfsLayer): Promise<Dataset> {
  const { box } = connection.options;
  const own = await resolveCrs(layer.crs).catch((error: unknown) => {
    if (error instanceof InputError) return null;
    throw error;
  });
  const [west, south, east, north] = NEED_NO_SHIFT.includes(own?.epsg ?? 0)
    ? box
    : widened(box, DATUM_MARGIN_M);
  // A request may hold a filter or a box, not both. Latitude comes first by the standard, but not on every server.
  const bboxes = parameterOf(address, /^(cql_)?filter$/i)
    ? [undefined]
    : [
        `${south},${west},${north},${east},urn:ogc:def:crs:EPSG::4326`,
        `${west},${south},${east},${north},EPSG:4326`,
      ];

  let first: Download | undefined;
  let refusal: unknown;
  for (const bbox of bboxes) {
    const download = await new Query(connection, address, layer, bbox).all().catch((error: unknown) => {
      refusal ??= error;
      return orNothing(error);
    });
    if (!download) continue;
    const systems = [download.pages[0]?.crs, own, WGS84].filter((crs) => crs != null);
    const placed = placing(download, systems, box, widened(box, 3 * DATUM_MARGIN_M));
    if (placed) return datasetOf(layer, download, placed, box);
    first ??= download;
  }
  // An empty answer to the second form of box proves nothing, if the first was refused.
  if (!first || (refusal && first.features.length === 0 && first.total === undefined)) throw refusal;
  return datasetOf(layer, first, undefined, box);
}
