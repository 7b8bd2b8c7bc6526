import { ArrowLeft, Trash2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { listed } from '../../presentation/text.js';
import { kindOf, removeFeatures } from '../../site/features.js';
import { isBlank, type Input } from '../../site/inputs.js';
import type { SiteFeature } from '../../site/types.js';
import { counted, formatNumber, unitLabel } from '../../site/units.js';
import { ASSET_INPUTS, setAllProperties, usedInput } from '../../study/asset-edits.js';
import { useMapState } from '../context.js';
import { Button, IconButton } from '../kit/buttons.js';
import { Section } from '../kit/containers.js';
import { SelectField, TextField, typedText } from '../kit/fields.js';
import { Headline } from '../kit/headline.js';
import { choicesOf, typedValue, usedText } from '../table/cells.js';

/** Past this, the fields do not say what the features hold now. */
const MAX_READ = 20_000;
const MAX_TALLIED = 3;
const AS_THEY_ARE = 'as they are';
const KINDS = ['pipe', 'building'] as const;

/** Each text, commonest first. */
function tally(texts: string[]): [string, number][] {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

function SharedField({
  input,
  features,
  onChange,
}: {
  input: Input;
  features: SiteFeature[];
  onChange: (value: unknown) => void;
}): JSX.Element {
  const units = useMapState().units.value;
  const now = useMemo(
    () =>
      features.length > MAX_READ
        ? []
        : tally(features.map((feature) => usedText(usedInput(feature, input), units) || 'Not set')),
    [features, units],
  );
  const own = features[0].properties[input.key];
  const isShared = !isBlank(own) && features.every(({ properties }) => properties[input.key] === own);
  const standIn = now.length === 1 ? now[0][0] : 'Various';
  const set = (text: string): void => onChange(typedValue(input, text, units));
  const unit = input.type === 'number' ? input.unit : undefined;
  const text = isShared ? typedText(own, unit, units) : '';
  const choices = choicesOf(input);
  if (!choices) {
    const first = now.length === 1 ? usedInput(features[0], input) : undefined;
    return (
      <TextField
        numeric
        label={input.label}
        value={text}
        placeholder={first ? typedText(first.value, unit, units) : standIn}
        suffix={unit && unitLabel(unit, units)}
        onChange={set}
      />
    );
  }
  const isListed = choices.some(([value]) => value === text);
  const commonest = now.slice(0, MAX_TALLIED).map(([label, count]) => `${label}: ${formatNumber(count)}`);
  return (
    <>
      <SelectField
        wide={input.type === 'choice'}
        label={input.label}
        value={isListed ? text : AS_THEY_ARE}
        choices={[
          ...(isListed ? [] : [[AS_THEY_ARE, standIn] as const]),
          ...choices,
          ['', 'Clear the value'],
        ]}
        onChange={set}
      />
      {now.length > 1 && (
        <p class="sm-help">{[...commonest, ...(now.length > MAX_TALLIED ? ['others'] : [])].join(' · ')}</p>
      )}
    </>
  );
}

/** The buildings and pipes that are selected together. A change goes to all of a kind, in one undo step. */
export function Many(): JSX.Element {
  const state = useMapState();
  const { selection, history, results } = state;
  const [many, { features }] = [selection.many.value, history.committed.value];
  const groups = useMemo(
    () =>
      KINDS.map((kind) => {
        const indices = many.filter((index) => features[index] && kindOf(features[index]) === kind);
        const name = counted(indices.length, kind);
        return { kind, name, indices, members: indices.map((index) => features[index]) };
      }).filter(({ indices }) => indices.length > 0),
    [many, features],
  );
  const names = listed(groups.map(({ name }) => name));
  const summary = results.latest.value?.findings.summary;
  const removeAll = (): void => {
    selection.set(null);
    state.edit(`delete ${names}`, (site) => removeFeatures(site, many));
  };
  return (
    <>
      <div class="sm-head">
        <IconButton icon={ArrowLeft} label="Back" onClick={() => selection.set(null)} />
        <div>
          <small>Selected</small>
          <h2>{names}</h2>
        </div>
        <IconButton icon={Trash2} label={`Delete ${names}`} onClick={removeAll} />
      </div>
      <div class="sm-scroll">
        {groups.map(({ kind, name, indices, members }) => (
          <Section
            key={kind}
            title={`Change ${name}`}
            aside={
              groups.length > 1 && (
                <Button look="quiet" onClick={() => selection.setMany(indices)}>
                  {`Only the ${kind}s`}
                </Button>
              )
            }
          >
            {ASSET_INPUTS[kind].map((input) => (
              <SharedField
                key={input.key}
                input={input}
                features={members}
                onChange={(value) =>
                  state.edit(`change ${input.label.toLowerCase()} of ${name}`, (site) =>
                    setAllProperties(site, indices, { [input.key]: value }),
                  )
                }
              />
            ))}
          </Section>
        ))}
        {summary && (
          <Section title="The whole site">
            <div class="sm-results" data-stale={results.stale.value || undefined}>
              <Headline summary={summary} />
            </div>
          </Section>
        )}
      </div>
    </>
  );
}
