import type { JSX } from 'preact';
import { QUANTITY_NAMES } from '../../presentation/charts/readings.js';
import { seriesChart } from '../../presentation/charts/series.js';
import { LEVEL_NAMES } from '../../presentation/scales/levels.js';
import { BASIS_WORDS, dayText, remarksOn } from '../../presentation/tables/monitoring.js';
import { capitalised } from '../../presentation/text.js';
import { followFeature } from '../../site/features.js';
import type { Warning } from '../../site/notes.js';
import { statusesOf } from '../../study/monitoring/trend.js';
import { LEVEL_INPUTS, TIERS } from '../../study/monitoring/triggers.js';
import {
  MOVEMENTS,
  type Level,
  type Monitoring,
  type PointStatus,
  type WatchedPoint,
} from '../../study/monitoring/types.js';
import { useMapState, useQuantity } from '../context.js';
import { AttributesFold, NameField, propertyEditor, type Inspected } from '../inspect/common.js';
import { Row } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';
import { Callout, Chart, Facts } from '../kit/facts.js';
import { Form } from '../kit/form.js';
import { ActionTag } from '../kit/marks.js';

const ALL_LEVELS = [...LEVEL_INPUTS.settlement, ...LEVEL_INPUTS.horizontal];
const TONES: Record<Level, Warning['level']> = {
  green: 'note',
  alert: 'note',
  amber: 'caution',
  red: 'danger',
};

/** The point that a feature is, or is a reading of. */
function usePoint(index: number): { point?: WatchedPoint; monitoring?: Monitoring } {
  const { results, history } = useMapState();
  const outcome = results.settled.value;
  const monitoring = outcome?.findings.monitoring;
  const own = outcome ? followFeature(history.committed.value, index, outcome.site) : -1;
  const point = monitoring?.points.find(
    ({ feature, series }) =>
      feature === own || MOVEMENTS.some((name) => series[name].some((entry) => entry.feature === own)),
  );
  return { point, monitoring };
}

function Standing({ status }: { status: PointStatus }): JSX.Element {
  const quantity = useQuantity();
  const { level, movement, date, value_mm, rate_mm_week, estimate_mm, speeding_up } = status;
  const remarks = remarksOn(status).map((remark) => ` ${capitalised(remark)}.`);
  return (
    <>
      <Callout level={speeding_up && level !== 'red' ? 'caution' : TONES[level]}>
        <b>{LEVEL_NAMES[level]}</b>
        {date && ` on ${dayText(date)}`}.{remarks}
      </Callout>
      <Facts
        big
        rows={[
          [movement === 'settlement' ? 'Settled' : 'Sideways', quantity(value_mm, 'mm')],
          ['A week', quantity(rate_mm_week, 'mm')],
          ['Estimate then', quantity(estimate_mm, 'mm')],
        ]}
      />
    </>
  );
}

/** A point's asset, how it stands, and its series against time. */
export function PointSeries({ index }: { index: number }): JSX.Element | null {
  const state = useMapState();
  const quantity = useQuantity();
  const { point, monitoring } = usePoint(index);
  if (!point || !monitoring) return null;
  const date = state.symbology.surveyDate.value;
  const [status] = statusesOf(point, date);
  const { asset, place, settlement, horizontal } = point;
  const result = asset && state.results.settled.value?.findings[`${asset.kind}s`].get(asset.feature);
  return (
    <Section>
      {status ? (
        <Standing status={status} />
      ) : (
        <Facts
          big
          rows={[
            ['Estimate', quantity(settlement.estimate_mm, 'mm')],
            ['Amber at', quantity(settlement.amber_mm, 'mm')],
            ['Red at', quantity(settlement.red_mm, 'mm')],
          ]}
        />
      )}
      {MOVEMENTS.map((movement) => (
        <Chart key={movement} svg={seriesChart(point, movement, monitoring, state.units.value, { date })} />
      ))}
      {asset ? (
        <div class="sm-list">
          <Row
            title={asset.name}
            detail={place ?? capitalised(asset.kind)}
            lead={result && <ActionTag {...result} />}
            onClick={() => state.revealResult(asset.feature)}
          />
        </div>
      ) : (
        <p class="sm-help">It is on no building or pipe, so it raises no action.</p>
      )}
      <Facts
        rows={[
          [`${QUANTITY_NAMES.settlement}, largest estimate`, quantity(settlement.estimate_mm, 'mm')],
          [`${QUANTITY_NAMES.horizontal}, largest estimate`, quantity(horizontal.estimate_mm, 'mm')],
        ]}
      />
      <p class="sm-help">Its red level is {BASIS_WORDS[settlement.basis]}.</p>
    </Section>
  );
}

export function PointInspector(inspected: Inspected): JSX.Element {
  const state = useMapState();
  const { index, feature } = inspected;
  const { point } = usePoint(index);
  const used = MOVEMENTS.flatMap((movement) =>
    LEVEL_INPUTS[movement].flatMap(({ key, label }, i) =>
      point ? { key, label, value: point[movement][TIERS[i]], assumed: true } : [],
    ),
  );
  return (
    <>
      <PointSeries index={index} />
      <Section>
        <NameField {...inspected} />
        <div>
          <Fold title="Trigger levels" open={!point || statusesOf(point).length === 0}>
            <Form
              inputs={ALL_LEVELS}
              values={feature.properties}
              used={used}
              onChange={propertyEditor(state, index)}
            />
          </Fold>
          <AttributesFold feature={feature} known={ALL_LEVELS} />
        </div>
        <p class="sm-help">Drag its handle on the map to move it.</p>
      </Section>
    </>
  );
}
