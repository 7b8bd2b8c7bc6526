import type { Geometry } from 'geojson';
import type { UnitSystem } from './units.js';

/** What a feature is: a building, a pipe, a reading, context, or one of the kinds that the sources declare. */
export type Kind = 'building' | 'pipe' | 'reading' | 'context' | (string & {});

export type LonLat = [longitude: number, latitude: number];
export type Properties = Record<string, unknown>;

export interface SiteFeature {
  type: 'Feature';
  id?: string | number;
  /** The number that it is called by, once it no longer stands at that place in the site. */
  number?: number;
  geometry: Geometry | null;
  /** `kind` says what the feature is. Attributes that Settlemap does not know pass through. */
  properties: Properties;
}

/** A GeoJSON FeatureCollection in WGS 84. Never changed in place: an edit shares the untouched features. */
export interface Site {
  type: 'FeatureCollection';
  settlemap?: Settings;
  features: SiteFeature[];
}

/** One entry of an excavation's `walls`: any of the excavation's inputs, for the wall nearest `at`. */
export interface WallOverride extends Properties {
  at: LonLat;
  /** Bearing from the pit to the ground behind the wall, which tells apart the two sides of a trench. */
  facing_deg?: number;
}

/** One entry of an excavation's `stages`. The excavation's own depth is always the last stage. */
export interface StageInput {
  name?: string;
  depth_m: number;
  max_settlement_mm?: number;
  /** The day on which the digging reached this depth, as year-month-day. */
  date?: string;
}

/** Another design for the same neighbours: the excavations and restraints that replace the site's own. */
export interface Scenario {
  name: string;
  features: SiteFeature[];
}

export interface SavedView {
  name: string;
  center: LonLat;
  zoom: number;
  bearing: number;
  pitch: number;
  /** Display options to restore, such as the stage and what the surface shows. */
  display?: Properties;
  /** The pixels of map that were in sight, so that another screen can show the same ground. */
  room?: [width: number, height: number];
}

/** Where a map looks, and in which colours. */
export type View = Omit<SavedView, 'name'>;

/** An imported layer that may not hold everything near the works. */
export interface Coverage {
  kind: Kind;
  layer: string;
  /** The server had more features than it sent. */
  cut_short?: boolean;
  /** What could not be read of the file that `layer` names, as sentences. */
  unread?: string;
  /** With `unread`: the doubt is of where the features lie. */
  unsure_place?: boolean;
  /** The area that was asked of a service. */
  box?: [west: number, south: number, east: number, north: number];
  /** The extent that the service states for the whole layer, where that stops inside `box`. */
  extent?: [west: number, south: number, east: number, north: number];
}

/** What the user says that a register's words mean: by field, such as `material`, and then by word. */
export type Meanings = Record<string, Record<string, string>>;

export interface Settings {
  version: 1 | 2;
  name?: string;
  description?: string;
  /** Data credits, shown on maps and in reports. */
  credits?: string[];
  units?: UnitSystem;
  coverage?: Coverage[];
  /** A packed map of the depth to rock. */
  bedrock?: unknown;
  /** Choices made in the import step, which later imports start from. */
  meanings?: Meanings;
  /** The owner's changes to the limits table, by row id and then by column. */
  pipe_limits?: Record<string, Record<string, number>>;
  /** The name of the design that `features` holds, once there are scenarios. */
  scenario?: string;
  scenarios?: Scenario[];
  views?: SavedView[];
  /** Levels for every monitoring point. The first three hold for horizontal movement too, unless it has its own. */
  triggers?: {
    alert_mm?: number;
    amber_mm?: number;
    red_mm?: number;
    horizontal_alert_mm?: number;
    horizontal_amber_mm?: number;
    horizontal_red_mm?: number;
  };
  /** What the report's title block and the documents say of themselves, such as `reference` and `author`. */
  details?: Record<string, string>;
  uncertainty?: Properties;
  target?: Properties;
  /** The sets of rules that are added to the default one: each a built-in set's name, or a set written out. */
  rules?: unknown[];
  /** The depth, width, soil and shoring of a notice that gives none. */
  notice_defaults?: Properties;
  /** On a site that was cut down to fit in a link. */
  excerpt?: unknown;
}
