/** Those in which a month's name is read. */
const LANGUAGES = 'en de de-AT fr es pt it nl sv da nb fi pl cs ro hu tr el ru id'.split(' ');

const plain = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
const wordsIn = (text: string): string[] => plain(text).match(/\p{L}{3,}/gu) ?? [];

function namesIn(languages: string[]): Map<string, Set<number>> {
  // Excel's own German spelling.
  const names = new Map([['mrz', new Set([3])]]);
  for (const language of languages) {
    for (const [month, day] of [['short'], ['long'], ['long', 'numeric']] as const) {
      const format = new Intl.DateTimeFormat(language, { month, day, timeZone: 'UTC' });
      for (let number = 1; number <= 12; number++)
        for (const word of wordsIn(format.format(Date.UTC(2024, number - 1, 15))))
          names.set(word, (names.get(word) ?? new Set<number>()).add(number));
    }
  }
  return names;
}

let names: Map<string, Set<number>> | undefined;

function monthCalled(word: string): number | undefined {
  names ??= namesIn(LANGUAGES);
  const months =
    names.get(word) ?? new Set([...names].flatMap(([name, own]) => (name.startsWith(word) ? [...own] : [])));
  return months.size === 1 ? [...months][0] : undefined;
}

/**
 * The month, from 1, that a date names in words. A word that could be two months is none. Of several it takes the last,
 * since a weekday comes first and "mar." is Tuesday in French.
 */
export function monthIn(text: string): number | undefined {
  return wordsIn(text).map(monthCalled).findLast(Boolean);
}
