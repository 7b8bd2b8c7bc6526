import { inputError } from '../../site/errors.js';
import { memoByOwner } from '../../site/memo.js';
import { parseSite, siteParts } from '../../site/read.js';
import { eachInTurns } from '../../site/slices.js';
import type { Site } from '../../site/types.js';
import { sketchOf, type SiteSketch } from './site-sketch.js';

const STORE = 'sites';
/** Text is copied at every write, and a Blob is not. But some private windows refuse Blobs, so small sites use none. */
const BLOBS_FROM_FEATURES = 5000;
/** Marks where a run of features goes. JSON never holds this character. */
const RUN = '\0';
const OPENING_MS = 10_000;

/** One kept site. Every save has a new id, and removes the save that it came from, so no tab can write over another. */
export interface Entry {
  id: string;
  /** Shared by all the saves that descend from one opening. */
  lineage: string;
  /** The `autosave` name of the control that saved it. */
  home: string;
  name: string;
  /** Milliseconds since 1970. */
  saved: number;
  /** Null when the text could not be read. */
  features: number | null;
  sketch: SiteSketch | null;
  /** Opened and never edited. */
  untouched: boolean;
}

export interface Save {
  entry: Entry;
  parts: (string | Blob)[];
}

interface TextPart {
  stored: string | Blob;
  digest: string;
}

/** Among 100,000 buildings, an edit writes out only the part that it changed. */
const written = memoByOwner<TextPart>();

/** `crypto.randomUUID` is missing on plain http. */
const freshId = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');

function digestOf(parts: string[]): string {
  let [first, second, length] = [0x811c9dc5, 0x9e3779b9, 0];
  for (const part of parts) {
    length += part.length;
    for (let n = 0; n < part.length; n++) {
      first = Math.imul(first ^ part.charCodeAt(n), 0x01000193);
      second = Math.imul(((second << 13) | (second >>> 19)) ^ part.charCodeAt(n), 0x85ebca6b);
    }
  }
  return `${length}-${first >>> 0}-${second >>> 0}`;
}

function described(site: Site | null): Pick<Entry, 'name' | 'saved' | 'features' | 'sketch'> {
  return {
    name: site ? site.settlemap?.name?.trim() || 'Untitled site' : 'A site that could not be read',
    saved: Date.now(),
    features: site && site.features.length,
    sketch: site && sketchOf(site),
  };
}

/** The parts of a site's text, each made when it is called for. */
function piecesOf(site: Site): (() => TextPart)[] {
  const large = site.features.length >= BLOBS_FROM_FEATURES;
  const partOf = (text: string): TextPart => ({
    stored: large ? new Blob([text]) : text,
    digest: digestOf([text]),
  });
  const runs: (() => TextPart)[] = [];
  const between = siteParts(site, (features, write) => {
    runs.push(() => written(features[0], [large, ...features], () => partOf(write())));
    return RUN;
  });
  let next = 0;
  return between.map((text) => (text === RUN ? runs[next++] : () => ({ stored: text, digest: text })));
}

/** Writes a site's parts out between frames, so that `saveOf` has little left to do. */
export async function prepare(site: Site): Promise<void> {
  await eachInTurns(piecesOf(site), (piece) => void piece());
}

/** A site file, made without holding up the page. */
export async function siteFile(site: Site): Promise<Blob> {
  await prepare(site);
  return new Blob(
    piecesOf(site).map((piece) => piece().stored),
    { type: 'application/geo+json' },
  );
}

/** An untouched site is named by its contents, so that opening a sample or a link again adds nothing. */
export function saveOf(
  site: Site,
  { home, lineage, untouched = false }: { home: string; lineage?: string; untouched?: boolean },
): Save {
  const parts = piecesOf(site).map((piece) => piece());
  const id = untouched ? digestOf(parts.map(({ digest }) => digest)) : freshId();
  return {
    parts: parts.map(({ stored }) => stored),
    entry: { id, lineage: lineage ?? id, home, untouched, ...described(site) },
  };
}

const partsOf = (value: unknown): string[] => [value].flat().map(String);

function put(store: IDBObjectStore, { entry, parts }: Save): void {
  store.put(parts, ['text', entry.id]);
  store.put(entry, ['entry', entry.id]);
}

