import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Outcome } from '../../map/state/results.js';
import { actionScale } from '../../presentation/scales/actions.js';
import { nameOf } from '../../site/features.js';
import { formatNumber } from '../../site/units.js';
import { useMapState } from '../context.js';
import { Button, Row } from '../kit/buttons.js';
import { Section } from '../kit/containers.js';
import { ActionTag, Shape } from '../kit/marks.js';

const FIRST_LISTED = { buildings: 3, pipes: 2 };
const MAX_LISTED = 30;
const TITLES = { buildings: 'Buildings to visit first', pipes: 'Pipes to check first' };

/** The buildings or pipes that need action, in the order of their tags, under a count of each mark. */
export function Visits({
  site,
  findings,
  kind,
}: Outcome & { kind: 'buildings' | 'pipes' }): JSX.Element | null {
  const state = useMapState();
  const [isLong, setLong] = useState(false);
  const ranked = [...findings[kind]]
    .filter(([, result]) => result.priority && !('host' in result && result.host))
    .sort(([, a], [, b]) => (a.priority ?? 0) - (b.priority ?? 0));
  if (ranked.length === 0) return null;
  const shown = ranked.slice(0, isLong ? MAX_LISTED : FIRST_LISTED[kind]);
  // The order weighs more than the figure that a row shows, so the first is not always the worst by it.
  const harms = ranked.map(
    ([, result]) => ('utilisation' in result ? result.utilisation : result.damage_category) ?? 0,
  );
  const isFirstWorst = harms[0] > 0 && harms.every((harm) => harm <= harms[0]);
  const rest = ranked.length - shown.length;
  const counts = actionScale(state.look.value)
    .classes.toReversed()
    .map((mark) => ({ ...mark, count: ranked.filter(([, { action }]) => action === mark.action).length }));
  return (
    <Section
      title={
        kind === 'buildings' && findings.summary.buildings.hosts > 0
          ? 'Neighbours to visit first'
          : TITLES[kind]
      }
    >
      <ul class="sm-tally">
        {counts.map(
          (mark) =>
            mark.count > 0 && (
              <li key={mark.action}>
                <Shape {...mark} />
                {mark.label} <b>{formatNumber(mark.count)}</b>
              </li>
            ),
        )}
      </ul>
      <div class="sm-list sm-visits">
        {shown.map(([index, result], n) => (
          <Row
            key={index}
            lead={<ActionTag {...result} />}
            title={`${n === 0 && isFirstWorst ? 'Worst: ' : ''}${nameOf(site.features[index], index)}`}
            detail={result.reason}
            onClick={() => state.revealResult(index)}
          />
        ))}
        {rest > 0 && (
          <Button look="quiet" onClick={() => (isLong ? (state.dock.value = 'table') : setLong(true))}>
            {`${formatNumber(rest)} more${isLong ? ' in the table' : ''}`}
          </Button>
        )}
      </div>
    </Section>
  );
}
