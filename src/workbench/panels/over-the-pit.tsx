import type { JSX } from 'preact';
import type { Outcome } from '../../map/state/results.js';
import { followFeature, nameOf, setProperties } from '../../site/features.js';
import { counted } from '../../site/units.js';
import { isUndecided } from '../../study/verdict/verdict.js';
import { useMapState } from '../context.js';
import { Button, Row } from '../kit/buttons.js';
import { Section } from '../kit/containers.js';
import { ActionTag } from '../kit/marks.js';

const MOST_LISTED = 5;

/** The buildings that stay over a pit, apart from the neighbours, and the question for those that nobody has spoken for. */
export function OverThePit({ site, findings }: Outcome): JSX.Element | null {
  const state = useMapState();
  const results = [...findings.buildings];
  const hosts = results.filter(([, { host }]) => host);
  const undecided = results.flatMap(([index, result]) => (isUndecided(result) ? index : []));
  if (hosts.length + undecided.length === 0) return null;
  const isOne = undecided.length === 1;
  const answer = (retained: boolean) => (): void =>
    state.edit(retained ? 'keep the building' : 'mark the building for removal', (now) =>
      undecided
        .map((index) => followFeature(site, index, now))
        .reduce((edited, index) => (index < 0 ? edited : setProperties(edited, index, { retained })), now),
    );
  return (
    <Section title="Over the pit">
      {hosts.length > 0 && (
        <div class="sm-list sm-visits">
          {hosts.slice(0, MOST_LISTED).map(([index, result]) => (
            <Row
              key={index}
              lead={<ActionTag {...result} />}
              title={nameOf(site.features[index], index)}
              detail={result.reason}
              onClick={() => state.revealResult(index)}
            />
          ))}
          {hosts.length > MOST_LISTED && (
            <Button look="quiet" onClick={() => (state.dock.value = 'table')}>
              {`${hosts.length - MOST_LISTED} more in the table`}
            </Button>
          )}
        </div>
      )}
      {undecided.length > 0 && (
        <>
          <p>
            {isOne
              ? `${nameOf(site.features[undecided[0]], undecided[0])} stands in the pit. Does it stay, as a house does over its new basement?`
              : `${counted(undecided.length, 'building')} stand in the pit. Do they stay? Click one on the map to answer for it alone.`}
          </p>
          <div class="sm-actions">
            <Button onClick={answer(true)}>{isOne ? 'It stays' : 'All stay'}</Button>
            <Button onClick={answer(false)}>{isOne ? 'It is to be removed' : 'All are to be removed'}</Button>
          </div>
        </>
      )}
    </Section>
  );
}
