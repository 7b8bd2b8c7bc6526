import { withDetails } from '../site/details.js';
import { inputError } from '../site/errors.js';
import type { Site } from '../site/types.js';
import type { Arguments } from './arguments.js';

/** Each value stays text, so that a revision of 1.10 keeps its zero. */
export function withDetailFlags(site: Site, args: Arguments): Site {
  const pairs = args.all('detail').map((pair) => {
    const [, key, text] = /^(\w+)=(.*)$/s.exec(pair) ?? [];
    if (!key) throw inputError('bad-option', `--detail is "${pair}". Write it as KEY=VALUE.`);
    return [key, text];
  });
  return pairs.length > 0 ? withDetails(site, Object.fromEntries(pairs)) : site;
}
