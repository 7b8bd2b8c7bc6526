import type { JSX } from 'preact';
import { copyScenario, scenarioName } from '../../study/scenarios.js';
import { formatNumber, toShown, unitLabel, type UnitSystem } from '../../site/units.js';
import { applyAllowable } from '../../study/allowable/apply.js';
import { TARGET_INPUTS } from '../../study/allowable/target.js';
import { useMapState } from '../context.js';
import { Button, Row } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';
import { Sentence, Warnings } from '../kit/facts.js';
import { SettingsForm } from './settings-form.js';
import { phrase, wordingOf } from '../../site/wording.js';
import { RunButton } from './run-button.js';

/** Rounded down, as a limit in a permit must be. */
function limitText(allowable_mm: number | null, units: UnitSystem): string {
  if (allowable_mm === null) return 'no limit';
  const perUnit = units === 'us' ? 100 : 10;
  return `${formatNumber(Math.floor(toShown(allowable_mm, 'mm', units) * perUnit + 1e-9) / perUnit)} ${unitLabel('mm', units)}`;
}

export function Allowable(): JSX.Element {
  const state = useMapState();
  const { analyses } = state;
  const result = analyses.allowable.value;
  const several = new Set(result?.walls.map(({ feature }) => feature)).size > 1;
  const sameStiffness = new Set(result?.walls.map(({ stiffness }) => stiffness)).size === 1;
  const tryOut = (): void => {
    const before = scenarioName(state.history.committed.peek());
    state.edit('try the allowable peaks', (site) =>
      result ? applyAllowable(copyScenario(site), result) : site,
    );
    analyses.comparedScenario.value = before;
    state.tab.value = 'compare';
  };
  return (
    <>
      <Section>
        <p class="sm-muted">
          Set a target, and get the largest peak settlement that each wall may have: figures for a permit.
        </p>
        <SettingsForm member="target" inputs={TARGET_INPUTS.slice(0, 1)} />
        <div>
          <Fold title="More of the target">
            <SettingsForm member="target" inputs={TARGET_INPUTS.slice(1)} />
          </Fold>
        </div>
        {!result && <RunButton run={() => analyses.run('allowable')}>Find the allowable movement</RunButton>}
      </Section>
      {result && (
        <Section title="Largest allowable peak">
          <p class="sm-muted">
            <Sentence text={phrase`Target: ${wordingOf(result, 'target')}.`} />
          </p>
          {result.walls.map((wall) => {
            const { id, name, excavation, allowable_mm, estimate_mm, governing } = wall;
            const limit = wordingOf(wall, 'limit');
            return (
              <div key={id} class="sm-item sm-stack" role="group" aria-label={name}>
                <div class="sm-section-head">
                  <h4>{several ? `${excavation}: ${name.toLowerCase()}` : name}</h4>
                  <b class={allowable_mm !== null && estimate_mm > allowable_mm ? 'sm-over' : undefined}>
                    {limitText(allowable_mm, state.units.value)}
                  </b>
                </div>
                <p class="sm-help">
                  <Sentence text={sameStiffness ? limit : phrase`${limit} ${wordingOf(wall, 'stiffness')}`} />
                </p>
                {governing && (
                  <div class="sm-list">
                    <Row
                      title={governing.name}
                      detail="Governs this wall"
                      onClick={() => state.revealResult(governing.feature)}
                    />
                  </div>
                )}
              </div>
            );
          })}
          {sameStiffness && (
            <p class="sm-help">
              For every wall: <Sentence text={wordingOf(result.walls[0], 'stiffness')} />
            </p>
          )}
          <Warnings warnings={result.warnings} />
          <Button onClick={tryOut}>Try these peaks as a scenario</Button>
        </Section>
      )}
    </>
  );
}
