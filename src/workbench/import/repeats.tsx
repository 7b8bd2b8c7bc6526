import { X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { countOf, type MergeTally, type Repeats } from '../../formats/import/merge.js';
import { capitalised, listed } from '../../presentation/text.js';
import { saySome } from '../../risk/messages/say.js';
import { formatDigits } from '../../site/units.js';
import { Button, IconButton } from '../kit/buttons.js';
import { Section } from '../kit/containers.js';
import { Facts } from '../kit/facts.js';
import { SelectField } from '../kit/fields.js';

/** True where an import would change or leave behind something that the site has. */
export function needsAsking({ changed, redrawn, missing }: MergeTally): boolean {
  return changed + redrawn.length + missing.length > 0;
}

function Tally({ tally }: { tally: MergeTally }): JSX.Element {
  const { kind, added, changed, unchanged, redrawn, missing } = tally;
  const count = (value: number): string | null => (value > 0 ? formatDigits(value) : null);
  return (
    <Section title={`${capitalised(countOf(added + changed + unchanged, kind))} in the file`}>
      <Facts
        rows={[
          ['The same as the site’s', count(unchanged)],
          ['Changed', count(changed)],
          ['New', count(added)],
        ]}
      />
      {redrawn.length > 0 && <p>Drawn again in other pieces: {saySome(redrawn)}.</p>}
      {missing.length > 0 && <p>In the site, but not in the file: {saySome(missing)}.</p>}
    </Section>
  );
}

const HELP: Record<Repeats, string> = {
  update:
    'The file’s values and shapes are taken. Your own edits stay, unless the file has changed the same value.',
  replace: 'For a whole register. As for an update, but what the file no longer has is removed.',
  keep: 'What the site already has stays as it is.',
};

interface RepeatsProps {
  title: string;
  tallies: MergeTally[];
  isBusy: boolean;
  onAnswer: (repeats: Repeats) => void;
  onBack: () => void;
  onCancel: () => void;
}

/** The last page of the import step, for a file that the site has met before. */
export function RepeatsQuestion({
  title,
  tallies,
  isBusy,
  onAnswer,
  onBack,
  onCancel,
}: RepeatsProps): JSX.Element {
  const [repeats, setRepeats] = useState<Repeats>('update');
  const gone = tallies.flatMap(({ kind, missing }) =>
    missing.length > 0 ? countOf(missing.length, kind) : [],
  );
  const choices: [Repeats, string][] = [
    ['update', 'Update the site'],
    ['replace', `Update, and remove ${listed(gone)}`],
    ['keep', 'Add only what is new'],
  ];
  return (
    <>
      <div class="sm-head">
        <div>
          <small>The site already has some of this</small>
          <h2>{title}</h2>
        </div>
        <IconButton icon={X} label="Cancel the import" onClick={onCancel} />
      </div>
      <div class="sm-scroll">
        <Section>
          <SelectField
            label="What to do"
            value={repeats}
            choices={choices.filter(([value]) => value !== 'replace' || gone.length > 0)}
            onChange={setRepeats}
          />
          <p class="sm-help">{HELP[repeats]}</p>
        </Section>
        {tallies.map((tally) => (
          <Tally key={tally.kind} tally={tally} />
        ))}
      </div>
      <div class="sm-actions sm-end sm-foot">
        <Button onClick={onBack}>Back</Button>
        <Button look="primary" disabled={isBusy} onClick={() => onAnswer(repeats)}>
          {repeats === 'keep' ? 'Add' : 'Update'}
        </Button>
      </div>
    </>
  );
}
