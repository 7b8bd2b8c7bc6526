import type { JSX } from 'preact';
import { useMapState } from '../context.js';
import { Segmented } from '../kit/buttons.js';
import { Section } from '../kit/containers.js';
import { NoResults } from '../kit/no-results.js';
import { MonitoringPanel } from '../monitoring/panel.js';
import { Allowable } from './allowable.js';
import { Uncertainty } from './uncertainty.js';

const QUESTIONS = { uncertainty: Uncertainty, allowable: Allowable, monitoring: MonitoringPanel };

export function Analyse(): JSX.Element {
  const state = useMapState();
  const question = state.symbology.question.value;
  const Content = QUESTIONS[question];
  if (!state.results.latest.value) {
    const invitation = (
      <Section>
        <p class="sm-muted">
          Draw an excavation or a tunnel first. Then ask how uncertain the estimate is, how much movement is
          allowable, or where to monitor it.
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
            ['monitoring', 'Monitoring'],
          ]}
          onChange={(next) => {
            state.analyses.question.value = next;
            if (next !== 'uncertainty') state.symbology.chosenLens.value = 'result';
          }}
        />
      </div>
      <Content />
    </>
  );
}
