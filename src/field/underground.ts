import type { LocalPlane } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import type { LonLat } from '../site/types.js';
import type { UnitSystem } from '../site/units.js';
import type { SourceLayer } from './layer.js';
import type { Surface } from './tiles.js';

// What a source shows of itself under the ground.

/** One bore of a tunnel, or one part of it where its line has several. */
export interface Bore {
  feature: number;
  name: string;
  /** Of twin bores, looking along the line. */
  side: 'left' | 'right' | null;
  diameter_m: number;
  volume_loss_percent: number;
  trough_width_k: number;
  /** To its centre. */
  least_depth_m: number;
  greatest_depth_m: number;
  line: LonLat[];
  /** As much of the line as is driven at the stage shown. */
  driven: LonLat[];
  /** A closed ring around it in plan. */
  outline: LonLat[];
}

export interface Isoline {
  level_m: number;
  line: LonLat[];
}

export interface Underground {
  bores: Bore[];
  /** The fall of the groundwater while the pumps run. */
  drawdown: Isoline[];
  /** The depth to rock, where boreholes or a raster give it under drained ground. */
  bedrock: Isoline[];
}

/** Bores, water and rock have a look of their own. Any other layer is drawn plainly. */
export interface SourceLayers extends Partial<Underground> {
  source_layers?: SourceLayer[];
}

export interface LayerView {
  plane: LocalPlane;
  /** The source's own stage. It is negative before it starts. */
  stage: number;
  units: UnitSystem;
  /** During a drag, when slow layers should be left out. */
  draft: boolean;
  /** The settlement's grid, whose tiling other grids may borrow. */
  surface: Surface;
}

export interface SectionView extends Pick<LayerView, 'stage'> {
  line: Point[];
  /** Where the section is sampled. */
  points: Point[];
}

export interface UndergroundSection {
  /** Each place where it cuts a bore, as upright slices with their depths. */
  bores: {
    feature: number;
    name: string;
    diameter_m: number;
    /** False where the face has not come, at the stage shown. */
    is_driven: boolean;
    slices: { at_m: number; top_m: number; bottom_m: number }[];
  }[];
  /** At each sample, the depth of the ground that could slip into an unshored dig. Absent where there is none. */
  wedge_m?: number[];
  /** At each sample. Null where no pit drains the ground. */
  water: { water_table_m: number; drawdown_m: number[]; bedrock_m: number[] } | null;
}
