import { version } from '../../../package.json';
import type { Box } from '../../geo/shapes.js';
import { InputError, inputError } from '../../site/errors.js';
import { isRecord } from '../../site/features.js';
import type { Properties } from '../../site/types.js';
import { parseJson } from '../read/json.js';
import { isLonLat } from '../read/layer.js';
import { checkFileSize } from '../read/limits.js';
import { decodeText, headOf } from '../read/text.js';
import { Credentials } from './credentials.js';

export interface RemoteOptions {
  /** West, south, east, north, in degrees. Only what touches it is fetched. */
  box: Box;
  /** Cancelling rejects with the signal's reason. */
  signal?: AbortSignal;
  /** How long a server may stay silent. */
  timeout_ms?: number;
  /** In features. */
  onProgress?: (progress: { loaded: number; total?: number }) => void;
}

export interface ServiceOptions extends Omit<RemoteOptions, 'box'> {
  /** West, south, east, north, in degrees. With none, the whole layer is fetched. */
  box?: Box;
  /** Sent only to the origin of the address, and never as a part of one. */
  token?: string;
}

export const TIMEOUT_MS = 60_000;
const BUSY = [429, 502, 503, 504];
const REFUSED = [400, 413, 422, 500, 501];
const UNAUTHORISED = [401, 403, 498, 499];
const MOVED = [301, 302, 303, 307, 308];
const MOST_MOVES = 5;
const RETRIES = 2;
const LONGEST_WAIT_S = 15;

const ADVICE: Record<number, string> = {
  404: 'Check the address.',
  406: 'It does not accept this client. Try another server.',
};

const IS_PAGE = typeof location !== 'undefined';
/** A page is known by its Referer: a header of its own would need the server's leave. */
const IDENTITY = !IS_PAGE && { 'user-agent': `Settlemap/${version}` };
const JSON_TYPES = 'application/geo+json, application/json';

/** The server understood, and would not answer this request. Another form of it may do. */
export class Refusal extends InputError {}

/** The layer is not public, and no token or key was given. */
export class NotPublic extends InputError {
  constructor(
    readonly said: string,
    host: string,
  ) {
    const advice = 'The layer is not public: add its key, or ?token=…, to the address.';
    super(`${said} ${advice}`, { file: host }, 'service-failed');
  }
}

export const orNothing = (error: unknown): undefined => {
  if (error instanceof Refusal) return undefined;
  throw error;
};

interface Sent {
  response: Response;
  bytes: Uint8Array;
}

interface Answer {
  bytes: Uint8Array;
  text: string;
}

export function urlOf(text: string, base?: string | URL): URL | undefined {
  try {
    return new URL(text.trim(), base);
  } catch {
    return undefined;
  }
}

/** An OGC server's exception report, which may come with status 200. */
const IS_EXCEPTION = /^\s*(<[?!][^>]*>\s*)*<([\w.-]+:)?(Service)?ExceptionReport[\s>]/;

function wordsIn(xml: string): string {
  const said = xml
    .slice(0, 10_000)
    .replace(/<!\[CDATA\[|\]\]>/g, '')
    .replace(/<[^>]*>/g, ' ');
  return said
    .replace(/&(quot|apos);/g, "'")
    .replace(/\s+/g, ' ')
    .trim()
    .slice(0, 200);
}

export function addressOf(text: string): URL {
  const url = urlOf(text);
  if (url?.username || url?.password)
    throw inputError('bad-address', 'An address cannot hold a name and password. Use a token or a key.');
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw inputError('bad-address', 'That is not a web address. Give one that starts with https://.');
}

function pause(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, ms);
    signal?.addEventListener('abort', end);
  });
}

/** The requests of one download, which share its limits. Messages name only the host, since an address may hold a key. */
export class Connection {
  /** True once the server has shown what kind of service it is. */
  isKnown = false;
  /** True once the server has let a request time out. */
  isSilent = false;
  readonly credentials: Credentials;
  private readonly host: string;
  private received = 0;
  /** Where the last request ended, if that was at another origin. */
  private elsewhere?: string;

  constructor(
    address: URL,
    readonly options: ServiceOptions,
  ) {
    this.host = address.host;
    this.credentials = new Credentials(address, options.token);
    const { box } = options;
    if (box && (!isLonLat(box) || !(box[0] < box[2] && box[1] < box[3]))) {
      throw inputError('no-area', 'There is no area to fetch. Draw an excavation first.');
    }
  }

  fault(problem: string): InputError {
    return inputError('service-failed', problem, { file: this.host });
  }

  /** For a request that the reading can do without. */
  readonly orUnknown = (error: unknown): undefined => {
    if (error instanceof InputError && !this.isSilent) return undefined;
    throw error;
  };

  /** Why a server turned a request away, if its code says that it wants a token, or another one. */
  denial(code: number, said: string): InputError | undefined {
    if (!UNAUTHORISED.includes(code)) return undefined;
    if (!this.credentials.areGiven) return new NotPublic(said, this.host);
    if (this.elsewhere)
      return this.fault(
        `${said} The request was passed on to ${this.elsewhere}, which was not given the token or key. If you trust it, give the layer’s address there.`,
      );
    return this.fault(
      code === 401 || code === 498
        ? `${said} The token or key has expired, or is not for this server. Get a new one.`
        : `${said} The token or key gives no access to this layer. Ask its owner.`,
    );
  }

