import type { Site } from '../../site/types.js';
import type { MapState } from '../state/map-state.js';
import { siteFile } from '../state/site-store.js';

/** A name for the site's files that every file system takes. */
export function fileStem(site: Site): string {
  const words = (site.settlemap?.name ?? '').toLowerCase().match(/[\p{L}\p{N}]+/gu);
  return words?.join('-').slice(0, 60) ?? 'site';
}

export function download(name: string, blob: Blob): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(blob),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function saveSite({ history }: MapState): void {
  const site = history.committed.peek();
  void siteFile(site).then((file) => download(`${fileStem(site)}.geojson`, file));
}
