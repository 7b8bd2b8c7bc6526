import { bandOf } from '../../risk/categories.js';
import { formatQuantity, fromShown, toShown } from '../../site/units.js';
import { roundUp } from '../round-figures.js';
import { PALETTES } from './palette.js';
import { swatches, type Look, type Scale } from './scale.js';

/** For a reading less its fitted value, in millimetres. */
export function residualScale(largest_mm: number, { units, theme }: Look): Scale<number> {
  const shown = toShown(Math.max(Math.abs(largest_mm) || 0, 1), 'mm', units);
  const near = fromShown(roundUp(shown / 8), 'mm', units);
  const breaks = [-3 * near, -near, near, 3 * near];
  const [small, large] = [near, 3 * near].map((size) => formatQuantity(size, 'mm', units));
  const labels = [
    `Over ${large} less`,
    `Over ${small} less`,
    `Within ${small}`,
    `Over ${small} more`,
    `Over ${large} more`,
  ];
  const classes = swatches(labels, PALETTES[theme].residual);
  return {
    title: 'Readings against the fit',
    symbol: 'point',
    classes,
    extras: [],
    of: (residual_mm) => classes[bandOf(residual_mm, breaks)],
  };
}
