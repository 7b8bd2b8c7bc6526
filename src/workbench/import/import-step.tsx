import { X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { applyImport, combined } from '../../formats/import/apply.js';
import { changedMeanings, savedMeanings, withMeanings, wordLists } from '../../formats/import/meanings.js';
import { planImport, planLayer } from '../../formats/import/plan.js';
import { reviewPlan } from '../../formats/import/review.js';
import type { Imported, LayerPlan } from '../../formats/import/types.js';
import { ENCODINGS } from '../../formats/read/text.js';
import type { InputLayer, Dataset } from '../../formats/read/types.js';
import { type Warning, warning } from '../../site/notes.js';
import type { SiteFeature } from '../../site/types.js';
import { counted, formatNumber } from '../../site/units.js';
import { boxAround } from '../../map/state/feature-index.js';
import { addImported, readAgain } from '../../map/state/importing.js';
import { useMapState } from '../context.js';
import { Button, IconButton } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';
import { Callout, Warnings, Sentence } from '../kit/facts.js';
import { SelectField } from '../kit/fields.js';
import { Columns, Conventions, Coordinates, type PlanProps } from './columns.js';
import { Position } from './position.js';
import { withStartingInputs } from './starting-inputs.js';
import { doubtsAbout, Words } from './words.js';
import { faultOf } from '../../map/worker/faults.js';
import { wordingOf, type Wording } from '../../site/wording.js';
import { SOURCE_KINDS } from '../../sources/kinds.js';
import { capitalised } from '../../presentation/text.js';

const PREVIEW_FEATURES = 1500;
const MAX_PROBLEMS = 50;
const BECOMES: [LayerPlan['becomes'], string][] = [
  ['building', 'Buildings'],
  ['pipe', 'Pipes'],
  ...SOURCE_KINDS.map(({ kind, plural }): [string, string] => [kind, capitalised(plural)]),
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
  const { layer, plan, onChange, placesItself } = props;
  const { assumptions, questions } = useMemo(() => reviewPlan(layer, plan), [layer, plan]);
  const lists = useMemo(() => wordLists(layer, plan), [layer, plan]);
  const become = (becomes: LayerPlan['becomes']): void => {
    const { columns, readings } =
      becomes === 'skip' ? plan : planLayer(layer, { kind: becomes === 'as-marked' ? 'unchanged' : becomes });
    onChange({ becomes, columns, readings });
  };
  const used = plan.becomes !== 'skip';
  const mapped = Object.keys(plan.columns).length;
  return (
    <Section
      title={layer.name}
      aside={<small>{counted(layer.features.length, layer.table ? 'row' : 'feature')}</small>}
    >
      <SelectField label="Becomes" value={plan.becomes} choices={BECOMES} onChange={become} />
      {used && layer.table && <Coordinates {...props} />}
      {used && placesItself && <Position {...props} />}
      {used && plan.readings && (
        <Conventions
          {...props}
          readings={plan.readings}
          asksDates={questions.some(({ option }) => option === 'dates')}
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
          <Words {...props} lists={lists} />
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

export function ImportStep({ sources }: { sources: Dataset[] }): JSX.Element {
  const state = useMapState();
  const { importing, preview, camera, notices } = state;
  const meanings = useMemo(() => savedMeanings(state.history.committed.peek().settlemap), [sources]);
  const guesses = useMemo(() => sources.map((source) => planImport(source, { meanings })), [sources]);
  const [edited, setEdited] = useState<{ from: Dataset[]; plans: LayerPlan[][] } | null>(null);
  const plans = edited?.from === sources ? edited.plans : guesses;
  const [warnings, setWarnings] = useState<Warning[]>([]);
  const [previewed, setPreviewed] = useState(0);
  const applyAll = async (options?: { sample: number }): Promise<Imported> =>
    combined(await Promise.all(sources.map((source, s) => applyImport(source, plans[s], options))));

  useEffect(() => {
    let wanted = true;
    const show = (features: SiteFeature[], found: Warning[]): void => {
      if (!wanted) return;
      preview.value = features;
      setWarnings(found);
      setPreviewed(features.length);
      // What is being placed by hand goes where the user clicks, so the map holds still.
      if (!plans.flat().some(({ placement }) => placement)) camera.bringIntoView(boxAround(features));
    };
    applyAll({ sample: PREVIEW_FEATURES }).then(
      (imported) => show(imported.features, imported.warnings),
      (error: unknown) => show([], [warning('caution', 'preview', faultOf(error).message)]),
    );
    return () => void (wanted = false);
  }, [plans]);
  useEffect(() => () => void (preview.value = []), []);

  // The layers of one drawing share their place.
  const change =
    (s: number, layer: InputLayer) =>
    (changes: Partial<LayerPlan>): void => {
      const shared = Object.fromEntries(
        Object.entries(changes).filter(
          ([key]) => layer.drawing && ['crs', 'unit', 'placement'].includes(key),
        ),
      );
      setEdited({
        from: sources,
        plans: plans.with(
          s,
          plans[s].map((plan, n) => ({ ...plan, ...(sources[s].layers[n] === layer ? changes : shared) })),
        ),
      });
    };
  const chosen = sources
    .flatMap(({ layers }, s) => layers.map((layer, n) => ({ layer, plan: plans[s][n] })))
    .filter(({ plan }) => plan.becomes !== 'skip');
  const ready = useMemo(
    () =>
      chosen.length > 0 && chosen.every(({ layer, plan }) => reviewPlan(layer, plan).questions.length === 0),
    [plans],
  );
  const total = chosen.reduce((sum, { layer }) => sum + layer.features.length, 0);
  const isSample = previewed > 0 && chosen.some(({ layer }) => layer.features.length > PREVIEW_FEATURES);
  const title = sources.length === 1 ? sources[0].name : counted(sources.length, 'file');
  const finish = async (): Promise<void> => {
    const imported = await notices.run('Importing', () => applyAll());
    if (!imported) return;
    importing.value = null;
    const { features, warnings: assumed } = withStartingInputs(imported.features);
    // Each layer began with the site's choices, so only what it changed is laid over them.
    const chosenMeanings = chosen.reduce(
      (all, { plan }) => withMeanings(all, changedMeanings(meanings, plan.meanings)),
      meanings,
    );
    const all = { ...imported, features, warnings: [...imported.warnings, ...assumed] };
    addImported(state, all, title, (chosenMeanings ?? meanings) && { meanings: chosenMeanings });
  };

  return (
    <>
      <div class="sm-head">
        <div>
          <small>Import {sources.length === 1 ? sources[0].format : ''}</small>
          <h2>{title}</h2>
        </div>
        <IconButton icon={X} label="Cancel the import" onClick={() => (importing.value = null)} />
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
        {sources.map(({ layers }, s) =>
          layers.map((layer, n) => (
            <LayerCard
              key={`${s} ${n}`}
              layer={layer}
              plan={plans[s][n]}
              placesItself={!layer.drawing || n === plans[s].findIndex(({ becomes }) => becomes !== 'skip')}
              onChange={change(s, layer)}
            />
          )),
        )}
        {sources.every(({ layers }) => layers.length === 0) && (
          <Callout level="caution">It holds no layers.</Callout>
        )}
      </div>
      <div class="sm-actions sm-end sm-foot">
        <Button onClick={() => (importing.value = null)}>Cancel</Button>
        <Button
          look="primary"
          disabled={!ready || notices.tasks.value.length > 0}
          onClick={() => void finish()}
        >
          Import
        </Button>
      </div>
    </>
  );
}
