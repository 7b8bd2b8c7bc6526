import type { JSX } from 'preact';
import { chanceScale } from '../../presentation/scales/buildings.js';
import { missedText, tunnelRanges, wallRanges } from '../../presentation/tables/uncertainty.js';
import { chanceText, LEAST_CHANCE } from '../../presentation/words.js';
import { nameOf } from '../../site/features.js';
import { TARGET_INPUTS } from '../../study/allowable/target.js';
import { uncertaintyInputs } from '../../study/uncertainty/spreads.js';
import type { Uncertainty as Result } from '../../study/uncertainty/types.js';
import { useMapState } from '../context.js';
import { Row, Segmented } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';
import { Sentence, Warnings } from '../kit/facts.js';
import { SharedTable } from '../kit/tables.js';
import { SettingsForm } from './settings-form.js';
import { phrase, wordingOf } from '../../site/wording.js';
import { RunButton } from './run-button.js';

const MAX_LISTED = 40;

function Ranges({ result }: { result: Result }): JSX.Element {
  const several = new Set(result.walls.map(({ feature }) => feature)).size > 1;
  const walls = wallRanges(
    result,
    ({ name, excavation }) => (several ? `${excavation}: ${name}` : name),
    useMapState().units.value,
  );
  return (
    <>
      {result.tunnels.length > 0 && <h4>Volume loss of each tunnel</h4>}
      <SharedTable table={tunnelRanges(result)} />
      {walls.rows.length > 0 && <h4>Peak settlement behind each wall</h4>}
      <SharedTable table={{ ...walls, rows: walls.rows.slice(0, MAX_LISTED) }} />
    </>
  );
}

export function Uncertainty(): JSX.Element {
  const state = useMapState();
  const { analyses, symbology, look } = state;
  const result = analyses.uncertainty.value;
  const { features } = state.history.committed.value;
  const causes = state.results.latest.value?.findings.summary.causes.map(({ cause }) => cause) ?? [];
  const scale = chanceScale(look.value);
  const likely = [...(result?.buildings ?? []), ...(result?.pipes ?? [])]
    .filter(([index, { chance }]) => features[index] && chance >= LEAST_CHANCE)
    .sort(([, a], [, b]) => b.chance - a.chance);
  const run = async (): Promise<void> => {
    if (await analyses.run('uncertainty')) symbology.chosenLens.value = 'chance';
  };
  return (
    <>
      <Section>
        <p class="sm-muted">
          An estimate from case records can be out by a factor of two. This varies how much each cause moves
          the ground and how widely, and gives each building and pipe its chance of missing the target.
        </p>
        <div>
          <Fold title="Target">
            <SettingsForm member="target" inputs={TARGET_INPUTS} />
          </Fold>
          <Fold title="Spreads" note="our assumption">
            <SettingsForm member="uncertainty" inputs={uncertaintyInputs(causes)} />
          </Fold>
        </div>
        {!result && <RunButton run={run}>Work out the chances</RunButton>}
      </Section>
      {result && (
        <Section>
          <p class="sm-headline">
            The chance that something misses the target is {chanceText(result.chance)}.
          </p>
          <p class="sm-muted">
            <Sentence
              text={phrase`Target: ${wordingOf(result, 'target')}. ${missedText(result)}Nine cases in ten fall between low and high.`}
            />
          </p>
          <Segmented
            label="Colour the map by"
            value={symbology.lens.value}
            choices={[
              ['chance', 'Chance'],
              ['low', 'Low'],
              ['result', 'Best'],
              ['high', 'High'],
            ]}
            onChange={(lens) => (symbology.chosenLens.value = lens)}
          />
          <Ranges result={result} />
          <Warnings warnings={result.warnings} />
          <div>
            <Fold open title="Most likely to miss it" note={String(likely.length)}>
              <div class="sm-list">
                {likely.slice(0, MAX_LISTED).map(([index, { chance }]) => (
                  <Row
                    key={index}
                    title={nameOf(features[index], index)}
                    value={chanceText(chance)}
                    colour={scale.of(chance).colour}
                    onClick={() => state.revealResult(index)}
                  />
                ))}
              </div>
            </Fold>
          </div>
        </Section>
      )}
    </>
  );
}
