import { Plus, Trash2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { download } from '../../map/output/download.js';
import { faultOf } from '../../map/worker/faults.js';
import { LEGAL_NOTE } from '../../presentation/rules.js';
import { ACTION_WORDS } from '../../risk/actions.js';
import { alternativesOf } from '../../risk/rules/condition.js';
import { BUILT_IN_SETS, parseRuleSet, readRuleSets, withRuleSet } from '../../risk/rules/read.js';
import type { Rule, RuleSet, Tests } from '../../risk/rules/schema.js';
import { merged, setSettings } from '../../site/features.js';
import type { Wording } from '../../site/wording.js';
import { useMapState } from '../context.js';
import { Button } from '../kit/buttons.js';
import { Dialog, Fold } from '../kit/containers.js';
import { Callout, Mark, Sentence } from '../kit/facts.js';
import { SelectField, TextField } from '../kit/fields.js';
import { orUndefined } from '../kit/form.js';
import { RuleTests } from './rule-tests.js';

const NEAR: Tests = { clearance_m: { at_most: 5 } };
const ACTIONS = (['survey', 'monitor', 'engineer'] as const).map(
  (action) => [action, ACTION_WORDS[action].label] as const,
);

function RuleForm({
  rule,
  onChange,
  onRemove,
}: {
  rule: Rule;
  onChange: (rule: Rule) => void;
  onRemove?: () => void;
}): JSX.Element {
  const change = (changes: Partial<Rule>): void => onChange(merged(rule, changes));
  const text = (key: 'title' | 'says' | 'duty' | 'source', label: string): JSX.Element => (
    <TextField
      wide
      label={label}
      value={rule[key] ?? ''}
      onChange={(typed) => change({ [key]: typed || undefined })}
    />
  );
  const alternatives = alternativesOf(rule);
  const setWhen = (when: Tests[]): void => change({ when: when.length === 1 ? when[0] : when });
  const kind = rule.for ?? 'building';
  return (
    <>
      {text('title', 'Name')}
      {text('says', 'The rule in plain words')}
      <SelectField
        label="It is about"
        value={kind}
        choices={[
          ['building', 'Buildings'],
          ['pipe', 'Pipes'],
        ]}
        onChange={(chosen) => change({ for: chosen, when: NEAR })}
      />
      {alternatives.map((tests, n) => (
        <fieldset key={n} class="sm-rows sm-stack">
          <legend>{n === 0 ? 'When all of these hold' : 'Or when all of these hold'}</legend>
          <RuleTests tests={tests} kind={kind} onChange={(next) => setWhen(alternatives.with(n, next))} />
          {alternatives.length > 1 && (
            <Button look="quiet" icon={Trash2} onClick={() => setWhen(alternatives.toSpliced(n, 1))}>
              Remove this case
            </Button>
          )}
        </fieldset>
      ))}
      <Button look="quiet" icon={Plus} onClick={() => setWhen([...alternatives, NEAR])}>
        Or another case
      </Button>
      <SelectField
        label="Then the rule"
        value={rule.limit ? 'limit' : 'duty'}
        choices={[
          ['duty', 'Applies'],
          ['limit', 'Is not met'],
        ]}
        onChange={(chosen) => change({ limit: chosen === 'limit' || undefined })}
      />
      <SelectField
        label="And the least action is"
        value={rule.action}
        choices={ACTIONS}
        onChange={(action) => change({ action })}
      />
      {text('duty', 'What it asks for')}
      {text('source', 'Source')}
      {onRemove && (
        <Button icon={Trash2} onClick={onRemove}>
          Remove this rule
        </Button>
      )}
    </>
  );
}

/** The first of `stem`-1, `stem`-2 and so on that is not taken. */
function freeName(stem: string, taken: string[]): string {
  let number = 1;
  while (taken.includes(`${stem}-${number}`)) number++;
  return `${stem}-${number}`;
}

export function RulesDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const state = useMapState();
  const entries = state.history.committed.value.settlemap?.rules ?? [];
  // A damaged set is named by the site's own error, and is removed under Design.
  const inUse = entries.flatMap((entry) => orUndefined(() => readRuleSets([entry])) ?? []);
  const sets = [...inUse, ...BUILT_IN_SETS.filter(({ name }) => !inUse.some((each) => each.name === name))];
  const [name, setName] = useState(sets[0].name);
  const [error, setError] = useState<Wording | null>(null);
  const chooser = useRef<HTMLInputElement>(null);
  const set = sets.find((each) => each.name === name) ?? sets[0];
  const isBuiltIn = BUILT_IN_SETS.includes(set);

  const keep = (next: RuleSet): void => {
    const rules = withRuleSet(entries, next);
    state.edit('change the rules', (site) => setSettings(site, { rules }));
    setName(next.name);
    setError(null);
  };
  // Once a built-in set is edited, its mark no longer vouches for it.
  const change = (changes: Partial<RuleSet>): void =>
    keep(merged(set, { ...changes, ...(isBuiltIn && { mark: undefined }) }));
  const trying = (work: () => void | Promise<void>) => (): void =>
    void (async () => work())().catch((fault: unknown) => setError(faultOf(fault).message));
  const newRule = (): Rule => {
    const id = freeName(
      'rule',
      sets.flatMap(({ rules }) => rules.map((rule) => rule.id)),
    );
    return { id, title: 'New rule', when: NEAR, action: 'survey' };
  };
  const load = trying(async () => {
    const file = chooser.current?.files?.[0];
    if (!file) return;
    chooser.current!.value = '';
    keep(parseRuleSet(new Uint8Array(await file.arrayBuffer()), file.name));
  });
  const start = trying(() =>
    keep({
      name: freeName(
        'my-rules',
        sets.map((each) => each.name),
      ),
      title: 'My rules',
      rules: [newRule()],
    }),
  );
  const save = (): void =>
    download(
      `${set.name}.json`,
      new Blob([`${JSON.stringify(set, null, 2)}\n`], { type: 'application/json' }),
    );
  return (
    <Dialog wide title="Local rules" onClose={onClose}>
      <p class="sm-muted">
        Rules can raise what a building or a pipe needs, and never lower it. A set that you edit or load is
        saved with the site. {LEGAL_NOTE}
      </p>
      <SelectField
        wide
        label="Set"
        value={set.name}
        choices={sets.map((each) => [each.name, each.title ?? each.name])}
        onChange={setName}
      />
      {!isBuiltIn && (
        <TextField
          wide
          label="Name of the set"
          value={set.title ?? ''}
          onChange={(title) => change({ title: title || undefined })}
        />
      )}
      {set.source && (
        <p class="sm-help">
          Source: {set.source}. {set.mark && <Mark mark={set.mark} />}
        </p>
      )}
      <div>
        {set.rules.map((rule, n) => (
          <Fold
            key={`${set.name} ${rule.id}`}
            title={rule.title ?? rule.id}
            note={rule.id}
            open={set.rules.length === 1}
          >
            <RuleForm
              rule={rule}
              onChange={(next) => change({ rules: set.rules.with(n, next) })}
              onRemove={set.rules.length > 1 ? () => change({ rules: set.rules.toSpliced(n, 1) }) : undefined}
            />
          </Fold>
        ))}
      </div>
      <Button icon={Plus} onClick={trying(() => change({ rules: [...set.rules, newRule()] }))}>
        Add a rule
      </Button>
      <div class="sm-stack sm-foot">
        {error && (
          <Callout level="danger">
            <Sentence text={error} />
          </Callout>
        )}
        <div class="sm-actions sm-end">
          <input
            ref={chooser}
            type="file"
            accept=".json,application/json"
            hidden
            aria-label="A file of rules"
            onChange={load}
          />
          <Button onClick={start}>New set</Button>
          <Button onClick={() => chooser.current?.click()}>Load a file</Button>
          <Button onClick={save}>Save as a file</Button>
          <Button look="primary" onClick={onClose}>
            Done
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
