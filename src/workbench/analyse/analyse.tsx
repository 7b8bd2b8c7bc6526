import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { useMapState } from '../context.js';
import { Segmented } from '../kit/buttons.js';
import { Section } from '../kit/containers.js';
import { NoResults } from '../kit/no-results.js';
import { Allowable } from './allowable.js';
import { Readings } from './readings.js';
import { Uncertainty } from './uncertainty.js';

const QUESTIONS = { uncertainty: Uncertainty, allowable: Allowable, readings: Readings };
type Question = keyof typeof QUESTIONS;

const lastAsked = new WeakMap<object, Question>();

export function Analyse(): JSX.Element {
  const state = useMapState();
  const hasReadings = state.featureIndex.value.others.some(
    ({ feature }) => feature.properties.kind === 'reading',
  );
  const [question, setQuestion] = useState<Question>(
    lastAsked.get(state) ?? (hasReadings ? 'readings' : 'uncertainty'),
  );
  const Content = QUESTIONS[question];
  lastAsked.set(state, question);
  if (!state.results.latest.value) {
    const invitation = (
      <Section>
        <p class="sm-muted">
          Draw an excavation or a tunnel first. Then ask how uncertain the estimate is, how much movement is
          allowable, or how well it fits a survey.
        </p>
      </Section>
    );
    return <NoResults otherwise={invitation} />;
  }
  return (
    <>
      <div class="sm-section sm-flush">
        <Segmented
          label="Analysis"
          value={question}
          choices={[
            ['uncertainty', 'Uncertainty'],
            ['allowable', 'Allowable'],
            ['readings', 'Readings'],
          ]}
          onChange={(next) => {
            setQuestion(next);
            if (next !== 'uncertainty') state.symbology.chosenLens.value = 'result';
          }}
        />
      </div>
      <Content />
    </>
  );
}
