import type { RuleLine } from '../../study/types.js';
import { formatQuantity } from '../../site/units.js';
import { PALETTES } from './palette.js';
import { swatch, type Legend, type Look } from './scale.js';

const MOST_NAMED = 4;

/** Each rule by name with its distance, or one line for them all where pits of many depths give many distances. */
export function ruleLineLegend(lines: readonly RuleLine[], { theme, units }: Look): Legend {
  const named = lines
    .toSorted((a, b) => a.distance_m - b.distance_m)
    .flatMap(({ titles, distance_m }) => {
      const distance = formatQuantity(distance_m, 'm', units);
      return titles.map((title) => (title.includes(distance) ? title : `${title}, ${distance}`));
    });
  const labels = new Set(named).size <= MOST_NAMED ? [...new Set(named)] : ['A distance that a rule names'];
  const classes = labels.map((label) => ({ ...swatch(label, PALETTES[theme].rule), hatched: true }));
  return { title: 'Local rules', symbol: 'line', classes, extras: [] };
}
