import type { Ground } from '../../field/ground.js';
import type { Jurisdiction } from '../../risk/rules/jurisdiction.js';
import type { BuildingResult, PipeResult } from '../../risk/types.js';
import type { Roster } from '../../site/roster.js';
import type { LonLat, Site } from '../../site/types.js';
import type { AssetIndex, AssetKind } from '../asset-index.js';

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
