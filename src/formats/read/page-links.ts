import { isRecord } from '../../site/features.js';
import type { Properties } from '../../site/types.js';

function linkOf({ links }: Properties, relation: RegExp): string | undefined {
  const found = (Array.isArray(links) ? links : [])
    .filter(isRecord)
    .filter(({ rel, href }) => relation.test(String(rel)) && href && typeof href === 'string');
  return (found.find(({ type }) => String(type).includes('json')) ?? found[0])?.href as string | undefined;
}

/** Where a page of GeoJSON from a server says that the next one is. */
export const nextLinkOf = (page: Properties): string | undefined => linkOf(page, /^next$/);

export const isOneOfSeveralPages = (page: Properties): boolean => !!linkOf(page, /^(next|prev(ious)?)$/);
