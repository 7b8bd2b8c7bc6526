import { CONDITION, FOUNDATION, STRUCTURE } from '../../risk/buildings/inputs.js';
import { JOINT, MATERIAL } from '../../risk/pipes/attributes.js';
import { readCondition, readFoundation, readStructure } from '../../risk/words/buildings.js';
import { readJoint } from '../../risk/words/joints.js';
import { readMaterial } from '../../risk/words/materials.js';
import { saysNothing, type Meaning } from '../../risk/words/terms.js';
import { inputError } from '../../site/errors.js';
import { isRecord } from '../../site/features.js';
import { isBlank, quote, type ChoiceInput } from '../../site/inputs.js';
import type { Kind, Meanings } from '../../site/types.js';
import type { InputLayer } from '../read/types.js';
import { valuesOf } from './columns.js';
import type { LayerPlan, WordList, WordUse } from './types.js';

/** An attribute that registers write in words of their own. */
export interface WordField {
  kind: Kind;
  input: ChoiceInput;
  plural: string;
  read: (text: unknown) => Meaning<string>;
  /** What stands in for a word that is not understood. */
  otherwise: string;
}

export const WORD_FIELDS: readonly WordField[] = [
  { kind: 'pipe', input: MATERIAL, plural: 'Materials', read: readMaterial, otherwise: 'Cast iron' },
  { kind: 'pipe', input: JOINT, plural: 'Joints', read: readJoint, otherwise: 'The usual joint' },
  { kind: 'building', input: STRUCTURE, plural: 'Structures', read: readStructure, otherwise: 'Masonry' },
  {
    kind: 'building',
    input: FOUNDATION,
    plural: 'Foundations',
    read: readFoundation,
    otherwise: 'Shallow footings',
  },
  { kind: 'building', input: CONDITION, plural: 'Conditions', read: readCondition, otherwise: 'Not used' },
];

const wordOf = (cell: unknown): string => (typeof cell === 'string' ? cell.trim() : quote(cell));
const keyOf = (word: string): string => word.normalize('NFKC').trim().replace(/\s+/g, ' ').toLowerCase();

/** Looks up the user's choice for a cell, whatever its case and spacing. */
export function chooser(
  meanings: Meanings | undefined,
  field: string,
): (cell: unknown) => string | undefined {
  const choices = new Map(
    Object.entries(meanings?.[field] ?? {}).map(([word, value]) => [keyOf(word), value]),
  );
  return (cell) => (choices.size > 0 ? choices.get(keyOf(wordOf(cell))) : undefined);
}

/** `base` with `changes` laid over it, word by word. An empty meaning takes a choice back. */
export function withMeanings(
  base: Meanings | undefined,
  changes: Meanings | undefined,
): Meanings | undefined {
  const fields = WORD_FIELDS.flatMap(({ input: { key } }) => {
    const changed = chooser(changes, key);
    const kept = Object.entries(base?.[key] ?? {}).filter(([word]) => changed(word) === undefined);
    const words = [...kept, ...Object.entries(changes?.[key] ?? {})].filter(([, value]) => value);
    return words.length > 0 ? [[key, Object.fromEntries(words)] as const] : [];
  });
  return fields.length > 0 ? Object.fromEntries(fields) : undefined;
}

/** The changes that turn `from` into `to`, as `withMeanings` takes them. */
export function changedMeanings(from: Meanings | undefined, to: Meanings | undefined): Meanings {
  const fields = WORD_FIELDS.map(({ input: { key } }) => {
    const [before, after] = [chooser(from, key), chooser(to, key)];
    const words = Object.keys({ ...from?.[key], ...to?.[key] }).filter(
      (word) => before(word) !== after(word),
    );
    return [key, Object.fromEntries(words.map((word) => [word, after(word) ?? '']))];
  });
  return Object.fromEntries(fields);
}

/** Refuses a slip, since a choice that was silently ignored would leave a wrong reading in place. */
export function checkMeanings(given: unknown): Meanings {
  const keys = WORD_FIELDS.map(({ input }) => input.key);
  const refuse = (problem: string): never => {
    throw inputError('bad-meanings', problem);
  };
  const shape = 'Write meanings as {"material": {"ST": "clay"}}.';
  const fields = Object.entries(isRecord(given) ? given : refuse(shape)).map(([key, words]) => {
    const { input, read } =
      WORD_FIELDS[keys.indexOf(keyOf(key))] ??
      refuse(`There are no meanings for ${quote(key)}. Use ${keys.join(', ')}.`);
    const meant = Object.entries(isRecord(words) ? words : refuse(shape)).map(([word, text]) => {
      const choice = input.choices.find(
        ({ label }) => typeof text === 'string' && keyOf(label) === keyOf(text),
      );
      const { value, doubt }: Meaning<string> = choice ?? read(text);
      const values = input.choices.map((each) => each.value).join(', ');
      return value && !doubt
        ? [word, value]
        : refuse(`The ${input.key} ${quote(word)} is said to mean ${quote(text)}. Give one of ${values}.`);
    });
    return [input.key, Object.fromEntries(meant)];
  });
  return Object.fromEntries(fields);
}

/** What a site has saved. One that was edited by hand into nonsense is left alone, and not used. */
export function savedMeanings(settings: unknown): Meanings | undefined {
  try {
    return isRecord(settings) && settings.meanings ? checkMeanings(settings.meanings) : undefined;
  } catch {
    return undefined;
  }
}

const tallies = new WeakMap<InputLayer, Map<string, [string, number][]>>();

/** A column's distinct words, the commonest first. */
function tally(layer: InputLayer, column: string): [string, number][] {
  const known = tallies.get(layer) ?? new Map<string, [string, number][]>();
  let words = known.get(column);
  if (!words) {
    const spellings = new Map<string, number>();
    for (const word of valuesOf(layer, column).map(wordOf))
      spellings.set(word, (spellings.get(word) ?? 0) + 1);
    const counts = new Map<string, [string, number]>();
    for (const [word, count] of spellings) {
      const [first, sum] = counts.get(keyOf(word)) ?? [word, 0];
      counts.set(keyOf(word), [first, sum + count]);
    }
    words = [...counts.values()].sort((a, b) => b[1] - a[1]);
    tallies.set(layer, known.set(column, words));
  }
  return words;
}

function useOf({ input, read, otherwise }: WordField, word: string, count: number, chosen?: string): WordUse {
  const { value, doubt } = read(word);
  const unknown = saysNothing(word) || value ? undefined : 'is not known';
  const label = (meaning: string | undefined): string =>
    meaning === 'lead'
      ? 'Lead and yarn'
      : (input.choices.find((each) => each.value === meaning)?.label ?? otherwise);
  return {
    word,
    count,
    readAs: label(value),
    takenAs: label(chosen ?? value),
    chosen,
    doubt: chosen ? undefined : (doubt ?? unknown),
  };
}

/** Each distinct material, joint, structure, foundation and condition of a layer, and what it is taken to be. */
export function wordLists(layer: InputLayer, { becomes, columns, meanings }: LayerPlan): WordList[] {
  return WORD_FIELDS.flatMap((field) => {
    const { key } = field.input;
    const column = field.kind === becomes ? columns[key]?.column : undefined;
    if (isBlank(column)) return [];
    const choose = chooser(meanings, key);
    const words = tally(layer, column as string).map(([word, count]) =>
      useOf(field, word, count, choose(word)),
    );
    return words.length > 0 ? [{ field: key, title: field.plural, words }] : [];
  });
}
