import type { Warning } from '../../site/notes.js';
import type { DecimalMark } from '../../site/numbers.js';
import type { Kind, LonLat, SiteFeature } from '../../site/types.js';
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
  /** The columns that hold a table's geometry. */
  coordinates: { x: string; y: string } | { wkt: string } | null;
  /** Decides numbers such as "1,234". */
  decimal: DecimalMark | null;
  /** By Settlemap's name for the field. */
  columns: Record<string, ColumnPlan>;
  readings: ReadingsPlan | null;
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
}

/** Something that must be answered before a layer can be imported. */
export interface Question {
  /** The command line's name for the answer. */
  option: 'crs' | 'columns' | 'units' | 'decimal' | 'sign' | 'horizontal-sign' | 'dates';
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
  /** A site file's `settlemap` member, unchecked. */
  settings?: unknown;
  credits: string[];
}
