import { buffer } from '@turf/buffer';
import type { Ground } from '../../field/ground.js';
import type { DugPit } from '../../field/voids.js';
import type { Polygon } from '../../geo/shapes.js';
import { polygonsOf } from '../../geo/shapes.js';
import { alternativesOf, ceilingIn, conditionOf, NO, truthOf } from '../../risk/rules/condition.js';
import { dugPitsOf, type Jurisdiction } from '../../risk/rules/jurisdiction.js';
import type { Tests } from '../../risk/rules/schema.js';
import { remember } from '../../site/memo.js';
import type { LonLat } from '../../site/types.js';
import { multiPolygon } from '../on-earth.js';
import type { RuleLine } from '../types.js';

/** The distance that some tests set from a pit of this depth, if they concern such a pit at all. */
function distanceIn(tests: Tests, { depth_m }: DugPit): Pick<RuleLine, 'distance_m' | 'from'> | undefined {
  const { pit_depth_m = { at_least: 0 } } = tests;
  const depth = conditionOf({ when: { pit_depth_m } }, 'building');
  if (truthOf(depth, [{ code: 'nearness', figures: { pit_depth_m: depth_m } }]) === NO) return undefined;
  const [pit_m = Infinity, depths = Infinity, lot_m] = (
    ['clearance_m', 'clearance_in_depths', 'lot_clearance_m'] as const
  ).map((figure) => ceilingIn(tests, figure));
  const distance_m = Math.min(pit_m, depths * depth_m);
  if (distance_m < Infinity) return { distance_m, from: 'pit' };
  return lot_m === undefined ? undefined : { distance_m: lot_m, from: 'lot' };
}

const linesRound = remember(
  (
    pit: DugPit,
    { jurisdiction, plane }: { jurisdiction: Jurisdiction; plane: Ground['plane'] },
  ): RuleLine[] => {
    const byDistance = new Map<string, Omit<RuleLine, 'line'>>();
    for (const { rule } of jurisdiction.rulebook.added) {
      for (const found of alternativesOf(rule).flatMap((tests) => distanceIn(tests, pit) ?? [])) {
        const key = `${found.from} ${found.distance_m}`;
        const titles = byDistance.get(key)?.titles ?? [];
        if (found.distance_m > 0)
          byDistance.set(key, { ...found, titles: [...new Set([...titles, rule.title ?? rule.id])] });
      }
    }
    return [...byDistance.values()].flatMap((each) => {
      const lots = each.from === 'lot' ? jurisdiction.lotsOf(pit) : [];
      const shapes: Polygon[] = [pit.polygon, ...lots];
      const area = buffer(multiPolygon(shapes, plane), each.distance_m, { units: 'meters' });
      const from = lots.length > 0 ? 'lot' : 'pit';
      return polygonsOf(area?.geometry ?? null).flatMap((rings) =>
        rings.map((ring) => ({ ...each, from, line: ring as LonLat[] })),
      );
    });
  },
);

const contextOf = remember((jurisdiction: Jurisdiction, plane: Ground['plane']) => ({ jurisdiction, plane }));

/** The distances that the site's own rules name, as rings round its pits and lots. */
export function ruleLinesOf(ground: Ground, jurisdiction: Jurisdiction): RuleLine[] {
  return dugPitsOf(ground).flatMap((pit) => linesRound(pit, contextOf(jurisdiction, ground.plane)));
}
