import { contourLevels } from '../../field/contour-levels.js';
import { bandOf } from '../../risk/categories.js';
import {
  formatNumber,
  formatQuantity,
  formatRatio,
  toShown,
  unitLabel,
  type UnitSystem,
} from '../../site/units.js';
import { PALETTES } from './palette.js';
import { rangeLabels, spread, swatch, swatches, type Legend, type Look, type Swatch } from './scale.js';

export interface GroundScale extends Legend {
  /** One fewer than the classes. */
  breaks: number[];
  /** Null where the map should show through: NaN, and the class around zero. */
  of: (value: number) => Swatch | null;
}

/** Less movement than this is left clear, as it is outside the zone of influence. */
const CLEAR_MM = 1;
const SLOPE_BREAKS = [1 / 5000, 1 / 2000, 1 / 1000, 1 / 500, 1 / 200, 1 / 100];

function groundScale(title: string, breaks: number[], classes: Swatch[], ticks: string[]): GroundScale {
  const clear = bandOf(0, breaks);
  const painted = classes.map((each, i) => (i === clear ? null : each));
  const of = (value: number): Swatch | null => (Number.isNaN(value) ? null : painted[bandOf(value, breaks)]);
  return { title, symbol: 'ramp', classes, extras: [], ticks, breaks, of };
}

/** A contour's level as a bare number, for a legend or a line that names the unit elsewhere. */
export function levelText(level_mm: number, units: UnitSystem): string {
  return formatNumber(toShown(level_mm, 'mm', units), units === 'us' ? 2 : 1);
}

/** Rising sizes, led by the one at which colour starts. */
function fromClear(sizes: number[]): number[] {
  return sizes[0] <= CLEAR_MM * 1.5 ? sizes : [CLEAR_MM, ...sizes];
}

/** A class for each size, holding what has reached it. */
function sizeClasses(sizes: number[], hexes: string[], units: UnitSystem, prefix = ''): Swatch[] {
  const labels = rangeLabels(sizes, (size) => formatQuantity(size, 'mm', units)).slice(1);
  return labels.map((label, i) => swatch(prefix + label, hexes[i]));
}

function movementScale(
  title: string,
  breaks: number[],
  up: Swatch[],
  down: Swatch[],
  { units, theme }: Look,
): GroundScale {
  const clear = swatch(`Under ${formatQuantity(breaks[up.length], 'mm', units)}`, PALETTES[theme].land);
  const ticks = breaks.map((level) => levelText(level, units));
  return groundScale(title, breaks, [...up.toReversed(), clear, ...down], ticks);
}

/** Classed at the contour levels, and diverging about zero where the ground heaves. */
export function settlementScale(
  { min_mm, max_mm }: { min_mm: number; max_mm: number },
  look: Look,
): GroundScale {
  const { units, theme } = look;
  const palette = PALETTES[theme];
  const levels = contourLevels(min_mm, max_mm, units);
  const rises = levels.filter((level) => level < 0).map((level) => -level);
  const down = fromClear(levels.filter((level) => level > 0));
  const up = rises.length > 0 || min_mm < -CLEAR_MM ? fromClear(rises.toReversed()) : [];
  // As much heave is as strong a colour as that much settlement.
  const steps = Math.max(up.length, down.length);
  return movementScale(
    `Settlement (${unitLabel('mm', units)})${up.length > 0 ? ', heave negative' : ''}`,
    [...up.map((size) => -size).toReversed(), ...down],
    up.length > 0 ? sizeClasses(up, spread(palette.heave, steps), units, 'Heave ') : [],
    sizeClasses(down, spread(palette.settlement, steps), units),
    look,
  );
}

export function horizontalScale(max_mm: number, look: Look): GroundScale {
  const breaks = fromClear(contourLevels(0, max_mm, look.units));
  const classes = sizeClasses(breaks, spread(PALETTES[look.theme].horizontal, breaks.length), look.units);
  return movementScale(`Horizontal movement (${unitLabel('mm', look.units)})`, breaks, [], classes, look);
}

export function slopeScale({ theme }: Look): GroundScale {
  const palette = PALETTES[theme];
  const hexes = [palette.land, ...spread(palette.slope, SLOPE_BREAKS.length)];
  const classes = swatches(rangeLabels(SLOPE_BREAKS, formatRatio, ['Flatter than', 'or steeper']), hexes);
  return groundScale('Ground slope', SLOPE_BREAKS, classes, SLOPE_BREAKS.map(formatRatio));
}
