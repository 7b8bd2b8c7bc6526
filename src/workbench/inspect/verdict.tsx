import type { JSX } from 'preact';
import { headline } from '../../presentation/headline.js';
import { useMapState } from '../context.js';
import { Row } from '../kit/buttons.js';

/** The site's headline, so that an edit's effect is seen without leaving the form. */
export function Verdict(): JSX.Element | null {
  const { results, units, selection, tab } = useMapState();
  const summary = results.latest.value?.findings.summary;
  const showSummary = (): void => {
    tab.value = 'summary';
    selection.set(null);
  };
  return summary ? (
    <div class="sm-verdict sm-results" data-stale={results.stale.value || undefined}>
      <Row title={headline(summary, units.value)} detail="See the summary" onClick={showSummary} />
    </div>
  ) : null;
}
