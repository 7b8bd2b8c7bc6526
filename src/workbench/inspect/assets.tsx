import type { JSX } from 'preact';
import { assumptionText } from '../../presentation/rules.js';
import { capitalised } from '../../presentation/text.js';
import type { Standing } from '../../risk/actions.js';
import type { BuildingDetail, PipeDetail } from '../../risk/types.js';
import type { Input } from '../../site/inputs.js';
import { wordingOf } from '../../site/wording.js';
import { actionLabel } from '../asset-words.js';
import { useMapState } from '../context.js';
import { Fold, Section } from '../kit/containers.js';
import { Facts, Sentence, UsedInputs, Working } from '../kit/facts.js';
import { Form } from '../kit/form.js';
import { ActionTag } from '../kit/marks.js';
import { AttributesFold, NameField, propertyEditor, ShapeFold, type Inspected } from './common.js';

export const ifKnown = (value: number | null, format: (value: number) => string): string | null =>
  value === null ? null : format(value);

/** What to do, then the main figures and how they came about. */
export function Lead({
  detail: { verdict, result },
  figures,
}: {
  detail: BuildingDetail | PipeDetail;
  figures: [string, string | null][];
}): JSX.Element {
  return (
    <>
      <div>
        <p class="sm-headline sm-with-chip">
          <ActionTag {...result} />
          {actionLabel(result)}
        </p>
        <p class="sm-reason">{result.reason}</p>
      </div>
      <p>
        <Sentence text={wordingOf(verdict, 'expect')} />
      </p>
      <p class="sm-next">
        <Sentence text={wordingOf(verdict, 'next')} />
      </p>
      <Facts big rows={figures} />
      <p>
        <Sentence text={wordingOf(verdict, 'why')} />
      </p>
    </>
  );
}

/** The site's own rules that bear on an asset, where its next step does not say all. */
export function AssetRules({ result }: { result: Standing }): JSX.Element {
  const rules = useMapState().results.latest.value?.findings.summary.rules ?? [];
  return (
    <>
      {result.rulings
        .filter(({ applies, assumed }) => applies === null || assumed.length > 0)
        .map((ruling) => (
          <p key={ruling.id} class="sm-help">
            {capitalised(rules.find(({ id }) => id === ruling.id)?.title ?? ruling.id)}
            {ruling.applies === null
              ? ' could not be judged.'
              : ruling.applies
                ? ' applies.'
                : ' does not apply.'}{' '}
            {assumptionText(ruling)}
          </p>
        ))}
    </>
  );
}

export function Inputs({
  index,
  feature,
  inputs,
  detail,
}: Inspected & { inputs: Input[]; detail: BuildingDetail | PipeDetail | null }): JSX.Element {
  const state = useMapState();
  const assumed = detail?.result.inputs.filter((input) => input.assumed).length;
  return (
    <Section>
      <div>
        <Fold
          title="Properties"
          note={assumed ? `${assumed} assumed` : undefined}
          open={state.sketch.lastDrawn === index}
        >
          <NameField index={index} feature={feature} />
          <Form
            inputs={inputs}
            values={feature.properties}
            used={detail?.result.inputs}
            onChange={propertyEditor(state, index)}
          />
        </Fold>
        {detail && detail.result.inputs.length > 0 && (
          <Fold title="Show the working">
            <UsedInputs inputs={detail.result.inputs} />
            <Working steps={detail.steps} />
          </Fold>
        )}
        <ShapeFold index={index} feature={feature} />
        <AttributesFold feature={feature} known={inputs} />
      </div>
    </Section>
  );
}
