import { signal } from '@preact/signals';
import { BrickWall } from 'lucide-preact';
import type { JSX } from 'preact';
import type { SiteFeature } from '../../site/types.js';
import { sameItems } from '../../site/lists.js';
import { joined, type Wording } from '../../site/wording.js';
import { isDesign } from '../../sources/kinds.js';
import type { MapState } from '../../map/state/map-state.js';
import { useMapState } from '../context.js';
import { Button } from '../kit/buttons.js';
import { Callout, Sentence } from '../kit/facts.js';

/** What the last try said, which holds for as long as the design is the one that it left. */
const said = signal<{ design: SiteFeature[]; notes: Wording[]; isTried: boolean } | null>(null);

function designOf({ featureIndex }: MapState): SiteFeature[] {
  return featureIndex.value.others.map(({ feature }) => feature).filter(isDesign);
}

async function tryIt(state: MapState): Promise<void> {
  const { tryStifferWall } = await import('../../study/stiffer-wall.js');
  const { tried, notes } = tryStifferWall(state.history.committed.peek());
  if (tried) {
    state.edit('try a stiffer wall', () => tried.site);
    state.analyses.comparedScenario.value = tried.against;
    state.symbology.chosenLens.value = 'change';
    state.tab.value = 'compare';
  }
  said.value = { design: designOf(state), notes, isTried: tried !== null };
}

/** The button, or in its place what it changed, or why it could not. */
export function StifferWall(): JSX.Element | null {
  const state = useMapState();
  const { latest, problem } = state.results;
  const last = said.value;
  if (last && sameItems(last.design, designOf(state)))
    return (
      <div role="status">
        <Callout level="note">
          <b>{last.isTried ? 'In this scenario: ' : 'No stiffer wall to try. '}</b>
          <Sentence text={joined(last.notes)} />
        </Callout>
      </div>
    );
  return latest.value?.findings.walls.length ? (
    <Button
      icon={BrickWall}
      disabled={problem.value !== null}
      onClick={() => void tryIt(state).catch((error: unknown) => state.notices.fail(error))}
    >
      Try a stiffer wall
    </Button>
  ) : null;
}
