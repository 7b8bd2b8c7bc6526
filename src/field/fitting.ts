import type { Point } from '../geo/shapes.js';
import type { NumberInput } from '../site/inputs.js';
import type { Warning } from '../site/notes.js';
import type { Part, Workings } from './part.js';

/** How many readings it takes to fit a piece's size, and its width too. */
export const FEWEST_READINGS = { size: 4, width: 6 };

/** What readings can find of a piece. Its settlement is in proportion to the size. */
export type Figures = Record<'size' | 'width', number>;

/** A line through a piece, along which its fit is charted. */
export interface Cut {
  pointAt: (offset_m: number) => Point;
  offsetOf: (point: Point) => number;
  /** The chart runs this far each way. */
  half_m: number;
}

/** One piece of the works, such as a tunnel, whose figures the readings may correct. */
export interface Unknown {
  workings: Workings;
  design: Figures;
  /** This piece alone, with other figures. */
  alone: (figures: Figures) => Part;
  /** Its largest settlement near a point, for a size of 1 and the design's width. */
  peakNear: (point: Point) => number;
  cutThrough: (point: Point, width: number) => Cut;
}

type FitProblem = 'too-few' | 'confused' | 'poor-fit';

/** How a source's works are fitted to survey readings. */
export interface Fitting<Own extends Part = Part> {
  /** The inputs that a fit sets, and whose ranges hold it. */
  inputs: Record<keyof Figures, NumberInput>;
  /** Such as "tunnel", "volume loss" and "K"; `across` names the axis of the chart. */
  words: Record<'piece' | 'size' | 'width' | 'widthSymbol' | 'across', string>;
  /** In place of the general advice. */
  advice?: Partial<Record<FitProblem, string>>;
  warningsFor?: (fitted: Figures) => Warning[];
  unknownsOf(part: Own): Unknown[];
  /** The part with some of its pieces' figures replaced, by the id of their workings. */
  partWith(part: Own, figuresOf: (id: string) => Figures | undefined): Part;
}
