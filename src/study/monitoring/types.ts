import type { Ground } from '../../field/ground.js';
import type { Jurisdiction } from '../../risk/rules/jurisdiction.js';
import type { BuildingResult, PipeResult } from '../../risk/types.js';
import type { Roster } from '../../site/roster.js';
import type { LonLat, Site } from '../../site/types.js';
import type { AssetIndex, AssetKind } from '../asset-index.js';
import type { Gap } from '../gaps.js';

export const MOVEMENTS = ['settlement', 'horizontal'] as const;
export type MovementName = (typeof MOVEMENTS)[number];

/** They hold for movement in either direction. */
export interface TriggerLevels {
  alert_mm: number;
  amber_mm: number;
  red_mm: number;
  /** What set the red level: one of the three terms of the default rule, a set of rules, the site or the point itself. */
  basis: 'estimate' | 'target' | 'least' | 'rules' | 'site' | 'point';
}

/** One movement of one point. */
export interface Gauge extends TriggerLevels {
  /** The largest of any stage, at the depth of its asset. Heave is negative. Null over a pit. */
  estimate_mm: number | null;
  /** At each of the site's stages. Empty over a pit. */
  by_stage_mm: number[];
}

export interface PointAsset {
  /** Position in the site's features. */
  feature: number;
  kind: AssetKind;
  name: string;
}

export interface MonitoringPoint extends Record<MovementName, Gauge> {
  /** Such as "M1". */
  id: string;
  at: LonLat;
  /** Its position in the site's features. Null for one that is only proposed, or known only from its readings. */
  feature: number | null;
  /** Null for a marker in open ground. */
  asset: PointAsset | null;
  /** Where on its asset, such as "North-east corner". */
  place: string | null;
}

/** What points are worked out from. The results are the design's, before any reading has raised them. */
export interface Setting {
  site: Site;
  ground: Ground & { roster: Roster };
  jurisdiction: Jurisdiction;
  assets: Record<'buildings' | 'pipes', AssetIndex>;
  buildings: Map<number, BuildingResult>;
  pipes: Map<number, PipeResult>;
}

/** From the least to the gravest. */
export const LEVELS = ['green', 'alert', 'amber', 'red'] as const;
export type Level = (typeof LEVELS)[number];

export interface SeriesEntry {
  /** The reading's position in the site's features. */
  feature: number;
  /** Year-month-day. */
  date: string | null;
  /** The stage that had been reached, from 0. It is -1 before the first. */
  stage: number;
  value_mm: number;
}

/** Each movement's readings: any with no date by stage, and then one for each date in order. */
export type Series = Record<MovementName, SeriesEntry[]>;

/** How one movement of a point stands at its latest reading. */
export interface Trend extends SeriesEntry {
  movement: MovementName;
  level: Level;
  /** The gravest level that any reading has reached. */
  worst_level: Level;
  /** The size of the largest reading. */
  largest_mm: number;
  /** Since the reading about a week before. Null without one. */
  rate_mm_week: number | null;
  speeding_up: boolean;
  /** At that rate. Null when it is red already, or hardly moving towards red. */
  weeks_to_red: number | null;
}

export interface WatchedPoint extends MonitoringPoint {
  series: Series;
}

/** A site's points with their readings. */
export interface Monitoring {
  points: WatchedPoint[];
  /** Each date that has a reading, in order, with the stage that had been reached. */
  surveys: { date: string; stage: number }[];
  /** The stages that have a date. */
  stage_dates: StageDate[];
  /** The buildings and pipes that need monitoring or an engineer and have no point. */
  unwatched: PointAsset[];
  /** Readings and levels that could not be read. */
  gaps: Gap[];
}

export interface StageDate {
  /** Position among the site's stages. */
  stage: number;
  date: string;
}

/** A point, by whichever of its movements stands worse. */
export interface PointStatus extends Trend, TriggerLevels {
  id: string;
  at: LonLat;
  asset: PointAsset | null;
  place: string | null;
  /** At the reading's stage. */
  estimate_mm: number | null;
}

export interface MonitoringSummary {
  /** Of the latest reading. */
  date: string | null;
  points: number;
  /** The points that have been read, by their latest reading. */
  by_level: Record<Level, number>;
  /** Each list has the point that is farthest past its level first. */
  red: PointStatus[];
  amber: PointStatus[];
  alert: PointStatus[];
  /** Those that are not yet red. */
  speeding_up: PointStatus[];
  /** Those that have been at red or amber and now read clearly lower, the reds first. A mistyped date or value can do that. */
  fallen_back: PointStatus[];
  /** The ids of the points with no reading in the week up to `date`. */
  not_read: string[];
  /** True while no reading shows any movement, as after the first survey of levels. */
  baseline_only: boolean;
}
