import type { UnitSystem } from '../../site/units.js';

// The fields that a template may name. Cities' templates rest on these names, so none may be changed or removed.

/** A `flag` only keeps or drops a passage. A nested set is a list, whose passage is repeated for each item. */
export interface FieldSet {
  readonly [name: string]: 'text' | 'flag' | 'picture' | FieldSet;
}

export interface Picture {
  svg: string;
  /** In the SVG's own units. */
  width: number;
  height: number;
}

export type Values<Set extends FieldSet> = {
  [Name in keyof Set]: Set[Name] extends FieldSet
    ? Values<Set[Name]>[]
    : Set[Name] extends 'flag'
      ? boolean
      : Set[Name] extends 'picture'
        ? Picture | null
        : string;
};

export const SITE_FIELDS = {
  reference: 'text',
  revision: 'text',
  author: 'text',
  checker: 'text',
  date: 'text',
  version: 'text',
  sender: 'text',
  contact: 'text',
  site_name: 'text',
  site_address: 'text',
  scenario: 'text',
  start: 'text',
  depth: 'text',
  has_tunnel: 'flag',
  lowers_groundwater: 'flag',
  design_in_doubt: 'flag',
  held_to_limits: 'flag',
  credits: 'text',
} as const;

const RULE = { title: 'text', duty: 'text', source: 'text', not_met: 'flag' } as const;

const ACTION = { needs_survey: 'flag', needs_monitoring: 'flag', needs_engineer: 'flag' } as const;

export const LETTER_FIELDS = {
  ...SITE_FIELDS,
  ...ACTION,
  tag: 'text',
  owner: 'text',
  postal_address: 'text',
  building: 'text',
  plan: 'picture',
  dig_depth: 'text',
  near_tunnel: 'flag',
  distance: 'text',
  adjoins: 'flag',
  overlaps: 'flag',
  settlement: 'text',
  heave: 'text',
  barely_moves: 'flag',
  damage_category: 'text',
  damage_negligible: 'flag',
  damage_very_slight: 'flag',
  damage_slight: 'flag',
  damage_moderate: 'flag',
  damage_severe: 'flag',
  damage_unknown: 'flag',
  could_tilt: 'flag',
  could_harm_drains: 'flag',
  foundation_at_risk: 'flag',
  over_trigger: 'flag',
  on_piles: 'flag',
  sensitive: 'flag',
  foundation_assumed: 'flag',
  foundation_depth: 'text',
  foundation_depth_assumed: 'flag',
  height: 'text',
  height_assumed: 'flag',
  has_rules: 'flag',
  rules: RULE,
} as const;

const ASSET = {
  ...ACTION,
  tag: 'text',
  name: 'text',
  reason: 'text',
  settlement: 'text',
  assumed: 'flag',
} as const;
const LEVELS = {
  id: 'text',
  tag: 'text',
  place: 'text',
  estimate: 'text',
  alert: 'text',
  amber: 'text',
  red: 'text',
} as const;

export const CONDITIONS_FIELDS = {
  ...SITE_FIELDS,
  headline: 'text',
  assumptions: 'text',
  method: 'text',
  dangers: { text: 'text' },
  has_gaps: 'flag',
  gaps: { text: 'text' },
  plan: 'picture',
  to_assess: 'text',
  to_confirm: 'text',
  to_decide: 'text',
  to_survey: 'text',
  to_monitor: 'text',
  has_buildings: 'flag',
  buildings: { ...ASSET, damage_category: 'text' },
  has_pipes: 'flag',
  pipes: { ...ASSET, size_and_material: 'text' },
  unit: 'text',
  has_monitoring: 'flag',
  without_points: 'text',
  has_points: 'flag',
  over_red: 'text',
  trigger_rule: 'text',
  points: {
    ...LEVELS,
    horizontal_estimate: 'text',
    horizontal_alert: 'text',
    horizontal_amber: 'text',
    horizontal_red: 'text',
  },
  target: 'text',
  has_limits: 'flag',
  over_limits: 'flag',
  beyond_limits: 'text',
  outside_limits: 'text',
  limits: {
    name: 'text',
    limit: 'text',
    horizontal_limit: 'text',
    estimate: 'text',
    is_over: 'flag',
    governed_by: 'text',
  },
  has_rules: 'flag',
  rules: { ...RULE, tags: 'text' },
} as const;

export type Paper = 'a4' | 'letter';
export const paperFor = (units: UnitSystem): Paper => (units === 'us' ? 'letter' : 'a4');

export const TEMPLATE_FIELDS: Record<TemplateKind, FieldSet> = {
  letter: LETTER_FIELDS,
  conditions: CONDITIONS_FIELDS,
};
export type TemplateKind = 'letter' | 'conditions';
