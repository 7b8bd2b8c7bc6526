import { DOMParser, type Element } from '@xmldom/xmldom';
import type { Box } from '../../geo/shapes.js';
import { quote } from '../../site/inputs.js';
import { extentFrom } from './area.js';
import type { Connection } from './request.js';

/** What a server says of itself and of one of its layers. */
export interface WfsLayer {
  version: '1.1.0' | '2.0.0';
  typeName: string;
  title: string;
  /** The name of its own coordinate system. */
  crs: string;
  /** In longitude and latitude. */
  extent?: Box;
  /** What the server calls GeoJSON, if it offers it. */
  json?: string;
  /** The most features that it sends at once, if it says. */
  limit?: number;
  credit?: string;
}

/** Keys are of any case in WFS. */
export function parameterOf(address: URL, key: RegExp): string | undefined {
  return [...address.searchParams].find(([name]) => key.test(name))?.[1];
}

const OUR_KEYS =
  /^(service|request|(accept)?versions?|typenames?|outputformat|srsname|bbox|count|maxfeatures|startindex|resulttype)$/i;

/** A request to the address that the user gave, which keeps its other keys, such as `map` or a token. */
export function wfsRequest(address: URL, parameters: Record<string, string>): URL {
  const url = new URL(address);
  const kept = [...address.searchParams].filter(([name]) => !OUR_KEYS.test(name));
  url.search = new URLSearchParams([...kept, ['SERVICE', 'WFS'], ...Object.entries(parameters)]).toString();
  // Some servers do not read a plus as a space.
  url.search = url.search.replaceAll('+', '%20');
  return url;
}

const within = (parent: Element, name: string): Element[] => [...parent.getElementsByTagNameNS('*', name)];
const textIn = (parent: Element, name: string): string => within(parent, name)[0]?.textContent?.trim() ?? '';
const named = (parent: Element, tag: string, name: RegExp): Element[] =>
  within(parent, tag).filter((each) => name.test(each.getAttribute('name') ?? ''));

function rootOf(text: string): Element | null {
  try {
    return new DOMParser({ onError: () => {} }).parseFromString(text.trim(), 'text/xml').documentElement;
  } catch {
    return null;
  }
}

function extentOf(type: Element): Box | undefined {
  const [box] = within(type, 'WGS84BoundingBox');
  const sides = box && `${textIn(box, 'LowerCorner')} ${textIn(box, 'UpperCorner')}`.split(/\s+/).map(Number);
  return extentFrom(sides);
}

function chosenType(connection: Connection, root: Element, wanted?: string): Element {
  const types = within(root, 'FeatureType');
  const nameOf = (type: Element): string => textIn(type, 'Name');
  const local = (name: string): string => name.replace(/^.*:/, '').toLowerCase();
  const exact = types.filter((type) => nameOf(type) === wanted);
  const found =
    exact.length > 0 ? exact : types.filter((type) => !wanted || local(nameOf(type)) === local(wanted));
  if (found.length === 1) return found[0];
  const names = (found.length > 0 ? found : types).map((type) => quote(nameOf(type)));
  const problem =
    wanted && found.length === 0 ? `There is no layer ${quote(wanted)}.` : 'This is a whole service.';
  const choices = names.slice(0, 20).join(', ') + (names.length > 20 ? ` and ${names.length - 20} more` : '');
  throw connection.fault(
    names.length > 0
      ? `${problem} End the address with ?typeNames= (or &typeNames=) and one of ${choices}.`
      : 'The service lists no layers. Check the address, and whether it needs a key.',
  );
}

/** Null when the address is not that of a WFS. */
export async function describeWfs(connection: Connection, address: URL): Promise<WfsLayer | null> {
  const asked = parameterOf(address, /^version$/i)?.startsWith('1.1') ? '1.1.0' : '2.0.0,1.1.0';
  const { text } = await connection.answer(
    wfsRequest(address, { REQUEST: 'GetCapabilities', ACCEPTVERSIONS: asked }),
  );
  const root = rootOf(text);
  if (root?.localName !== 'WFS_Capabilities') return null;
  connection.isKnown = true;
  const version = root.getAttribute('version') ?? '';
  if (version.startsWith('1.0'))
    throw connection.fault(
      'The server speaks only WFS 1.0. Add the layer in QGIS, and export it as a GeoPackage.',
    );

  const type = chosenType(connection, root, parameterOf(address, /^typenames?$/i));
  const own = within(type, 'Format');
  const general = [...named(root, 'Operation', /^GetFeature$/), root]
    .flatMap((parent) => named(parent, 'Parameter', /^outputFormat$/i))
    .slice(0, 1)
    .flatMap((parameter) => within(parameter, 'Value'));
  const formats = [...own, ...general].map((each) => each.textContent?.trim() ?? '');
  const [limit] = named(root, 'Constraint', /^(CountDefault|DefaultMaxFeatures)$/);
  return {
    version: version.startsWith('1') ? '1.1.0' : '2.0.0',
    typeName: textIn(type, 'Name'),
    title: textIn(type, 'Title') || textIn(type, 'Name'),
    crs: textIn(type, 'DefaultCRS') || textIn(type, 'DefaultSRS'),
    extent: extentOf(type),
    json: formats.find(
      (format) => /geo\+?json|^(application\/)?json/i.test(format) && !/zip|jsonp/i.test(format),
    ),
    limit: (limit && Number(textIn(limit, 'DefaultValue') || textIn(limit, 'Value'))) || undefined,
    credit: textIn(root, 'ProviderName') || undefined,
  };
}