function remove(store: IDBObjectStore, id: string): void {
  store.delete(['text', id]);
  store.delete(['entry', id]);
}

/** The sites kept in this browser. */
export class SiteStore {
  private database: IDBDatabase | null = null;
  private opening: Promise<IDBDatabase> | null = null;

  /** The latest first. */
  async list(): Promise<Entry[]> {
    const entries: Entry[] = await this.run('readonly', (store) =>
      store.getAll(IDBKeyRange.bound(['entry'], ['entry', []])),
    );
    return entries.sort((a, b) => b.saved - a.saved);
  }

  async has(id: string): Promise<boolean> {
    return (await this.run('readonly', (store) => store.count(['entry', id]))) > 0;
  }

  /** The text of a site file. */
  async text(id: string): Promise<string> {
    const value: unknown = await this.run('readonly', (store) => store.get(['text', id]));
    if (value === undefined)
      throw inputError('site-moved', 'Another tab has just changed or deleted that site. Choose it again.');
    return new Blob(value as BlobPart[]).text();
  }

  /** All or nothing. False if none of `replaced` was still there. */
  async write(save: Save, replaced: string[] = []): Promise<boolean> {
    let found: IDBRequest<number>[] = [];
    await this.run('readwrite', (store) => {
      found = replaced.map((id) => store.count(['entry', id]));
      for (const id of replaced) remove(store, id);
      put(store, save);
      // The browser can then finish it with the page gone.
      store.transaction.commit?.();
    });
    return found.some(({ result }) => result > 0);
  }

  async remove(id: string): Promise<void> {
    await this.run('readwrite', (store) => remove(store, id));
  }

  /** Version 0.1 kept one site under each `autosave` name. Each moves into the list as it is, readable or not. */
  async moveSingleSaves(): Promise<void> {
    await this.run('readwrite', (store) => {
      // Text keys sort before lists.
      const walk = store.openCursor(IDBKeyRange.bound('', [], false, true));
      walk.onsuccess = () => {
        const cursor = walk.result;
        if (!cursor) return;
        const [id, parts] = [freshId(), partsOf(cursor.value)];
        let site: Site | null = null;
        try {
          site = parseSite(parts.join(''));
        } catch {
          // It is listed all the same, so that its text can be saved as a file.
        }
        const entry = { id, lineage: id, home: cursor.key as string, untouched: false, ...described(site) };
        try {
          put(store, { entry, parts });
          cursor.delete();
          cursor.continue();
        } catch {
          store.transaction.abort();
        }
      };
    });
  }

  /** One that there was no room to move. */
  async singleSave(home: string): Promise<string | undefined> {
    const value: unknown = await this.run('readonly', (store) => store.get(home));
    return value === undefined ? undefined : partsOf(value).join('');
  }

  /** Work that has begun still finishes. */
  close(): void {
    void this.opening?.then((database) => database.close()).catch(() => null);
    this.database = this.opening = null;
  }

  private connect(): Promise<IDBDatabase> {
    return (this.opening ??= new Promise<IDBDatabase>((resolve, reject) => {
      const request = indexedDB.open('settlemap');
      const timer = setTimeout(() => reject(new Error('The store did not open.')), OPENING_MS);
      request.onupgradeneeded = () => request.result.createObjectStore(STORE);
      request.onerror = () => reject(request.error);
      request.onsuccess = () => {
        clearTimeout(timer);
        request.result.onversionchange = request.result.onclose = () => this.close();
        resolve((this.database = request.result));
      };
    }).catch((error: unknown) => {
      this.opening = null;
      throw error;
    }));
  }

  /** With the database open it starts at once, which a page that is closing needs. */
  private async run<Value>(
    mode: IDBTransactionMode,
    work: (store: IDBObjectStore) => IDBRequest<Value> | void,
  ): Promise<Value> {
    const transaction = (this.database ?? (await this.connect())).transaction(STORE, mode);
    return new Promise((resolve, reject) => {
      try {
        const request = work(transaction.objectStore(STORE));
        transaction.oncomplete = () => resolve(request?.result as Value);
        transaction.onabort = () => reject(transaction.error);
      } catch (error) {
        reject(error);
        transaction.abort();
      }
    });
  }
}
