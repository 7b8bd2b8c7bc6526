import type { Geometry, Position } from 'geojson';
import { WGS84 } from '../../geo/crs/crs.js';
import { inputError } from '../../site/errors.js';
import type { Properties } from '../../site/types.js';
import { LayerBuilder } from '../read/layer.js';
import { joinLines, nestRings } from '../read/rings.js';
import type { Dataset } from '../read/types.js';
import { addressOf, Connection, TIMEOUT_MS, urlOf, type RemoteOptions } from './request.js';

const PUBLIC_ENDPOINT = 'https://overpass-api.de/api/interpreter';
/** The public servers are shared, and are not meant for whole regions. */
const LARGEST_AREA_KM2 = 100;
const KM_PER_DEGREE = 111.2;
/** Less than the step of OpenStreetMap's coordinates, so that only shared nodes meet. */
const SAME_NODE_DEG = 1e-8;

interface Way {
  geometry?: ({ lon: number; lat: number } | null)[];
}

interface Element extends Way {
  type: string;
  id: number;
  tags?: Properties;
  members?: (Way & { type: string; role?: string })[];
}

function pathOf({ geometry = [] }: Way): Position[] {
  return geometry.flatMap((node) => (node ? [[node.lon, node.lat]] : []));
}

/** A multipolygon's rings may each be split among several ways, in any order and direction. */
function outlineOf(element: Element): Geometry | null {
  const ways = element.members?.filter(({ type }) => type === 'way') ?? [{ ...element, role: 'outer' }];
  const chains = [/^(outer)?$/, /^inner$/].flatMap((roles) => {
    const paths = ways.filter(({ role }) => roles.test(role ?? '')).map(pathOf);
    return joinLines(
      paths.filter((path) => path.length > 1),
      SAME_NODE_DEG,
    );
  });
  if (chains.some(({ closed }) => !closed))
    throw inputError('bad-geometry', 'Its outline is not closed in OpenStreetMap.');
  return nestRings(chains.map(({ path }) => path));
}

/** The OpenStreetMap buildings in a box, with their tags. */
export async function readOverpass(options: RemoteOptions & { endpoint?: string }): Promise<Dataset> {
  const { endpoint = PUBLIC_ENDPOINT } = options;
  const url = addressOf(urlOf(endpoint, globalThis.location?.href)?.href ?? endpoint);
  const connection = new Connection(url, options);
  const [west, south, east, north] = options.box;
  const area = (east - west) * Math.cos((south * Math.PI) / 180) * (north - south) * KM_PER_DEGREE ** 2;
  if (area > LARGEST_AREA_KM2) {
    throw inputError(
      'area-too-large',
      `The area is ${Math.ceil(area)} km², and the limit for OpenStreetMap is ${LARGEST_AREA_KM2} km². Import a file of footprints instead.`,
    );
  }

  // The server gives up a little before we do, so that its own reason arrives.
  const seconds = Math.max(1, Math.floor((0.75 * (options.timeout_ms ?? TIMEOUT_MS)) / 1000));
  const filter = `["building"]["building"!="no"](${[south, west, north, east].map((value) => value.toFixed(7)).join()})`;
  const data = `[out:json][timeout:${seconds}];(way${filter};relation["type"="multipolygon"]${filter};);out geom;`;
  options.onProgress?.({ loaded: 0 });
  const { elements, remark } = await connection.json(url, new URLSearchParams({ data }));
  // A query that runs out of time or memory still has status 200, with part of the data and a remark.
  if (typeof remark === 'string' && /error/i.test(remark)) {
    throw connection.fault(`The server gave up: "${remark.slice(0, 200)}". Try again in a minute.`);
  }
  if (!Array.isArray(elements)) throw connection.fault('This is not an Overpass server. Check the address.');

  const builder = new LayerBuilder('OpenStreetMap buildings');
  for (const element of elements as Element[]) {
    const id = `${element.type}/${element.id}`;
    builder.add({ osm_id: id, ...element.tags }, () => outlineOf(element), id);
  }
  options.onProgress?.({ loaded: elements.length, total: elements.length });
  const layers = [{ ...(await builder.finish(WGS84.definition)), askedBox: options.box }];
  return {
    name: 'OpenStreetMap',
    format: 'Overpass',
    layers,
    isSite: false,
    credit: '© OpenStreetMap contributors (ODbL)',
    notes: [],
  };
}
