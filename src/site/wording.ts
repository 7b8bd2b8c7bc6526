import { formatQuantity, formatRough, type Unit, type UnitSystem } from './units.js';

/** A figure in a sentence, in its stored unit. */
export interface Quantity {
  /** What it is, such as `depth`, for a program that reads it. */
  name: string;
  value: number;
  unit?: Unit;
  /** How it reads in metric, where that is not the usual rounding. */
  metric?: string;
  /** Shown as a round figure. */
  rough?: true;
}

/** A sentence that keeps its figures as numbers, so that it can be shown in either system of units. */
export type Phrase = readonly (string | Quantity)[];
export type Wording = string | Phrase;

export function quantity(name: string, value: number, unit?: Unit, metric?: string): Quantity {
  return { name, value, ...(unit && { unit }), ...(metric && { metric }) };
}

export function roughly(name: string, value: number, unit: Unit): Quantity {
  return { name, value, unit, rough: true };
}

/** A template tag: phrase`The wall is ${quantity('length', 12, 'm')} long.` With no quantity it gives plain text. */
export function phrase(words: TemplateStringsArray, ...values: (Wording | Quantity | number)[]): Wording {
  const pieces: (Wording | Quantity | number)[] = [];
  for (let i = 0; i < words.length; i++) pieces.push(words[i], values[i] ?? '');
  return joined(pieces, '');
}

export function joined(pieces: readonly (Wording | Quantity | number)[], separator = ' '): Wording {
  const parts: (string | Quantity)[] = [];
  const add = (part: string | number | Quantity): void => {
    const last = parts.at(-1);
    if (typeof part === 'object') parts.push(part);
    else if (typeof last === 'string') parts[parts.length - 1] = last + part;
    else if (part !== '') parts.push(String(part));
  };
  pieces.forEach((piece, i) => {
    if (i > 0) add(separator);
    if (Array.isArray(piece)) (piece as Phrase).forEach(add);
    else add(piece as string | number | Quantity);
  });
  return parts.some((part) => typeof part === 'object') ? parts : ((parts[0] as string | undefined) ?? '');
}

/** The one formatter. */
export function formatWording(wording: Wording, system: UnitSystem = 'metric'): string {
  if (typeof wording === 'string') return wording;
  const format = ({ value, unit, metric, rough }: Quantity): string =>
    (system === 'metric' || !unit ? metric : undefined) ??
    (rough ? formatRough : formatQuantity)(value, unit, system);
  return wording.map((part) => (typeof part === 'string' ? part : format(part))).join('');
}

/** Plain data holds each sentence as metric text, and again under `phrases` if it has quantities. */
export interface Phrased<Key extends string> {
  phrases?: Partial<Record<Key, Phrase>>;
}

type Worded<Sentences> = {
  [Key in keyof Sentences]: null extends Sentences[Key] ? string | null : string;
} & Phrased<keyof Sentences & string>;

/** Sentences as members of a result: `{ ...worded({ why }) }`. */
export function worded<Sentences extends Record<string, Wording | null>>(
  sentences: Sentences,
): Worded<Sentences> {
  const members: Record<string, unknown> = {};
  let phrases: Record<string, Phrase> | undefined;
  for (const [key, wording] of Object.entries(sentences)) {
    members[key] = wording && formatWording(wording);
    if (wording && typeof wording !== 'string') (phrases ??= {})[key] = wording;
  }
  return (phrases ? { ...members, phrases } : members) as Worded<Sentences>;
}

/** One such member, with its quantities. */
export function wordingOf<Key extends string>(
  owner: NoInfer<Partial<Record<Key, string | null>> & Phrased<Key>>,
  key: Key,
): Wording {
  return owner.phrases?.[key] ?? owner[key] ?? '';
}

/** One such member, in the reader's units. */
export function textOf<Key extends string>(
  owner: NoInfer<Partial<Record<Key, string | null>> & Phrased<Key>>,
  key: Key,
  system: UnitSystem,
): string {
  return formatWording(wordingOf(owner, key), system);
}
