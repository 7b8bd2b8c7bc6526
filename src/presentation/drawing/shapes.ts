import type { Position } from 'geojson';
import type { Rgb } from '../scales/scale.js';
import type { MapLayer } from './display.js';

/** With an alpha out of 255, or opaque. */
export type Paint = Rgb | [...Rgb, alpha: number];
/** The same for all of a shape's items, or each one's own. */
type Varying<Item, Value> = Value | ((item: Item) => Value);

export interface Line {
  line: Position[];
  /** The ground's, where it is the same all along. */
  settlement_mm?: number;
}

export interface Area {
  rings: Position[][];
}

export interface Dot {
  at: Position;
  colour: Paint;
  /** In pixels, as is the width of its outline. */
  radius: number;
  ring?: number;
}

export interface Entry {
  /** Unique in a drawing, and the same from one drawing to the next. */
  id: string;
  /** Its row in the Layers list. With none it is always drawn. */
  layer: MapLayer | null;
  /** It is the user's own input, so it is never out of date. */
  isInput?: boolean;
}

interface Batch<Item> extends Entry {
  /** The same list for as long as it holds the same things, so that the map need not upload it again. */
  items: Item[];
  /** What a varying colour depends on, beside the items and the theme. */
  styledBy?: unknown;
}

export interface Lines<Item = Line> extends Batch<Item> {
  type: 'lines';
  colour: Varying<Item, Paint>;
  /** In pixels, unless there is a `leastWidth`: then in metres, and never thinner than that many pixels. */
  width: Varying<Item, number>;
  leastWidth?: number;
  /** In pixels. A shape with the same id is always dashed, or never. */
  dash?: readonly [stroke: number, gap: number];
  hasRoundEnds?: boolean;
  /** In 3D, it hides behind what stands: level with the ground at rest, or following the bowl. */
  lies?: 'level' | 'draped';
}

export interface Areas<Item = Area> extends Batch<Item> {
  type: 'areas';
  colour: Varying<Item, Paint>;
  outline?: Paint;
  hatch?: { colour: Paint; covers: (item: Item) => boolean };
  /** What it becomes in 3D. */
  solid?: 'building' | 'pit';
}

export interface Dots extends Batch<Dot> {
  type: 'dots';
  outline: Paint;
}

/** The coloured ground is a mesh on the map, and filled bands on paper. */
export type Shape = Lines | Areas | Dots | (Entry & { type: 'surface' });

export function valueFor<Item, Value extends number | Paint>(style: Varying<Item, Value>, item: Item): Value {
  return typeof style === 'function' ? style(item) : style;
}

/** A `casing` lies under the lines, solid and some pixels wider, so that they read on any colour. */
export function lines<Item extends Line>(
  id: string,
  layer: Entry['layer'],
  items: Item[],
  colour: Lines<Item>['colour'],
  width: Lines<Item>['width'],
  { casing, ...more }: Partial<Lines<Item>> & { casing?: readonly [Paint, extra: number] } = {},
): Shape[] {
  const shape = { type: 'lines', id, layer, items, colour, width, ...more } as unknown as Lines;
  if (!casing) return [shape];
  const wider = (item: Line): number => valueFor(shape.width, item) + casing[1];
  return [{ ...shape, id: `${id}-casing`, colour: casing[0], width: wider, dash: undefined }, shape];
}

export function areas<Item extends Area>(
  id: string,
  layer: Entry['layer'],
  items: Item[],
  colour: Areas<Item>['colour'],
  more: Partial<Areas<Item>> = {},
): Shape {
  return { type: 'areas', id, layer, items, colour, ...more } as unknown as Areas;
}

export function dots(id: string, layer: Entry['layer'], items: Dot[], outline: Paint, isInput = false): Dots {
  return { type: 'dots', id, layer, items, outline, isInput };
}