  async json(url: URL, form?: URLSearchParams): Promise<Properties> {
    return this.parse((await this.answer(url, form, JSON_TYPES)).text);
  }

  /** By GET, or by POST when there is a form. A busy server is asked again. */
  async answer(url: URL, form?: URLSearchParams, accept = '*/*'): Promise<Answer> {
    for (let attempt = 0; ; attempt++) {
      const { response, bytes } = await this.follow(url, accept, form);
      this.credentials.mask(bytes);
      const { text } = decodeText(
        bytes,
        undefined,
        /^<\?xml[^>]*encoding=["']([^"']+)/.exec(headOf(bytes))?.[1],
      );
      const busy = BUSY.includes(response.status);
      const exception = busy || !IS_EXCEPTION.test(text) ? undefined : wordsIn(this.credentials.hidden(text));
      if (exception !== undefined) {
        const said = `The server refused: "${exception}".`;
        throw this.denial(response.status, said) ?? this.refusal(`${said} Check the address.`);
      }
      if (response.ok) return { bytes, text };
      const wait = Number(response.headers.get('retry-after') ?? 2 ** attempt);
      if (!busy || attempt === RETRIES || !(wait <= LONGEST_WAIT_S)) {
        const detail = /"(?:description|detail|message)"\s*:\s*("[^"]{1,200}")/.exec(
          this.credentials.hidden(text),
        )?.[1];
        const advice = busy
          ? 'It is busy. Try again in a minute.'
          : (ADVICE[response.status] ?? 'Try again later.');
        const said = `The server answered with status ${response.status}${detail ? `: ${detail}` : ''}.`;
        const problem = `${said} ${advice}`;
        if (REFUSED.includes(response.status)) throw this.refusal(problem);
        throw this.denial(response.status, said) ?? this.fault(problem);
      }
      await pause(1000 * wait, this.options.signal);
    }
  }

  private refusal(problem: string): Refusal {
    return new Refusal(problem, { file: this.host }, 'service-failed');
  }

  parse(text: string): Properties {
    if (!text.trimStart().startsWith('{'))
      throw this.fault(
        'The server sent a page, not data. Check the address, and whether it needs a sign-in.',
      );
    try {
      const value = parseJson(text);
      if (isRecord(value)) return value;
    } catch {
      // The line of a fault is of no use in an answer that the user never sees.
    }
    throw this.fault('The server’s answer was cut short or damaged. Try again.');
  }

  /** Left to itself, `fetch` would turn a redirected POST into a bare GET, or take its token to another origin. */
  private async follow(first: URL, accept: string, form?: URLSearchParams): Promise<Sent> {
    for (let [url, moves] = [first, 0]; moves <= MOST_MOVES; moves++) {
      const sent = await this.send(url, accept, form);
      const { type, status, headers, redirected, url: last } = sent.response;
      this.elsewhere = this.credentials.isHome(url) ? undefined : url.origin;
      if (type === 'opaqueredirect') break;
      // A page is not told of a redirect until it has been followed.
      const target = MOVED.includes(status) ? headers.get('location') : form && redirected && last;
      if (!target) return sent;
      const next = urlOf(target, url);
      if (!next || !/^https?:$/.test(next.protocol)) break;
      url = next;
    }
    throw this.fault(
      'The server passes the request on, and it cannot be followed. Give the layer’s final address.',
    );
  }

  private async send(target: URL, accept: string, form?: URLSearchParams): Promise<Sent> {
    const { url, body, authorization } = this.credentials.request(target, form);
    const { signal, token, timeout_ms = TIMEOUT_MS } = this.options;
    const silence = new AbortController();
    const stop = (): void => silence.abort();
    let timer = setTimeout(stop, timeout_ms);
    signal?.addEventListener('abort', stop);
    try {
      signal?.throwIfAborted();
      const response = await fetch(url, {
        ...(body && { method: 'POST', body }),
        headers: { accept, ...IDENTITY, ...(authorization && { authorization }) },
        redirect: IS_PAGE && !token ? 'follow' : 'manual',
        referrerPolicy: 'strict-origin',
        signal: silence.signal,
      });
      const reader = response.body?.getReader();
      checkFileSize(this.host, this.received + Number(response.headers.get('content-length')));
      const chunks: Uint8Array<ArrayBuffer>[] = [];
      for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
        checkFileSize(this.host, (this.received += chunk.value.length));
        chunks.push(chunk.value);
        clearTimeout(timer);
        timer = setTimeout(stop, timeout_ms);
      }
      return { response, bytes: new Uint8Array(await new Blob(chunks).arrayBuffer()) };
    } catch (error) {
      signal?.throwIfAborted();
      if (error instanceof InputError) throw error;
      this.isSilent ||= silence.signal.aborted;
      if (silence.signal.aborted)
        throw this.fault(`The server did not answer within ${timeout_ms / 1000} s. Try again later.`);
      throw this.fault(
        `The server could not be reached. Check the address and the connection.${IS_PAGE ? ' It must also allow other sites to read it (CORS).' : ''}`,
      );
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', stop);
      stop();
    }
  }
}
