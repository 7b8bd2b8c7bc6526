import type { Feature, FeatureCollection, Geometry, MultiPolygon } from 'geojson';
import type { SourceLayer } from '../field/layer.js';
import type { Workings } from '../field/part.js';
import type { Surface } from '../field/tiles.js';
import type { Bore, Isoline, SourceLayers, Underground, UndergroundSection } from '../field/underground.js';
import type { Phrase, Phrased } from '../site/wording.js';
import type { Stability } from '../sources/excavation/types.js';
import type { Action } from '../risk/actions.js';
import type { DefaultUse } from '../risk/defaults.js';
import type { BuildingResult, PipeResult, PipeStretch } from '../risk/types.js';
import type { SourceMark, Step, UsedInput, Warning } from '../site/notes.js';
import type { LonLat, Properties } from '../site/types.js';
import type { Gap } from './gaps.js';
import type { Monitoring, MonitoringSummary } from './monitoring/types.js';

export type { Bore, Isoline, Underground };

export interface WallResult extends Stability {
  id: string;
  /** The excavation's position in the site's features. */
  feature: number;
  excavation: string;
  name: string;
  line: LonLat[];
  facing_deg: number;
  /** Its position in the excavation's `walls`, or null. */
  override: number | null;
  method: string;
  trough: string;
  depth_m: number;
  length_m: number;
  width_m: number;
  inflection_m: number;
  shape_m: number;
  reach_m: number;
  /** The trough's peak, before heave. */
  max_settlement_mm: number;
  max_horizontal_mm: number;
  wall_deflection_mm: number | null;
  psr: number | null;
  system_stiffness: number | null;
  max_slope_along: number;
  inputs: UsedInput[];
  warnings: Warning[];
}

/** Values against distance. NaN inside a pit. */
export interface MovementProfile {
  distance_m: number[];
  /** Net of heave. */
  settlement_mm: number[];
  heave_mm: number[];
  /** Towards the wall in a wall's profiles; along the line in a section. */
  horizontal_mm: number[];
}

/** How one piece of the works came by its movement. */
export interface PieceWorkings extends Omit<Workings, 'properties' | 'steps' | 'peaks'> {
  steps: Step[];
}

export interface WallDetail {
  result: WallResult;
  steps: Step[];
  /** The wall's own curve along its length, at the distance where the trough peaks. */
  along: MovementProfile;
  /** The whole field, straight out from the middle of the wall. */
  behind: MovementProfile;
}

/** The ground along a line, with what stands on it and what crosses it. */
export interface Section extends MovementProfile, UndergroundSection {
  line: LonLat[];
  pits: { from_m: number; to_m: number; depth_m: number }[];
  buildings: {
    feature: number;
    name: string;
    from_m: number;
    to_m: number;
    height_m: number;
    result: BuildingResult | null;
  }[];
  pipes: { feature: number; name: string; at_m: number; depth_m: number; result: PipeResult | null }[];
}

export interface Contour {
  /** Negative for heave. */
  settlement_mm: number;
  line: LonLat[];
}

export interface PointMovement {
  /** Net of heave. */
  settlement_mm: number;
  east_mm: number;
  north_mm: number;
}

/** How a site stands with one of its own rules. */
export interface RuleOutcome {
  id: string;
  /** How many assets it applies to, or do not meet it. */
  count: number;
  outcome: 'met' | 'not-met' | 'applies' | 'does-not-apply' | 'unknown';
  set: string;
  title: string;
  kind: 'building' | 'pipe';
  action: Action;
  /** The rule in plain words, and what it asks for. */
  says: string | null;
  duty: string | null;
  source: string | null;
  mark: SourceMark | null;
  /** Those assets, in the order of their tags. */
  features: number[];
  tags: string[];
  /** How many more could not be judged by it. */
  unknown: number;
  /** The defaults that it turns on, such as `foundation_depth_m`, or `lot` where the pit stood in for one. */
  assumed: string[];
}

/** A ring at a distance that some rules name. */
export interface RuleLine {
  distance_m: number;
  from: 'pit' | 'lot';
  titles: string[];
  line: LonLat[];
}

/** What every output opens with. None builds its own. */
export interface SiteVerdict extends Phrased<'headline' | 'lead'> {
  headline: string;
  /** Its first sentence. */
  lead: string;
  /** The works' and the assets', gravest first. Each message says where it applies. */
  dangers: Warning[];
  gaps: Gap[];
}

