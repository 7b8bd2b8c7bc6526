import type { UsedInput, Warning } from '../../site/notes.js';
import type { Phrased } from '../../site/wording.js';
import type { WallResult } from '../types.js';

/** Low and high are the 5th and 95th percentiles. Best is the site's own result. */
export interface Range {
  low: number;
  best: number;
  high: number;
}

export interface UncertainWall extends Pick<WallResult, 'id' | 'feature' | 'excavation' | 'name'> {
  max_settlement_mm: Range;
  reach_m: Range;
  /** True when a fit to readings has narrowed its peak. */
  fitted: boolean;
}

export interface UncertainTunnel {
  id: string;
  /** Position in the site's features. */
  feature: number;
  name: string;
  volume_loss_percent: Range;
  trough_width_k: Range;
  /** True when a fit to readings has narrowed its volume loss. */
  fitted: boolean;
}

export interface UncertainBuilding {
  /** Of missing the target, from 0 to 1. */
  chance: number;
  max_settlement_mm: Range;
  angular_distortion: Range;
  damage_category: Range;
}

export interface UncertainPipe {
  chance: number;
  max_settlement_mm: Range;
  utilisation: Range;
}

export interface Uncertainty extends Phrased<'target'> {
  /** What the chances are of missing. */
  target: string;
  inputs: UsedInput[];
  /** A length behind a piled structure is not listed: it follows the free wall beside it. */
  walls: UncertainWall[];
  tunnels: UncertainTunnel[];
  /** By position in the site's features. Assets that never move, or cannot be assessed, are left out. */
  buildings: Map<number, UncertainBuilding>;
  pipes: Map<number, UncertainPipe>;
  /** How many miss the target. */
  buildings_missing: Range;
  pipes_missing: Range;
  /** That at least one asset misses it. */
  chance: number;
  warnings: Warning[];
}
