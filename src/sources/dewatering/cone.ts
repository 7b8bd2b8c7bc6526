import type { Origin } from '../../field/movement.js';
import type { Workings } from '../../field/part.js';
import { SmoothDistance } from '../../field/smooth-distance.js';
import type { Polygon } from '../../geo/shapes.js';
import type { SiteFeature } from '../../site/types.js';
import type { Citation } from '../excavation/methods/working.js';
import type { Profile } from './profiles.js';
import type { SettlementTable } from './settlement-table.js';

export const METHOD = 'consolidation';
export const NGI: Citation = { source: "NGI's REMEDY GIS risk tool", mark: 'second-hand' };
/** About the size of a building. */
export const BLUR_M = 16;

/** The fall of the groundwater round one pit, and the clay that it drains. */
export interface Cone {
  feature: SiteFeature;
  index: number;
  /** The whole hole in the ground, which may be several excavations that touch. */
  polygon: Polygon;
  origin: Origin;
  distance: SmoothDistance;
  drawdown_m: number;
  /** With its reach stretched by a factor. */
  profileOf: (width: number) => Profile;
  table: SettlementTable;
  /** The depth to rock where no borehole or raster gives it. */
  rock_m: number;
  /** Infinity for as long as it takes. */
  days: number;
  workingsAfter: (days: number) => Workings;
}

/** Rounding a notch brings the ground there nearer. */
export const reachOf = ({ end_m }: Profile): number => end_m + BLUR_M;
