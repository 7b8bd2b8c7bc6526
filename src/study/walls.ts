import type { Ground } from '../field/ground.js';
import { newMovement } from '../field/movement.js';
import type { Wall } from '../sources/excavation/types.js';
import type { WalledStage } from '../sources/excavation/walled-ground.js';
import { evenly, peakDistance, reachOfTroughs } from '../sources/excavation/troughs/shapes.js';
import { nameOf } from '../site/features.js';
import type { Site } from '../site/types.js';
import { behindMiddle, heavesAt, slopeAlong, wallWorkings } from '../sources/excavation/workings.js';
import type { MovementProfile, WallDetail, WallResult } from './types.js';

const PROFILE_STEPS = 160;

export function wallResult(wall: Wall, stage: WalledStage, site: Site, { plane }: Ground): WallResult {
  const { setting, estimate } = wall;
  const { inputs, warnings } = wallWorkings(wall, stage);
  const share = wall.shielded ? Math.max(wall.shareAlong(0), wall.shareAlong(wall.length_m)) : 1;
  return {
    id: wall.id,
    feature: wall.feature,
    excavation: nameOf(site.features[wall.feature], wall.feature),
    name: wall.name,
    line: wall.line.map(plane.unproject),
    facing_deg: wall.facing_deg,
    override: wall.override,
    method: estimate.method,
    trough: estimate.trough.name,
    depth_m: setting.depth_m,
    length_m: wall.length_m,
    width_m: setting.width_m,
    inflection_m: wall.inflection_m,
    shape_m: wall.shape_m,
    reach_m: estimate.trough.reach_m,
    max_settlement_mm: estimate.settlement_mm * share,
    max_horizontal_mm: estimate.horizontal_mm * share,
    wall_deflection_mm: estimate.wall_deflection_mm,
    psr: estimate.psr,
    system_stiffness: estimate.system_stiffness,
    ...estimate.stability,
    max_slope_along: slopeAlong(wall),
    inputs,
    warnings,
  };
}

export function wallDetail(wall: Wall, stage: WalledStage, site: Site, ground: Ground): WallDetail {
  const result = wallResult(wall, stage, site, ground);
  const { estimate } = wall;
  const heaves = heavesAt(wall, stage);

  const chainages = evenly(wall.length_m, PROFILE_STEPS);
  const horizontalShare = estimate.horizontal.share(peakDistance(estimate.trough));
  const along: MovementProfile = {
    distance_m: chainages,
    settlement_mm: chainages.map((chainage) => estimate.settlement_mm * wall.shareAlong(chainage)),
    heave_mm: chainages.map(() => 0),
    horizontal_mm: chainages.map(
      (chainage) => estimate.horizontal_mm * horizontalShare * wall.shareAlong(chainage),
    ),
  };

  const { at, outward } = behindMiddle(wall);
  const behind: MovementProfile = {
    distance_m: evenly(reachOfTroughs(estimate) * (heaves.length > 0 ? 1.6 : 1), 192),
    settlement_mm: [],
    heave_mm: [],
    horizontal_mm: [],
  };
  const movement = newMovement();
  for (const distance_m of behind.distance_m) {
    const known = stage.field.sample(...at(Math.max(1e-6, distance_m)), movement) ? 1 : NaN;
    behind.settlement_mm.push(known * (movement.settlement - movement.heave));
    behind.heave_mm.push(known * movement.heave);
    behind.horizontal_mm.push(-known * (movement.east * outward[0] + movement.north * outward[1]));
  }
  return {
    result,
    steps: wallWorkings(wall, stage).steps(),
    along,
    behind,
  };
}
