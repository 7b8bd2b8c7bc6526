import type { BuildingResult, PipeResult } from '../risk/types.js';
import type { Findings } from '../study/types.js';

export interface Ranked<Result> {
  /** Position in the site's features. */
  feature: number;
  result: Result;
}

export interface Ranking {
  buildings: Ranked<BuildingResult>[];
  pipes: Ranked<PipeResult>[];
}

/** An asset that needs action. */
export type Tagged<Result> = Ranked<Result> & { tag: string };

function byPriority<Result extends BuildingResult | PipeResult>(
  results: Map<number, Result>,
): Ranked<Result>[] {
  const place = ({ priority }: Result): number => priority ?? results.size + 1;
  return Array.from(results, ([feature, result]) => ({ feature, result })).sort(
    ({ result: a }, { result: b }) =>
      place(a) - place(b) || (b.max_settlement_mm ?? 0) - (a.max_settlement_mm ?? 0),
  );
}

/** The assets that are in reach or under a rule, by their priority. Those that need no action follow, the ones that settle most first. */
export function rankingOf({ buildings, pipes }: Pick<Findings, 'buildings' | 'pipes'>): Ranking {
  return { buildings: byPriority(buildings), pipes: byPriority(pipes) };
}

export function needingAction<Result extends { tag: string | null }>(
  assets: Ranked<Result>[],
): Tagged<Result>[] {
  return assets.flatMap((asset) => (asset.result.tag === null ? [] : { ...asset, tag: asset.result.tag }));
}
