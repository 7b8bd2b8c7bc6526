import type { JSX } from 'preact';
import { listed } from '../../presentation/text.js';
import { methodNote, stageNote } from '../../presentation/words.js';
import { counted, formatRough } from '../../site/units.js';
import { scenarioName, switchScenario } from '../../study/scenarios.js';
import type { Findings } from '../../study/types.js';
import { arePipesGraver } from '../../study/verdict/verdict.js';
import { useQuantity, useMapState } from '../context.js';
import { Fold, Section } from '../kit/containers.js';
import { DataChecked } from '../kit/data-checked.js';
import { Facts, UsedInputs, Warnings } from '../kit/facts.js';
import { SelectField } from '../kit/fields.js';
import { Headline } from '../kit/headline.js';
import { NoResults } from '../kit/no-results.js';
import { OpenMonitoring, PointsToWatch } from '../monitoring/in-summary.js';
import { Buildings, Pipes } from './asset-summaries.js';
import { Start } from './start.js';
import { StifferWall } from './stiffer.js';
import { Visits } from './visits.js';
import { deepestOf } from '../../presentation/design.js';
import { OverThePit } from './over-the-pit.js';
import { RuleOutcomes } from './rule-outcomes.js';

const MAX_WALLS_NAMED = 3;
const KINDS = ['buildings', 'pipes'] as const;

function warningsOf({ summary, walls }: Findings): Parameters<typeof Warnings>[0]['warnings'] {
  return summary.warnings.map((warning) => {
    const named = walls.filter(({ id }) => warning.walls.includes(id));
    const names = named.map(({ name, excavation }) =>
      summary.excavations > 1 ? `${excavation}, ${name.toLowerCase()}` : name,
    );
    return {
      ...warning,
      about:
        names.length === 0
          ? undefined
          : names.length > MAX_WALLS_NAMED
            ? counted(names.length, 'wall')
            : listed(names),
    };
  });
}

/** Says which design the summary, the lists and the report are of. */
function ScenarioChoice(): JSX.Element | null {
  const state = useMapState();
  const site = state.history.committed.value;
  const names = [scenarioName(site), ...(site.settlemap?.scenarios ?? []).map(({ name }) => name)];
  const choose = (name: string): void => {
    state.edit(`switch to ${name}`, (each) => switchScenario(each, name));
    const { comparedScenario } = state.analyses;
    if (comparedScenario.peek() === name) comparedScenario.value = names[0];
  };
  return names.length > 1 ? (
    <SelectField
      label="Scenario"
      value={names[0]}
      choices={names.toSorted().map((name) => [name, name])}
      onChange={choose}
    />
  ) : null;
}

export function Summary(): JSX.Element {
  const state = useMapState();
  const quantity = useQuantity();
  const outcome = state.results.latest.value;
  if (!outcome) return state.results.busy.value ? <></> : <NoResults otherwise={<Start />} />;
  const { findings, site } = outcome;
  const { summary } = findings;
  const others = warningsOf(findings).filter(({ level }) => level !== 'danger');
  const rough = (value: number): string => formatRough(value, 'mm', state.units.value);
  const heaves =
    summary.max_heave_mm > 0 || summary.max_settlement_without_heave_mm > summary.max_settlement_mm;
  const needsPoints = [summary.buildings, summary.pipes].some(
    ({ by_action }) => by_action.monitor + by_action.engineer > 0,
  );
  const cautions = others.filter(({ level }) => level === 'caution').length;
  return (
    <div class="sm-results" data-stale={state.results.stale.value || undefined}>
      <Section>
        <Headline summary={summary} />
        <Warnings warnings={[...summary.verdict.dangers, ...summary.verdict.gaps]} />
        <DataChecked />
        <ScenarioChoice />
        <StifferWall />
      </Section>
      <PointsToWatch findings={findings} />
      <OverThePit {...outcome} />
      <RuleOutcomes {...outcome} />
      {(arePipesGraver(summary) ? KINDS.toReversed() : KINDS).map((kind) => (
        <Visits key={kind} {...outcome} kind={kind} />
      ))}
      {!summary.monitoring && needsPoints && (
        <Section>
          <OpenMonitoring>
            {findings.monitoring ? 'See the monitoring plan' : 'Plan the monitoring'}
          </OpenMonitoring>
        </Section>
      )}
      <Section title="Ground movement">
        <Facts
          big
          rows={[
            ['Settlement', rough(summary.max_settlement_without_heave_mm)],
            ['Horizontal', rough(summary.max_horizontal_mm)],
            heaves
              ? ['Heave', rough(summary.max_heave_mm)]
              : findings.walls.length > 0 && ['Pit depth', quantity(deepestOf(findings), 'm')],
          ]}
        />
        {summary.causes.length > 1 && (
          <>
            <Facts rows={summary.causes.map((each) => [each.label, rough(each.max_settlement_mm)])} />
            <p class="sm-help">
              The most settlement from each cause alone. They peak in different places, so they need not add
              up.
            </p>
          </>
        )}
        {heaves && (
          <p class="sm-help">
            The settlement is that without heave. The map shows the two together, and buildings and pipes take
            the worse.
          </p>
        )}
        {findings.stage < summary.stages.length - 1 && (
          <p class="sm-help">{stageNote(findings, state.units.value)}</p>
        )}
      </Section>
      <Buildings {...outcome} />
      <Pipes {...outcome} />
      <Section title="How far to trust it">
        {/* The troughs' names are for engineers, who find them with each wall. */}
        <p class="sm-muted">{methodNote({ ...summary, troughs: [] })}</p>
        {summary.defaults.length > 0 && (
          <ul class="sm-points" aria-label="Attributes that were assumed">
            {summary.defaults.map(({ kind, field, message }) => (
              <li key={`${kind} ${field}`}>{message}</li>
            ))}
          </ul>
        )}
        <div>
          {others.length > 0 && (
            <Fold
              title="Warnings"
              note={listed([
                ...(cautions > 0 ? [counted(cautions, 'caution')] : []),
                ...(others.length > cautions ? [counted(others.length - cautions, 'note')] : []),
              ])}
            >
              <Warnings warnings={others.slice(0, 100)} />
            </Fold>
          )}
          {summary.assumed.length > 0 && (
            <Fold title="Assumed values" note={String(summary.assumed.length)}>
              <UsedInputs inputs={summary.assumed.slice(0, 100)} tagged={false} />
            </Fold>
          )}
          <Fold title="Not modelled">
            <ul class="sm-points">
              {summary.not_modelled.map((item) => (
                <li key={item}>{item}</li>
              ))}
            </ul>
          </Fold>
          {site.settlemap?.description && (
            <Fold title="About this site">
              <p>{site.settlemap.description}</p>
            </Fold>
          )}
        </div>
      </Section>
    </div>
  );
}
