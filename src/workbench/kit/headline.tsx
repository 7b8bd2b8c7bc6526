import type { JSX } from 'preact';
import { headline } from '../../presentation/headline.js';
import { textOf } from '../../site/wording.js';
import type { Summary } from '../../study/types.js';
import { useMapState } from '../context.js';

/** The site's headline, with its first sentence set larger than the rest. */
export function Headline({ summary }: { summary: Summary }): JSX.Element {
  const units = useMapState().units.value;
  const lead = textOf(summary.verdict, 'lead', units);
  return (
    <p class="sm-headline">
      {lead} <span class="sm-rest">{headline(summary, units).slice(lead.length + 1)}</span>
    </p>
  );
}
