import { IntlMessageFormat } from 'intl-messageformat';
import { MESSAGES } from './en.js';

/** Users' text goes in as values, never as a pattern. */
export function say(id: keyof typeof MESSAGES, values?: Record<string, string | number | boolean>): string {
  // A long message is written on several lines.
  const message = MESSAGES[id].replace(/\n */g, ' ');
  return new IntlMessageFormat(message, 'en-GB', undefined, { ignoreTag: true }).format(values) as string;
}
