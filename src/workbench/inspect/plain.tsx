import type { JSX } from 'preact';
import { methodLabel } from '../../presentation/words.js';
import { kindOf } from '../../site/features.js';
import type { Input } from '../../site/inputs.js';
import { isWorks, sourceKindOf } from '../../sources/kinds.js';
import { useMapState } from '../context.js';
import { Fold, Section } from '../kit/containers.js';
import { Facts, UsedInputs, Warnings, Working } from '../kit/facts.js';
import { Form } from '../kit/form.js';
import { AttributesFold, NameField, propertyEditor, ShapeFold, type Inspected } from './common.js';
import { Verdict } from './verdict.js';

/** For a kind with no inspector of its own: the form that its source declares, and its working. */
export function PlainInspector({ index, feature, about }: Inspected & { about?: string }): JSX.Element {
  const state = useMapState();
  const groups = sourceKindOf(kindOf(feature))?.form(feature.properties) ?? [];
  const pieces = state.analyses.workings.value.value ?? [];
  const problem = state.results.problem.value;
  const fault = problem?.feature === index ? { ...problem, message: problem.problem } : null;
  const warnings = new Map(pieces.flatMap((piece) => piece.warnings).map((each) => [each.message, each]));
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
      <NameField index={index} feature={feature} />
      {form(groups[0]?.inputs)}
      <Warnings warnings={[...warnings.values()]} />
      {isWorks(feature) && <Verdict />}
      <div>
        {groups.slice(1).map(({ id, title, inputs }) => (
          <Fold key={id} title={title} open={inputs.some(({ key }) => key === fault?.field)}>
            {form(inputs)}
          </Fold>
        ))}
        {pieces.map(({ id, name, method, inputs, steps }) => (
          <Fold key={id} title="Show the working" note={pieces.length > 1 ? name : undefined}>
            <Facts rows={[['Method', methodLabel(method)]]} />
            <UsedInputs inputs={inputs} />
            <Working steps={steps} />
          </Fold>
        ))}
        <ShapeFold index={index} feature={feature} />
        <AttributesFold feature={feature} known={groups.flatMap(({ inputs }) => inputs)} />
      </div>
    </Section>
  );
}
