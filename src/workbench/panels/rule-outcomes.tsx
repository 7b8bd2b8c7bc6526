import type { JSX } from 'preact';
import type { Outcome } from '../../map/state/results.js';
import { LEGAL_NOTE, OUTCOME_WORDS, ruleCaveats } from '../../presentation/rules.js';
import { capitalised } from '../../presentation/text.js';
import { nameOf } from '../../site/features.js';
import { formatNumber } from '../../site/units.js';
import { useMapState } from '../context.js';
import { Button, Row } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';
import { Mark } from '../kit/facts.js';
import { ActionTag } from '../kit/marks.js';

const MOST_LISTED = 20;

/** How the site stands with each of its rules, and whom each concerns. */
export function RuleOutcomes({ site, findings }: Outcome): JSX.Element | null {
  const state = useMapState();
  const { rules } = findings.summary;
  if (rules.length === 0) return null;
  return (
    <Section title="Local rules">
      <div>
        {rules.map((rule) => (
          <Fold
            key={rule.id}
            title={capitalised(rule.title)}
            note={`${OUTCOME_WORDS[rule.outcome]}${rule.count > 0 ? `: ${formatNumber(rule.count)}` : ''}`}
          >
            <p>
              {rule.says} {rule.count > 0 && <b>{rule.duty}</b>}
            </p>
            <div class="sm-list sm-visits">
              {rule.features.slice(0, MOST_LISTED).map((index) => (
                <Row
                  key={index}
                  lead={<ActionTag {...(findings.buildings.get(index) ?? findings.pipes.get(index))!} />}
                  title={nameOf(site.features[index], index)}
                  onClick={() => state.revealResult(index)}
                />
              ))}
              {rule.count > MOST_LISTED && (
                <Button look="quiet" onClick={() => (state.dock.value = 'table')}>
                  {`${formatNumber(rule.count - MOST_LISTED)} more in the table`}
                </Button>
              )}
            </div>
            <p class="sm-help">
              {ruleCaveats(rule)} {rule.source && `Source: ${rule.source}.`}{' '}
              {rule.mark && <Mark mark={rule.mark} />}
            </p>
          </Fold>
        ))}
      </div>
      {rules.some(({ set }) => set !== 'target') && <p class="sm-help">{LEGAL_NOTE}</p>}
    </Section>
  );
}
