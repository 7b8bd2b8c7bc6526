import { Upload } from 'lucide-preact';
import type { JSX } from 'preact';
import { designLabel, readingsAlongChart, readingsBehindChart } from '../../presentation/charts/readings.js';
import { indicesOf, removeFeatures } from '../../site/features.js';
import { counted } from '../../site/units.js';
import { applyFit } from '../../study/fit/apply.js';
import { factorText } from '../../study/fit/other-causes.js';
import { TRIGGER_INPUTS } from '../../study/fit/readings.js';
import type { CurveFit, Fit, Interval, WallFit } from '../../study/fit/types.js';
import { useQuantity, useMapState, useStageText } from '../context.js';
import { chooseFiles } from '../files.js';
import { Button, Row, Segmented } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';
import { Callout, Chart, Facts, Sentence, Warnings } from '../kit/facts.js';
import { SwitchField } from '../kit/fields.js';
import { tryAsScenario } from './as-scenario.js';
import { SettingsForm } from './settings-form.js';
import { FittedTunnel } from './tunnel-fit.js';
import { wordingOf } from '../../site/wording.js';

function Curve({ curve, name, wall }: { curve: CurveFit; name: string; wall: WallFit }): JSX.Element {
  const quantity = useQuantity();
  const span = ([low, high]: Interval, unit: 'm' | 'mm'): string =>
    `${quantity(low, unit)} to ${quantity(high, unit)}`;
  return (
    <>
      <Facts
        rows={[
          [`Fitted peak ${name}`, quantity(curve.peak_mm, 'mm')],
          ['95% interval', span(curve.peak_interval_mm, 'mm')],
          [designLabel(wall), quantity(curve.design_peak_mm, 'mm')],
          [
            'Corner to half the peak',
            `${quantity(curve.inflection_m, 'm')}${curve.inflection_interval_m ? '' : ', not fitted'}`,
          ],
          curve.inflection_interval_m && ['Its 95% interval', span(curve.inflection_interval_m, 'm')],
          ['The same, by a bell curve', quantity(curve.schmidt_inflection_m, 'm')],
          ['Typical miss', quantity(curve.sd_mm, 'mm')],
          ['As a share of the peak', quantity(curve.error_percent, '%')],
          ['Readings', String(curve.readings)],
        ]}
      />
      <Warnings warnings={curve.warnings} />
    </>
  );
}

function Wall({ wall, open }: { wall: WallFit; open: boolean }): JSX.Element {
  const units = useMapState().units.value;
  const quantity = useQuantity();
  const stageText = useStageText();
  const charts = (of: 'settlement' | 'horizontal'): JSX.Element => (
    <>
      <Chart title="Along the wall" svg={readingsAlongChart(wall, units, of)} />
      <Chart title="Behind the wall" svg={readingsBehindChart(wall, units, of)} />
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
      {wall.settlement && charts('settlement')}
      {wall.settlement && <Curve curve={wall.settlement} name="settlement" wall={wall} />}
      <Warnings
        warnings={wall.warnings.filter(
          (warning) => !wall.settlement?.warnings.some(({ message }) => message === warning.message),
        )}
      />
      {wall.forecast.length > 1 && (
        <table class="sm-table">
          <thead>
            <tr>
              <th scope="col">Stage</th>
              <th scope="col">Peak</th>
              <th scope="col">95% interval</th>
            </tr>
          </thead>
          <tbody>
            {wall.forecast.map(({ stage, name, basis, max_settlement_mm, interval_mm }) => (
              <tr key={stage}>
                <th scope="row">
                  {stageText(name)} {basis === 'forecast' && <span class="sm-tag">forecast</span>}
                </th>
                <td>{quantity(max_settlement_mm, 'mm')}</td>
                <td>{`${quantity(interval_mm[0], 'mm').split(' ')[0]} to ${quantity(interval_mm[1], 'mm')}`}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {wall.horizontal && (
        <Fold title="Horizontal readings" note={quantity(wall.horizontal.peak_mm, 'mm')}>
          {charts('horizontal')}
          <Curve curve={wall.horizontal} name="horizontal" wall={wall} />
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
  const outliers = fit.readings.filter(({ outlier }) => outlier);
  const apply = (): void =>
    tryAsScenario(state, 'apply the fit', 'Fitted to readings', (site) => applyFit(site, fit));
  return (
    <Section>
      {fit.message ? (
        <Callout level="caution">
          <Sentence text={wordingOf(fit, 'message')} />
        </Callout>
      ) : (
        <Button look="primary" disabled={state.results.stale.value} onClick={apply}>
          Apply the fit and forecast
        </Button>
      )}
      {!fit.message && <p class="sm-help">This makes a new scenario, and keeps the design as it is.</p>}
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
        {fit.tunnels.map((tunnel, n) => (
          <FittedTunnel key={tunnel.id} tunnel={tunnel} open={n === 0} />
        ))}
        {fit.walls.map((wall, n) => (
          <Wall key={wall.id} wall={wall} open={n + fit.tunnels.length === 0} />
        ))}
        {fit.other_causes.length > 0 && (
          <Fold title="Other causes" note="against their estimates">
            <Facts
              rows={fit.other_causes.map((cause) => [
                `${cause.name}: ${cause.label.toLowerCase()}`,
                factorText(cause),
              ])}
            />
            <p class="sm-help">Brackets hold 95% intervals. Applying the fit does not change these.</p>
          </Fold>
        )}
        <Fold title="Outliers" note={String(outliers.length)}>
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
        <Fold title="Trigger levels">
          <SettingsForm member="triggers" inputs={TRIGGER_INPUTS} />
        </Fold>
      </div>
      <Button
        onClick={() =>
          state.edit('remove the readings', (site) => removeFeatures(site, indicesOf(site, 'reading')))
        }
      >
        Remove the {counted(fit.readings.length, 'reading')}
      </Button>
    </Section>
  );
}

export function Readings(): JSX.Element {
  const state = useMapState();
  const { value: fit, error } = state.analyses.fit.value;
  if (fit) return <Fitted fit={fit} />;
  return (
    <Section>
      {error && <Callout level="danger">{error}</Callout>}
      {error && <SettingsForm member="triggers" inputs={TRIGGER_INPUTS} />}
      <p class="sm-muted">
        Once digging starts, survey readings beat any estimate. Import them from a spreadsheet or a GIS file
        to fit each wall and tunnel, and forecast the later stages.
      </p>
      <Button icon={Upload} look="primary" onClick={() => chooseFiles(state)}>
        Import readings
      </Button>
    </Section>
  );
}
