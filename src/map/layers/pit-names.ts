import type { Layer } from '@deck.gl/core';
import { diagonalOf } from '../../geo/globe.js';
import { boxOf, overlaps, positionsOf } from '../../geo/shapes.js';
import { truncated } from '../../presentation/text.js';
import { nameOf } from '../../site/features.js';
import type { LonLat, Site } from '../../site/types.js';
import { formatQuantity } from '../../site/units.js';
import type { WallResult } from '../../study/types.js';
import { roomiestPoint } from './anchors.js';
import { labelLayer } from './labels.js';
import { common, paint, type Styling } from './styling.js';

const LEAST_ROOM_PX = 34;
/** Fewer letters of a name than this say nothing. */
const SHORTEST_STUMP = 12;
/** A mark this near a name's middle, or its tag, would lie over the letters. */
const CLEAR_OF_MARKS_PX = 40;

/** The name and depth of each excavation that has one of these walls, where they fit and no mark lies. */
export function pitNameLayer(
  { features }: Site,
  walls: WallResult[],
  marks: LonLat[],
  styling: Styling,
): Layer {
  const { look, bearing, metresPerPixel } = styling;
  const depths = new Map<number, number>();
  for (const { feature, depth_m } of walls) depths.set(feature, Math.max(depth_m, depths.get(feature) ?? 0));
  const boxes = new Map(
    [...depths.keys()].map((index) => [index, boxOf(positionsOf(features[index].geometry))]),
  );
  const labels = [...depths].flatMap(([index, depth_m]) => {
    // A pit's depth must not be written across a deeper one within it.
    const deeper = [...depths]
      .filter(([other, other_m]) => other_m > depth_m && overlaps(boxes.get(other)!, boxes.get(index)!))
      .map(([other]) => features[other]);
    const { at, radius_m = 0 } = roomiestPoint(features[index], deeper) ?? {};
    const room = radius_m / metresPerPixel;
    const name = nameOf(features[index], index);
    const shown = truncated(name, 12, 1.8 * room);
    const depth = `${formatQuantity(depth_m, 'm', look.units)} deep`;
    const text = shown === name || shown.length >= SHORTEST_STUMP ? `${shown}\n${depth}` : depth;
    if (!at || room < LEAST_ROOM_PX) return [];
    const clear_m = Math.min(room, CLEAR_OF_MARKS_PX) * metresPerPixel;
    const isCovered = marks.some((mark) => diagonalOf(boxOf([at, mark])) < clear_m);
    return isCovered ? [] : [{ text, position: at, angle: -bearing }];
  });
  const lettering = { colour: [226, 231, 238] as const, halo: paint(look, 'pit'), bearing, tilted: false };
  return labelLayer(common(styling, 'excavations', 'pit-names'), labels, lettering);
}
