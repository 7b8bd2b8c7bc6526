import type { JSX } from 'preact';
import { causeShares } from '../../presentation/causes.js';
import type { BuildingResult } from '../../risk/types.js';
import { SOURCES } from '../../sources/table.js';
import { useMapState, useQuantity } from '../context.js';
import { Button } from '../kit/buttons.js';
import { Section } from '../kit/containers.js';
import { Facts } from '../kit/facts.js';
import { PieceFolds, PieceWarnings } from './pieces.js';

function Bars({ rows }: { rows: { label: string; settlement_mm: number }[] }): JSX.Element {
  const quantity = useQuantity();
  const largest = Math.max(...rows.map(({ settlement_mm }) => settlement_mm)) || 1;
  return (
    <dl class="sm-causes">
      {rows.map(({ label, settlement_mm }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>
            <i style={{ width: `${(60 * settlement_mm) / largest}%` }} />
            {quantity(settlement_mm, 'mm')}
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function BuildingCauses({ result }: { result: BuildingResult }): JSX.Element | null {
  const causes = useMapState().results.latest.value?.findings.summary.causes ?? [];
  const rows = causeShares(result);
  return causes.length < 2 || rows.length === 0 ? null : (
    <>
      <h3>Where its settlement comes from</h3>
      <Bars rows={rows} />
    </>
  );
}

function UndergroundSwitches(): JSX.Element {
  const { symbology, results } = useMapState();
  const { drawdown, bedrock } = symbology.display.value;
  return (
    <div class="sm-line-up">
      <Button onClick={() => symbology.show({ drawdown: !drawdown })}>
        {drawdown ? 'Hide' : 'Map'} the drawdown
      </Button>
      {!!results.settled.value?.findings.bedrock?.length && (
        <Button onClick={() => symbology.show({ bedrock: !bedrock })}>
          {bedrock ? 'Hide' : 'Map'} the rock
        </Button>
      )}
    </div>
  );
}

/** What else the selected excavation does to the ground, beside the digging: its results, warnings and working. */
export function OtherCauses(): JSX.Element {
  const pieces = useMapState().analyses.workings.value.value ?? [];
  const quantity = useQuantity();
  return (
    <>
      {SOURCES.map(({ cause, label, methods }) => {
        const own = pieces.filter(({ method }) => methods.some(({ name }) => name === method));
        const results = own.length === 1 ? own[0].steps.filter(({ unit }) => unit === 'mm') : [];
        return (
          own.length > 0 && (
            <Section key={cause} title={label}>
              <Facts rows={results.map((step) => [step.label, quantity(Number(step.value), 'mm')])} />
              <PieceWarnings pieces={own} />
              {cause === 'dewatering' && <UndergroundSwitches />}
              <div>
                <PieceFolds pieces={own} />
              </div>
            </Section>
          )
        );
      })}
    </>
  );
}
