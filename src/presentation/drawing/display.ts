import * as v from 'valibot';
import { BUILDING_MEASURES, type BuildingMeasure } from '../scales/buildings.js';

export const SURFACES = {
  settlement: 'Settlement',
  horizontal: 'Horizontal movement',
  slope: 'Slope',
} as const;
export type SurfaceKind = keyof typeof SURFACES;

export const MAP_LAYERS = [
  'excavations',
  'tunnels',
  'boreholes',
  'rules',
  'buildings',
  'pipes',
  'labels',
  'readings',
  'contours',
  'surface',
  'drawdown',
  'bedrock',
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
  /** One of the summary's `causes`, for the ground to show alone. Null, or one that the site lacks, shows all. */
  cause: string | null;
  /** The names of buildings and pipes. */
  labels: boolean;
  /** Contours of the fall of the groundwater, and of the depth to rock. */
  drawdown: boolean;
  bedrock: boolean;
  hidden: MapLayer[];
  opacity: Partial<Record<MapLayer, number>>;
}

export const DEFAULT_DISPLAY: Display = {
  surface: 'settlement',
  measure: 'angular_distortion',
  extruded: false,
  exaggeration: 0,
  cause: null,
  labels: false,
  drawdown: false,
  bedrock: false,
  hidden: [],
  opacity: {},
};

/** These are off until asked for, so each has a switch of its own. */
const isOptional = (layer: MapLayer): layer is 'labels' | 'drawdown' | 'bedrock' =>
  layer === 'labels' || layer === 'drawdown' || layer === 'bedrock';

export function isShown(display: Display, layer: MapLayer): boolean {
  return isOptional(layer) ? display[layer] : !display.hidden.includes(layer);
}

/** The change that hides a layer that is shown, or shows one that is hidden. */
export function toggled(display: Display, layer: MapLayer): Partial<Display> {
  const { hidden } = display;
  if (isOptional(layer)) return { [layer]: !display[layer] };
  return { hidden: hidden.includes(layer) ? hidden.filter((each) => each !== layer) : [...hidden, layer] };
}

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
  cause: v.fallback(v.nullable(v.string()), null),
  labels: v.fallback(v.boolean(), false),
  drawdown: v.fallback(v.boolean(), false),
  bedrock: v.fallback(v.boolean(), false),
  hidden: v.fallback(v.array(v.picklist(MAP_LAYERS)), []),
  opacity: v.fallback(v.record(v.picklist(MAP_LAYERS), between(0, 1)), {}),
});

/** A display from a saved view or a caller's options. What is missing or unknown takes its default. */
export function displayFrom(given: object = {}): Display {
  return v.parse(displaySchema, given);
}
