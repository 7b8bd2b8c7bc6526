import { fromShown, toShown, type UnitSystem } from '../site/units.js';

const MAX_BANDS = 8;

/** Evenly spaced levels in millimetres, round in `units`, strictly between the extremes, ascending, without zero. */
export function contourLevels(min_mm: number, max_mm: number, units: UnitSystem = 'metric'): number[] {
  const low = toShown(Math.min(0, min_mm), 'mm', units);
  const high = toShown(Math.max(0, max_mm), 'mm', units);
  if (!(max_mm - min_mm > 0.05 && high > low)) return [];
  const rough = (high - low) / MAX_BANDS;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = ([1, 2, 5].find((multiple) => multiple * decade >= rough) ?? 10) * decade;
  // A level at the very crest would trace the grid's noise along a flat ridge.
  const margin = step * 0.02;
  const levels: number[] = [];
  for (let n = Math.ceil((low + margin) / step); n * step < high - margin; n++) {
    if (n !== 0) levels.push(Number(fromShown(n * step, 'mm', units).toPrecision(6)));
  }
  return levels;
}
