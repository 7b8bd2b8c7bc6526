import { ZONE_MM } from '../../field/contours.js';
import { unranked, type Action, type Triage } from '../actions.js';
import {
  bandOf,
  DAMAGE_NAMES,
  gradeOf,
  PRINCIPAL_STRAIN_BREAKS,
  RANKIN_SETTLEMENT_BREAKS,
  RANKIN_SLOPE_BREAKS,
  TENSILE_STRAIN_BREAKS,
} from '../categories.js';
import type { Figures } from '../priority.js';
import type { BuildingResult, GovernedBy } from '../types.js';

/** A lean that people begin to notice. */
const NOTICED_TILT = 1 / 250;
const BY_CATEGORY: Action[] = ['survey', 'survey', 'monitor', 'engineer', 'engineer'];
const OVERLAPS = 'Overlaps the pit, and could lose its support';

type Decision = Triage & Pick<BuildingResult, 'governed_by'>;

function decided(action: Action, reason: string, governed_by: GovernedBy | null = null): Decision {
  return { ...unranked(action, reason), governed_by };
}

const verticalOf = ({ max_settlement_mm, max_heave_mm }: BuildingResult): number =>
  Math.max(max_settlement_mm ?? 0, max_heave_mm ?? 0);

/** Rankin's category for the ground under a building, from 0. At 0 it passes the first screen. */
export function screenOf(result: BuildingResult): number {
  return Math.max(
    bandOf(verticalOf(result), RANKIN_SETTLEMENT_BREAKS),
    bandOf(result.max_slope ?? 0, RANKIN_SLOPE_BREAKS),
  );
}

function withoutCategory(result: BuildingResult, sensitive: boolean): Decision {
  const screen = screenOf(result);
  if (result.status === 'part')
    return decided('none', 'Part of a larger building, which carries the verdict');
  if (result.status === 'on-piles') {
    if (!sensitive && Math.max(verticalOf(result), result.max_horizontal_mm ?? 0) < ZONE_MM)
      return decided('none', 'On piles, outside the zone of influence');
    return screen > 0
      ? decided('engineer', 'On piles, in ground that moves: not assessed')
      : decided('survey', 'On piles, in ground that moves little: not assessed');
  }
  if (screen === 0) return decided(sensitive ? 'survey' : 'none', 'Open roof, on ground that moves little');
  if (sensitive) return decided('engineer', 'Sensitive or historic open roof, on ground that moves');
  return screen > 1 || (result.tilt ?? 0) > NOTICED_TILT
    ? decided('monitor', 'Open roof, on ground that moves a lot')
    : decided('survey', 'Open roof, on ground that moves');
}

/** The staged practice of Mair, Taylor & Burland: a first screen on the ground's movement, and then the category. */
export function decide(result: BuildingResult, sensitive: boolean, overlapsPit: boolean): Decision {
  const { damage_category: category, category_without_stretch, status } = result;
  if (overlapsPit && status === 'on-piles') return decided('engineer', OVERLAPS);
  if (category === null) return withoutCategory(result, sensitive);
  const screen = screenOf(result);
  const unstretched = category_without_stretch ?? 0;
  const isByStretch = unstretched === 0 || BY_CATEGORY[unstretched] !== BY_CATEGORY[category];
  const strainedBy = isByStretch ? 'stretch' : 'distortion';
  const how = strainedBy === 'stretch' ? 'the ground stretching' : 'uneven settlement';
  const damage = `Could suffer ${category === 4 ? 'severe' : DAMAGE_NAMES[category]} damage, from ${how}`;
  const by = category > 0 ? strainedBy : 'settlement';

  if (overlapsPit) return decided('engineer', OVERLAPS, by);
  // Stretch alone, in ground that barely settles, must not send an engineer here before the houses at the wall.
  if (category === 3 && screen === 0 && strainedBy === 'stretch' && !sensitive)
    return decided('monitor', damage, by);
  if (category >= 3) return decided('engineer', damage, by);
  if (screen === 0) {
    return sensitive
      ? decided(BY_CATEGORY[category], 'Sensitive or historic, though the ground moves little', by)
      : decided('none', 'The ground moves too little to need action');
  }
  if ((result.tilt ?? 0) > NOTICED_TILT) return decided('engineer', 'Could tilt enough to notice', 'tilt');
  if (sensitive) return decided('engineer', 'Sensitive or historic, on ground that moves', by);
  if (category < 2 && verticalOf(result) >= RANKIN_SETTLEMENT_BREAKS[1])
    return decided('monitor', 'Could move enough to harm drains and service pipes', 'settlement');
  return decided(
    BY_CATEGORY[category],
    category > 0 ? damage : 'The ground moves, but cracks are unlikely',
    by,
  );
}

/** After the walled buildings come open roofs, and then those with no figures. Piles stand in by the ground around them. */
function classOf(result: BuildingResult): number {
  if (result.max_settlement_mm === null) return 0;
  if (result.status === 'open-roof') return 1;
  // However much of it is stretch, severe damage is not left until after a moderate case.
  if (result.damage_category === 4) return 2 + Math.max(3, result.category_without_stretch ?? 0);
  return 2 + (result.category_without_stretch ?? Math.max(0, screenOf(result) - 1));
}

/** The strain on one scale for both checks, on which each category is 1 wide. */
export function strainGrade({ principal_strain, tensile_strain }: BuildingResult): number {
  return Math.max(
    gradeOf(principal_strain ?? 0, PRINCIPAL_STRAIN_BREAKS),
    gradeOf(tensile_strain ?? 0, TENSILE_STRAIN_BREAKS),
  );
}

/** Stretch is nearly even across a trough, so strain alone cannot tell a house at the wall from one far behind it. */
const severityOf = (result: BuildingResult): number =>
  strainGrade(result) + gradeOf(verticalOf(result), RANKIN_SETTLEMENT_BREAKS);

export const BUILDING_ORDER: Figures<BuildingResult> = [
  classOf,
  severityOf,
  ({ vulnerability }) => vulnerability ?? 0,
  verticalOf,
];
