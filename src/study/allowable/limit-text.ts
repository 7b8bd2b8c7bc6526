import {
  formatQuantity,
  fromShown,
  toShown,
  unitLabel,
  type Unit,
  type UnitSystem,
} from '../../site/units.js';

/** A limit may go into a permit, so it is rounded down to the figures that are shown. */
export function limitText(limit: number, unit: Unit, units: UnitSystem): string {
  const shown = toShown(limit, unit, units);
  const decimals = ['mm', 'ft'].includes(unitLabel(unit, units)) ? 1 : 2;
  const steps = 10 ** Math.max(0, Math.min(decimals, 2 - Math.floor(Math.log10(shown))));
  return formatQuantity(fromShown(Math.floor(shown * steps + 1e-9) / steps, unit, units), unit, units);
}
