import type { Endpoint } from 'comlink';
import { messageOf } from '../../site/errors.js';
import { nextTurn } from '../../site/slices.js';

// Copying a message blocks the thread at each end for as long as the message is large. So the long lists in one are
// sent ahead of it a slice at a time, and put back before comlink sees it.

/** Few enough features, or results, to be copied in a few milliseconds. */
const SLICE_SIZE = 200;
/** Deep enough for a list in a result in a reply, and too shallow for one in a feature of such a list. */
const MAX_DEPTH = 6;
const MAX_ARGUMENTS = 8;

type Path = string[];
interface Slice {
  path: Path;
  items: unknown[];
}
type Envelope = { slice: Slice; share: number } | { message: unknown; slices: number };
type Listener = EventListenerOrEventListenerObject;

const isPlain = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** A value with its long lists and maps emptied into `slices`. The value itself is left as it is. */
function hollowed(value: unknown, slices: Slice[], path: Path = []): unknown {
  const isMap = value instanceof Map;
  if ((isMap && value.size > SLICE_SIZE) || (Array.isArray(value) && value.length > SLICE_SIZE)) {
    let weight = SLICE_SIZE;
    for (const item of value) {
      if (weight >= SLICE_SIZE) {
        slices.push({ path, items: [] });
        weight = 0;
      }
      slices[slices.length - 1].items.push(item);
      const content: unknown = isMap ? item[1] : item;
      weight += typeof content === 'object' && content !== null ? 1 : 0.02;
    }
    return isMap ? new Map() : [];
  }
  if (path.length >= MAX_DEPTH) return value;
  const inner = (item: unknown, key: string | number): unknown => hollowed(item, slices, [...path, `${key}`]);
  const before = slices.length;
  const copy =
    Array.isArray(value) && value.length <= MAX_ARGUMENTS
      ? value.map(inner)
      : isPlain(value)
        ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item, key)]))
        : value;
  return slices.length > before ? copy : value;
}

function refill(message: unknown, { path, items }: Slice): void {
  const list = path.reduce((owner, key) => (owner as Record<string, unknown>)[key], message);
  if (list instanceof Map) for (const [key, item] of items as [unknown, unknown][]) list.set(key, item);
  else (list as unknown[]).push(...items);
}

/** An end of comlink's channel, through which a message of any size passes in short turns. Both ends need one. */
export class Sliced implements Endpoint {
  /** Hears how much of a large message has gone or come. */
  onProgress?: (share: number) => void;

  private readonly listeners = new Set<Listener>();
  private arrived: Slice[] = [];
  private sending: Promise<void> | null = null;
  private closed = false;

  constructor(private readonly port: Endpoint) {
    port.addEventListener('message', (event) => this.receive((event as MessageEvent<Envelope>).data));
    port.start?.();
  }

  postMessage(whole: { id?: unknown }, transfer: Transferable[] = []): void {
    const slices: Slice[] = [];
    const last: Envelope = { message: hollowed(whole, slices), slices: slices.length };
    if (!this.sending && slices.length === 0) return this.port.postMessage(last, transfer);
    const sending = this.send(this.sending, slices, last, transfer)
      // As comlink words a failure, so that the caller is not left waiting.
      .catch((error: unknown) => {
        const value = { isError: true, value: { message: messageOf(error) } };
        this.deliver({ id: whole.id, type: 'HANDLER', name: 'throw', value });
      })
      .finally(() => this.sending === sending && (this.sending = null));
    this.sending = sending;
  }

  addEventListener(_type: string, listener: Listener): void {
    this.listeners.add(listener);
  }

  removeEventListener(_type: string, listener: Listener): void {
    this.listeners.delete(listener);
  }

  /** Stops sending, and lets go of all that it holds. */
  stop(): void {
    this.closed = true;
    this.listeners.clear();
    this.arrived = [];
  }

  private async send(
    earlier: Promise<void> | null,
    slices: Slice[],
    last: Envelope,
    transfer: Transferable[],
  ): Promise<void> {
    await earlier;
    for (const [n, slice] of slices.entries()) {
      if (this.closed) return;
      const share = (n + 1) / slices.length;
      this.port.postMessage({ slice, share } satisfies Envelope);
      this.onProgress?.(share);
      await nextTurn();
    }
    this.port.postMessage(last, transfer);
  }

  private receive(envelope: Envelope): void {
    if ('slice' in envelope) {
      this.arrived.push(envelope.slice);
      return this.onProgress?.(envelope.share);
    }
    // Any before these are of a message that failed halfway.
    const slices = this.arrived.slice(this.arrived.length - envelope.slices);
    this.arrived = [];
    for (const slice of slices) refill(envelope.message, slice);
    this.deliver(envelope.message);
  }

  private deliver(data: unknown): void {
    const event = { data, origin: '' } as MessageEvent;
    for (const listener of this.listeners)
      if ('handleEvent' in listener) listener.handleEvent(event);
      else listener(event);
  }
}
