import { simplifiedLine } from '../geo/outline.js';
import type { Point } from '../geo/shapes.js';
import { el, rounded, type Attributes, type Content, type Markup } from './markup.js';

export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Path data for a line, to a tenth of a unit, without the points that this makes repeat. */
export function pathOf(points: readonly Point[], close = false): string {
  let steps = '';
  let count = 0;
  let lastX = NaN;
  let lastY = NaN;
  for (let i = 0; i < points.length; i++) {
    const x = rounded(points[i][0], 1);
    const y = rounded(points[i][1], 1);
    if (x === lastX && y === lastY) continue;
    steps += `${count++ === 0 ? 'M' : ' '}${x} ${y}`;
    lastX = x;
    lastY = y;
  }
  return count < 2 ? '' : `${steps}${close ? 'Z' : ''}`;
}

/** A line on the page without the points that stray too little from it to see. */
export function withoutSlightBends(line: Point[]): Point[] {
  return line.length < 8 ? line : simplifiedLine(line, 0.12);
}

export function label(text: string, x: number, y: number, attributes: Attributes = {}): Markup {
  return el('text', { x, y, ...attributes }, text);
}

/** A label that stays legible over lines. It is drawn twice, because few renderers know `paint-order`. */
export function haloed(
  text: string,
  x: number,
  y: number,
  halo: string,
  attributes: Attributes = {},
): Content {
  const outline = { fill: halo, stroke: halo, 'stroke-width': 3, 'stroke-linejoin': 'round' };
  return [label(text, x, y, { ...attributes, ...outline }), label(text, x, y, attributes)];
}

/** Diagonal strokes across a box, as plain lines: a pattern would need an id that is unique in the page. */
export function hatching({ x, y, width, height }: Area, stroke: string, gap = 5): Markup {
  let d = '';
  for (let offset = gap; offset < width + height; offset += gap) {
    const [across, down] = [Math.min(offset, width), Math.min(offset, height)];
    d += pathOf([
      [x + across, y + offset - across],
      [x + offset - down, y + down],
    ]);
  }
  return el('path', { d, fill: 'none', stroke, 'stroke-width': 1 });
}
