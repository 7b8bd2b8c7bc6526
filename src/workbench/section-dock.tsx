import { X } from 'lucide-preact';
import type { JSX } from 'preact';
import { sectionChart } from '../presentation/charts/section.js';
import { useQuantity, useMapState } from './context.js';
import { Button, IconButton } from './kit/buttons.js';
import { Callout } from './kit/facts.js';
import { useSize } from './kit/size.js';
import { SECTION_TOOL } from '../map/draw/tools.js';

export function SectionDock(): JSX.Element {
  const state = useMapState();
  const quantity = useQuantity();
  const { analyses, dock, look, symbology, sketch, results } = state;
  const { value: section, error } = analyses.section.value;
  const [box, size] = useSize();
  const select = ({ target }: MouseEvent): void => {
    const index = (target as Element).closest('[data-feature]')?.getAttribute('data-feature');
    if (index) state.revealResult(Number(index));
  };
  const svg =
    section && size.width > 0
      ? sectionChart(section, { ...size, look: look.value, measure: symbology.display.value.measure })
      : '';
  return (
    <section class="sm-card sm-dock" aria-label="Section">
      <div class="sm-head">
        <h2>
          Section{' '}
          {section && (
            <small>
              {quantity(section.distance_m.at(-1), 'm')} long, from the dot
              {results.settled.value?.findings.cause && ', for all causes'}
            </small>
          )}
        </h2>
        <Button onClick={() => sketch.start(SECTION_TOOL)}>Draw another</Button>
        <IconButton icon={X} label="Close the section" onClick={() => (dock.value = null)} />
      </div>
      {(error || !results.settled.value) && (
        <Callout level="caution">
          {error ??
            (results.needsMending.value
              ? 'This site has no results yet.'
              : 'Draw an excavation or a tunnel, and its section will show here.')}
        </Callout>
      )}
      <div
        class="sm-section-chart sm-results"
        data-stale={results.stale.value || undefined}
        ref={box}
        onClick={select}
        dangerouslySetInnerHTML={{ __html: svg }}
      />
    </section>
  );
}
