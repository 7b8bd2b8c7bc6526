import { signal, type Signal } from '@preact/signals';
import { Download } from 'lucide-preact';
import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { InputFile } from '../../formats/read/types.js';
import { runExport } from '../../map/output/run.js';
import type { MapState } from '../../map/state/map-state.js';
import type { TemplateKind } from '../../report/word/fields.js';
import { canHoldOwners, DETAIL_LABELS, detailsOf, withDetails } from '../../site/details.js';
import { messageOf } from '../../site/errors.js';
import { kindOf } from '../../site/features.js';
import { remember } from '../../site/memo.js';
import { mayBeParcel } from '../../site/owners.js';
import type { SiteFeature } from '../../site/types.js';
import { useMapState } from '../context.js';
import { Button } from '../kit/buttons.js';
import { Fold } from '../kit/containers.js';
import { Callout } from '../kit/facts.js';
import { SelectField } from '../kit/fields.js';
import { Detail, TitleBlock } from './details.js';

const DOCUMENTS = [
  {
    kind: 'letter',
    name: 'letters',
    text: 'A letter to each neighbour who needs action or notice, with a plan. Word.',
  },
  {
    kind: 'conditions',
    name: 'conditions',
    text: 'Draft conditions: surveys, monitoring, trigger levels and any allowable movement. Word.',
  },
] as const;

type Templates = Partial<Record<TemplateKind, InputFile>>;

/** A template is the city's and not the site's, so it lasts as long as the page and goes in no site file. */
const templatesOf = remember<MapState, void, Signal<Templates>>(() => signal({}));
const writers = (): Promise<typeof import('../../map/output/documents.js')> =>
  import('../../map/output/documents.js');

function textColumns(features: SiteFeature[]): string[] {
  const columns = new Set<string>();
  for (const feature of features) {
    if (kindOf(feature) !== 'building' && !mayBeParcel(feature)) continue;
    for (const [key, value] of Object.entries(feature.properties))
      if (typeof value === 'string') columns.add(key);
  }
  return [...columns].filter(canHoldOwners).sort();
}

function OwnerColumn(): JSX.Element {
  const state = useMapState();
  const site = state.history.committed.value;
  const columns = useMemo(() => textColumns(site.features), [site.features]);
  return (
    <SelectField
      label={DETAIL_LABELS.owner_column}
      help="From the buildings, or from parcels that you add as a backdrop with Add data. They stay out of links and slides."
      value={detailsOf(site).owner_column ?? ''}
      choices={[['', 'A column such as “owner”'], ...columns.map((key): [string, string] => [key, key])]}
      onChange={(owner_column) =>
        state.edit('choose the owners’ column', (own) => withDetails(own, { owner_column }))
      }
    />
  );
}

function TemplateChoice({ kind, name }: { kind: TemplateKind; name: string }): JSX.Element {
  const state = useMapState();
  const templates = templatesOf(state);
  const chooser = useRef<HTMLInputElement>(null);
  const [problem, setProblem] = useState('');
  const own = templates.value[kind];
  const use = (template?: InputFile): void => {
    templates.value = { ...templates.peek(), [kind]: template };
    setProblem('');
  };
  const choose = (): void => {
    const file = chooser.current!.files?.[0];
    if (!file) return;
    writers()
      .then(({ readTemplate }) => readTemplate(file, kind))
      .then(use, (error: unknown) => setProblem(messageOf(error)))
      // The same file may be chosen again, once it is mended.
      .finally(() => chooser.current && (chooser.current.value = ''));
  };
  const saveStart = (): void =>
    runExport(
      state,
      'Writing the template',
      async () => (await writers()).exportStartingTemplate(state, kind),
      { keepDialog: true },
    );
  return (
    <div class="sm-stack" role="group" aria-label={`Template for the ${name}`}>
      <p>{`The ${name} use ${own ? own.name : 'the starting template'}.`}</p>
      <div class="sm-actions">
        <Button onClick={() => chooser.current!.click()}>Choose your own</Button>
        {own ? (
          <Button onClick={() => use()}>Use the starting template</Button>
        ) : (
          <Button icon={Download} onClick={saveStart}>
            Starting template
          </Button>
        )}
      </div>
      <input ref={chooser} type="file" accept=".docx,.dotx" hidden onChange={choose} />
      {problem && <Callout level="danger">{problem}</Callout>}
    </div>
  );
}

/** The dialog stays open, to show what must be checked before a document is issued. */
export function Documents(): JSX.Element {
  const state = useMapState();
  const templates = templatesOf(state);
  const [notes, setNotes] = useState<Partial<Record<TemplateKind, string[]>>>({});
  const tell = (kind: TemplateKind, told: string[]): void =>
    setNotes((others) => ({ ...others, [kind]: told }));
  const save = (kind: TemplateKind, name: string): void =>
    runExport(
      state,
      `Writing the ${name}`,
      async (_, task) =>
        tell(kind, await (await writers()).exportDocument(state, kind, templates.peek()[kind], task)),
      { keepDialog: true },
    );
  const [task] = state.notices.tasks.value;
  const ownCount = Object.values(templates.value).filter(Boolean).length;
  return (
    <>
      {DOCUMENTS.map(({ kind, name, text }) => (
        <div key={kind} class="sm-stack">
          <div class="sm-offer">
            <p>{text}</p>
            <Button
              icon={Download}
              disabled={!!task}
              onClick={() => save(kind, name)}
            >{`Download ${name}`}</Button>
          </div>
          {!!notes[kind]?.length && (
            <Callout level="note">
              {notes[kind].map((note) => (
                <p key={note}>{note}</p>
              ))}
            </Callout>
          )}
        </div>
      ))}
      {task && (
        // The map's own bar lies under the dialog, out of reach.
        <div class="sm-task" role="status">
          <label>
            {task.label}…<progress value={task.progress ?? undefined} />
          </label>
          <Button onClick={task.cancel}>Cancel</Button>
        </div>
      )}
      <div>
        <TitleBlock />
        <Fold title="Sender and owners" note="Who writes, and to whom">
          <Detail name="sender" placeholder="Your office and its address" />
          <Detail name="contact" placeholder="A name, a phone and an email" />
          <Detail name="site_address" />
          <Detail name="start" placeholder="Optional, such as April 2027" />
          <OwnerColumn />
        </Fold>
        <Fold
          title="Templates"
          note={ownCount > 0 ? `${ownCount} of your own` : 'Your own wording or language'}
        >
          <p class="sm-help">
            Reword a starting template in Word, keeping its fields in braces. Yours is used until this page is
            closed.
          </p>
          {DOCUMENTS.map(({ kind, name }) => (
            <TemplateChoice key={kind} kind={kind} name={name} />
          ))}
          <Detail
            name="language"
            placeholder="Such as fi or en-US"
            help="Sets how figures, dates and addresses are written."
          />
        </Fold>
      </div>
    </>
  );
}
