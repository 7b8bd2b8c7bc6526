import { formatDigits, fromShown, toShown, unitLabel, type Unit, type UnitSystem } from '../../site/units.js';
import { roundUp } from '../round-figures.js';

/** In stored units. Only the labels and the title know what the reader sees. */
export interface Axis {
  title: string;
  min: number;
  max: number;
  ticks: { value: number; label: string }[];
}

// Every digit: far along a pipe, three figures would give neighbouring ticks the same label.
const TICK_DECIMALS = 10;

interface AxisOptions {
  /** About how many intervals. */
  intervals?: number;
  /** Ends at the data and not at a round figure, as a length along something should. */
  tight?: boolean;
}

/** The least and greatest of the finite values; [0, 0] when there are none. */
export function extent(values: Iterable<number>): [min: number, max: number] {
  let [min, max] = [Infinity, -Infinity];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    min = Math.min(min, value);
    max = Math.max(max, value);
  }
  return min > max ? [0, 0] : [min, max];
}

/** An axis over `values`, with ticks that are round in the reader's units. */
export function axisOver(
  values: Iterable<number>,
  name: string,
  unit: Unit,
  units: UnitSystem,
  { intervals = 5, tight = false }: AxisOptions = {},
): Axis {
  const [least, greatest] = extent(values);
  const low = toShown(least, unit, units);
  const high = toShown(greatest - least < 1e-6 ? least + 1 : greatest, unit, units);
  const step = roundUp((high - low) / intervals);
  const first = tight ? Math.ceil(low / step - 1e-6) : Math.floor(low / step + 1e-6);
  const last = tight ? Math.floor(high / step + 1e-6) : Math.ceil(high / step - 1e-6);
  const ticks = Array.from({ length: last - first + 1 }, (_, i) => {
    const shown = Number(((first + i) * step).toPrecision(12));
    const label = formatDigits(shown, TICK_DECIMALS).replace('-', '−');
    return { value: fromShown(shown, unit, units), label };
  });
  return {
    title: `${name} (${unitLabel(unit, units)})`,
    min: fromShown(tight ? low : first * step, unit, units),
    max: fromShown(tight ? high : last * step, unit, units),
    ticks,
  };
}

export function distanceAxis(values: Iterable<number>, name: string, units: UnitSystem, intervals = 7): Axis {
  return axisOver(values, name, 'm', units, { intervals, tight: true });
}

/** Always holds zero, so that a curve's size is not overstated. */
export function movementAxis(values: number[], name: string, units: UnitSystem, intervals = 6): Axis {
  return axisOver([0, ...extent(values)], name, 'mm', units, { intervals });
}
