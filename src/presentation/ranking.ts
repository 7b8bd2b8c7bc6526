import type { BuildingResult, PipeResult } from '../risk/types.js';
import { compareBuildings } from '../study/summary.js';
import type { Findings } from '../study/types.js';
import { AT_RISK_CATEGORY } from './words.js';

export interface Ranked<Result> {
  /** Position in the site's features. */
  feature: number;
  /** Such as "B3", the same in the plan, the tables and the sheets. */
  tag: string;
  result: Result;
}

export interface Ranking {
  buildings: Ranked<BuildingResult>[];
  pipes: Ranked<PipeResult>[];
}

export function buildingAtRisk({ damage_category, review }: BuildingResult): boolean {
  return review || (damage_category ?? 0) >= AT_RISK_CATEGORY;
}

export function pipeAtRisk({ risk, exposed_length_m }: PipeResult): boolean {
  return risk === 'over-limit' || risk === 'near-limit' || exposed_length_m > 0;
}

/** What needs a look without a high category ranks just under slight damage, so a long list cannot hide it. */
function buildingTier({ damage_category, review }: BuildingResult): number {
  if ((damage_category ?? 0) >= AT_RISK_CATEGORY) return 2;
  return review || damage_category === null ? 1 : 0;
}

function pipeTier(result: PipeResult): number {
  if (pipeAtRisk(result)) return 2;
  return result.risk === null ? 1 : 0;
}

/** `compare` is positive when its first result is the worse. */
function ranked<Result extends { status: string }>(
  results: Map<number, Result>,
  letter: string,
  compare: (a: Result, b: Result) => number,
): Ranked<Result>[] {
  return [...results]
    .filter(([, { status }]) => status !== 'out-of-reach')
    .sort(([, a], [, b]) => compare(b, a))
    .map(([feature, result], i) => ({ feature, result, tag: `${letter}${i + 1}` }));
}

/** The assets in reach, worst first. */
export function rankingOf({ buildings, pipes }: Pick<Findings, 'buildings' | 'pipes'>): Ranking {
  return {
    buildings: ranked(buildings, 'B', (a, b) => buildingTier(a) - buildingTier(b) || compareBuildings(a, b)),
    pipes: ranked(
      pipes,
      'P',
      (a, b) => pipeTier(a) - pipeTier(b) || (a.utilisation ?? 0) - (b.utilisation ?? 0),
    ),
  };
}
