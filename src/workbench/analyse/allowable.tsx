import type { JSX } from 'preact';
import type { Unit } from '../../site/units.js';
import { applyAllowable } from '../../study/allowable/apply.js';
import { limitText } from '../../study/allowable/limit-text.js';
import { TARGET_INPUTS } from '../../study/allowable/target.js';
import type { NamedAsset } from '../../study/allowable/types.js';
import { useMapState } from '../context.js';
import { Button, Row } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';
import { Sentence, Warnings } from '../kit/facts.js';
import { tryAsScenario } from './as-scenario.js';
import { SettingsForm } from './settings-form.js';
import { phrase, wordingOf, type Wording } from '../../site/wording.js';
import { RunButton } from './run-button.js';

interface LimitProps {
  title: string;
  allowed: number | null;
  estimate: number;
  unit: Unit;
  words: Wording;
  governing: NamedAsset | null;
}

function Limit({ title, allowed, estimate, unit, words, governing }: LimitProps): JSX.Element {
  const state = useMapState();
  return (
    <div class="sm-item sm-stack" role="group" aria-label={title}>
      <div class="sm-section-head">
        <h4>{title}</h4>
        <b class={allowed !== null && estimate > allowed ? 'sm-over' : undefined}>
          {allowed === null ? 'no limit' : limitText(allowed, unit, state.units.value)}
        </b>
      </div>
      <p class="sm-help">
        <Sentence text={words} />
      </p>
      {governing && (
        <div class="sm-list">
          <Row
            title={governing.name}
            detail="Sets this limit"
            onClick={() => state.revealResult(governing.feature)}
          />
        </div>
      )}
    </div>
  );
}

export function Allowable(): JSX.Element {
  const state = useMapState();
  const { analyses } = state;
  const result = analyses.allowable.value;
  const several = new Set(result?.walls.map(({ feature }) => feature)).size > 1;
  const sameStiffness = new Set(result?.walls.map(({ stiffness }) => stiffness)).size === 1;
  const wallsOnly = result?.drawdowns.length === 0 && result.tunnels.length === 0;
  const tryOut = (): void => {
    if (result)
      tryAsScenario(state, 'try the allowable limits', 'Allowable limits', (site) =>
        applyAllowable(site, result),
      );
  };
  return (
    <>
      <Section>
        <p class="sm-muted">
          Set a target, and get figures for a permit: the most that the ground may settle behind each wall,
          and any largest drawdown or tunnel volume loss.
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
        <Section title={wallsOnly ? 'Largest allowable peak' : 'Limits, as one set'}>
          <p class="sm-muted">
            <Sentence text={phrase`Target: ${wordingOf(result, 'target')}.`} />
            {!wallsOnly &&
              ' It is met with all of these limits reached at once. Raising one means lowering another.'}
          </p>
          {result.drawdowns.map((each) => (
            <Limit
              key={`drawdown ${each.feature}`}
              title={`${each.name}: drawdown`}
              allowed={each.allowable_m}
              estimate={each.estimate_m}
              unit="m"
              words={wordingOf(each, 'limit')}
              governing={each.governing}
            />
          ))}
          {result.tunnels.map((each) => (
            <Limit
              key={`tunnel ${each.feature}`}
              title={`${each.name}: volume loss`}
              allowed={each.allowable_percent}
              estimate={each.estimate_percent}
              unit="%"
              words={wordingOf(each, 'limit')}
              governing={each.governing}
            />
          ))}
          {result.walls.map((wall) => {
            const limit = wordingOf(wall, 'limit');
            return (
              <Limit
                key={wall.id}
                title={several ? `${wall.excavation}: ${wall.name.toLowerCase()}` : wall.name}
                allowed={wall.allowable_mm}
                estimate={wall.estimate_mm}
                unit="mm"
                words={sameStiffness ? limit : phrase`${limit} ${wordingOf(wall, 'stiffness')}`}
                governing={wall.governing}
              />
            );
          })}
          {sameStiffness && (
            <p class="sm-help">
              For every wall: <Sentence text={wordingOf(result.walls[0], 'stiffness')} />
            </p>
          )}
          <Warnings warnings={result.warnings} />
          <Button onClick={tryOut}>Try these {wallsOnly ? 'peaks' : 'limits'} as a scenario</Button>
        </Section>
      )}
    </>
  );
}
