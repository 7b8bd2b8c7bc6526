import type { JSX } from 'preact';
import { headline } from '../../presentation/headline.js';
import type { Summary } from '../../study/types.js';
import { useMapState } from '../context.js';

const SENTENCES = new Intl.Segmenter('en', { granularity: 'sentence' });

/** The site's headline, with its first sentence set larger than the rest. */
export function Headline({ summary }: { summary: Summary }): JSX.Element {
  const text = headline(summary, useMapState().units.value);
  const first = SENTENCES.segment(text).containing(0)?.segment ?? '';
  return (
    <p class="sm-headline">
      {first}
      <span class="sm-rest">{text.slice(first.length)}</span>
    </p>
  );
}
