import { readFiles } from '../read/files.js';
import { sourceFromGeoJson } from '../read/geojson.js';
import { nextLinkOf } from '../read/page-links.js';
import type { InputLayer } from '../read/types.js';
import { Download } from './download.js';
import { orNothing, Refusal, urlOf, type Connection } from './request.js';
import { wfsRequest, type WfsLayer } from './wfs-capabilities.js';

/** Servers' limits are round numbers. */
const ROUND_COUNT = 50;

interface Page {
  layers: InputLayer[];
  /** How many features the server put on it, whether or not they could be read. */
  sent: number;
  matched?: number;
  next?: string;
  truncated: boolean;
  /** True when the reader says that it left something out. */
  isFaulty?: boolean;
}

/** What is asked for, beside the layer. */
export interface Asking {
  bbox?: string;
  srsName?: string;
  /** What the server calls GeoJSON. With none, it sends GML. */
  json?: string;
}

function attributeOf(xml: string, name: string): string | undefined {
  const root = /<([\w.-]+:)?FeatureCollection\s[^>]*/.exec(xml)?.[0] ?? '';
  return new RegExp(`\\s${name}=(["'])(.*?)\\1`).exec(root)?.[2].replaceAll('&amp;', '&');
}

function countIn(xml: string, name: string): number | undefined {
  const text = attributeOf(xml, name) ?? '';
  return /^\d+$/.test(text) ? Number(text) : undefined;
}

const featuresIn = (layers: InputLayer[]): number =>
  layers.reduce((sum, { features }) => sum + features.length, 0);

/** One query for a layer's features, page by page. */
export class Query {
  private readonly download: Download;
  private isUnread = false;

  constructor(
    private readonly connection: Connection,
    private readonly address: URL,
    private readonly layer: WfsLayer,
    private asking: Asking,
  ) {
    // A layer with no key gets new ids in each answer.
    this.download = new Download(connection, ({ geometry, properties }) => [
      geometry,
      { ...properties, gml_id: 0 },
    ]);
  }

  async all(): Promise<Download> {
    const { download, layer } = this;
    const first = await this.firstPage();
    this.take({ ...first, matched: first.matched ?? (await this.hits()) });
    const isLinkedToEnd = first.next !== undefined && (await this.followLinks(first));
    const ended = (isLinkedToEnd && !download.isShort) || (await this.countOn(first));
    const size = first.sent;
    const atLimit = size === layer.limit || size % ROUND_COUNT === 0 || first.truncated || !!first.next;
    download.endsEarly = this.isUnread || (!ended && atLimit) || (size === 0 && first.truncated);
    return download;
  }

  /** A format or a grid may be offered for the service, and fail for the layer. */
  private async firstPage(): Promise<Page> {
    const { bbox, json, srsName } = this.asking;
    const plainer = [json && { bbox, srsName }, srsName && { bbox, json }, json && srsName && { bbox }];
    let refusal: Refusal | undefined;
    for (const asking of [this.asking, ...plainer]) {
      if (!asking) continue;
      this.asking = asking;
      try {
        return await this.page(this.featuresUrl({}));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        refusal ??= error;
      }
    }
    throw refusal;
  }

  private take({ layers, sent, matched, isFaulty = false }: Page): number {
    this.isUnread ||= isFaulty || featuresIn(layers) < sent;
    return this.download.take(layers, matched);
  }

  /** True if the links lead to a last page. Servers are often wrong about their own address, so only a link's query is used. */
  private async followLinks(first: Page): Promise<boolean> {
    for (let { next } = first; next !== undefined;) {
      const link = urlOf(next, this.address);
      if (!link) return false;
      const url = this.featuresUrl({});
      const named = new Set([...url.searchParams.keys()].map((name) => name.toLowerCase()));
      const added = [...link.searchParams].filter(([name]) => !named.has(name.toLowerCase()));
      const page = await this.page(this.featuresUrl(Object.fromEntries(added))).catch(orNothing);
      if (!page || this.take(page) === 0) return page?.sent === 0;
      ({ next } = page);
    }
    return true;
  }

