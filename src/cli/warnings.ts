import type { Warning } from '../site/notes.js';
import { alikeWarnings } from '../study/verdict/dangers.js';
import { tellAll } from './terminal.js';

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

/** What was wrong with one input file. */
export function tellWarningsOf(
  file: string,
  warnings: readonly Warning[],
  faults: readonly { message: string }[] = [],
): void {
  const dangers = warnings.filter(({ level }) => level === 'danger');
  const others = [...warnings.filter(({ level }) => level !== 'danger'), ...faults];
  tellAll(
    `DANGER: ${file}`,
    dangers.map(({ message }) => message),
  );
  tellAll(
    `Warning: ${file}`,
    others.map(({ message }) => message),
  );
}
