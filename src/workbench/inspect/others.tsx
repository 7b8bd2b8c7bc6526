import type { JSX } from 'preact';
import { READING_INPUTS } from '../../study/fit/readings.js';
import { READING_STATUSES } from '../../study/fit/types.js';
import { useQuantity, useMapState, useStageText } from '../context.js';
import { Section } from '../kit/containers.js';
import { Callout, Facts, Sentence } from '../kit/facts.js';
import { Form } from '../kit/form.js';
import { later } from '../kit/later.js';
import { AttributesFold, propertyEditor, type Inspected } from './common.js';
import { wordingOf } from '../../site/wording.js';
import { PlainInspector } from './plain.js';

const PointSeries = later(async () => (await import('../monitoring/point.js')).PointSeries);

export function RestraintInspector(inspected: Inspected): JSX.Element {
  return (
    <PlainInspector
      {...inspected}
      about="A piled structure within one depth of a wall acts as a new corner: the wall is cut where the structure ends, and the ground behind it moves less."
    />
  );
}

export function BoreholeInspector(inspected: Inspected): JSX.Element {
  return (
    <PlainInspector
      {...inspected}
      about="A known depth to rock. Three or more, not in a line, map the clay that settles when an excavation is drained."
    />
  );
}

export function ReadingInspector({ index, feature }: Inspected): JSX.Element {
  const state = useMapState();
  const quantity = useQuantity();
  const stageText = useStageText();
  const reading = state.analyses.fit.value.value?.readings.find((each) => each.feature === index);
  const findings = state.results.settled.value?.findings;
  return (
    <>
      <PointSeries index={index} />
      <Section title="This reading in the fit">
        {reading && (
          <>
            <Facts
              big
              rows={[
                ['Measured', quantity(reading.settlement_mm, 'mm')],
                ['Fitted', quantity(reading.predicted_mm, 'mm')],
                ['Residual', quantity(reading.residual_mm, 'mm')],
              ]}
            />
            {reading.outlier && (
              <Callout level="caution">
                This reading lies far from the others' curve. Check it, and leave it out if it is a blunder.
              </Callout>
            )}
            <p>
              <Sentence text={wordingOf(reading, 'problem') || READING_STATUSES[reading.status]} />
            </p>
            <Facts
              rows={[
                ['Wall', findings?.walls.find(({ id }) => id === reading.wall)?.name],
                ['Behind the wall', quantity(reading.distance_m, 'm')],
                ['Horizontal residual', quantity(reading.horizontal_residual_mm, 'mm')],
                ['Stage', stageText(findings?.summary.stages[reading.stage ?? -1])],
                ['Date', reading.date],
              ]}
            />
          </>
        )}
        <Form inputs={READING_INPUTS} values={feature.properties} onChange={propertyEditor(state, index)} />
        <div>
          <AttributesFold feature={feature} known={READING_INPUTS} />
        </div>
      </Section>
    </>
  );
}
