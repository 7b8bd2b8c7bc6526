import { bandOf } from '../../risk/categories.js';
import type { Settings } from '../../site/types.js';
import { formatQuantity, fromShown, toShown } from '../../site/units.js';
import { roundUp } from '../round-figures.js';
import { PALETTES } from './palette.js';
import { swatch, swatches, type Look, type Scale } from './scale.js';

/** For a reading in millimetres. Heave trips a trigger just as settlement does. */
export function triggerScale(triggers: Settings['triggers'] = {}, { units, theme }: Look): Scale<number> {
  const { amber_mm = Infinity, red_mm = Infinity } = triggers;
  const [calmHex, amberHex, redHex] = PALETTES[theme].trigger;
  const size = (value: number): string => formatQuantity(value, 'mm', units);
  const first = Math.min(amber_mm, red_mm);
  const calm = swatch(first < Infinity ? `Under ${size(first)}` : 'No trigger level set', calmHex);
  const amber = swatch(`Amber: ${size(amber_mm)} or more`, amberHex);
  const red = swatch(`Red: ${size(red_mm)} or more`, redHex);
  return {
    title: 'Readings',
    symbol: 'point',
    classes: [calm, ...(amber_mm < red_mm ? [amber] : []), ...(red_mm < Infinity ? [red] : [])],
    extras: [],
    of: (reading_mm) =>
      Math.abs(reading_mm) >= red_mm ? red : Math.abs(reading_mm) >= amber_mm ? amber : calm,
  };
}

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
