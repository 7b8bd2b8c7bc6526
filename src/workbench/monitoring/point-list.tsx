import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { LEVEL_NAMES, levelScale } from '../../presentation/scales/levels.js';
import { rateText, remarksOn } from '../../presentation/tables/monitoring.js';
import { formatNumber } from '../../site/units.js';
import type { PointStatus, WatchedPoint } from '../../study/monitoring/types.js';
import { useMapState, useQuantity } from '../context.js';
import { Button, Row } from '../kit/buttons.js';

const FIRST_LISTED = 5;
const MORE_LISTED = 50;

/** Each point by how it stands, or by its estimate if it has not been read. */
export function PointList({ rows }: { rows: [WatchedPoint, PointStatus?][] }): JSX.Element {
  const state = useMapState();
  const quantity = useQuantity();
  const [count, setCount] = useState(FIRST_LISTED);
  const { units } = state.look.value;
  const scale = levelScale(state.look.value);
  const rest = rows.length - count;
  return (
    <div class="sm-list">
      {rows.slice(0, count).map(([point, status]) => {
        const { id, asset, place, settlement, feature } = point;
        const details = status
          ? [
              LEVEL_NAMES[status.level] + (status.movement === 'horizontal' ? ', sideways' : ''),
              rateText(status, units),
              ...remarksOn(status),
            ]
          : [place, `red at ${quantity(settlement.red_mm, 'mm')}`];
        return (
          <Row
            key={id}
            colour={scale.of(status?.level ?? null).colour}
            title={asset ? `${id} · ${asset.name}` : id}
            detail={details.filter(Boolean).join('; ')}
            value={status && quantity(status.value_mm, 'mm')}
            onClick={() => state.revealResult(feature ?? status?.feature ?? asset?.feature ?? -1)}
          />
        );
      })}
      {rest > 0 && (
        <Button look="quiet" onClick={() => setCount(count + MORE_LISTED)}>
          {`${formatNumber(rest)} more`}
        </Button>
      )}
    </div>
  );
}
