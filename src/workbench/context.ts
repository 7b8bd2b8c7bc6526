import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { formatQuantity, type Unit } from '../site/units.js';
import type { MapState } from '../map/state/map-state.js';
import { fullDepthNote, stageText } from '../study/summary.js';

export const MapStateContext = createContext<MapState | null>(null);

export function useMapState(): MapState {
  return useContext(MapStateContext) as MapState;
}

/** A stage's name, as a result gives it, in the site's units. */
export function useStageText(): (name: string | null | undefined) => string | undefined {
  const { results, units } = useMapState();
  const summary = results.latest.value?.findings.summary;
  return (name) => (summary && name ? stageText(summary, name, units.value) : undefined);
}

/** An asset's worst stage, which says so if no other was tried. */
export function useWorstStage(): (name: string | null) => string | undefined {
  const findings = useMapState().results.latest.value?.findings;
  const text = useStageText();
  return (name) =>
    name && findings && fullDepthNote(findings)
      ? `${text(name)}; no shallower stage was assessed`
      : text(name);
}

/** Formats stored values in the site's units. */
export function useQuantity(): (value: number | null | undefined, unit?: Unit) => string {
  const units = useMapState().units.value;
  return (value, unit) => formatQuantity(value ?? NaN, unit, units);
}