export interface Summary {
  name: string | null;
  excavations: number;
  verdict: SiteVerdict;
  /** Once a point has been read. */
  monitoring?: MonitoringSummary;
  /** The site's own rules, and its target if it has one. */
  rules: RuleOutcome[];
  stages: string[];
  /** Those of the stages' names that hold a quantity. */
  stage_phrases?: Record<string, Phrase>;
  methods: string[];
  troughs: string[];
  /** Over the ground, at the stage shown, net of heave. */
  max_settlement_mm: number;
  /** The same unless some pit heaves, which may mask it. */
  max_settlement_without_heave_mm: number;
  max_heave_mm: number;
  max_horizontal_mm: number;
  /** The site's causes of movement in the order in which they act, each alone and without heave, at the stage shown. */
  causes: { cause: string; label: string; max_settlement_mm: number }[];
  buildings: {
    total: number;
    in_reach: number;
    /** Counts for categories 0 to 4, of the buildings in reach. */
    by_category: number[];
    /** The same, of those that need action. The first screen has cleared the rest. */
    by_category_needing_action: number[];
    /** Those that stay over a pit. They are among those that need an engineer. */
    hosts: number;
    /** Of the buildings that are in reach, invalid or under a rule. */
    by_action: Record<Action, number>;
    /** Those with no category: on piles, open roofs, parts, inside a pit or invalid. */
    not_assessed: number;
    /** Those of them that needed one: on piles of unknown depth, open roofs, and broken outlines near the works. */
    unrated: number;
    for_review: number;
    /** Priority 1, or the most strained when none needs action. Figures that it lacks are 0: see its result. */
    worst: { feature: number; name: string; damage_category: number; angular_distortion: number } | null;
  };
  pipes: {
    total: number;
    in_reach: number;
    by_action: Record<Action, number>;
    over_limit: number;
    length_over_limit_m: number;
    not_assessed: number;
    /** The most used. A pipe that is exposed, or over its limit with free joints too, may come before it in priority. */
    worst: { feature: number; name: string; utilisation: number } | null;
  };
  /** The site's and the walls' warnings, gravest first, each with the walls it concerns. */
  warnings: (Warning & { walls: string[] })[];
  /** The defaults that the works used. */
  assumed: UsedInput[];
  /** Why the results may be incomplete. With any gap, no result is an all-clear. */
  gaps: Gap[];
  /** How many of the buildings and pipes rest on defaults. */
  defaults: DefaultUse[];
  not_modelled: string[];
}

/** One run's results. Only the assets that are in reach, invalid or under a rule are listed: all others are unmoved. */
export interface Findings extends SourceLayers {
  /** The stage that `walls`, `surface` and `contours` show. Assets always keep their worst stage. */
  stage: number;
  /** The cause that is at work in each of the summary's stages. */
  stage_causes?: string[];
  /** Set when `surface` and `contours` show one cause alone. */
  cause?: string;
  summary: Summary;
  walls: WallResult[];
  /** By position in the site's features. */
  buildings: Map<number, BuildingResult>;
  pipes: Map<number, PipeResult>;
  surface: Surface;
  contours: Contour[];
  /** The dug areas. */
  pits: MultiPolygon;
  /** Where the ground moves by 1 mm or more. */
  zone: MultiPolygon;
  /** Empty in a draft. */
  rule_lines?: RuleLine[];
  /** For a site with monitoring points or readings. A draft keeps the last that was worked out. */
  monitoring?: Monitoring;
}

export type LayerFeature<Columns = unknown> = Feature<Geometry | null, Columns & Properties>;
/** Each feature holds its result's columns beside the user's own attributes. */
export interface ResultLayer<Columns = unknown> extends FeatureCollection<Geometry | null, Properties> {
  features: LayerFeature<Columns>[];
}

/** A result's plain members, with its assumed inputs and its warnings as text. */
export type ColumnsOf<Result> = {
  [Key in keyof Result as NonNullable<Result[Key]> extends object ? never : Key]: Result[Key];
} & { assumed: string; warnings: string };

export interface BuildingProperties extends ColumnsOf<BuildingResult> {
  /** As WKT. */
  governing_line: string | null;
}

export interface PipeProperties extends ColumnsOf<PipeResult> {
  worst_lon: number | null;
  worst_lat: number | null;
}

export interface WallProperties extends ColumnsOf<Omit<WallResult, 'id' | 'feature' | 'override'>> {
  wall_id: string;
  overridden: boolean;
}

export interface StretchProperties extends Omit<PipeStretch, 'line'> {
  pipe: string;
  pipe_id: string | number | null;
  tag: string | null;
  action: Action;
  reason: string;
  exposed: boolean;
  length_m: number;
  worst_stage: string | null;
  start_lon: number;
  start_lat: number;
  end_lon: number;
  end_lat: number;
}

export type ContourProperties = Omit<Contour, 'line'>;

export const LAYER_NAMES = [
  'excavations',
  'walls',
  'buildings',
  'pipes',
  'stretches',
  'contours',
  'zone',
] as const;
export type LayerName = (typeof LAYER_NAMES)[number];

/** The layers that only some sites have. They are exported when they hold something. */
export const UNDERGROUND_LAYER_NAMES = ['tunnels', 'bores', 'boreholes', 'drawdown', 'bedrock'] as const;
export const MONITORING_LAYER_NAMES = ['monitoring_points', 'monitoring_readings'] as const;
export type UndergroundLayerName = (typeof UNDERGROUND_LAYER_NAMES)[number];

/** What `assess` returns: plain data, with each layer as GeoJSON in WGS 84 that holds every input feature once. */
export interface Assessment extends Record<LayerName | UndergroundLayerName, ResultLayer> {
  walls: ResultLayer<WallProperties>;
  buildings: ResultLayer<BuildingProperties>;
  pipes: ResultLayer<PipeProperties>;
  stretches: ResultLayer<StretchProperties>;
  contours: ResultLayer<ContourProperties>;
  summary: Summary;
  surface: Surface;
  /** The dug areas, with touching pits united. */
  pits: MultiPolygon;
  /** The pipes in reach, cut wherever their risk changes, for colouring. */
  pipe_lengths: PipeStretch[];
  /** The bores with their centre lines, for drawing. */
  bore_lines: Bore[];
  /** The site's own monitoring points, or else the proposed ones. Left out where there are none. */
  monitoring_points?: ResultLayer;
  /** A row for each point and survey. */
  monitoring_readings?: ResultLayer;
  /** The layers of any other source. */
  source_layers?: SourceLayer[];
  /** Set when `surface` and `contours` show one cause alone. */
  cause?: string;
}
