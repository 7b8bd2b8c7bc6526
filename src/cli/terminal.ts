import { isKeyName } from '../formats/remote/credentials.js';

const MAX_LINES = 20;

/** Users' text may hold control characters, which a terminal would obey. */
function plain(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

/** An address may hold a password or a key, even one that is mistyped or has spaces in its query. */
function withoutKeys(text: string): string {
  return text
    .replace(/(https?:\/\/)(?:[^\s/?]*@)?([^\s?]*)(\?\S*?(?=[:,.]?(?:\s|$)))?/gi, '$1$2')
    .replace(/([?&]([\w-]+)=)[^\s&]+?(?=&|[:,.]?(?:\s|$))/g, (pair, start: string, name: string) =>
      isKeyName(name) ? `${start}…` : pair,
    );
}

/** Progress, warnings and errors go to standard error, so that standard output is only data. */
export function tell(text: string): void {
  process.stderr.write(`${withoutKeys(plain(text))}\n`);
}

export function tellAll(label: string, messages: readonly string[]): void {
  for (const message of messages.slice(0, MAX_LINES)) tell(`${label}: ${message}`);
  if (messages.length > MAX_LINES) tell(`${label}: and ${messages.length - MAX_LINES} more.`);
}

export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
