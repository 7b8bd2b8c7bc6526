import { version } from '../../../package.json';
import { el, type Content } from '../../presentation/markup.js';
import { DETAIL_LABELS, detailsOf } from '../../site/details.js';
import type { Site } from '../../site/types.js';

const CELLS = ['reference', 'revision', 'author', 'checker', 'date'] as const;

/** A cell that is not given stays empty, to be filled in by hand. The site's own date outranks `today`. */
export function titleBlock(site: Site, today?: string): Content {
  const details = { date: today, ...detailsOf(site) };
  const cell = (label: string, text = ''): Content => el('div', {}, el('dt', {}, label), el('dd', {}, text));
  return el(
    'dl',
    { class: 'title-block' },
    CELLS.map((name) => cell(DETAIL_LABELS[name], details[name])),
    cell('Settlemap', version),
  );
}
