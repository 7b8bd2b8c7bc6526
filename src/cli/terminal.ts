import { alikeWarnings } from '../presentation/dangers.js';
import type { Warning } from '../site/notes.js';

const MAX_LINES = 20;

/** Users' text may hold control characters, which a terminal would obey. */
function plain(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

/** Progress, warnings and errors go to standard error, so that standard output is only data. */
export function tell(text: string): void {
  process.stderr.write(`${plain(text)}\n`);
}

export function tellAll(label: string, messages: readonly string[]): void {
  for (const message of messages.slice(0, MAX_LINES)) tell(`${label}: ${message}`);
  if (messages.length > MAX_LINES) tell(`${label}: and ${messages.length - MAX_LINES} more.`);
}

/** Messages that differ only in their figures, told once so that they do not crowd out the others. */
function condensed(warnings: Warning[]): string[] {
  return alikeWarnings(warnings).map(([{ message: first }, ...rest]) =>
    rest.length > 0 ? `${first} (And ${rest.length} more like it.)` : first,
  );
}

export function tellWarnings(warnings: readonly Warning[]): void {
  const at = (level: Warning['level']): Warning[] => warnings.filter((warning) => warning.level === level);
  tellAll(
    'DANGER',
    at('danger').map(({ message }) => message),
  );
  tellAll('Warning', condensed(at('caution')));
}

export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