  /** Pages by STARTINDEX. True if that reaches the end. */
  private async countOn({ sent: size }: Page): Promise<boolean> {
    const { download } = this;
    // A server may count no further than it sends.
    const isCounted = (): boolean => download.total !== undefined && download.total > size;
    if (size === 0 || (isCounted() && !download.isShort)) return true;
    const pageAt = (start: number): Promise<Page | undefined> => {
      const sizeKey = this.layer.version === '2.0.0' ? 'COUNT' : 'MAXFEATURES';
      const url = this.featuresUrl({ STARTINDEX: String(start), [sizeKey]: String(size) });
      return this.page(url).catch(orNothing);
    };
    for (let start = size, stale = 0; ;) {
      const page = await pageAt(start);
      if (!page) return false;
      if (page.sent === 0) return true;
      const fresh = this.take(page);
      // The same page again: the server does not page.
      if (fresh === 0 && (!isCounted() || ++stale > 2 + download.features.length / size)) return false;
      // A paged answer may be sorted where the first was not.
      const sorted = start === size && (await pageAt(0));
      if (sorted) this.take(sorted);
      if (isCounted() && !download.isShort) return true;
      start += page.sent;
    }
  }

  private url(more: Record<string, string>): URL {
    const { version, typeName } = this.layer;
    const { bbox, srsName } = this.asking;
    return wfsRequest(this.address, {
      VERSION: version,
      REQUEST: 'GetFeature',
      [version === '2.0.0' ? 'TYPENAMES' : 'TYPENAME']: typeName,
      ...(bbox && { BBOX: bbox }),
      ...(srsName && { SRSNAME: srsName }),
      ...more,
    });
  }

  private featuresUrl(more: Record<string, string>): URL {
    const { json } = this.asking;
    return this.url({ ...more, ...(json && { OUTPUTFORMAT: json }) });
  }

  private async hits(): Promise<number | undefined> {
    const { text = '' } =
      (await this.connection.answer(this.url({ RESULTTYPE: 'hits' })).catch(orNothing)) ?? {};
    return countIn(text, 'numberMatched') ?? countIn(text, 'numberOfFeatures');
  }

  private async page(url: URL): Promise<Page> {
    const { connection } = this;
    const { text, bytes } = await connection.answer(url);
    if (text.trimStart().startsWith('{')) {
      const value = connection.parse(text);
      if (!Array.isArray(value.features))
        throw connection.fault('The server sent no features. Check the address.');
      return {
        layers: (await sourceFromGeoJson(this.layer.title, value)).layers,
        sent: value.features.length,
        matched: [value.numberMatched, value.totalFeatures].find((count) => typeof count === 'number'),
        next: nextLinkOf(value),
        truncated: value.exceededTransferLimit === true,
      };
    }
    if (!/<([\w.-]+:)?FeatureCollection[\s>/]/.test(text))
      throw connection.fault(
        'The server sent a page, not data. Check the address, and whether it needs a sign-in.',
      );
    if (!/<\/([\w.-]+:)?FeatureCollection\s*>|<([\w.-]+:)?FeatureCollection\s[^>]*\/>/.test(text))
      throw connection.fault('The server’s answer was cut short or damaged. Try again.');
    const hasMembers = /<([\w.-]+:)?(member|featureMembers?)(\s[^>]*)?(?<!\/)>\s*<[^/]/.test(text);
    const [dataset] = hasMembers ? await readFiles([{ name: `${this.layer.title}.gml`, bytes }]) : [];
    const layers = (dataset?.layers ?? []).map((each) => ({
      ...each,
      notes: [...each.notes, ...dataset.notes],
    }));
    return {
      layers,
      sent: Math.max(featuresIn(layers), countIn(text, 'numberReturned') ?? 0),
      matched: countIn(text, 'numberMatched'),
      isFaulty: dataset?.notes.length > 0,
      next: attributeOf(text, 'next'),
      truncated: /<([\w.-]+:)?truncatedResponse/.test(text),
    };
  }
}
