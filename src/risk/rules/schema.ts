import * as v from 'valibot';
import { inputError } from '../../site/errors.js';
import { isRecord } from '../../site/features.js';
import { quote } from '../../site/inputs.js';
import type { Settings } from '../../site/types.js';
import { FIGURES, type AssetKind, type Figure } from '../figures.js';

const MAX_RULES = 100;
const MAX_ALTERNATIVES = 20;
/** The farthest from the works that a rule may look. */
const FARTHEST = { clearance_m: 500, lot_clearance_m: 500, clearance_in_depths: 10 };

const text = (most: number): v.GenericSchema<string> => {
  const message = `Give some text, of up to ${most} characters`;
  return v.pipe(v.string(message), v.nonEmpty(message), v.maxLength(most, message));
};
const oneOf = <const Value extends string>(values: readonly Value[]): v.GenericSchema<Value> =>
  v.picklist(values, `Give one of ${values.join(', ')}`);

/** Refuses any other member, since a misspelt test that was passed over would change who a rule applies to. */
function only<Entries extends v.ObjectEntries>(entries: Entries): v.StrictObjectSchema<Entries, string> {
  return v.strictObject(entries, `It takes ${Object.keys(entries).join(', ')}`);
}

export const COMPARISONS = ['at_most', 'under', 'at_least', 'over'] as const;

function testOn(name: string, { values }: Figure): v.GenericSchema {
  if (values) {
    const value = v.union(
      values.map((each) => v.literal(each)),
      `Give one of ${values.join(', ')}`,
    );
    const message = `Give one of ${values.join(', ')}, or a list of them`;
    return v.union([value, v.pipe(v.array(value), v.minLength(1, message))], message);
  }
  const most = FARTHEST[name as keyof typeof FARTHEST] ?? 1e9;
  const message = `Give a number${name in FARTHEST ? ` up to ${most}` : ''}, with no unit`;
  const bound = v.optional(v.pipe(v.number(message), v.minValue(-1e9, message), v.maxValue(most, message)));
  return v.pipe(
    only(Object.fromEntries(COMPARISONS.map((comparison) => [comparison, bound]))),
    v.minEntries(1, `Give a test, such as { "at_most": 3 }`),
  );
}

function testsFor(kind: AssetKind): v.GenericSchema {
  const tests = Object.entries(FIGURES[kind]).map(([name, figure]) => [
    name,
    v.optional(testOn(name, figure)),
  ]);
  return v.pipe(only(Object.fromEntries(tests)), v.minEntries(1, 'Give at least one test'));
}

const ID_MESSAGE = 'Give up to 40 letters, digits, dots and hyphens';
const id = v.pipe(v.string(ID_MESSAGE), v.regex(/^[A-Za-z0-9][\w.-]{0,39}$/, ID_MESSAGE));
const mark = v.optional(oneOf(['paper', 'second-hand', 'unchecked', 'ours']));

function ruleFor(kind: AssetKind, when: (tests: v.GenericSchema) => v.GenericSchema): v.GenericSchema {
  return only({
    id,
    title: v.optional(text(60)),
    for: kind === 'building' ? v.optional(oneOf(['building', 'pipe'])) : v.literal(kind),
    when: when(testsFor(kind)),
    limit: v.optional(v.boolean('Give true or false')),
    action: oneOf(['survey', 'monitor', 'engineer']),
    says: v.optional(text(400)),
    duty: v.optional(text(200)),
    source: v.optional(text(200)),
    mark,
  });
}

const alternativesOf = (tests: v.GenericSchema): v.GenericSchema => {
  const message = `Give from 1 to ${MAX_ALTERNATIVES} alternatives`;
  return v.pipe(v.array(tests), v.minLength(1, message), v.maxLength(MAX_ALTERNATIVES, message));
};

const LEVEL_MESSAGE = 'Give a number of millimetres up to 5000, with no unit';
const level = v.optional(
  v.pipe(v.number(LEVEL_MESSAGE), v.minValue(0, LEVEL_MESSAGE), v.maxValue(5000, LEVEL_MESSAGE)),
);
const triggers = only({
  alert_mm: level,
  amber_mm: level,
  red_mm: level,
  horizontal_alert_mm: level,
  horizontal_amber_mm: level,
  horizontal_red_mm: level,
});

function setOf(rule: v.GenericSchema): v.GenericSchema {
  const message = `Give a list of from 1 to ${MAX_RULES} rules`;
  return only({
    $schema: v.optional(v.string()),
    name: id,
    title: v.optional(text(100)),
    source: v.optional(text(200)),
    mark,
    triggers: v.optional(triggers),
    rules: v.pipe(v.array(rule, message), v.minLength(1, message), v.maxLength(MAX_RULES, message)),
  });
}

/** The whole form of a set, from which the published JSON Schema is made. */
export function ruleSetSchema(): v.GenericSchema {
  const either = (tests: v.GenericSchema): v.GenericSchema => v.union([tests, alternativesOf(tests)]);
  return setOf(v.union([ruleFor('building', either), ruleFor('pipe', either)]));
}

/** Picks each branch from the input, so that a fault is named by its field and not by a failed union. */
const checkedSet = setOf(
  v.lazy((rule) =>
    ruleFor(isRecord(rule) && rule.for === 'pipe' ? 'pipe' : 'building', (tests) =>
      v.lazy((when) => (Array.isArray(when) ? alternativesOf(tests) : tests)),
    ),
  ),
);

export type Bounds = Partial<Record<(typeof COMPARISONS)[number], number>>;
/** By figure. All must hold. */
export type Tests = Record<string, Bounds | string | boolean | (string | boolean)[]>;

export interface Rule {
  id: string;
  /** Its name in a headline. */
  title?: string;
  for?: AssetKind;
  /** With a list, any one is enough. */
  when: Tests | Tests[];
  /** True when an asset that fits `when` means that the rule is not met. */
  limit?: boolean;
  action: 'survey' | 'monitor' | 'engineer';
  /** The rule in plain words, and what it asks for. */
  says?: string;
  duty?: string;
  /** Where these are left out, the set's stand. */
  source?: string;
  mark?: 'paper' | 'second-hand' | 'unchecked' | 'ours';
}

export interface RuleSet extends Pick<Rule, 'title' | 'source' | 'mark'> {
  name: string;
  /** Replaces the default trigger levels of every monitoring point. */
  triggers?: Settings['triggers'];
  rules: Rule[];
}

function refusal({ path = [] as never, input, expected, message }: v.BaseIssue<unknown>): Error {
  const keys = path.map(({ key }) => (typeof key === 'number' ? key + 1 : String(key)));
  const isInRule = keys[0] === 'rules' && keys.length > 1;
  const rule = path[1]?.value;
  const label = `rule ${isRecord(rule) && typeof rule.id === 'string' ? quote(rule.id) : keys[1]}`;
  const field = keys.slice(isInRule ? 2 : 0).join('.');
  const fault =
    expected === 'never' ? 'is not known' : input === undefined ? 'is missing' : `is ${quote(input)}`;
  return inputError('bad-rule', `${field || (isInRule ? 'It' : 'The set')} ${fault}. ${message}.`, {
    ...(isInRule && { label }),
    field,
  });
}

/** Checks a set of rules. A fault names the rule and the field. */
export function checkRuleSet(value: unknown): RuleSet {
  const [issue] = v.safeParse(checkedSet, value, { abortEarly: true }).issues ?? [];
  if (issue) throw refusal(issue);
  return value as RuleSet;
}
