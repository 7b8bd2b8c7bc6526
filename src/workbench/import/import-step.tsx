import { X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { withCoverage } from '../../formats/import/coverage.js';
import { changedMeanings, withMeanings } from '../../formats/import/meanings.js';
import type { MergeTally, Repeats } from '../../formats/import/merge.js';
import type { Imported, LayerPlan } from '../../formats/import/types.js';
import { ENCODINGS } from '../../formats/read/encodings.js';
import type { Dataset } from '../../formats/read/types.js';
import { type Warning, warning } from '../../site/notes.js';
import { afterFrame, nextTurn } from '../../site/slices.js';
import { checkSite } from '../../site/read.js';
import type { Site, SiteFeature } from '../../site/types.js';
import { counted, formatNumber } from '../../site/units.js';
import type { LayerOutline } from '../../map/files/reading.js';
import { boxAround } from '../../map/feature-box.js';
import { addImported, mergedInto, readAgain, waitingFor } from '../../map/state/importing.js';
import type { TaskControl } from '../../map/state/notices.js';
import { useMapState } from '../context.js';
import { Button, IconButton } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';
import { Callout, Warnings, Sentence } from '../kit/facts.js';
import { SelectField } from '../kit/fields.js';
import { Columns, Conventions, Coordinates, DateOrderChoice, type PlanProps } from './columns.js';
import { Position } from './position.js';
import { needsAsking, RepeatsQuestion } from './repeats.js';
import { withStartingInputs } from './starting-inputs.js';
import { doubtsAbout, Words } from './words.js';
import { faultOf } from '../../map/worker/faults.js';
import { wordingOf, type Wording } from '../../site/wording.js';
import { isWorks, SOURCE_KINDS } from '../../sources/kinds.js';
import { capitalised, listed } from '../../presentation/text.js';

const PREVIEW_FEATURES = 600;
const MAX_PROBLEMS = 50;
const BECOMES: [LayerPlan['becomes'], string][] = [
  ['building', 'Buildings'],
  ['pipe', 'Pipes'],
  ...SOURCE_KINDS.map(({ kind, plural }): [string, string] => [kind, capitalised(plural)]),
  ['notice', 'Dig notices'],
  ['monitor', 'Monitoring points'],
  ['reading', 'Survey readings'],
  ['context', 'Backdrop'],
  ['as-marked', 'As marked in the file'],
  ['skip', 'Leave out'],
];

const Points = ({ items }: { items: Wording[] }): JSX.Element => (
  <ul class="sm-points sm-help">
    {items.slice(0, MAX_PROBLEMS).map((item, n) => (
      <li key={n}>
        <Sentence text={item} />
      </li>
    ))}
  </ul>
);

function LayerCard(props: PlanProps & { placesItself: boolean }): JSX.Element {
  const { layer, plan, review, worker, onChange, placesItself } = props;
  const { assumptions, questions, lists } = review;
  const become = (becomes: LayerPlan['becomes']): void =>
    onChange(becomes === 'skip' ? { becomes } : worker.ask('become', layer.at, becomes));
  const used = plan.becomes !== 'skip';
  const mapped = Object.keys(plan.columns).length;
  return (
    <Section
      title={layer.name}
      aside={<small>{counted(layer.count, layer.isTable ? 'row' : 'feature')}</small>}
    >
      <SelectField label="Becomes" value={plan.becomes} choices={BECOMES} onChange={become} />
      {used && layer.isTable && <Coordinates {...props} />}
      {used && placesItself && <Position {...props} />}
      {plan.becomes === 'notice' &&
        (plan.dateOrder || questions.some(({ option }) => option === 'dates')) && (
          <DateOrderChoice value={plan.dateOrder ?? null} onChange={(dateOrder) => onChange({ dateOrder })} />
        )}
      {used && plan.readings && (
        <Conventions
          {...props}
          readings={plan.readings}
          asksDates={questions.some(({ option }) => option === 'dates')}
          asksBaseline={questions.some(({ option }) => option === 'baseline')}
        />
      )}
      {used && (
        <Warnings
          warnings={questions
            .filter(({ option }) => placesItself || option !== 'crs')
            .map((question) => warning('caution', 'question', wordingOf(question, 'message')))
            .concat(doubtsAbout(lists))}
        />
      )}
      {used && (
        <div>
          {plan.becomes !== 'as-marked' && (
            <Fold
              key={plan.becomes}
              title="Columns and units"
              note={`${mapped} matched`}
              open={mapped > 0 && !layer.drawing}
            >
              <Columns {...props} />
            </Fold>
          )}
          <Words {...props} />
          {assumptions.length > 0 && (
            <Fold open title="Assumed" note={String(assumptions.length)}>
              <Points items={assumptions} />
            </Fold>
          )}
          {layer.problems.length > 0 && (
            <Fold title="Problems" note={String(layer.problems.length)}>
              <Points items={layer.problems.map((problem) => wordingOf(problem, 'message'))} />
            </Fold>
          )}
        </div>
      )}
    </Section>
  );
}

const siteOf = ({ settings }: Imported, features: SiteFeature[]): Site =>
  checkSite({ type: 'FeatureCollection', settlemap: settings, features });

let steps = 0;
const keys = new WeakMap<Dataset[], number>();

/** Other files start the form afresh. */
export function ImportStep({ sources }: { sources: Dataset[] }): JSX.Element {
  if (!keys.has(sources)) keys.set(sources, ++steps);
  return <Step key={keys.get(sources)} sources={sources} />;
}

function Step({ sources }: { sources: Dataset[] }): JSX.Element {
  const state = useMapState();
  const { importing, preview, camera, notices } = state;
  const { worker, layers, meanings, ...first } = waitingFor(sources);
  const [plans, setPlans] = useState(first.plans);
  const [{ reviews, of: reviewed }, setReviews] = useState({ reviews: first.reviews, of: first.plans });
  const [awaited, setAwaited] = useState(0);
  const [warnings, setWarnings] = useState<Warning[]>([]);
  const [previewed, setPreviewed] = useState(0);
  const [asked, setAsked] = useState<{ imported: Imported; tallies: MergeTally[] } | null>(null);
  const hasMovedMap = useRef(false);
  const running = useRef<AbortController | null>(null);
  // Closing the step cancels the import too.
  const close = (): void => {
    running.current?.abort();
    importing.value = null;
  };
  // It also stops its worker, which is no fault.
  const fail = (error: unknown): void => {
    if (importing.peek() === sources) notices.fail(error);
  };

  useEffect(() => {
    let wanted = true;
    const show = (features: SiteFeature[], found: Warning[]): void => {
      if (!wanted) return;
      setWarnings(found);
      setPreviewed(features.length);
      // What is being placed by hand goes where the user clicks, so the map holds still.
      const isByHand = plans.flat().some(({ placement }) => placement);
      if (!isByHand && camera.bringIntoView(boxAround(features))) hasMovedMap.current = true;
      // The panel and the new view have this frame.
      void afterFrame().then(() => wanted && (preview.value = features));
    };
    if (plans !== reviewed)
      worker.ask('review', plans).then((found) => setReviews({ reviews: found, of: plans }), fail);
    worker.ask('apply', plans, { sample: PREVIEW_FEATURES }).then(
      (imported) => show(imported.features, imported.warnings),
      (error: unknown) => show([], [warning('caution', 'preview', faultOf(error).message)]),
    );
    return () => void (wanted = false);
  }, [plans]);
  useEffect(() => () => void (preview.value = []), []);

  // The layers of one drawing share their place.
  const change = ({ at: [s, n], drawing }: LayerOutline, changes: Partial<LayerPlan>): void => {
    const shared = Object.fromEntries(
      Object.entries(changes).filter(([key]) => drawing && ['crs', 'unit', 'placement'].includes(key)),
    );
    setPlans((all) =>
      all.with(
        s,
        all[s].map((plan, each) => ({ ...plan, ...(each === n ? changes : shared) })),
      ),
    );
  };
  const changerOf =
    (layer: LayerOutline): PlanProps['onChange'] =>
    (changes) => {
      if (!(changes instanceof Promise)) return change(layer, changes);
      setAwaited((count) => count + 1);
      void changes
        .then((answer) => change(layer, answer), fail)
        .finally(() => setAwaited((count) => count - 1));
    };
  const chosen = layers
    .flatMap((some, s) => some.map((layer, n) => ({ layer, plan: plans[s][n], review: reviews[s][n] })))
    .filter(({ plan }) => plan.becomes !== 'skip');
  const ready =
    awaited === 0 &&
    reviewed === plans &&
    chosen.length > 0 &&
    chosen.every(({ review }) => review.questions.length === 0);
  const total = chosen.reduce((sum, { layer }) => sum + layer.count, 0);
  const isSample = previewed > 0 && chosen.some(({ layer }) => layer.count > PREVIEW_FEATURES);
  const title = sources.length === 1 ? sources[0].name : counted(sources.length, 'file');
  const add = async (task: TaskControl, imported: Imported, repeats: Repeats): Promise<void> => {
    // Each layer began with the site's choices, so only what it changed is laid over them.
    const chosenMeanings = chosen.reduce(
      (all, { plan }) => withMeanings(all, changedMeanings(meanings, plan.meanings)),
      meanings,
    );
    // An export's settings go with its works, into a site that has none of its own.
    const open = state.history.committed.peek();
    const carried = open.features.some(isWorks) ? undefined : siteOf(imported, []).settlemap;
    const own = (chosenMeanings ?? meanings) && { meanings: chosenMeanings };
    const settings = (carried ?? own) && { ...open.settlemap, ...carried, ...own };
    await addImported(state, imported, title, task, { repeats, settings, complete: withStartingInputs });
    if (importing.peek() === sources) importing.value = null;
    // The preview showed the whole file, in which the works may be a speck.
    if (hasMovedMap.current) void nextTurn().then(() => state.showSite());
  };
  const finish = async (task: TaskControl): Promise<void> => {
    const imported = await worker.read(task, 'apply', plans);
    // A city's last slice may have brought on a long collection of garbage.
    await nextTurn();
    const { tallies } = await mergedInto(state, imported, 'update');
    if (tallies.some(needsAsking)) setAsked({ imported, tallies });
    else await add(task, imported, 'update');
  };
  const openAlone = async (task: TaskControl): Promise<void> => {
    const imported = await worker.read(task, 'apply', plans);
    const { features, warnings: assumed } = withStartingInputs(imported.features);
    state.open(withCoverage(siteOf(imported, features), imported.coverage), `open ${title}`);
    const details = [...assumed, ...imported.warnings, ...imported.problems].map((note) =>
      wordingOf(note, 'message'),
    );
    if (details.length > 0) notices.tell({ level: 'caution', message: `Opened ${title}.`, details });
  };
  const run = (work: (task: TaskControl) => Promise<void>): void =>
    void notices.run('Importing', work, (running.current = new AbortController()));
  const isBusy = notices.tasks.value.length > 0;
  const couldBeSite =
    state.history.committed.value.features.length > 0 &&
    chosen.some(({ layer, plan }) => plan.becomes === 'as-marked' && layer.hasWorks);
  const results = layers.flat().filter(({ isResult }) => isResult);

  if (asked)
    return (
      <RepeatsQuestion
        title={title}
        tallies={asked.tallies}
        isBusy={isBusy}
        onBack={() => setAsked(null)}
        onCancel={close}
        onAnswer={(repeats) => run((task) => add(task, asked.imported, repeats))}
      />
    );
  return (
    <>
      <div class="sm-head">
        <div>
          <small>Import {sources.length === 1 ? sources[0].format : ''}</small>
          <h2>{title}</h2>
        </div>
        <IconButton icon={X} label="Cancel the import" onClick={close} />
      </div>
      <div class="sm-scroll">
        {(warnings.length > 0 || sources.some(({ encoding }) => encoding?.guessed)) && (
          <Section>
            <Warnings warnings={warnings} />
            {sources
              .filter(({ encoding }) => encoding?.guessed)
              .slice(0, 1)
              .map(({ encoding }) => (
                <SelectField
                  key="encoding"
                  label="Text encoding"
                  value={encoding?.name ?? ''}
                  choices={ENCODINGS.map(({ value, label }) => [value, label])}
                  onChange={(name) => readAgain(state, sources, name)}
                />
              ))}
          </Section>
        )}
        {isSample && (
          <Section>
            <p class="sm-help">
              The map previews {formatNumber(previewed)} of the {formatNumber(total)} features. All will be
              imported.
            </p>
          </Section>
        )}
        {layers.map((some, s) =>
          some.map(
            (layer, n) =>
              !layer.isResult &&
              layer.count > 0 && (
                <LayerCard
                  key={`${s} ${n}`}
                  layer={layer}
                  plan={plans[s][n]}
                  placesItself={
                    !layer.drawing || n === plans[s].findIndex(({ becomes }) => becomes !== 'skip')
                  }
                  review={reviews[s][n]}
                  worker={worker}
                  onChange={changerOf(layer)}
                />
              ),
          ),
        )}
        {results.length > 0 && (
          <Section>
            <p class="sm-help">
              Results are worked out again, so these layers are left out:{' '}
              {listed(results.map(({ name }) => name))}.
            </p>
          </Section>
        )}
        {layers.flat().every(({ count }) => count === 0) && (
          <Callout level="caution">It holds no features.</Callout>
        )}
      </div>
      <div class="sm-actions sm-end sm-foot">
        <Button onClick={close}>Cancel</Button>
        {couldBeSite && (
          <Button disabled={!ready || isBusy} onClick={() => run(openAlone)}>
            Open as a site
          </Button>
        )}
        <Button look="primary" disabled={!ready || isBusy} onClick={() => run(finish)}>
          Import
        </Button>
      </div>
    </>
  );
}
