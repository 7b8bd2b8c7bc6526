import { SOURCE_KINDS } from '../../sources/kinds.js';

export type ColumnType = 'boolean' | 'integer' | 'real' | 'text';

/**
 * Settlemap's own fields. Each keeps its type when a layer holds only nulls or whole numbers, and has a fixed
 * name of at most ten letters for a Shapefile. docs/exporting.md lists those, and scripts rely on them.
 */
export const FIELDS = new Map<string, { type: ColumnType; short: string }>(
  (
    [
      ['status', 'text'],
      ['action', 'text'],
      ['priority', 'integer'],
      ['tag', 'text'],
      ['reason', 'text'],
      ['clearance_m', 'real', 'clear_m'],
      ['rules', 'text'],
      ['warnings', 'text'],
      ['assumed', 'text'],
      ['worst_stage', 'text', 'stage'],
      ['governing_case', 'text', 'gov_case'],
      ['max_settlement_mm', 'real', 'settle_mm'],
      ['max_heave_mm', 'real', 'heave_mm'],
      ['max_horizontal_mm', 'real', 'horiz_mm'],
      ['settlement_mm', 'real', 'level_mm'],
      ['movement_mm', 'real', 'move_mm'],

      ['depth_m', 'real'],
      ['length_m', 'real'],
      ['width_m', 'real'],
      ['shape_m', 'real'],
      ['reach_m', 'real'],
      ['facing_deg', 'real'],
      ['psr', 'real'],
      ['inflection_m', 'real', 'inflect_m'],
      ['wall_deflection_mm', 'real', 'deflect_mm'],
      ['max_slope_along', 'real', 'slope_alng'],
      ['system_stiffness', 'real', 'stiffness'],
      ['fs_basal_heave', 'real', 'fs_heave'],
      ['fs_slip_circle', 'real', 'fs_slip'],
      ['fs_push_in', 'real'],

      ['axis_depth_m', 'real', 'axis_z_m'],
      ['least_depth_m', 'real', 'min_z_m'],
      ['greatest_depth_m', 'real', 'max_z_m'],
      ['volume_loss_percent', 'real', 'vl_percent'],
      ['trough_width_k', 'real', 'trough_k'],
      ['bedrock_depth_m', 'real', 'rock_m'],

      ['max_slope', 'real'],
      ['tilt', 'real'],
      ['review', 'boolean'],
      ['angular_distortion', 'real', 'ang_dist'],
      ['horizontal_strain', 'real', 'hor_strain'],
      ['principal_strain', 'real', 'pri_strain'],
      ['tensile_strain', 'real', 'ten_strain'],
      ['damage_category', 'integer', 'damage_cat'],
      ['rankin_category', 'integer', 'rankin_cat'],
      ['governing_line', 'text', 'gov_line'],
      ['governed_by', 'text', 'gov_by'],
      ['category_without_stretch', 'integer', 'cat_no_str'],
      ['vulnerability', 'real', 'vulnerab'],
      ['settlement_excavation_mm', 'real', 's_dig_mm'],
      ['settlement_dewatering_mm', 'real', 's_water_mm'],
      ['settlement_tunnel_mm', 'real', 's_tunl_mm'],
      ['settlement_installation_mm', 'real', 's_inst_mm'],
      ['height_used_m', 'real', 'ht_used_m'],
      ['foundation_used', 'text', 'fdn_used'],
      ['foundation_depth_m', 'real', 'fdn_dep_m'],
      ['foundation_depth_used_m', 'real', 'fdn_use_m'],
      ['host', 'boolean'],
      ['settlement_surface_mm', 'real', 's_surf_mm'],
      ['settlement_toe_mm', 'real', 's_toe_mm'],
      ['category_surface', 'integer', 'cat_surf'],
      ['category_toe', 'integer', 'cat_toe'],

      ['risk', 'text'],
      ['from_m', 'real'],
      ['to_m', 'real'],
      ['diameter_mm', 'real', 'diam_mm'],
      ['segment_length_m', 'real', 'segment_m'],
      ['joint_rotation_deg', 'real', 'rotate_deg'],
      ['pull_out_mm', 'real', 'pullout_mm'],
      ['tensile_microstrain', 'real', 'tens_ue'],
      ['compressive_microstrain', 'real', 'comp_ue'],
      ['utilisation', 'real', 'util'],
      ['utilisation_free_joints', 'real', 'util_free'],
      ['material_used', 'text', 'mat_used'],
      ['joint_used', 'text'],
      ['diameter_used_mm', 'real', 'dia_use_mm'],
      ['governing_check', 'text', 'gov_check'],
      ['length_over_limit_m', 'real', 'over_m'],
      ['exposed_length_m', 'real', 'exposed_m'],
      ['exposed', 'boolean'],
      ['crossing', 'text'],
      ['cover_left_m', 'real', 'cover_left'],
      ['span_m', 'real'],
      ['span_microstrain', 'real', 'span_ue'],
      ['worst_chainage_m', 'real', 'worst_ch_m'],
      ['worst_lon', 'real'],
      ['worst_lat', 'real'],

      ['estimate_mm', 'real', 'estim_mm'],
      ['horizontal_estimate_mm', 'real', 'h_estim_mm'],
      ['alert_mm', 'real'],
      ['amber_mm', 'real'],
      ['red_mm', 'real'],
      ['horizontal_alert_mm', 'real', 'h_alert_mm'],
      ['horizontal_amber_mm', 'real', 'h_amber_mm'],
      ['horizontal_red_mm', 'real', 'h_red_mm'],
      ['horizontal_mm', 'real', 'h_move_mm'],
      ['last_settlement_mm', 'real', 'last_mm'],
      ['last_horizontal_mm', 'real', 'last_h_mm'],
      ['rate_mm_week', 'real', 'rate_mm_wk'],
      ['speeding_up', 'boolean', 'speeding'],
      ['surveyed_level_m', 'real', 'surveyed_m'],
      ['baseline_date', 'text', 'base_date'],

      ['notice', 'text'],
      ['assets', 'text'],
      ['pipes_affected', 'integer', 'n_pipes'],
      ['buildings_affected', 'integer', 'n_bldgs'],
      ['length_at_risk_m', 'real', 'at_risk_m'],
      ['overlaps', 'text'],
      ['lacks', 'text'],
      ['asset_kind', 'text'],
    ] satisfies [string, ColumnType, string?][]
  ).map(([key, type, short = key]) => [key, { type, short }]),
);

const SOURCE_LENGTHS = new Set(
  SOURCE_KINDS.flatMap(({ fields }) => fields.flatMap(({ key, unit }) => (unit ? key : []))),
);

/** Undefined for a field of the user's. */
export function ownType(key: string): ColumnType | undefined {
  return FIELDS.get(key)?.type ?? (SOURCE_LENGTHS.has(key) ? 'real' : undefined);
}
