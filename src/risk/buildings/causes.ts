import type { Ground } from '../../field/ground.js';
import { movementAt } from '../cases.js';
import type { BuildingResult, CauseShares } from '../types.js';
import type { Survey } from './survey.js';

/** These columns are in every result, whether or not the site has that cause. */
export function sameShares(value: number | null): CauseShares {
  return {
    settlement_excavation_mm: value,
    settlement_dewatering_mm: value,
    settlement_tunnel_mm: value,
    settlement_installation_mm: value,
  };
}

/** Each cause's part of a building's largest settlement, as a map and as a column for each. */
export function sharesOf(
  { deepest, settlement_mm, depth_m }: Survey,
  { timeline, stages }: Ground,
): Partial<BuildingResult> {
  if (!deepest) return {};
  const shareOf = (cause: string): number =>
    timeline.length === 1
      ? settlement_mm
      : movementAt(stages[deepest.stage].fieldOf(cause), deepest.point, depth_m).settlement;
  const shares = timeline.map(({ cause }) => [cause, shareOf(cause)] as const);
  return {
    shares_mm: Object.fromEntries(shares),
    ...Object.fromEntries(shares.map(([cause, share]) => [`settlement_${cause}_mm`, share])),
  };
}
