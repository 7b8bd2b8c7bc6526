import { existsSync } from 'node:fs';
import { BUILT_IN_NAMES, parseRuleSet, withRuleSet } from '../risk/rules/read.js';
import type { RuleSet } from '../risk/rules/schema.js';
import { inputError } from '../site/errors.js';
import type { Site } from '../site/types.js';
import type { Arguments } from './arguments.js';
import { readInput } from './input-files.js';

function entriesIn(text: string): (string | RuleSet)[] {
  const names = text.split(',').map((name) => name.trim().toLowerCase());
  if (names.every((name) => BUILT_IN_NAMES.includes(name))) return names;
  if (existsSync(text)) return [parseRuleSet(readInput(text).bytes, text)];
  throw inputError(
    'unknown-rules',
    `--rules is "${text}", which is no file and no built-in set. Give a file, or one of ${BUILT_IN_NAMES.join(', ')}.`,
  );
}

/** The site's own sets, and those that --rules adds. */
export function rulesOf(args: Arguments, { settlemap }: Site): unknown[] {
  return args
    .all('rules')
    .flatMap(entriesIn)
    .reduce(withRuleSet, settlemap?.rules ?? []);
}
