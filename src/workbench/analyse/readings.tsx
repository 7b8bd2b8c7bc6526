import type { JSX } from 'preact';
import { designLabel, readingsAlongChart, readingsBehindChart } from '../../presentation/charts/readings.js';
import { curveFacts, forecastTable, otherCausesTable } from '../../presentation/tables/fit.js';
import { indicesOf, removeFeatures } from '../../site/features.js';
import { counted } from '../../site/units.js';
import { applyFit } from '../../study/fit/apply.js';
import type { CurveFit, Fit, Quantity, WallFit } from '../../study/fit/types.js';
import { fixLevels } from '../../study/monitoring/edits.js';
import { useQuantity, useMapState, useStageText } from '../context.js';
import { Button, Row, Segmented } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';
import { Callout, Chart, Sentence, Warnings } from '../kit/facts.js';
import { SwitchField } from '../kit/fields.js';
import { SharedFacts, SharedTable } from '../kit/tables.js';
import { tryAsScenario } from './as-scenario.js';
import { FittedWorks } from './works-fit.js';
import { wordingOf } from '../../site/wording.js';

const TITLE = 'Fit and forecast';

function Wall({ wall, open }: { wall: WallFit; open: boolean }): JSX.Element {
  const units = useMapState().units.value;
  const quantity = useQuantity();
  const stageText = useStageText();
  const curve = (fit: CurveFit, of: Quantity): JSX.Element => (
    <>
      <Chart title="Along the wall" svg={readingsAlongChart(wall, units, of)} />
      <Chart title="Behind the wall" svg={readingsBehindChart(wall, units, of)} />
      <SharedFacts entries={curveFacts(fit, of, designLabel(wall), units)} />
    </>
  );
  return (
    <Fold
      open={open}
      title={wall.name}
      note={
        wall.max_settlement_mm === null
          ? 'no fit'
          : `${quantity(wall.max_settlement_mm, 'mm')} at ${stageText(wall.stage_name)}`
      }
    >
      {wall.message && (
        <Callout level="note">
          <Sentence text={wordingOf(wall, 'message')} />
        </Callout>
      )}
      {wall.settlement && curve(wall.settlement, 'settlement')}
      <Warnings warnings={wall.warnings} />
      {wall.forecast.length > 1 && <SharedTable table={forecastTable(wall, units)} />}
      {wall.horizontal && (
        <Fold title="Horizontal readings" note={quantity(wall.horizontal.peak_mm, 'mm')}>
          {curve(wall.horizontal, 'horizontal')}
        </Fold>
      )}
      {wall.horizontal_message && (
        <p class="sm-help">
          <Sentence text={wordingOf(wall, 'horizontal_message')} />
        </p>
      )}
    </Fold>
  );
}

function Fitted({ fit }: { fit: Fit }): JSX.Element {
  const state = useMapState();
  const quantity = useQuantity();
  const { analyses, symbology } = state;
  const { works = [] } = fit;
  const outliers = fit.readings.filter(({ outlier }) => outlier);
  const { points = [] } = state.results.settled.value?.findings.monitoring ?? {};
  // Levels that followed the design would rise with the fit, and clear the very readings that raised it.
  const apply = (): void =>
    tryAsScenario(state, 'apply the fit', 'Fitted to readings', (site) =>
      fixLevels(applyFit(site, fit), points),
    );
  return (
    <Section title={TITLE}>
      {fit.message ? (
        <Callout level="caution">
          <Sentence text={wordingOf(fit, 'message')} />
        </Callout>
      ) : (
        <Button look="primary" disabled={state.results.stale.value} onClick={apply}>
          Apply the fit and forecast
        </Button>
      )}
      {!fit.message && (
        <p class="sm-help">
          This makes a new scenario, and keeps the design and the trigger levels as they are. Brackets below
          hold 95% intervals.
        </p>
      )}
      <Warnings warnings={fit.warnings} />
      <Segmented
        label="Colour the readings by"
        value={symbology.readingsBy.value}
        choices={[
          ['trigger', 'Trigger level'],
          ['residual', 'Miss from the fit'],
        ]}
        onChange={(by) => (symbology.readingsBy.value = by)}
      />
      <div>
        {works.map((piece, n) => (
          <FittedWorks key={piece.id} piece={piece} open={n === 0} />
        ))}
        {fit.walls.map((wall, n) => (
          <Wall key={wall.id} wall={wall} open={n + works.length === 0} />
        ))}
        {fit.other_causes.length > 0 && (
          <Fold title="Other causes" note="against their estimates">
            <SharedTable table={otherCausesTable(fit.other_causes)} />
            <p class="sm-help">Applying the fit does not change these.</p>
          </Fold>
        )}
        <Fold title="Outliers" note={String(outliers.length)}>
          <p class="sm-help">
            A reading that is left out of the fit still counts against its trigger levels.
          </p>
          <SwitchField
            label="Leave them all out"
            value={analyses.dropOutliers.value}
            onChange={(on) => (analyses.dropOutliers.value = on)}
          />
          <div class="sm-list">
            {outliers.map(({ feature, name, date, residual_mm, horizontal_residual_mm }) => (
              <Row
                key={feature}
                title={name}
                detail={date ?? undefined}
                value={quantity(residual_mm ?? horizontal_residual_mm, 'mm')}
                onClick={() => state.revealResult(feature)}
              />
            ))}
          </div>
        </Fold>
      </div>
      <Button
        onClick={() =>
          state.edit('remove the readings', (site) => removeFeatures(site, indicesOf(site, 'reading')))
        }
      >
        Remove the {counted(indicesOf(state.history.committed.value, 'reading').length, 'reading')}
      </Button>
    </Section>
  );
}

/** Nothing until there are readings. */
export function Readings(): JSX.Element | null {
  const { value: fit, error } = useMapState().analyses.fit.value;
  if (fit) return <Fitted fit={fit} />;
  return error ? (
    <Section title={TITLE}>
      <Callout level="danger">
        <Sentence text={error} />
      </Callout>
    </Section>
  ) : null;
}
