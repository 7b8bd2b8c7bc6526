import type { Ground } from '../../field/ground.js';
import { movementAt } from '../cases.js';
import type { CauseShares } from '../types.js';
import type { Survey } from './survey.js';

/** Each cause that has a column. */
export const CAUSES = [
  { cause: 'excavation', column: 'settlement_excavation_mm' },
  { cause: 'dewatering', column: 'settlement_dewatering_mm' },
  { cause: 'tunnel', column: 'settlement_tunnel_mm' },
  { cause: 'installation', column: 'settlement_installation_mm' },
] as const;

export function sameShares(value: number | null): CauseShares {
  return {
    settlement_excavation_mm: value,
    settlement_dewatering_mm: value,
    settlement_tunnel_mm: value,
    settlement_installation_mm: value,
  };
}

/** Each cause's part of a building's largest settlement. */
export function sharesOf(
  { deepest, settlement_mm, depth_m }: Survey,
  { timeline, stages }: Ground,
): CauseShares {
  const shares = sameShares(0);
  for (const { cause, column } of CAUSES) {
    if (!deepest || !timeline.some((phase) => phase.cause === cause)) continue;
    shares[column] =
      timeline.length === 1
        ? settlement_mm
        : movementAt(stages[deepest.stage].fieldOf(cause), deepest.point, depth_m).settlement;
  }
  return shares;
}
