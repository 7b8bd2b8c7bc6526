import type { Warning } from '../../site/notes.js';
import type { DecimalMark } from '../../site/numbers.js';
import type { Coverage, Kind, LonLat, Meanings, SiteFeature } from '../../site/types.js';
import type { FeatureFault } from '../read/types.js';
import type { LengthUnit } from './fields.js';

export type Sign = 'down-positive' | 'down-negative';
export type HorizontalSign = 'towards-positive' | 'towards-negative';
export type DateOrder = 'day-first' | 'month-first';

/** Puts a drawing in local coordinates on the map. */
export interface Placement {
  anchor: LonLat;
  /** The point of the drawing that lands on `anchor`. */
  origin: [x: number, y: number];
  /** Clockwise, about the anchor. */
  rotation_deg: number;
  unit: LengthUnit;
}

export interface ColumnPlan {
  column: string;
  /** For a length. Null until the user has said. */
  unit?: LengthUnit | null;
  /** Gives the unit row by row. `unit` is then for the rows where it is blank. */
  unitColumn?: string;
}

export interface ReadingsPlan {
  /** Null until the user has said. */
  sign: Sign | null;
  horizontalSign: HorizontalSign | null;
  /** For a table with a column of settlements for each date or stage. Each cell becomes a reading. */
  series: { column: string; date?: string; stage?: number }[];
  seriesUnit: LengthUnit | null;
  /** How to read 01/02/2024. Null when no date has shown it. */
  dateOrder: DateOrder | null;
  /**
   * What the values are set against: `first` for each point's first survey, a date, a column, or `none` where they are
   * total movements already. Left out, it is `none` for values that start near zero, and a question for any others.
   */
  baseline?: string;
  /** The column and the dates that it could be. */
  baselines?: string[];
}

/** What will be made of a layer. It is plain data, and all of it may be changed. */
export interface LayerPlan {
  /** `as-marked` keeps the features as they are, with any kinds that they have. */
  becomes: Kind | 'as-marked' | 'skip';
  /** Any text that `resolveCrs` reads. Null until the user has said. */
  crs: string | null;
  /** The unit of the coordinates when it is not the grid's own, as in a drawing made in millimetres. */
  unit: LengthUnit | null;
  /** Wins over `crs`. */
  placement: Placement | null;
  /** The columns that hold a table's geometry: a point, a line's two ends, or WKT, WKB or GeoJSON. */
  coordinates: { x: string; y: string; endX?: string; endY?: string } | { wkt: string } | null;
  /** Decides numbers such as "1,234". */
  decimal: DecimalMark | null;
  /** By Settlemap's name for the field. */
  columns: Record<string, ColumnPlan>;
  /** Fields that the user set to no column, so that not even a tag of that name is read. */
  unread?: string[];
  /** True for a layer that Settlemap exported, which is taken back to what it was in its site. */
  restores?: boolean;
  readings: ReadingsPlan | null;
  /** How notices write 01/02/2024, where none of their dates shows it. */
  dateOrder?: DateOrder;
  /** The user's own readings of the layer's words, which overrule Settlemap's. */
  meanings?: Meanings;
}

/** One distinct word of a column. A coded value goes by its label. */
export interface WordUse {
  word: string;
  count: number;
  /** Settlemap's own reading, as a label. */
  readAs: string;
  /** The user's choice, as a value of the field. */
  chosen?: string;
  /** The label of the choice, or else of the reading. */
  takenAs: string;
  /** Why the reading needs a look. */
  doubt?: string;
}

export interface WordList {
  field: string;
  title: string;
  words: WordUse[];
}

export interface ImportHints {
  /** What the user asked for. Without it, each layer's kind is guessed. */
  kind?: Kind | 'unchanged';
  /** Features that are marked with Settlemap's kinds keep them, whatever `kind` is. */
  keepKinds?: boolean;
  /** For layers that name none. */
  crs?: string;
  /** Uses `crs` for every layer. */
  overrideCrs?: boolean;
  /** What words mean, such as `{ material: { ST: 'clay' } }`. */
  meanings?: Meanings;
}

/** Something that must be answered before a layer can be imported. */
export interface Question {
  /** The command line's name for the answer. */
  option: 'crs' | 'columns' | 'units' | 'decimal' | 'sign' | 'horizontal-sign' | 'dates' | 'baseline';
  message: string;
  /** An answer as the command line takes it. */
  example: string;
}

export interface Review {
  assumptions: string[];
  questions: Question[];
}

export interface Imported {
  /** In WGS 84. */
  features: SiteFeature[];
  problems: FeatureFault[];
  warnings: Warning[];
  assumptions: string[];
  /** The `settlemap` member of a site file, or of the site that an export was made from. It is unchecked. */
  settings?: unknown;
  credits: string[];
  /** For the site's `coverage`. */
  coverage?: Coverage[];
  /** What each material, joint, structure and foundation was taken to be. */
  words?: WordList[];
}
