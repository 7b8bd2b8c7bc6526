import { Trash2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { figureOf } from '../../presentation/design.js';
import { isRecord, kindOf, nameOf } from '../../site/features.js';
import { formatNumber } from '../../site/units.js';
import { BEDROCK_DEPTH } from '../../sources/dewatering/inputs.js';
import { withBedrock } from '../../sources/dewatering/stored-raster.js';
import { useMapState, useQuantity } from '../context.js';
import { Button, Row } from '../kit/buttons.js';
import { Fold, Section } from '../kit/containers.js';
import { kindIcon } from '../kit/icons.js';

const MOST_LISTED = 200;

/** What the site knows of its rock: a raster, and boreholes. */
export function Rock(): JSX.Element | null {
  const state = useMapState();
  const quantity = useQuantity();
  // Not checked, as a damaged raster must still be removable.
  const raster = state.history.committed.value.settlemap?.bedrock;
  const boreholes = state.featureIndex.value.others.filter(({ feature }) => kindOf(feature) === 'borehole');
  if (raster == null && boreholes.length === 0) return null;
  const findings = state.results.settled.value?.findings;
  const isMapped = state.symbology.display.value.bedrock;
  return (
    <Section title="Depth to rock">
      {!findings?.stage_causes?.includes('dewatering') && (
        <p class="sm-muted">This takes no part until an excavation is given a drawdown.</p>
      )}
      {!!findings?.bedrock?.length && (
        <Button onClick={() => state.symbology.show({ bedrock: !isMapped })}>
          {isMapped ? 'Hide' : 'Map'} the rock
        </Button>
      )}
      {raster != null && (
        <>
          <p>
            From the raster <b>{isRecord(raster) && typeof raster.name === 'string' ? raster.name : ''}</b>
            {boreholes.length > 0 ? ', and outside it from the boreholes.' : '.'}
          </p>
          <Button
            icon={Trash2}
            onClick={() => state.edit('remove the raster', (site) => withBedrock(site, undefined))}
          >
            Remove the raster
          </Button>
        </>
      )}
      {boreholes.length > 0 && (
        <div>
          <Fold title="Boreholes" note={formatNumber(boreholes.length)} open={boreholes.length <= 8}>
            <div class="sm-list">
              {boreholes.slice(0, MOST_LISTED).map(({ feature, index }) => (
                <Row
                  key={index}
                  icon={kindIcon('borehole')}
                  title={nameOf(feature, index)}
                  value={quantity(figureOf(feature, BEDROCK_DEPTH), 'm')}
                  onClick={() => state.reveal({ index })}
                />
              ))}
            </div>
            {boreholes.length > MOST_LISTED && (
              <p class="sm-help">These are the first {MOST_LISTED}. Click any other on the map.</p>
            )}
          </Fold>
        </div>
      )}
    </Section>
  );
}
