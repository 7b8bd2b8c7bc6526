import type { UnitSystem } from '../../site/units.js';
import type { Swatch as FileSwatch } from '../../formats/write/styles.js';

export type Theme = 'light' | 'dark';
export type Rgb = [red: number, green: number, blue: number];

export type MarkShape = 'circle' | 'diamond' | 'triangle';

export interface Look {
  units: UnitSystem;
  theme: Theme;
}

/** A file's swatch, with what a screen needs as well. */
export interface Swatch extends FileSwatch {
  rgb: Rgb;
  /** Marks what was not assessed. Hatch or dash it, so that it differs by more than colour. */
  hatched?: boolean;
  /** For a mark: draw it in this shape. */
  shape?: MarkShape;
}

export interface Legend {
  title: string;
  symbol: 'ramp' | 'area' | 'line' | 'point';
  /** From the least value to the greatest. */
  classes: Swatch[];
  /** What has no value, such as "Out of reach". */
  extras: Swatch[];
  /** For classes that can be drawn as a ramp: the label of each break between two. */
  ticks?: string[];
}

export interface Scale<Value> extends Legend {
  of: (value: Value) => Swatch;
}

export function rgbOf(hex: string): Rgb {
  const packed = parseInt(hex.slice(1), 16);
  return [packed >> 16, (packed >> 8) & 255, packed & 255];
}

export function hexOf([red, green, blue]: readonly number[]): string {
  return `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, '0')}`;
}

export function swatch(label: string, hex: string): Swatch {
  return { label, colour: hex, rgb: rgbOf(hex) };
}

export function swatches(labels: readonly string[], hexes: readonly string[]): Swatch[] {
  return labels.map((label, i) => swatch(label, hexes[i]));
}

/** `count` colours spread evenly along a ramp, from its first stop to its last. */
export function spread(stops: readonly string[], count: number): string[] {
  return Array.from({ length: count }, (_, i) => {
    const position = (count === 1 ? 0.25 : i / (count - 1)) * (stops.length - 1);
    const below = Math.min(stops.length - 2, Math.floor(position));
    const [from, to] = [rgbOf(stops[below]), rgbOf(stops[below + 1])];
    return hexOf(from.map((value, c) => Math.round(value + (to[c] - value) * (position - below))));
  });
}

/** One label more than there are breaks: "Under 10 mm", "10 mm to 50 mm", "50 mm or more". */
export function rangeLabels(
  breaks: readonly number[],
  format: (value: number) => string,
  [under, over] = ['Under', 'or more'],
): string[] {
  const marks = breaks.map(format);
  return [
    `${under} ${marks[0]}`,
    ...marks.slice(1).map((mark, i) => `${marks[i].replace(/ (mm|in)$|%$/, '')} to ${mark}`),
    `${marks.at(-1)} ${over}`,
  ];
}
