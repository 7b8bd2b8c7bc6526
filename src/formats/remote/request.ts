import type { Box } from '../../geo/shapes.js';
import { InputError, inputError } from '../../site/errors.js';
import { isRecord } from '../../site/features.js';
import type { Properties } from '../../site/types.js';
import { parseJson } from '../read/json.js';
import { isLonLat } from '../read/layer.js';
import { checkFileSize } from '../read/limits.js';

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
const RETRIES = 2;
const LONGEST_WAIT_S = 15;

const ADVICE: Record<number, string> = {
  401: 'It needs a sign-in or a key.',
  403: 'It needs a sign-in or a key.',
  404: 'Check the address.',
};

export function addressOf(text: string): URL {
  const url = URL.canParse(text.trim()) ? new URL(text.trim()) : undefined;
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

  /** A JSON object, by GET, or by POST when there is a form. A busy server is asked again. */
  async json(url: URL, form?: URLSearchParams): Promise<Properties> {
    for (let attempt = 0; ; attempt++) {
      const { response, text } = await this.send(url, form);
      if (response.ok) return this.parse(text);
      const busy = BUSY.includes(response.status);
      const wait = Number(response.headers.get('retry-after') ?? 2 ** attempt);
      if (!busy || attempt === RETRIES || !(wait <= LONGEST_WAIT_S)) {
        const detail = /"(?:description|detail|message)"\s*:\s*("[^"]{1,200}")/.exec(text)?.[1];
        const advice = busy
          ? 'It is busy. Try again in a minute.'
          : (ADVICE[response.status] ?? 'Try again later.');
        throw this.fault(
          `The server answered with status ${response.status}${detail ? `: ${detail}` : ''}. ${advice}`,
        );
      }
      await pause(1000 * wait, this.options.signal);
    }
  }

  private parse(text: string): Properties {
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

  private async send(url: URL, body?: URLSearchParams): Promise<{ response: Response; text: string }> {
    const { signal, timeout_ms = TIMEOUT_MS } = this.options;
    const silence = new AbortController();
    let timer = setTimeout(() => silence.abort(), timeout_ms);
    try {
      const response = await fetch(url, {
        ...(body && { method: 'POST', body }),
        headers: { accept: 'application/geo+json, application/json' },
        signal: AbortSignal.any([silence.signal, ...(signal ? [signal] : [])]),
      });
      const [reader, decoder] = [response.body?.getReader(), new TextDecoder()];
      checkFileSize(this.host, this.received + Number(response.headers.get('content-length')));
      let text = '';
      for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
        checkFileSize(this.host, (this.received += chunk.value.length));
        text += decoder.decode(chunk.value, { stream: true });
        clearTimeout(timer);
        timer = setTimeout(() => silence.abort(), timeout_ms);
      }
      return { response, text };
    } catch (error) {
      signal?.throwIfAborted();
      if (error instanceof InputError) throw error;
      if (silence.signal.aborted)
        throw this.fault(`The server did not answer within ${timeout_ms / 1000} s. Try again later.`);
      throw this.fault(
        'The server could not be reached. Check the address and the connection. It must also allow other sites to read it (CORS).',
      );
    } finally {
      clearTimeout(timer);
      silence.abort();
    }
  }
}
