import type { Point } from '../geo/shapes.js';
import type { NumberInput } from '../site/inputs.js';
import type { Site } from '../site/types.js';
import type { Unit } from '../site/units.js';
import type { Part } from './part.js';

/** One figure that the search for allowable limits may raise, such as a tunnel's volume loss. */
export interface Lever {
  /** Position in the site's features. */
  feature: number;
  name: string;
  /** Of the workings that it sets. */
  ids: string[];
  /** Its value in the site, and one above zero to rise from. */
  estimate: number;
  start: number;
  /** No higher value is tried. */
  ceiling: number;
  /** Its value in the site that the search scales. */
  base: number;
  distanceTo: (point: Point) => number;
  /** Features whose own figure this one overrules. Theirs is set to zero, as it could otherwise pass the limit. */
  overrules?: number[];
}

export interface LimitWords {
  unit: Unit;
  /** Such as "tunnel" and "volume loss". */
  piece: string;
  figure: string;
  /** The figure after the piece's name, and as a table's heading. */
  short: string;
  label: string;
  /** Leads up to the limit: "Its volume loss may be up to". */
  may: string;
  /** What else holds when the limit is reached. */
  note?: string;
}

/** How a source's works are given an allowable limit. */
export interface Limiting<Own extends Part = Part> {
  /** The input that a limit is written to. */
  input: NumberInput;
  words: LimitWords;
  leversOf(parts: Own[], site: Site): Lever[];
  /** A part of the base site with its levers at other values. Without this its peaks are scaled in proportion. */
  partAt?(part: Own, valueOf: (id: string) => number | undefined): Part;
}
