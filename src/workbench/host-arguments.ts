import {
  MAP_LAYERS,
  SURFACES,
  opacityOf,
  type Display,
  type MapLayer,
} from '../presentation/drawing/display.js';
import { BUILDING_MEASURES } from '../presentation/scales/buildings.js';
import { inputError } from '../site/errors.js';
import { isRecord, kindOf } from '../site/features.js';
import type { Site } from '../site/types.js';

/** What the ground and the buildings are coloured by. */
export type Colouring = Pick<Display, 'surface' | 'measure'>;
/** For each layer, whether it shows, or an opacity from 0 to 1 at which it does. */
export type LayerChoices = Partial<Record<MapLayer, boolean | number>>;

function refuse(name: string, value: unknown, wanted: string): never {
  const shown = Array.isArray(value)
    ? 'a list'
    : isRecord(value)
      ? 'an object'
      : typeof value === 'string'
        ? `"${value}"`
        : String(value);
  throw inputError('bad-argument', `${name} is ${shown}. Give ${wanted}.`);
}

function checkChoice(name: string, value: unknown, choices: readonly string[]): void {
  if (!choices.some((choice) => choice === value)) refuse(name, value, `one of ${choices.join(', ')}`);
}

const isBelow = (value: number, count: number): boolean =>
  Number.isInteger(value) && value >= 0 && value < count;

const given = (choices: object): [string, unknown][] =>
  Object.entries(choices).filter(([, value]) => value !== undefined);

export function checkStage(stage: number | null, count: number): void {
  if (stage === null || isBelow(stage, count)) return;
  refuse(
    'The stage',
    stage,
    count > 0
      ? `a whole number from 0 to ${count - 1}, or null for the full depth`
      : 'null, since the site has no results yet',
  );
}

export function checkSelection(selection: number | readonly number[] | null, { features }: Site): number[] {
  const indices = selection === null ? [] : [...new Set([selection].flat())];
  for (const index of indices) {
    if (!isBelow(index, features.length))
      refuse('The index', index, `a position among the site's ${features.length} features, counted from 0`);
    const kind = kindOf(features[index]);
    if (indices.length > 1 && kind !== 'building' && kind !== 'pipe')
      throw inputError(
        'bad-argument',
        `Feature ${index} is not a building or a pipe, and only those can be selected together. Select it alone.`,
      );
  }
  return indices;
}

export function checkColouring(colouring: Partial<Colouring>): Partial<Colouring> {
  if (!isRecord(colouring)) refuse('The colouring', colouring, 'an object with surface, measure or both');
  for (const [key, value] of given(colouring)) {
    checkChoice('A key of the colouring', key, ['surface', 'measure']);
    checkChoice(`The ${key}`, value, Object.keys(key === 'surface' ? SURFACES : BUILDING_MEASURES));
  }
  return Object.fromEntries(given(colouring));
}

/** The display once some layers are changed. The others stay as they are. */
export function withLayers(display: Display, layers: LayerChoices): Display {
  if (!isRecord(layers)) refuse('The choice of layers', layers, 'an object such as { pipes: false }');
  const opacity = { ...display.opacity };
  for (const [layer, value] of given(layers)) {
    checkChoice('The layer', layer, MAP_LAYERS);
    if (typeof value === 'number' && value >= 0 && value <= 1) opacity[layer as MapLayer] = value;
    else if (typeof value !== 'boolean')
      refuse(`The choice for ${layer}`, value, 'true, false or an opacity from 0 to 1');
  }
  const isHidden = (layer: MapLayer): boolean => (layers[layer] ?? !display.hidden.includes(layer)) === false;
  return { ...display, opacity, hidden: MAP_LAYERS.filter(isHidden) };
}

export function layersOf(display: Display): Record<MapLayer, false | number> {
  return Object.fromEntries(
    MAP_LAYERS.map((layer) => [layer, !display.hidden.includes(layer) && opacityOf(display, layer)]),
  ) as Record<MapLayer, false | number>;
}

/** A host's listeners. One that throws is reported, and stops neither the others nor the control. */
export class Listeners<Value> {
  private readonly all = new Set<(value: Value) => void>();

  add(listener: (value: Value) => void): () => void {
    if (typeof listener !== 'function') refuse('The listener', listener, 'a function');
    this.all.add(listener);
    return () => void this.all.delete(listener);
  }

  /** The value is made only if someone is listening. */
  tell(make: () => Value): void {
    if (this.all.size === 0) return;
    const value = make();
    for (const listener of this.all) {
      try {
        listener(value);
      } catch (error) {
        reportError(error);
      }
    }
  }
}
