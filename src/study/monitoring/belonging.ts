import { distanceToArea } from '../../geo/outline.js';
import { grown, nearestOnLine, type Point } from '../../geo/shapes.js';
import { footprintOf } from '../../risk/buildings/footprint.js';
import { partsOf } from '../../risk/pipes/stretches.js';
import { nameOf } from '../../site/features.js';
import type { PointAsset, Setting } from './types.js';

/** A city's outlines and a surveyor's marks seldom agree more closely than this. */
const NEAR_M = 2;
/** A point that names its asset may lie this far from it. */
const NAMED_M = 15;

/** The asset that a point names, if that is near, or else the one that it lies on. */
export function assetAt(point: Point, named: string | null, setting: Setting): PointAsset | null {
  const { site, ground, assets, buildings } = setting;
  const { plane } = ground;
  const box = grown([...point, ...point], named ? NAMED_M : NEAR_M);
  const near = [assets.buildings, assets.pipes].flatMap((index) =>
    index.search(box, plane).map((feature) => {
      const { kind } = index;
      const { geometry, id } = site.features[feature];
      const gap_m =
        kind === 'building'
          ? distanceToArea(point, footprintOf(geometry!, plane)?.parts ?? [])
          : Math.min(...partsOf(geometry!, plane).map(({ points }) => nearestOnLine(point, points).distance));
      const name = nameOf(site.features[feature], feature);
      const isNamed = named !== null && gap_m <= NAMED_M && (name === named || String(id) === named);
      // A part gives way to the whole building, which carries the verdict.
      const isPart = buildings.get(feature)?.status === 'part';
      return { asset: { feature, kind, name }, gap_m, isNamed, isPart };
    }),
  );
  const [best] = near
    .filter(({ gap_m, isNamed }) => isNamed || gap_m <= NEAR_M)
    .sort((a, b) => +b.isNamed - +a.isNamed || +a.isPart - +b.isPart || a.gap_m - b.gap_m);
  return best?.asset ?? null;
}
