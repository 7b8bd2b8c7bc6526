import { OUTPUT_FORMATS, type OutputFormat } from '../formats/write/layers.js';
import { inputError } from '../site/errors.js';
import type { Arguments } from './arguments.js';

export function formatsOf(args: Arguments, usual: OutputFormat[]): OutputFormat[] {
  const names = args.has('format')
    ? args.all('format').flatMap((list) => list.toLowerCase().split(','))
    : usual;
  return [...new Set(names)].map((name) => {
    const format = OUTPUT_FORMATS.find(({ id }) => id === name);
    if (!format)
      throw inputError(
        'unknown-format',
        `--format is "${name}". Give one of ${OUTPUT_FORMATS.map(({ id }) => id).join(', ')}.`,
      );
    return format.id;
  });
}
