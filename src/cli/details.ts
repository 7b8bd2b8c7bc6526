import { withDetails } from '../site/details.js';
import type { Site } from '../site/types.js';
import type { Arguments } from './arguments.js';

/** Each value stays text, so that a revision of 1.10 keeps its zero. */
export function withDetailFlags(site: Site, args: Arguments): Site {
  const pairs = args.pairs('detail');
  return pairs.length > 0 ? withDetails(site, Object.fromEntries(pairs)) : site;
}
