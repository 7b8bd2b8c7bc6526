import { version } from '../../../package.json';
import type { Box } from '../../geo/shapes.js';
import { InputError, inputError } from '../../site/errors.js';
import { isRecord } from '../../site/features.js';
import type { Properties } from '../../site/types.js';
import { parseJson } from '../read/json.js';
import { isLonLat } from '../read/layer.js';
import { checkFileSize } from '../read/limits.js';
import { decodeText, headOf } from '../read/text.js';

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

export const TIMEOUT_MS = 60_000;
const BUSY = [429, 502, 503, 504];
const REFUSED = [400, 413, 422, 500, 501];
const RETRIES = 2;
const LONGEST_WAIT_S = 15;

const ADVICE: Record<number, string> = {
  401: 'It needs a sign-in or a key.',
  403: 'It needs a sign-in or a key.',
  404: 'Check the address.',
  406: 'It does not accept this client. Try another server.',
};

/** A page is known by its Referer: a header of its own would need the server's leave. */
const IDENTITY = typeof location === 'undefined' && { 'user-agent': `Settlemap/${version}` };
const JSON_TYPES = 'application/geo+json, application/json';

/** The server understood, and would not answer this request. Another form of it may do. */
export class Refusal extends InputError {}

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

/** What an OGC server says in an exception report, which may come with status 200. */
function exceptionIn(text: string): string | undefined {
  if (!/^\s*(<[?!][^>]*>\s*)*<([\w.-]+:)?(Service)?ExceptionReport[\s>]/.test(text)) return undefined;
  const said = text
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
  /** True once the server has shown what kind of service it is, or that it does not answer. */
  isKnown = false;
  private received = 0;

  constructor(
    private readonly host: string,
    readonly options: RemoteOptions,
  ) {
    const { box } = options;
    if (!isLonLat(box) || !(box[0] < box[2] && box[1] < box[3])) {
      throw inputError('no-area', 'There is no area to fetch. Draw an excavation first.');
    }
  }

  fault(problem: string): InputError {
    return inputError('service-failed', problem, { file: this.host });
  }

  async json(url: URL, form?: URLSearchParams): Promise<Properties> {
    return this.parse((await this.answer(url, form, JSON_TYPES)).text);
  }

  /** By GET, or by POST when there is a form. A busy server is asked again. */
  async answer(url: URL, form?: URLSearchParams, accept = '*/*'): Promise<Answer> {
    for (let attempt = 0; ; attempt++) {
      const { response, bytes } = await this.send(url, accept, form);
      const { text } = decodeText(
        bytes,
        undefined,
        /^<\?xml[^>]*encoding=["']([^"']+)/.exec(headOf(bytes))?.[1],
      );
      const busy = BUSY.includes(response.status);
      const exception = busy ? undefined : exceptionIn(text);
      if (exception !== undefined)
        throw this.refusal(`The server refused: "${exception}". Check the address.`);
      if (response.ok) return { bytes, text };
      const wait = Number(response.headers.get('retry-after') ?? 2 ** attempt);
      if (!busy || attempt === RETRIES || !(wait <= LONGEST_WAIT_S)) {
        const detail = /"(?:description|detail|message)"\s*:\s*("[^"]{1,200}")/.exec(text)?.[1];
        const advice = busy
          ? 'It is busy. Try again in a minute.'
          : (ADVICE[response.status] ?? 'Try again later.');
        const problem = `The server answered with status ${response.status}${detail ? `: ${detail}` : ''}. ${advice}`;
        throw REFUSED.includes(response.status) ? this.refusal(problem) : this.fault(problem);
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

  private async send(
    url: URL,
    accept: string,
    body?: URLSearchParams,
  ): Promise<{ response: Response; bytes: Uint8Array }> {
    const { signal, timeout_ms = TIMEOUT_MS } = this.options;
    const silence = new AbortController();
    const stop = (): void => silence.abort();
    let timer = setTimeout(stop, timeout_ms);
    signal?.addEventListener('abort', stop);
    try {
      signal?.throwIfAborted();
      const response = await fetch(url, {
        ...(body && { method: 'POST', body }),
        headers: { accept, ...IDENTITY },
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
      this.isKnown ||= silence.signal.aborted;
      if (silence.signal.aborted)
        throw this.fault(`The server did not answer within ${timeout_ms / 1000} s. Try again later.`);
      throw this.fault(
        'The server could not be reached. Check the address and the connection. It must also allow other sites to read it (CORS).',
      );
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', stop);
      stop();
    }
  }
}
