import { IntlMessageFormat } from 'intl-messageformat';
import { joined, type Quantity, type Wording } from '../../site/wording.js';
import { MESSAGES } from './en.js';

export type MessageId = keyof typeof MESSAGES;
type Values = Record<string, Wording | Quantity | number | boolean>;

const LOCALE = 'en-GB';
const formats = new Map<MessageId, IntlMessageFormat>();

/** A message of the catalogue. Its quantities stay numbers, and users' text goes in as values, never as a pattern. */
export function say(id: MessageId, values?: Values): Wording {
  if (!formats.has(id))
    formats.set(id, new IntlMessageFormat(MESSAGES[id], LOCALE, undefined, { ignoreTag: true }));
  const { formatToParts } = formats.get(id)!;
  return joined(
    formatToParts<Wording | Quantity>(values).map(({ value }) => value),
    '',
  );
}

const LISTS = new Intl.ListFormat(LOCALE);

/** "a, b and c". */
export const sayList = (items: readonly string[]): string => LISTS.format(items);

/** "a, b and 3 more". A single one past `most` is named, as that is no longer. */
export function saySome(items: readonly string[], most = 5): string {
  const count = items.length - most;
  return sayList(count > 1 ? [...items.slice(0, most), sayPlain('list.more', { count })] : items);
}

const texts = new Map<string, string>();

/** For a message whose values are a few fixed words. Thousands of assets share these, so each is made once. */
export function sayPlain(id: MessageId, values: Record<string, string | number | boolean> = {}): string {
  const key = [id, ...Object.values(values)].join('\n');
  if (!texts.has(key)) texts.set(key, say(id, values) as string);
  return texts.get(key)!;
}
