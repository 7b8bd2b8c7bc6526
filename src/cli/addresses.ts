import { basename } from 'node:path';
import type { Dataset } from '../formats/read/types.js';
import { widened } from '../geo/globe.js';
import { boxOf, boxOfBoxes, positionsOf, type Box } from '../geo/shapes.js';
import { inputError } from '../site/errors.js';
import { kindOf } from '../site/features.js';
import type { Site } from '../site/types.js';
import type { Arguments, Flag } from './arguments.js';
import { isAddress } from './input-files.js';
import { tellStep } from './progress.js';

// Web services, wherever the command takes a file of features.

const TOKEN = 'SETTLEMAP_TOKEN';
const TOKEN_ORIGIN = 'SETTLEMAP_TOKEN_ORIGIN';
const LAYER_FLAGS: Flag[] = [
  'buildings',
  'pipes',
  'tunnels',
  'bedrock',
  'plan',
  'readings',
  'points',
  'parcels',
];
const THIS_COMPUTER = /^(localhost|127\.[\d.]+|\[::1\])$/;
/** Past the reach of an ordinary dig, and the longest drag on a pipe. A notice that reaches further gets a gap. */
const NOTICE_MARGIN_M = 750;

/** What messages call a file or an address. An address loses its query, which may hold a key. */
export function inputName(path: string): string {
  if (!isAddress(path) || !URL.canParse(path)) return basename(path);
  const { host, pathname } = new URL(path);
  return host + pathname;
}

/** The one origin that the token is for. It is never offered to several. */
function tokenOrigin(args: Arguments): string {
  const named = process.env[TOKEN_ORIGIN]?.trim();
  if (named && isAddress(named) && URL.canParse(named)) return new URL(named).origin;
  const example = 'such as https://gis.example.org';
  if (named) throw inputError('bad-token', `${TOKEN_ORIGIN} is not a web address. Give one ${example}.`);
  const paths = [args.file ?? '', ...LAYER_FLAGS.flatMap((flag) => args.all(flag))];
  const origins = new Set(
    paths.flatMap((path) => (isAddress(path) && URL.canParse(path) ? new URL(path).origin : [])),
  );
  if (origins.size === 1) return [...origins][0];
  throw inputError(
    'bad-token',
    `${TOKEN} is set, and the addresses are on several servers. Set ${TOKEN_ORIGIN} to the one that it is for: ${[...origins].join(' or ')}.`,
  );
}

function tokenFor({ origin, protocol, hostname }: URL, args: Arguments): string | undefined {
  const token = process.env[TOKEN]?.trim().replace(/^Bearer\s+/i, '');
  if (!token || tokenOrigin(args) !== origin) return undefined;
  if (!/^[!-~]+$/.test(token))
    throw inputError('bad-token', `${TOKEN} holds a space or a character that no token has. Copy it again.`);
  if (protocol === 'https:' || THIS_COMPUTER.test(hostname)) return token;
  throw inputError('bad-token', `${TOKEN} is not sent over plain http. Start the address with https://.`);
}

async function fetchLayer(address: string, args: Arguments, box?: Box): Promise<Dataset> {
  const { addressOf, NotPublic } = await import('../formats/remote/request.js');
  const { readService } = await import('../formats/remote/service.js');
  const url = addressOf(address);
  const token = tokenFor(url, args);
  tellStep(`Fetching ${inputName(address)}`);
  return readService(address, { box, token }).catch((error: unknown) => {
    if (!(error instanceof NotPublic)) throw error;
    const advice = process.env[TOKEN]?.trim()
      ? `The token was not sent, since ${TOKEN_ORIGIN} names another server.`
      : `Put a token in the environment variable ${TOKEN}.`;
    throw inputError(error.code, `${error.said} The layer is not public. ${advice}`, error.place);
  });
}

const wholeLayers = new Map<string, Promise<Dataset>>();

/** What lies in one box around all of `near`, or with none the whole layer. */
export function layerAt(address: string, args: Arguments, near?: readonly Box[]): Promise<Dataset> {
  if (near) {
    const [west, south, east, north] = boxOfBoxes(near);
    return fetchLayer(address, args, [Math.max(west, -180), south, Math.min(east, 180), north]);
  }
  // Works and notices are read more than once, to learn what they are.
  if (!wholeLayers.has(address)) wholeLayers.set(address, fetchLayer(address, args));
  return wholeLayers.get(address)!;
}

/** The boxes to fetch a network for. Undefined if no notice has a place. */
export function aroundNotices({ features }: Site): Box[] | undefined {
  const boxes = features.flatMap((feature) => {
    const positions = kindOf(feature) === 'notice' ? positionsOf(feature.geometry) : [];
    return positions.length > 0 ? [widened(boxOf(positions), NOTICE_MARGIN_M)] : [];
  });
  return boxes.length > 0 ? boxes : undefined;
}
