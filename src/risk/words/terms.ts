/** What a register's text was taken to be. With no value, the default stands in. */
export interface Meaning<Value> {
  value?: Value;
  /** Why the reading is unsure, to follow the quoted text: "names more than one material". */
  doubt?: string;
}

/** Longer text is a remark, and no code. */
const MAX_LENGTH = 300;
const FOLDED: Record<string, string> = { ß: 'ss', ø: 'o', æ: 'ae', œ: 'oe', ł: 'l' };

function folded(text: string): string {
  return text
    .slice(0, MAX_LENGTH)
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}\p{Cf}]/gu, '')
    .replace(/[ßøæœł]/g, (letter) => FOLDED[letter]);
}

/** Lower-case words with no accents, between single spaces. */
export function plainCode(value: unknown): string {
  if (typeof value !== 'string') return '';
  return folded(value)
    .replaceAll('.', '')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
}

/** The same, with " | " between clauses, which neither a term nor a denial crosses. */
export function clausesOf(value: unknown): string {
  if (typeof value !== 'string') return '';
  return folded(value.replace(/(?<=[a-z]{3})(?=[A-Z][a-z])/g, ' '))
    .replace(/n['’]t\b/g, ' not')
    .replace(/\bw\/o\b/g, 'without')
    .replace(/\bw\//g, 'with ')
    .replace(/^([a-z])\.?[/ ]([a-z])\.?$/, '$1$2')
    .replaceAll('?', ' maybe ')
    .split(/[,;()[\]/+&|]| - |\. (?=\p{L}{3})/u)
    .map(plainCode)
    .filter(Boolean)
    .join(' | ');
}

/** A pattern for whole words. White space parts the alternatives, "_" is a space, and "*" is any letters. */
export function anyOf(alternatives: string): string {
  const pattern = alternatives.trim().split(/\s+/).join('|').replaceAll('_', ' ').replaceAll('*', '[a-z]*');
  return `\\b(?:${pattern})\\b`;
}

const DENIAL =
  anyOf(`no non not never neither nor without nil zero ohne kein* nicht sans pas aucune? sin senza sem nao
  geen zonder niet uten utan uden ikke inte ej ei bez nie`);
const BETWEEN = anyOf(`known recorded reported visible previous history record signs? evidence of on any been
  a an or cracks? damage gas water de d auf sur su sobre op pa`);
const HAS_DENIAL = new RegExp(DENIAL);
const DENIED_BEFORE = new RegExp(`(?:${DENIAL}|(?:^|\\| )0) (?:${BETWEEN} ){0,4}$`);
const DENIED_AFTER = /^ (?:(?:free|frei|less)\b|(?:\| )?(?:no|none|nein|non|false|0)$)/;
const HEDGE = new RegExp(
  anyOf(`maybe possibl[ey] probabl* perhaps likely assumed presumed suspected unconfirmed unknown uncertain
    vermutlich wahrscheinlich evtl peut_etre suppose* forse quizas mogelijk vermoedelijk antatt trolig*`),
);
const NOTHING = new RegExp(
  `^${anyOf(`n_?a null nan none nil unk unkn unknown not_(known|recorded|specified|applicable|available|set)
    unspecified undefined undetermined no_data tb[cd] unbekannt inconnue? indetermine* non_renseigne* onbekend
    sconosciut[oa] desconocid[oa] desconhecid[oa] ukjent ukendt okand tuntematon nieznany`)}$`,
);

/** True for a blank, and for the words that registers write in place of one. */
export function saysNothing(value: unknown): boolean {
  if (typeof value !== 'string') return value == null;
  return /^[\s?–—-]*$/.test(value) || NOTHING.test(plainCode(value));
}

export function isHedged(clauses: string): boolean {
  return HEDGE.test(clauses);
}

export function hasDenial(clauses: string): boolean {
  return HAS_DENIAL.test(clauses);
}

export interface Term<Name> {
  name: Name;
  /** The clauses on either side of it. */
  before: string;
  after: string;
  denied: boolean;
}

/** Finds terms in text. Each word belongs to the first entry that matches it, so phrases come before their words. */
export function vocabulary<const Name>(
  entries: readonly (readonly [Name, string])[],
): (clauses: string) => Term<Name>[] {
  const patterns = entries.map(([name, words]) => [name, new RegExp(anyOf(words), 'g')] as const);
  return (clauses) => {
    const terms: Term<Name>[] = [];
    let rest = clauses;
    for (const [name, pattern] of patterns)
      rest = rest.replace(pattern, (match, ...groups: unknown[]) => {
        const at = groups.find((each) => typeof each === 'number') ?? 0;
        const [before, after] = [clauses.slice(0, at), clauses.slice(at + match.length)];
        terms.push({ name, before, after, denied: DENIED_BEFORE.test(before) || DENIED_AFTER.test(after) });
        return '#'.repeat(match.length);
      });
    return terms;
  };
}

export function affirmedIn<Name>(terms: readonly Term<Name>[]): Set<Name> {
  return new Set(terms.flatMap(({ name, denied }) => (denied ? [] : [name])));
}

const MAX_REMEMBERED = 5000;

/** A register repeats a few words many thousand times, so each is read once. */
export function wordReader<Value>(
  read: (clauses: string) => Meaning<Value>,
): (text: unknown) => Meaning<Value> {
  const known = new Map<unknown, Meaning<Value>>();
  return (text) => {
    if (typeof text !== 'string') return {};
    let meaning = known.get(text);
    if (!meaning) {
      if (known.size >= MAX_REMEMBERED) known.clear();
      known.set(text, (meaning = saysNothing(text) ? {} : read(clausesOf(text))));
    }
    return meaning;
  };
}
