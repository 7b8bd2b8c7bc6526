import type { JSX } from 'preact';
import { dangersOf } from '../../presentation/dangers.js';
import { headline } from '../../presentation/headline.js';
import { counted } from '../../site/units.js';
import { textOf } from '../../site/wording.js';
import type { Summary } from '../../study/types.js';
import { useMapState } from '../context.js';
import { Fold } from './containers.js';
import { Callout } from './facts.js';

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

/** Where there is little room: the gravest danger in full, and the rest a tap away. */
export function GravestDanger({ summary }: { summary: Summary }): JSX.Element {
  const [gravest, ...others] = dangersOf({ summary }, useMapState().units.value).map((text) => (
    <Callout key={text} level="danger">
      {text}
    </Callout>
  ));
  return (
    <>
      {gravest}
      {others.length > 0 && (
        <div>
          <Fold title={counted(others.length, 'other serious warning')}>{others}</Fold>
        </div>
      )}
    </>
  );
}
