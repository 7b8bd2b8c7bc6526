import type { Point } from '../../geo/shapes.js';
import { el, type Attributes, type Content, type Markup } from '../markup.js';
import { haloed, label, pathOf, withoutSlightBends, type Area } from '../svg.js';
import { textWidth } from '../text.js';
import type { Axis } from './axis.js';
import { CHART_WIDTH, FONT_SIZE, HAIRLINE, INK, MUTED, SURFACE } from './chart.js';

/** The room under a plot for its ticks and its axis title. */
export const AXIS_HEIGHT = 34;

/** The usual place for a plot, with room for tick labels to its left and a title above. */
export function plotArea(top: number, height: number, width = CHART_WIDTH): Area {
  return { x: 38, y: top + 22, width: width - 46, height };
}

/** Two axes on an area. Settlement is drawn `down`, as the ground goes. */
export class Plot {
  readonly right: number;
  readonly bottom: number;

  constructor(
    readonly area: Area,
    readonly across: Axis,
    readonly vertical: Axis,
    private readonly direction: 'up' | 'down',
  ) {
    this.right = area.x + area.width;
    this.bottom = area.y + area.height;
  }

  x(value: number): number {
    const { min, max } = this.across;
    return this.area.x + ((value - min) / (max - min)) * this.area.width;
  }

  y(value: number): number {
    const { min, max } = this.vertical;
    const offset = ((value - min) / (max - min)) * this.area.height;
    return this.direction === 'down' ? this.area.y + offset : this.bottom - offset;
  }

  /** Level lines, their labels and the vertical axis's title. */
  grid(): Content {
    return [
      label(this.vertical.title, 0, this.area.y - 11, { 'font-weight': 600 }),
      this.vertical.ticks.map(({ value, label: text }) => [
        this.level(value, { stroke: value === 0 ? MUTED : HAIRLINE }),
        label(text, this.area.x - 5, this.y(value) + 3.5, { fill: MUTED, 'text-anchor': 'end' }),
      ]),
    ];
  }

  axis(): Content {
    const { bottom } = this;
    return [
      this.across.ticks.map(({ value, label: text }) => {
        const x = this.x(value);
        const middle = Math.min(x, this.right + 8 - textWidth(text, FONT_SIZE) / 2);
        return [
          el('line', { x1: x, x2: x, y1: bottom, y2: bottom + 4, stroke: MUTED }),
          label(text, middle, bottom + 15, { fill: MUTED, 'text-anchor': 'middle' }),
        ];
      }),
      label(this.across.title, this.area.x + this.area.width / 2, bottom + 29, {
        fill: MUTED,
        'text-anchor': 'middle',
      }),
    ];
  }

  level(value: number, paint: Attributes): Markup {
    return el('line', { x1: this.area.x, x2: this.right, y1: this.y(value), y2: this.y(value), ...paint });
  }

  upright(value: number, paint: Attributes): Markup {
    return el('line', { x1: this.x(value), x2: this.x(value), y1: this.area.y, y2: this.bottom, ...paint });
  }

  /** The full height of the plot between two values. */
  span(from: number, to: number): Area {
    const [left, right] = [Math.max(this.area.x, this.x(from)), Math.min(this.right, this.x(to))];
    return { x: left, y: this.area.y, width: Math.max(0, right - left), height: this.area.height };
  }

  /** Broken wherever a value is NaN. */
  line(xs: readonly number[], ys: readonly number[], paint: Attributes): Markup {
    const d = this.runs(xs, ys).map((run) => pathOf(run));
    return el('path', { d: d.join(''), fill: 'none', 'stroke-linejoin': 'round', ...paint });
  }

  /** A tint between a line and a level. */
  tint(xs: readonly number[], ys: readonly number[], fill: string, level = 0, opacity = 0.1): Markup {
    const base = this.y(level);
    const d = this.runs(xs, ys).map((run) =>
      pathOf([[run[0][0], base], ...run, [run[run.length - 1][0], base]], true),
    );
    return el('path', { d: d.join(''), fill, 'fill-opacity': opacity });
  }

  dot(x: number, y: number, paint: Attributes): Markup {
    return el('circle', { cx: this.x(x), cy: this.y(y), r: 3.5, stroke: SURFACE, ...paint });
  }

  /** A label just above or below a point, kept inside the plot. */
  note(text: string, x: number, y: number, side: 'above' | 'below', fill = INK): Content {
    const half = textWidth(text, FONT_SIZE) / 2 + 3;
    const middle = Math.max(this.area.x + half, Math.min(this.right - half, this.x(x)));
    const [above, below] = [this.y(y) - 8, this.y(y) + 16];
    const fitsOnSide = side === 'above' ? above > this.area.y + 9 : below < this.bottom - 1;
    const baseline = (side === 'above') === fitsOnSide ? above : below;
    return haloed(text, middle, baseline, SURFACE, { fill, 'text-anchor': 'middle', 'font-weight': 600 });
  }

  private runs(xs: readonly number[], ys: readonly number[]): Point[][] {
    const runs: Point[][] = [[]];
    xs.forEach((x, i) => {
      const shown = Number.isFinite(ys[i]) && x >= this.across.min - 1e-6 && x <= this.across.max + 1e-6;
      if (shown) runs[runs.length - 1].push([this.x(x), this.y(ys[i])]);
      else if (runs[runs.length - 1].length > 0) runs.push([]);
    });
    return runs.filter((run) => run.length > 1).map(withoutSlightBends);
  }
}

/** Where the finite values are furthest from zero; the middle of a plateau; -1 when there are none. */
export function peakIndex(values: readonly number[]): number {
  let [first, last, peak] = [-1, -1, -1];
  values.forEach((value, i) => {
    const size = Math.abs(value);
    if (size > peak + 1e-9) [first, last, peak] = [i, i, size];
    else if (size >= peak - 1e-9 && last === i - 1) last = i;
  });
  return Math.floor((first + last) / 2);
}
