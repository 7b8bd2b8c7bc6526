import { InputError } from '../index.js';
import type { SettlemapOptions } from '../workbench/index.js';

type Services = Pick<SettlemapOptions, 'overpassUrl' | 'geocoderUrl' | 'basemapUrls'>;

const FILE = 'services.json';
const KEYS = ['overpassUrl', 'geocoderUrl', 'basemapUrls'];
const BASEMAP_KEYS = ['quiet', 'dark', 'streets'];

const fault = (problem: string): InputError =>
  new InputError(
    `${problem} Until it is mended, the public services are used.`,
    { file: FILE },
    'bad-services-file',
  );

function membersOf(value: unknown, keys: string[]): [string, unknown][] {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw fault(`Give an object with any of ${keys.join(', ')}.`);
  const unknown = Object.keys(value).find((key) => !keys.includes(key));
  if (unknown !== undefined) throw fault(`"${unknown}" is not one of ${keys.join(', ')}.`);
  return Object.entries(value);
}

function addressIn([key, value]: [string, unknown], page: string): [string, string] {
  try {
    if (typeof value === 'string' && value.trim()) {
      const { protocol, href } = new URL(value, page);
      // The braces of a tile address must stay as they are.
      if (/^https?:$/.test(protocol)) return [key, href.replace(/%7B([\w-]+)%7D/g, '{$1}')];
    }
  } catch {
    // Refused below.
  }
  throw fault(`${key} must be a web address.`);
}

/** Addresses may be relative to the page. */
export function parseServices(text: string, page: string): Services {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw fault('It is not valid JSON.');
  }
  return Object.fromEntries(
    membersOf(value, KEYS).map(([key, member]) =>
      key === 'basemapUrls'
        ? [key, Object.fromEntries(membersOf(member, BASEMAP_KEYS).map((each) => addressIn(each, page)))]
        : addressIn([key, member], page),
    ),
  );
}

/** The addresses that whoever hosts the app has put beside its page. */
export async function loadServices(): Promise<Services> {
  const text = await fetch(FILE, { cache: 'no-cache', signal: AbortSignal.timeout(10_000) })
    .then((response) => (response.ok ? response.text() : ''))
    .catch(() => '');
  // Some hosts answer every unknown address with the page itself.
  return /^\s*(<|$)/.test(text) ? {} : parseServices(text, location.href);
}
