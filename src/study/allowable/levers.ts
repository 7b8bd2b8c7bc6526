import type { Lever, LimitWords } from '../../field/limiting.js';
import { nearestOnLine } from '../../geo/shapes.js';
import type { Site } from '../../site/types.js';
import { MAX_SETTLEMENT } from '../../sources/excavation/methods/given.js';
import type { Wall } from '../../sources/excavation/types.js';
import type { WalledGround } from '../../sources/excavation/walled-ground.js';
import { sourceOf, sourcesIn } from '../../sources/kinds.js';
import { leaderOf } from '../leaders.js';
import { editFor, horizontalRatio } from './apply.js';
import type { Allowable } from './types.js';

/** A wall that could move this many times its estimate, and this share of its depth, is limited by no asset. */
const [FREE_TIMES, FREE_SHARE] = [3, 0.01];
/** This share of the depth stands in for an estimate of zero, which could not be raised in proportion. */
const SLIGHT = 0.0001;
/** The peak of the site that the search scales. Any would do. */
const BASE_MM = 10;

const WALL_WORDS: LimitWords = {
  unit: 'mm',
  piece: 'wall',
  figure: 'peak',
  short: 'peak',
  label: 'Peak settlement',
  may: 'The ground behind it may settle by up to',
};

/** A wall's peak, or what another source lets the search raise. */
export interface SiteLever extends Lever {
  cause: string;
  words: LimitWords;
  /** Its own wall, then those that follow it. */
  walls: Wall[];
}

function wallLevers(all: Wall[]): SiteLever[] {
  return all
    .filter((wall) => leaderOf(wall, all) === wall)
    .map((wall) => {
      const { feature, name, line, setting, estimate } = wall;
      const walls = [wall, ...all.filter((other) => other !== wall && leaderOf(other, all) === wall)];
      return {
        cause: 'excavation',
        words: WALL_WORDS,
        feature,
        name,
        ids: walls.map(({ id }) => id),
        estimate: estimate.settlement_mm,
        start: estimate.settlement_mm || 1000 * SLIGHT * setting.depth_m,
        ceiling: Math.min(
          MAX_SETTLEMENT.max / Math.max(1, horizontalRatio(estimate)),
          Math.max(1000 * FREE_SHARE * setting.depth_m, FREE_TIMES * estimate.settlement_mm),
        ),
        base: BASE_MM,
        distanceTo: (point) => nearestOnLine(point, line).distance,
        walls,
      };
    });
}

export function leversOf({ stages, parts }: WalledGround, site: Site): SiteLever[] {
  const others = sourcesIn(parts).flatMap(
    ({ source: { cause, limiting }, own }) =>
      limiting?.leversOf(own, site).map((lever) => ({ ...lever, cause, words: limiting.words, walls: [] })) ??
      [],
  );
  return [...wallLevers(stages[stages.length - 1].walls), ...others];
}

/** What puts each lever at a value. */
export function editsFor(
  values: ReadonlyMap<SiteLever, number>,
  ground: WalledGround,
): Pick<Allowable, 'edits' | 'feature_edits'> {
  const finalWalls = ground.stages[ground.stages.length - 1].walls;
  const peaks = new Map([...values].flatMap(([{ walls }, value]) => walls.map((wall) => [wall, value])));
  const featureEdits = new Map<string, NonNullable<Allowable['feature_edits']>[number]>();
  for (const [{ cause, feature, overrules = [] }, value] of values) {
    const key = sourceOf(cause)?.limiting?.input.key;
    if (!key) continue;
    for (const each of [feature, ...overrules])
      featureEdits.set(`${cause} ${each}`, {
        feature: each,
        inputs: { [key]: each === feature ? value : 0 },
      });
  }
  return {
    edits: finalWalls.flatMap((wall) => (peaks.has(wall) ? editFor(wall, peaks.get(wall)!, ground) : [])),
    feature_edits: [...featureEdits.values()],
  };
}
