import type { JSX } from 'preact';
import { boresText } from '../../presentation/causes.js';
import { capitalised } from '../../presentation/text.js';
import { kindOf } from '../../site/features.js';
import type { Input } from '../../site/inputs.js';
import { isWorks, sourceKindOf } from '../../sources/kinds.js';
import { useMapState, useQuantity } from '../context.js';
import { Fold, Section } from '../kit/containers.js';
import { Facts } from '../kit/facts.js';
import { PieceFolds, PieceWarnings } from './pieces.js';
import { Form } from '../kit/form.js';
import {
  AttributesFold,
  NameField,
  propertyEditor,
  ShapeFold,
  useFirstInput,
  type Inspected,
} from './common.js';
import { Verdict } from './verdict.js';

/** For a kind with no inspector of its own: the form that its source declares, and its working. */
export function PlainInspector({ index, feature, about }: Inspected & { about?: string }): JSX.Element {
  const state = useMapState();
  const groups = sourceKindOf(kindOf(feature))?.form(feature.properties) ?? [];
  const pieces = state.analyses.workings.value.value ?? [];
  const problem = state.results.problem.value;
  const fault = problem?.feature === index ? { ...problem, message: problem.problem } : null;
  const quantity = useQuantity();
  const bores = fault
    ? []
    : (state.results.latest.value?.findings.bores?.filter((bore) => bore.feature === index) ?? []);
  const essentials = useFirstInput(index);
  const results = fault ? [] : (pieces[0]?.steps.filter(({ unit }) => unit === 'mm') ?? []);
  const form = (inputs: Input[] = []): JSX.Element => (
    <Form
      inputs={inputs}
      values={feature.properties}
      used={pieces[0]?.inputs}
      problem={fault}
      onChange={propertyEditor(state, index)}
    />
  );
  return (
    <Section>
      {about && <p>{about}</p>}
      {bores.length > 0 && <p class="sm-muted">{capitalised(boresText(bores, state.units.value))}.</p>}
      <div class="sm-stack" ref={essentials}>
        {form(groups[0]?.inputs)}
      </div>
      <Facts rows={results.map((step) => [step.label, quantity(Number(step.value), 'mm')])} />
      {isWorks(feature) && <Verdict />}
      <PieceWarnings pieces={pieces} />
      <NameField index={index} feature={feature} />
      <div>
        {groups.slice(1).map(({ id, title, inputs }) => (
          <Fold key={id} title={title} open={inputs.some(({ key }) => key === fault?.field)}>
            {form(inputs)}
          </Fold>
        ))}
        <PieceFolds pieces={pieces} />
        <ShapeFold index={index} feature={feature} />
        <AttributesFold feature={feature} known={groups.flatMap(({ inputs }) => inputs)} />
      </div>
    </Section>
  );
}
