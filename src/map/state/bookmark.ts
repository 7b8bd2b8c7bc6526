import * as v from 'valibot';
import type { View } from '../../site/types.js';

const within = (most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(-most), v.maxValue(most));
const pixels = v.pipe(within(1e5), v.minValue(1));

export const viewSchema: v.GenericSchema<View> = v.object({
  center: v.tuple([within(720), within(90)]),
  zoom: within(30),
  bearing: within(360),
  pitch: within(90),
  display: v.optional(v.record(v.string(), v.unknown())),
  room: v.optional(v.tuple([pixels, pixels])),
});

const bookmarkSchema = v.object({
  id: v.optional(v.string()),
  /** The saves that it replaces, which are still there if its write failed as the page closed. */
  earlier: v.optional(v.array(v.string())),
  lineage: v.optional(v.string()),
  view: v.fallback(v.optional(viewSchema), undefined),
});

/** Which kept site a tab has open, and how it is viewed. It has no id while that is the site that the page gave. */
export type Bookmark = v.InferOutput<typeof bookmarkSchema>;

/** A tab's own comes first. A new tab has only the browser's. */
const STORAGES = ['sessionStorage', 'localStorage'] as const;

export function readBookmark(home: string): Bookmark | undefined {
  for (const storage of STORAGES) {
    try {
      return v.parse(bookmarkSchema, JSON.parse(globalThis[storage].getItem(`settlemap:open:${home}`) ?? ''));
    } catch {
      // There is none, or no storage.
    }
  }
  return undefined;
}

export function writeBookmark(home: string, bookmark: Bookmark): void {
  for (const storage of bookmark.id ? STORAGES : STORAGES.slice(0, 1)) {
    try {
      globalThis[storage].setItem(`settlemap:open:${home}`, JSON.stringify(bookmark));
    } catch {
      // The latest site opens in its place.
    }
  }
}
