import { Plus, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { likelyMethod, METHOD, METHODS } from '../../sources/excavation/methods/methods.js';
import { sourceKindOf } from '../../sources/kinds.js';
import { followFeature, merged } from '../../site/features.js';
import { Inputs, isBlank, readList, type Input, type InputGroup } from '../../site/inputs.js';
import type { Properties } from '../../site/types.js';
import { counted } from '../../site/units.js';
import type { WallResult } from '../../study/types.js';
import type { MapState } from '../../map/state/map-state.js';
import { UNDERPIN_LIFTS } from '../../sources/excavation/methods/underpinning.js';
import { useQuantity, useMapState } from '../context.js';
import { Button, IconButton, Row } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';
import { Warnings } from '../kit/facts.js';
import { NumberField, TextField, typedText } from '../kit/fields.js';
import { Form } from '../kit/form.js';
import { NameField, propertyEditor, ShapeFold, useFirstInput, type Inspected } from './common.js';
import { Verdict } from './verdict.js';
import { OtherCauses } from './causes.js';
import { OwnPeaks, RoundOffer, UnderpinningSwitch } from './pit-offers.js';

/** None while the results are of a site whose features lay elsewhere. */
function wallsOf({ results, history }: MapState, index: number): WallResult[] {
  const outcome = results.latest.value;
  if (!outcome || followFeature(outcome.site, index, history.site.peek()) !== index) return [];
  return outcome.findings.walls.filter((wall) => wall.feature === index);
}

/** The excavation's own groups of inputs, then those that other sources add to it. */
function formOf(properties: Properties): InputGroup[] {
  return sourceKindOf('excavation')?.form(properties) ?? [];
}

/** The changes, with what keeps the method working: its name once it has been relied on, and a first peak for one that takes it. */
export function withMethod(changes: Properties, properties: Properties, wall?: WallResult): Properties {
  const takesPeak = !isBlank(changes.method) && likelyMethod(new Inputs(changes)).peakIsGiven;
  if (takesPeak && isBlank(properties.max_settlement_mm))
    return { ...changes, max_settlement_mm: Math.round(wall?.max_settlement_mm ?? 25) };
  return 'method' in changes || !isBlank(properties.method) || !wall
    ? changes
    : { method: wall.method, ...changes };
}

function PitForm({ index, inputs }: { index: number; inputs: Input[] }): JSX.Element {
  const state = useMapState();
  const { properties } = state.history.committed.value.features[index];
  const problem = state.results.problem.value;
  const plain = wallsOf(state, index).find(({ override }) => override === null);
  // Dewatering has defaults of its own. Where it shares an input with the wall, the wall's is shown.
  const pieces = state.analyses.workings.value.value?.filter(({ feature }) => feature === index) ?? [];
  const all = [...pieces.flatMap((piece) => piece.inputs), ...(plain?.inputs ?? [])];
  const used = [...new Map(all.map((input) => [input.key, input])).values()];
  const edit = (changes: Properties, input: { label: string }): void =>
    propertyEditor(state, index)(withMethod(changes, properties, plain), input);
  const chosen = likelyMethod(new Inputs(properties));
  const further = METHODS.filter((method) => method.isResearch && method !== chosen);
  const shown = inputs.map((input) =>
    input.key === METHOD.key && input.type === 'choice'
      ? {
          ...input,
          choices: input.choices.filter(({ value }) => !further.some(({ name }) => name === value)),
        }
      : input,
  );
  return (
    <>
      <Form
        inputs={shown}
        values={properties}
        used={used}
        problem={problem?.feature === index ? { ...problem, message: problem.problem } : null}
        onChange={edit}
      />
      {inputs.some(({ key }) => key === METHOD.key) && (
        <div>
          <Fold title="Research methods">
            <div class="sm-list sm-visits">
              {further.map(({ name, label, description }) => (
                <Row
                  key={name}
                  title={label}
                  detail={description}
                  onClick={() => edit({ method: name }, METHOD)}
                />
              ))}
            </div>
          </Fold>
        </div>
      )}
    </>
  );
}

/** The inputs that are enough for an answer, with any danger that they lead to. */
export function Essentials({ index }: { index: number }): JSX.Element {
  const state = useMapState();
  const { properties } = state.history.committed.value.features[index];
  const [{ inputs }] = formOf(properties);
  const isLifts = ({ key }: Input): boolean => key === UNDERPIN_LIFTS.key;
  const dangers = wallsOf(state, index).flatMap(({ warnings }) =>
    warnings.filter(({ level }) => level === 'danger'),
  );
  return (
    <>
      <OwnPeaks index={index} walls={wallsOf(state, index)} />
      <PitForm index={index} inputs={inputs.filter((input) => !isLifts(input))} />
      <UnderpinningSwitch index={index} />
      <PitForm index={index} inputs={inputs.filter(isLifts)} />
      {wallsOf(state, index).some(({ warnings }) =>
        warnings.some(({ code }) => code === 'round-outline'),
      ) && <RoundOffer index={index} />}
      <Warnings warnings={[...new Map(dangers.map((warning) => [warning.code, warning])).values()]} />
    </>
  );
}

function stageRows(properties: Properties): Properties[] {
  try {
    return readList(properties.stages, 'stages').map((row) =>
      typeof row === 'object' ? { ...row } : { depth_m: row },
    );
  } catch {
    return [];
  }
}

function Stages({ index, feature: { properties } }: Inspected): JSX.Element {
  const edit = propertyEditor(useMapState(), index);
  const rows = stageRows(properties);
  const set = (next: Properties[]): void =>
    edit({ stages: next.length > 0 ? next : undefined }, { label: 'stages' });
  const halfway = (Number(rows.at(-1)?.depth_m ?? 0) + Number(properties.depth_m)) / 2;
  return (
    <Fold title="Stages" note={rows.length > 0 ? String(rows.length + 1) : undefined}>
      <p class="sm-help">
        Depths on the way down. The full depth is always the last stage. Buildings and pipes keep their worst
        one.
      </p>
      {rows.map((row, n) => (
        <div key={n} class="sm-line-up">
          <TextField
            bare
            label={`Name of stage ${n + 1}`}
            value={typedText(row.name, undefined, 'metric')}
            placeholder={`Stage ${n + 1}`}
            onChange={(name) => set(rows.with(n, merged(row, { name: name || undefined })))}
          />
          <NumberField
            bare
            label={`Depth of stage ${n + 1}`}
            unit="m"
            value={row.depth_m}
            onChange={(depth_m) => set(rows.with(n, merged(row, { depth_m })))}
          />
          <IconButton icon={X} label={`Remove stage ${n + 1}`} onClick={() => set(rows.toSpliced(n, 1))} />
        </div>
      ))}
      <Button icon={Plus} onClick={() => set([...rows, { depth_m: Math.round(halfway * 10) / 10 || 1 }])}>
        Add a stage
      </Button>
    </Fold>
  );
}

export function ExcavationInspector({ index, feature }: Inspected): JSX.Element {
  const state = useMapState();
  const quantity = useQuantity();
  const walls = wallsOf(state, index);
  const essentials = useFirstInput(index);
  return (
    <>
      <Section>
        <div class="sm-stack" ref={essentials}>
          <Essentials index={index} />
        </div>
        <Verdict />
      </Section>
      <Section title="Walls" aside={<small>Peak settlement</small>}>
        <div class="sm-list sm-results" data-stale={state.results.stale.value || undefined}>
          {walls.map((wall) => {
            const cautions = wall.warnings.filter(({ level }) => level !== 'note').length;
            const notes = [
              quantity(wall.length_m, 'm'),
              wall.override !== null && 'own inputs',
              cautions > 0 && counted(cautions, 'warning'),
            ];
            return (
              <Row
                key={wall.id}
                title={wall.name}
                detail={notes.filter(Boolean).join(' · ')}
                value={quantity(wall.max_settlement_mm, 'mm')}
                onClick={() => state.select({ index, wall: wall.id })}
              />
            );
          })}
        </div>
      </Section>
      <OtherCauses />
      <Section>
        <NameField index={index} feature={feature} />
        <div>
          <ShapeFold index={index} feature={feature} />
          <Stages index={index} feature={feature} />
          {formOf(feature.properties)
            .slice(1)
            .map(({ id, title, inputs }) => (
              <Fold
                key={id}
                title={title}
                note={
                  inputs.some(({ key }) => key === state.results.problem.value?.field)
                    ? 'needs attention'
                    : undefined
                }
              >
                <PitForm index={index} inputs={inputs} />
              </Fold>
            ))}
        </div>
      </Section>
    </>
  );
}
