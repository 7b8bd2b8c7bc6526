import type { Point } from '../../geo/shapes.js';
import type { Step, UsedInput, Warning } from '../../site/notes.js';
import type { Properties } from '../../site/types.js';

/** How movement varies with distance behind a wall. */
export interface Trough {
  name: string;
  /** The distance at which the share has fallen to zero for good. */
  reach_m: number;
  /** The share of the peak at a distance behind the wall; 1 at its largest. */
  share: (distance_m: number) => number;
  /** The shape of horizontal movement that goes with it, where its records give one. */
  horizontal?: Trough;
}

/** A building behind a wall, as a load on it. */
export interface Neighbour {
  storeys: number;
  /** Its footprint in the wall's frame: along the wall from its start, and behind it. */
  along_m: [from: number, to: number];
  behind_m: [from: number, to: number];
  area_m2: number;
}

/** A pit, taken as a circle of the same area. */
export interface Shaft {
  diameter_m: number;
  isRound: boolean;
}

/** All that a method may know of one wall at one stage. */
export interface WallSetting {
  /** The excavation's properties, with the wall's override laid over them. */
  properties: Properties;
  /** The wall's depth at this stage. */
  depth_m: number;
  /** Its depth at the last stage, which the user's own peaks and deflections refer to. */
  final_depth_m: number;
  length_m: number;
  /** Mean width of the pit in front of the wall. */
  width_m: number;
  /** True for a wall with no corners, such as a round shaft's. */
  closed: boolean;
  /** How much its corners hold it back, from 0 to 1. Left out, they do so in full. */
  stiffening?: number;
  /** The share of a method's peak that the wall moves by, for its place in the outline. Left out, all of it. */
  share?: number;
  /** Its pit as a shaft. Left out, a circle as wide as the pit stands in. */
  shaft?: Shaft;
  /** The buildings behind the wall, found only when asked for. */
  neighbours: () => Neighbour[];
}

/** Factors of safety; null where the inputs do not give one. */
export interface Stability {
  fs_basal_heave: number | null;
  fs_slip_circle: number | null;
  fs_push_in: number | null;
}

/** What a method makes of a wall, with its working. */
export interface Estimate {
  method: string;
  /** The trough's peak, before heave. */
  settlement_mm: number;
  horizontal_mm: number;
  wall_deflection_mm: number | null;
  psr: number | null;
  system_stiffness: number | null;
  stability: Stability;
  trough: Trough;
  /** The shape of horizontal movement. */
  horizontal: Trough;
  /** A second shape, while the user has picked none: assets take the worse of the two. */
  otherHorizontal: Trough | null;
  inputs: UsedInput[];
  steps: Step[];
  warnings: Warning[];
}

/** A wall's peaks, and how they die away behind it. */
export type Troughs = Pick<
  Estimate,
  'settlement_mm' | 'horizontal_mm' | 'trough' | 'horizontal' | 'otherHorizontal'
>;

/** The elastic rise of the ground around one excavation. */
export interface Heave {
  /** Millimetres upward. */
  at: (x: number, y: number) => number;
  /** The distance from the outline at which it has ended. */
  reach_m: number;
  inputs: UsedInput[];
  steps: Step[];
  warnings: Warning[];
}

/** Roboski & Finno's curve along a wall. */
export interface AlongWall {
  inflection_m: number;
  shape_m: number;
}

/** One wall at one stage. */
export interface Wall extends AlongWall {
  /** "feature:number", the same at every stage. */
  id: string;
  /** The excavation's position in the site's features. */
  feature: number;
  /** Such as "North wall". */
  name: string;
  /** Corner to corner, with the pit on its left. A closed wall ends where it starts. */
  line: Point[];
  length_m: number;
  /** The length that sets its curve. It runs on past a jog or a bend, as far as they are too slight to be corners. */
  between_m: number;
  /** How much the stiffer of its corners holds it back, from 0 to 1. */
  stiffening: number;
  /** True for a length of wall behind a piled structure. */
  shielded: boolean;
  /** Bearing from the pit to the ground behind the wall. */
  facing_deg: number;
  /** Its position in the excavation's `walls`, or null when nothing overrides it. */
  override: number | null;
  setting: WallSetting;
  estimate: Estimate;
  /** The share of the peak at a chainage along the wall. */
  shareAlong: (chainage_m: number) => number;
  /** About the wall's geometry; the method's own are in `estimate`. */
  warnings: Warning[];
}

/** The walls and the heave of one stage. */
export interface DigStage<Own extends Wall = Wall> {
  walls: Own[];
  heaves: { feature: number; heave: Heave }[];
}

/** Replaces parts of a wall's estimate, to ask "what if" without editing the site. */
export interface WallAdjustment {
  settlement_mm?: number;
  /** Follows the settlement in proportion unless given. */
  horizontal_mm?: number;
  inflection_m?: number;
  /** Stretches the troughs away from the wall. */
  width_factor?: number;
}

export type AdjustWall = (wall: Wall, stage: number) => WallAdjustment | undefined;
