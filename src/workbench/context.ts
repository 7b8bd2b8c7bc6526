import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { formatQuantity, type Unit } from '../site/units.js';
import type { Workbench } from '../map/state/workbench.js';

export const WorkbenchContext = createContext<Workbench | null>(null);

export function useWorkbench(): Workbench {
  return useContext(WorkbenchContext) as Workbench;
}

/** Formats stored values in the site's units. */
export function useQuantity(): (value: number | null | undefined, unit?: Unit) => string {
  const units = useWorkbench().units.value;
  return (value, unit) => formatQuantity(value ?? NaN, unit, units);
}
