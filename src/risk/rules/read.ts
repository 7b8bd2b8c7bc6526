import { inputError, messageOf, within } from '../../site/errors.js';
import { isRecord } from '../../site/features.js';
import { quote } from '../../site/inputs.js';
import { checkRuleSet, type RuleSet } from './schema.js';
import camden from './sets/camden-basements.json' with { type: 'json' };
import newYork from './sets/new-york-city.json' with { type: 'json' };
import newYorkGas from './sets/new-york-gas.json' with { type: 'json' };
import partyWall from './sets/party-wall-act.json' with { type: 'json' };

export const BUILT_IN_SETS = [partyWall, camden, newYork, newYorkGas] as unknown as RuleSet[];
export const BUILT_IN_NAMES = BUILT_IN_SETS.map(({ name }) => name);

const MAX_SETS = 20;
/** The ids that a site's target takes. */
export const TARGET_IDS = { building: 'target', pipe: 'target-pipes' };

function setOf(entry: unknown): RuleSet {
  if (typeof entry !== 'string') return checkRuleSet(entry);
  const set = BUILT_IN_SETS.find(({ name }) => name === entry.trim().toLowerCase());
  if (set) return set;
  throw inputError(
    'unknown-rules',
    `No set of rules is called ${quote(entry)}. Give one of ${BUILT_IN_NAMES.join(', ')}, or a set of your own.`,
    { field: 'settlemap.rules' },
  );
}

/** The name of an entry of `settlemap.rules`, even one that is damaged. */
export const nameOfSet = (entry: unknown): unknown => (isRecord(entry) ? entry.name : entry);

/** The sets that a site's `rules` names or holds. A later set replaces an earlier one of the same name. */
export function readRuleSets(entries: readonly unknown[] = []): RuleSet[] {
  if (entries.length > MAX_SETS)
    throw inputError(
      'too-many-rules',
      `There are ${entries.length} sets of rules. Keep to ${MAX_SETS} or fewer.`,
    );
  const read = entries.map((entry) =>
    isRecord(entry) ? within({ file: `Rules ${quote(entry.name ?? '')}` }, () => setOf(entry)) : setOf(entry),
  );
  const sets = [...new Map(read.map((set) => [set.name, set])).values()];
  const taken = new Set(Object.values(TARGET_IDS));
  for (const { id } of sets.flatMap(({ rules }) => rules)) {
    if (taken.has(id))
      throw inputError('bad-rule', 'Its id is taken by another rule. Give each rule its own.', {
        label: `rule ${quote(id)}`,
        field: 'id',
      });
    taken.add(id);
  }
  return sets;
}

/** A set from the bytes of its file. */
export function parseRuleSet(bytes: Uint8Array, file: string): RuleSet {
  return within({ file }, () => {
    let value: unknown;
    try {
      value = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
    } catch (error) {
      throw inputError(
        'not-json',
        `The file is not valid JSON in UTF-8 (${messageOf(error)}). Mend it there, or save it again.`,
      );
    }
    return readRuleSets([checkRuleSet(value)])[0];
  });
}

/** A site's `rules` with one more entry, in place of any of the same name. */
export function withRuleSet(entries: readonly unknown[] = [], entry: string | RuleSet): unknown[] {
  const at = entries.findIndex((each) => nameOfSet(each) === nameOfSet(entry));
  const all = at < 0 ? [...entries, entry] : entries.with(at, entry);
  readRuleSets(all);
  return all;
}
