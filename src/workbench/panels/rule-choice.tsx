import type { JSX } from 'preact';
import { toolFor } from '../../map/draw/tools.js';
import { BUILT_IN_SETS, nameOfSet, withRuleSet } from '../../risk/rules/read.js';
import { isRecord, kindOf, setSettings } from '../../site/features.js';
import { useMapState } from '../context.js';
import { Button } from '../kit/buttons.js';
import { Section } from '../kit/containers.js';
import { SwitchField } from '../kit/fields.js';

/** Which sets of local rules the site is checked against. */
export function RuleChoice(): JSX.Element {
  const state = useMapState();
  const entries = state.history.committed.value.settlemap?.rules ?? [];
  const setRules = (label: string, rules: unknown[]): void =>
    state.edit(label, (site) => setSettings(site, { rules: rules.length > 0 ? rules : undefined }));
  const remove = (entry: unknown): void =>
    setRules(
      'remove the rules',
      entries.filter((each) => each !== entry),
    );
  const own = entries.filter((entry) => !BUILT_IN_SETS.some(({ name }) => name === entry));
  const needsLot =
    state.results.latest.value?.findings.summary.rules.some(({ assumed }) => assumed.includes('lot')) &&
    !state.featureIndex.value.others.some(({ feature }) => kindOf(feature) === 'lot');
  return (
    <Section title="Local rules">
      {BUILT_IN_SETS.filter(({ name }) => !own.some((entry) => nameOfSet(entry) === name)).map(
        ({ name, title }) => (
          <SwitchField
            key={name}
            label={title ?? name}
            value={entries.includes(name)}
            onChange={(isOn) => (isOn ? setRules('add the rules', withRuleSet(entries, name)) : remove(name))}
          />
        ),
      )}
      {own.map((entry) => (
        <SwitchField
          key={String(nameOfSet(entry))}
          label={`${String((isRecord(entry) && entry.title) || nameOfSet(entry))} (your own)`}
          value
          onChange={() => {
            remove(entry);
            state.notices.tell({ level: 'done', message: 'Your own set is removed. Undo brings it back.' });
          }}
        />
      ))}
      {needsLot && (
        <p class="sm-help">A rule measures from the lot. Until one is drawn, the pit stands in for it.</p>
      )}
      <div class="sm-actions">
        <Button onClick={() => (state.dialog.value = 'rules')}>Edit or load rules</Button>
        {needsLot && (
          <Button onClick={() => state.sketch.start(toolFor('lot', 'polygon'))}>Draw the lot</Button>
        )}
      </div>
    </Section>
  );
}
