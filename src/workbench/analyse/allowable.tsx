import type { JSX } from 'preact';
import { allowableHeadline, limitsTable, wallLimitsTable } from '../../presentation/tables/allowable.js';
import { applyAllowable } from '../../study/allowable/apply.js';
import { TARGET_INPUTS } from '../../study/allowable/target.js';
import type { AllowableWall, NamedAsset } from '../../study/allowable/types.js';
import { useMapState } from '../context.js';
import { Button, Row } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';
import { Sentence, Warnings } from '../kit/facts.js';
import { SharedTable } from '../kit/tables.js';
import { tryAsScenario } from './as-scenario.js';
import { SettingsForm } from './settings-form.js';
import { phrase, wordingOf, type Wording } from '../../site/wording.js';
import { RunButton } from './run-button.js';

/** A limit in words, with the way to the asset that sets it. */
function Limit({
  title,
  words,
  governing,
}: {
  title: string;
  words: Wording;
  governing: NamedAsset | null;
}): JSX.Element {
  const state = useMapState();
  return (
    <div class="sm-item sm-stack" role="group" aria-label={title}>
      <h4>{title}</h4>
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
  const wallsOnly = !result?.limits?.length;
  const units = state.units.value;
  const wallName = ({ name, excavation }: AllowableWall): string =>
    several ? `${excavation}: ${name.toLowerCase()}` : name;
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
          <p>
            <b>{allowableHeadline(result)}</b>
          </p>
          <p class="sm-muted">
            <Sentence text={phrase`Target: ${wordingOf(result, 'target')}.`} />
            {!wallsOnly &&
              ' It is met with all of these limits reached at once. Raising one means lowering another.'}
          </p>
          <SharedTable table={limitsTable(result, units)} />
          <SharedTable table={wallLimitsTable(result, wallName, units)} />
          {result.limits?.map((each) => (
            <Limit
              key={`${each.cause} ${each.feature}`}
              title={`${each.name}: ${each.short}`}
              words={wordingOf(each, 'limit')}
              governing={each.governing}
            />
          ))}
          {result.walls.map((wall) => {
            const limit = wordingOf(wall, 'limit');
            const words = sameStiffness ? limit : phrase`${limit} ${wordingOf(wall, 'stiffness')}`;
            return <Limit key={wall.id} title={wallName(wall)} words={words} governing={wall.governing} />;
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
