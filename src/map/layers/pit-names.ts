import type { Layer } from '@deck.gl/core';
import polylabel from 'polylabel';
import { LocalPlane } from '../../geo/plane.js';
import { positionsOf } from '../../geo/shapes.js';
import { truncated } from '../../presentation/text.js';
import { nameOf } from '../../site/features.js';
import type { LonLat, Site, SiteFeature } from '../../site/types.js';
import { formatQuantity } from '../../site/units.js';
import type { WallResult } from '../../study/types.js';
import { labelLayer } from './labels.js';
import { memoByOwner } from '../../site/memo.js';
import { common, paint, type Styling } from './styling.js';

const LEAST_ROOM_PX = 34;

const roomiestPoints = memoByOwner<{ at: LonLat; radius_m: number }>();

function roomiestPoint(feature: SiteFeature): { at: LonLat; radius_m: number } {
  return roomiestPoints(feature, [], () => {
    const plane = new LocalPlane(positionsOf(feature.geometry)[0] as LonLat);
    const point = polylabel(plane.polygons(feature.geometry)[0], 1);
    return { at: plane.unproject(point), radius_m: point.distance };
  });
}

/** The name and depth of each excavation that has one of these walls, where they fit. */
export function pitNameLayer({ features }: Site, walls: WallResult[], styling: Styling): Layer {
  const { look, bearing, metresPerPixel } = styling;
  const depths = new Map<number, number>();
  for (const { feature, depth_m } of walls) depths.set(feature, Math.max(depth_m, depths.get(feature) ?? 0));
  const labels = [...depths].flatMap(([index, depth_m]) => {
    const { at, radius_m } = roomiestPoint(features[index]);
    const room = radius_m / metresPerPixel;
    const name = truncated(nameOf(features[index], index), 12, 1.8 * room);
    const text = `${name}\n${formatQuantity(depth_m, 'm', look.units)} deep`;
    return room < LEAST_ROOM_PX ? [] : [{ text, position: at, angle: -bearing }];
  });
  const lettering = { colour: [226, 231, 238] as const, halo: paint(look, 'pit'), bearing, tilted: false };
  return labelLayer(common(styling, 'excavations', 'pit-names'), labels, lettering);
}
