import type { Properties } from '../../site/types.js';
import type { LayerName } from '../../study/types.js';

/** Colours are "#rrggbb", or "#rrggbbaa" where they let the map show through. */
export interface Swatch {
  colour: string;
  label: string;
}

/** Holds the values from the class before's `below` up to, but not including, its own. The last has Infinity. */
export interface RangeClass extends Swatch {
  below: number;
}

export interface ValueClass extends Swatch {
  value: string | number;
}

export interface LayerStyle {
  /** The property that picks the class. Without one, every feature takes `otherwise`. */
  field?: string;
  classes: RangeClass[] | ValueClass[];
  /** For a null, or a value in no class. */
  otherwise: Swatch;
}

/** One stop of a ramp that blends between its stops. Stops run from the least value to the greatest. */
export interface RampStop extends Swatch {
  value: number;
  /** The label of the whole band that starts here, for a format that cannot blend. */
  band?: string;
}

export interface MarkClass extends ValueClass {
  shape: 'circle' | 'diamond' | 'triangle';
  /** Its width in pixels on a screen. */
  size: number;
  /** The lettering of its tag, which stands on a plate of the mark's colour. */
  ink: string;
}

/** Drawn over a layer's colours: a mark and a tag on each feature whose `field` is in a class. */
export interface Marks {
  field: string;
  /** The property that holds the tag. */
  tag: string;
  classes: MarkClass[];
}

export interface Styles {
  marks?: Partial<Record<string, Marks>>;
  layers: Partial<Record<LayerName | (string & {}), LayerStyle>>;
  /** For the settlement raster, in millimetres; heave is negative. */
  surface: RampStop[];
}

export function swatchOf(style: LayerStyle, properties: Properties): Swatch {
  const value = style.field === undefined ? null : properties[style.field];
  const classes: (RangeClass | ValueClass)[] = style.classes;
  const holds = (each: RangeClass | ValueClass): boolean =>
    'below' in each ? typeof value === 'number' && value < each.below : value === each.value;
  return classes.find(holds) ?? style.otherwise;
}

export function channelsOf(colour: string): [red: number, green: number, blue: number, alpha: number] {
  const channel = (start: number): number => parseInt(colour.slice(start, start + 2) || 'ff', 16);
  return [channel(1), channel(3), channel(5), channel(7)];
}

/** An area's outline: a darker, solid shade of its fill, or the colour itself where the fill is faint. */
export function outlineOf(colour: string): string {
  const [red, green, blue, alpha] = channelsOf(colour);
  const shade = alpha < 128 ? 1 : 0.6;
  const hex = (channel: number): string =>
    Math.round(channel * shade)
      .toString(16)
      .padStart(2, '0');
  return `#${hex(red)}${hex(green)}${hex(blue)}`;
}

/** For the formats that must give a layer some colour. */
export const PLAIN_STYLE: LayerStyle = { classes: [], otherwise: { colour: '#808080b3', label: '' } };

const LINE_WIDTHS = new Map([
  ['contours', 0.2],
  ['walls', 0.8],
  ['pipes', 0.6],
  ['stretches', 1.6],
  ['notices', 1.6],
]);

/** Millimetres on paper, for the result layers that are lines. */
export function lineWidth(layer: string): number | undefined {
  return LINE_WIDTHS.get(layer);
}
