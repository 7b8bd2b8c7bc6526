import type { Layer } from '@deck.gl/core';
import { truncated } from '../../presentation/text.js';
import { nameOf } from '../../site/features.js';
import type { Site } from '../../site/types.js';
import { formatQuantity } from '../../site/units.js';
import type { WallResult } from '../../study/types.js';
import { roomiestPoint } from './anchors.js';
import { labelLayer } from './labels.js';
import { common, paint, type Styling } from './styling.js';

const LEAST_ROOM_PX = 34;
/** Fewer letters of a name than this say nothing. */
const SHORTEST_STUMP = 12;

/** The name and depth of each excavation that has one of these walls, where they fit. */
export function pitNameLayer({ features }: Site, walls: WallResult[], styling: Styling): Layer {
  const { look, bearing, metresPerPixel } = styling;
  const depths = new Map<number, number>();
  for (const { feature, depth_m } of walls) depths.set(feature, Math.max(depth_m, depths.get(feature) ?? 0));
  const labels = [...depths].flatMap(([index, depth_m]) => {
    const { at, radius_m = 0 } = roomiestPoint(features[index]) ?? {};
    const room = radius_m / metresPerPixel;
    const name = nameOf(features[index], index);
    const shown = truncated(name, 12, 1.8 * room);
    const depth = `${formatQuantity(depth_m, 'm', look.units)} deep`;
    const text = shown === name || shown.length >= SHORTEST_STUMP ? `${shown}\n${depth}` : depth;
    return !at || room < LEAST_ROOM_PX ? [] : [{ text, position: at, angle: -bearing }];
  });
  const lettering = { colour: [226, 231, 238] as const, halo: paint(look, 'pit'), bearing, tilted: false };
  return labelLayer(common(styling, 'excavations', 'pit-names'), labels, lettering);
}
