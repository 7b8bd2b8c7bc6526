import { inputError } from '../site/errors.js';
import type { Study } from '../study/study.js';

/** The position of the stage that --stage names; undefined for the full depth. */
export function stageOf(wanted: string | undefined, study: Study): number | undefined {
  const names = study.ground.stages.map(({ name }) => name);
  if (wanted === undefined) return undefined;
  const position = /^\d+$/.test(wanted)
    ? Number(wanted) - 1
    : names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase());
  if (names[position] !== undefined) return position;
  throw inputError(
    'unknown-stage',
    `--stage is "${wanted}". Give a number from 1 to ${names.length}, or one of ${names.map((name) => `"${name}"`).join(', ')}.`,
  );
}
