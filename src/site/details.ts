import { inputError } from './errors.js';
import { merged, setSettings } from './features.js';
import { quote } from './inputs.js';
import type { Site } from './types.js';

// What the report's title block and the documents say of themselves. Each is text, and is shown as it was typed.

export const DETAIL_LABELS = {
  reference: 'Reference',
  revision: 'Revision',
  author: 'Author',
  checker: 'Checker',
  date: 'Date',
  sender: 'Sender',
  contact: 'Contact',
  site_address: 'Address of the works',
  start: 'Start of the works',
  language: 'Language',
  owner_column: 'Owners’ names',
} as const;

export type DetailName = keyof typeof DETAIL_LABELS;
export type Details = Partial<Record<DetailName, string>>;

export const detailsOf = ({ settlemap }: Site): Details => settlemap?.details ?? {};

/** Empty when the tag names no language. */
export function knownLanguage(tag: string): string {
  try {
    return Intl.NumberFormat.supportedLocalesOf(tag)[0] ?? '';
  } catch {
    return '';
  }
}

/** These two are shown on the map, and go in links. */
export const canHoldOwners = (column: string): boolean => !/^(name|kind)$/i.test(column);

function checkDetail(name: string, text: string): void {
  const refuse = (problem: string): never => {
    throw inputError('bad-detail', problem, { field: `settlemap.details.${name}` });
  };
  if (!Object.hasOwn(DETAIL_LABELS, name))
    refuse(`There is no detail ${quote(name)}. Give one of ${Object.keys(DETAIL_LABELS).join(', ')}.`);
  if (name === 'language' && text && !knownLanguage(text))
    refuse(`The language is ${quote(text)}. Give its code, such as fi, de or en-US.`);
  if (name === 'owner_column' && !canHoldOwners(text))
    refuse(`The map shows the column ${quote(text)}, so it cannot hold owners. Rename it to "owner".`);
}

/** An empty text removes its detail. */
export function withDetails(site: Site, changes: Record<string, string>): Site {
  const entries = Object.entries(changes).map(([name, text]) => {
    checkDetail(name, text.trim());
    return [name, text.trim() || undefined];
  });
  const details = merged<Record<string, string>>(detailsOf(site), Object.fromEntries(entries));
  return setSettings(site, { details: Object.keys(details).length > 0 ? details : undefined });
}
