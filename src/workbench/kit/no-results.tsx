import type { JSX } from 'preact';
import { useMapState } from '../context.js';
import { Section } from './containers.js';

/** For a panel with nothing to show. `otherwise` asks for the first works, which a site with a fault already has. */
export function NoResults({ otherwise }: { otherwise: JSX.Element }): JSX.Element {
  if (!useMapState().results.needsMending.value) return otherwise;
  return (
    <Section>
      <p class="sm-headline">This site has no results yet.</p>
      <p class="sm-muted">The message on the map says what it needs.</p>
    </Section>
  );
}
