import * as v from 'valibot';
import { inputError } from '../../site/errors.js';
import { withoutOwners } from '../../site/owners.js';
import { parseSite, writeSite } from '../../site/read.js';
import type { Site, View } from '../../site/types.js';
import { viewSchema } from '../state/bookmark.js';

/** Browsers take more, but mail and chat programs cut long addresses short. */
export const MAX_LINK_LENGTH = 32_000;
const MAX_SITE_BYTES = 20_000_000;
const PREFIX = '#site=';
const VIEW = '&view=';

function encoded(bytes: Uint8Array): string {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function decoded(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (letter) =>
    letter.charCodeAt(0),
  );
}

/** The fragment of an address that holds a whole site, but for its owners. A fragment is never sent to a server. */
export async function siteToLink(site: Site, view?: View): Promise<string> {
  const packed = new Blob([writeSite(withoutOwners(site))])
    .stream()
    .pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const fragment = PREFIX + encoded(bytes);
  return view ? fragment + VIEW + encoded(new TextEncoder().encode(JSON.stringify(view))) : fragment;
}

/** The view in an address's fragment. A damaged one counts as none, as the site can still open. */
export function viewFromLink(fragment: string): View | undefined {
  try {
    return v.parse(viewSchema, JSON.parse(new TextDecoder().decode(decoded(fragment.split(VIEW)[1]))));
  } catch {
    return undefined;
  }
}

/** The site in an address's fragment; null when it holds none. */
export async function siteFromLink(fragment: string): Promise<Site | null> {
  if (!fragment.startsWith(PREFIX)) return null;
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > MAX_SITE_BYTES) stream.error();
      else stream.enqueue(chunk);
    },
  });
  let text: string;
  try {
    const bytes = decoded(fragment.slice(PREFIX.length).split('&')[0]);
    text = await new Response(
      new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).pipeThrough(limit),
    ).text();
  } catch {
    const fault =
      size > MAX_SITE_BYTES ? `holds more than ${MAX_SITE_BYTES / 1e6} MB` : 'is damaged or was cut short';
    throw inputError('bad-link', `The link ${fault}. Ask for it again, or for the site file.`);
  }
  return parseSite(text, 'The link');
}
