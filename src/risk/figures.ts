import type { LonLat } from '../site/types.js';
import type { Unit } from '../site/units.js';
import { JOINTS, MATERIALS } from './pipes/materials.js';
import { CROSSINGS } from './types.js';

// What checks find, and so what a rule may test. docs/rules.md lists them for those who write rules.

export type AssetKind = 'building' | 'pipe';

export interface Figure {
  /** The code of the findings that hold it. */
  of: string;
  label: string;
  /** What it can be. Without these it is a number. */
  values?: readonly (string | boolean)[];
  unit?: Unit;
}

const YES_OR_NO = [true, false];

const NEARNESS = {
  clearance_m: { of: 'nearness', label: 'Distance from the pit', unit: 'm' },
  clearance_in_depths: { of: 'nearness', label: 'Distance from the pit, over its depth' },
  lot_clearance_m: { of: 'nearness', label: 'Distance from the lot', unit: 'm' },
  pit_depth_m: { of: 'nearness', label: 'Depth of the pit', unit: 'm' },
} as const;

const CLASH = {
  bore_gap_m: { of: 'clash', label: 'Ground between it and a tunnel', unit: 'm' },
  bore_gap_in_diameters: { of: 'clash', label: 'That ground, over the tunnel’s diameter' },
} as const;

export const FIGURES = {
  building: {
    ...NEARNESS,
    dig_below_foundation_m: { of: 'nearness', label: 'Depth dug below its foundation', unit: 'm' },
    dig_below_45_line_m: { of: 'nearness', label: 'Depth dug below a 45° line from it', unit: 'm' },
    damage_category: { of: 'damage', label: 'Damage, from 0 (negligible) to 4' },
    category_without_stretch: { of: 'damage', label: 'The same without stretch' },
    angular_distortion: { of: 'damage', label: 'Angular distortion' },
    settlement_mm: { of: 'movement', label: 'Settlement', unit: 'mm' },
    vertical_mm: { of: 'movement', label: 'Settlement or heave', unit: 'mm' },
    horizontal_mm: { of: 'movement', label: 'Horizontal movement', unit: 'mm' },
    rankin_category: { of: 'movement', label: 'First screen, from 1 (passed) to 4' },
    tilt: { of: 'tilt', label: 'Tilt' },
    sensitive: { of: 'building', label: 'Sensitive or historic', values: YES_OR_NO },
    neighbour: { of: 'building', label: 'A neighbour, and not over the pit', values: YES_OR_NO },
    form: { of: 'building', label: 'Form', values: ['walls', 'open-roof', 'part', 'no-outline'] },
    height_m: { of: 'building', label: 'Height', unit: 'm' },
    overlap: { of: 'overlap', label: 'Over the pit', values: ['partly', 'host', 'undecided', 'removed'] },
    pile_sideways_mm: { of: 'piles', label: 'Horizontal movement along its piles', unit: 'mm' },
    pile_toe_known: { of: 'piles', label: 'Its piles’ depth is given', values: YES_OR_NO },
    ...CLASH,
  },
  pipe: {
    ...NEARNESS,
    unshored: { of: 'nearness', label: 'The dig has no shoring', values: YES_OR_NO },
    side_gap_m: { of: 'nearness', label: 'Ground between its outside and the dig', unit: 'm' },
    above_45_line_m: {
      of: 'nearness',
      label: 'Height of its outside above a 45° line from the dig’s toe',
      unit: 'm',
    },
    above_repose_line_m: {
      of: 'nearness',
      label: 'Height of its centre above a line at the angle of repose of an unshored dig',
      unit: 'm',
    },
    utilisation: { of: 'strain', label: 'Share of its limit, where 1 is the limit' },
    utilisation_free_joints: { of: 'strain', label: 'The same with free joints' },
    only_dragged: { of: 'strain', label: 'Over its limit only in still ground', values: YES_OR_NO },
    material: { of: 'pipe', label: 'Material', values: Object.keys(MATERIALS) },
    joint: { of: 'pipe', label: 'Joints', values: Object.keys(JOINTS) },
    carries_gas: { of: 'pipe', label: 'It carries gas', values: YES_OR_NO },
    diameter_mm: { of: 'pipe', label: 'Diameter', unit: 'mm' },
    depth_m: { of: 'pipe', label: 'Depth to its centre', unit: 'm' },
    depth_known: { of: 'pipe', label: 'Its depth is given', values: YES_OR_NO },
    has_line: { of: 'pipe', label: 'It has a usable line', values: YES_OR_NO },
    crossing: {
      of: 'crossing',
      label: 'Crosses the pit',
      values: CROSSINGS,
    },
    cover_left_m: { of: 'crossing', label: 'Ground left over it, under the floor', unit: 'm' },
    cover_in_depths: { of: 'crossing', label: 'That ground, over the pit’s depth' },
    cut_by_wall: { of: 'crossing', label: 'The wall reaches down to it', values: YES_OR_NO },
    wholly_in_pit: { of: 'crossing', label: 'None of it lies outside the pit', values: YES_OR_NO },
    ...CLASH,
    below_crown: { of: 'clash', label: 'Deeper than the top of a tunnel', values: YES_OR_NO },
  },
} as const satisfies Record<AssetKind, Record<string, Figure>>;

export type FigureName = { [Kind in AssetKind]: keyof (typeof FIGURES)[Kind] }[AssetKind];

export const figuresOf = (kind: AssetKind): Record<string, Figure | undefined> => FIGURES[kind];

/** What a default can stand in for. */
export type Assumption = 'foundation_depth_m' | 'height_m' | 'lot' | 'depth_m' | 'material' | 'diameter_mm';

/** What one check found of one asset. */
export interface Finding {
  code: (typeof FIGURES)[AssetKind] extends infer Each
    ? Each extends Record<string, { of: infer Code }>
      ? Code
      : never
    : never;
  /** Null where it could not be worked out. */
  figures: Partial<Record<FigureName, number | string | boolean | null>>;
  /** The figures that rest on a default. */
  assumed?: Partial<Record<FigureName, Assumption | false>>;
  /** The position in the site of the works that it is about, or a spot on the asset. */
  place?: number | LonLat | null;
}
