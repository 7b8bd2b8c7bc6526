import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { formatQuantity, type Unit } from '../site/units.js';
import type { Workbench } from '../map/state/workbench.js';
import { stageText } from '../study/summary.js';

export const WorkbenchContext = createContext<Workbench | null>(null);

export function useWorkbench(): Workbench {
  return useContext(WorkbenchContext) as Workbench;
}

/** A stage's name, as a result gives it, in the site's units. */
export function useStageText(): (name: string | null | undefined) => string | undefined {
  const { results, units } = useWorkbench();
  const summary = results.latest.value?.findings.summary;
  return (name) => (summary && name ? stageText(summary, name, units.value) : undefined);
}

/** Formats stored values in the site's units. */
export function useQuantity(): (value: number | null | undefined, unit?: Unit) => string {
  const units = useWorkbench().units.value;
  return (value, unit) => formatQuantity(value ?? NaN, unit, units);
}
