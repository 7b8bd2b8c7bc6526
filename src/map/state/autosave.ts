import { effect, signal } from '@preact/signals';
import { messageOf } from '../../site/errors.js';
import { parseSite, siteParts } from '../../site/read.js';
import type { Site } from '../../site/types.js';
import { memoByOwner } from '../../site/memo.js';
import type { SiteHistory } from './history.js';
import type { Notices } from './notices.js';

const STORE = 'sites';
const PAUSE_MS = 250;
/** A large site takes long enough to write that it should wait for a lull. */
const PAUSE_PER_FEATURE_MS = 0.03;
/** A page that is reloading takes a moment to give up its lock. */
const LOCK_TRIES = 4;

/** Among 100,000 buildings, an edit writes out only the part that it changed. */
const written = memoByOwner<string>();

export type AutosaveState = 'saved' | 'saving' | 'off';

function inStore<Value>(
  mode: IDBTransactionMode,
  request: (store: IDBObjectStore) => IDBRequest<Value>,
): Promise<Value> {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open('settlemap');
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      try {
        const transaction = opening.result.transaction(STORE, mode);
        const made = request(transaction.objectStore(STORE));
        transaction.oncomplete = () => resolve(made.result);
        transaction.onabort = () => reject(transaction.error);
      } catch (error) {
        reject(error);
      }
      opening.result.close();
    };
  });
}

/** Keeps the site in the browser, as the text of a site file. Only one tab may write it. */
export class Autosave {
  readonly state = signal<AutosaveState>('saved');
  private readonly stopped = new AbortController();

  constructor(
    private readonly key: string,
    private readonly notices: Notices,
  ) {}

  /** What was kept. One that cannot be opened is left as it is, and nothing is saved over it. */
  async restore(): Promise<Site | null> {
    if (!(await this.lock()))
      this.switchOff(
        'Another tab has this site open, so changes here are not saved automatically. Save a site file to keep them.',
      );
    let text: string | string[] | undefined;
    try {
      text = await inStore('readonly', (store) => store.get(this.key));
      return text ? parseSite([text].flat().join(''), 'The autosaved site') : null;
    } catch (error) {
      this.switchOff(
        `${text ? messageOf(error) : 'This browser does not allow storage.'} Autosave is off: save a site file to keep your changes.`,
      );
      return null;
    }
  }

  /** Saves each edit from now on. */
  follow(history: SiteHistory): void {
    if (this.state.peek() === 'off' || this.stopped.signal.aborted) return;
    let saved = history.committed.peek();
    const save = (): void => {
      const site = history.committed.peek();
      if (site === saved) return;
      saved = site;
      inStore('readwrite', (store) =>
        store.put(
          siteParts(site, (features, write) => written(features[0], features, write)),
          this.key,
        ),
      ).then(
        () => site === history.committed.peek() && (this.state.value = 'saved'),
        (error: unknown) => {
          const full = error instanceof Error && error.name === 'QuotaExceededError';
          this.switchOff(
            `${full ? "The browser's storage is full" : 'The browser refused to store the site'}, so your last change was not saved automatically. Save a site file to keep it.`,
          );
        },
      );
    };
    const stop = effect(() => {
      const site = history.committed.value;
      if (site === saved) return undefined;
      this.state.value = 'saving';
      const timer = setTimeout(save, PAUSE_MS + PAUSE_PER_FEATURE_MS * site.features.length);
      return () => clearTimeout(timer);
    });
    const { signal: until } = this.stopped;
    addEventListener('beforeunload', save, { signal: until });
    document.addEventListener('visibilitychange', save, { signal: until });
    until.addEventListener('abort', () => {
      stop();
      save();
    });
  }

  stop(): void {
    this.stopped.abort();
  }

  private switchOff(message: string): void {
    this.state.value = 'off';
    this.notices.tell({ level: 'caution', message });
  }

  private async lock(): Promise<boolean> {
    // Browsers have locks only on https and localhost.
    if (!navigator.locks) return true;
    const { signal: until } = this.stopped;
    for (let tries = 0; tries < LOCK_TRIES; tries++) {
      const taken = await new Promise<boolean>((resolve) => {
        const hold = (lock: Lock | null): Promise<unknown> | null => {
          resolve(lock !== null);
          return lock && !until.aborted
            ? new Promise((release) => until.addEventListener('abort', release))
            : null;
        };
        navigator.locks
          .request(`settlemap:${this.key}`, { ifAvailable: true }, hold)
          .catch(() => resolve(true));
      });
      if (taken) return true;
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    }
    return false;
  }
}
