import * as v from 'valibot';
import { BUILDING_MEASURES, type BuildingMeasure } from '../../presentation/scales/buildings.js';

export const SURFACES = {
  settlement: 'Settlement',
  horizontal: 'Horizontal movement',
  slope: 'Slope',
} as const;
export type SurfaceKind = keyof typeof SURFACES;

export const MAP_LAYERS = [
  'excavations',
  'buildings',
  'pipes',
  'readings',
  'contours',
  'surface',
  'zone',
  'context',
] as const;
export type MapLayer = (typeof MAP_LAYERS)[number];

/** How results are drawn. */
export interface Display {
  surface: SurfaceKind;
  /** What buildings are coloured by. */
  measure: BuildingMeasure;
  /** Stands the buildings up and opens the pit, for a tilted view. */
  extruded: boolean;
  /** How many times the ground's movement is magnified into a bowl; 0 is flat. */
  exaggeration: number;
  hidden: MapLayer[];
  opacity: Partial<Record<MapLayer, number>>;
}

export const DEFAULT_DISPLAY: Display = {
  surface: 'settlement',
  measure: 'angular_distortion',
  extruded: false,
  exaggeration: 0,
  hidden: [],
  opacity: {},
};

const DEFAULT_OPACITY: Partial<Record<MapLayer, number>> = { surface: 0.9, buildings: 0.9 };

export function opacityOf(display: Display, layer: MapLayer): number {
  return display.opacity[layer] ?? DEFAULT_OPACITY[layer] ?? 1;
}

const between = (min: number, max: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(min), v.maxValue(max));

const displaySchema = v.object({
  surface: v.fallback(v.picklist(Object.keys(SURFACES) as SurfaceKind[]), DEFAULT_DISPLAY.surface),
  measure: v.fallback(
    v.picklist(Object.keys(BUILDING_MEASURES) as BuildingMeasure[]),
    DEFAULT_DISPLAY.measure,
  ),
  extruded: v.fallback(v.boolean(), false),
  exaggeration: v.fallback(between(0, 1000), 0),
  hidden: v.fallback(v.array(v.picklist(MAP_LAYERS)), []),
  opacity: v.fallback(v.record(v.picklist(MAP_LAYERS), between(0, 1)), {}),
});

/** A display from a saved view or a caller's options. What is missing or unknown takes its default. */
export function displayFrom(given: object = {}): Display {
  return v.parse(displaySchema, given);
}
