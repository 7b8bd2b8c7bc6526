import { boxDistance, lonNear, widened } from '../geo/globe.js';
import { boxOf, boxOfBoxes, positionsOf, type Box } from '../geo/shapes.js';
import type { LeftOut } from '../site/left-out.js';
import type { AssetIndex } from './asset-index.js';

/** Fewer than this may have been drawn or picked one by one, so their extent says nothing. */
export const LAYER_COUNT = 30;
/** Wider than a large park or river. */
export const EMPTY_M = 1000;
/** Wider than the country between the towns of one register. */
const APART_M = 50_000;
/** A layer was cut along a side when this many assets come this close to it, over a third of its length. */
const CUT = { count: 5, within_m: 15 };

interface Placed {
  /** -1 for one that marks where left-out assets lie. */
  position: number;
  /** How many it stands for. */
  count: number;
  box: Box;
  distance_m: number;
}

/** Where a site's buildings or pipes lie, seen from the works. */
export interface Survey {
  /** With those that an import left out. */
  count: number;
  /** Those that are cut off from the works by empty land, and the nearest of them. */
  far: { count: number; nearest: Placed } | null;
  /** The rest, if they are enough to be a layer. `cut` follows the order of a box's sides. */
  layer: { extent: Box; cut: boolean[] } | null;
}

const countOf = (assets: Placed[]): number => assets.reduce((sum, { count }) => sum + count, 0);

const extentOf = (assets: Placed[]): Box => boxOfBoxes(assets.map(({ box }) => box));

/** How many of the assets belong with the works. Unless all do, it sorts them nearest first. */
function countNear(assets: Placed[], works: Box): number {
  const isOneTown =
    assets.every(({ distance_m }) => distance_m <= APART_M) &&
    countOf(assets.filter(({ distance_m }) => distance_m <= EMPTY_M)) >= LAYER_COUNT;
  if (isOneTown) return assets.length;
  assets.sort((a, b) => a.distance_m - b.distance_m);
  const total = countOf(assets);
  for (let i = 0, passed = 0; i < assets.length; passed += assets[i++].count) {
    const [before, next] = [assets[i - 1]?.distance_m ?? 0, assets[i].distance_m];
    if (next > 2 * before + APART_M) return i;
    // A few drawn by hand must not hide that the layer itself is of another place.
    const mayBeLayer = i === 0 || (passed < LAYER_COUNT && total - passed >= LAYER_COUNT);
    if (!mayBeLayer || next <= 2 * before + EMPTY_M) continue;
    if (boxDistance(works, extentOf(assets.slice(i).filter((each) => each.distance_m < APART_M + next))) > 0)
      return i;
  }
  return assets.length;
}

/** Where the assets stop along a straight side, or null where they thin out as a shore does. */
function cutAlong(assets: Placed[], extent: Box, side: number): number | null {
  const [sign, along] = [side < 2 ? -1 : 1, (side + 1) % 2];
  const band = Math.abs(widened(extent, CUT.within_m)[side] - extent[side]);
  // A server sends whole what crosses its box, so the cut is where the last asset begins.
  let line = -Infinity;
  for (const { box } of assets) line = Math.max(line, sign * box[(side + 2) % 4]);
  const atLine = assets.filter(({ box }) => sign * box[side] >= line - band);
  const span = extentOf(atLine);
  const isCut =
    atLine.length >= CUT.count && span[along + 2] - span[along] >= (extent[along + 2] - extent[along]) / 3;
  if (!isCut) return null;
  const ends = atLine.map(({ box }) => sign * box[side]).sort((a, b) => a - b);
  return sign * Math.max(line, ends[Math.floor(ends.length / 2)]);
}

export function surveyOf(index: AssetIndex, works: Box, marks: LeftOut['marks'] = []): Survey {
  const { features, unplaced } = index;
  const assets: Placed[] = [];
  index.eachBox((box, position) => {
    if (box[0] < works[0] - 180 || box[2] > works[0] + 180)
      box = boxOf(
        positionsOf(features[position].geometry).map(([lon, lat]) => [lonNear(lon, works[0]), lat]),
      );
    assets.push({ position, count: 1, box, distance_m: boxDistance(works, box) });
  });
  for (const [west, south, east, north, count] of marks) {
    const box: Box = [lonNear(west, works[0]), south, lonNear(east, works[0]), north];
    assets.push({ position: -1, count, box, distance_m: boxDistance(works, box) });
  }
  const count = countOf(assets) + unplaced.length;

  const near = assets.slice(0, countNear(assets, works));
  const far =
    near.length < assets.length
      ? { count: countOf(assets) - countOf(near), nearest: assets[near.length] }
      : null;
  if (countOf(near) < LAYER_COUNT) return { count, far, layer: null };
  const whole = extentOf(near);
  const cuts = whole.map((_, side) => cutAlong(near, whole, side));
  const extent = whole.map((edge, side) => cuts[side] ?? edge) as Box;
  return { count, far, layer: { extent, cut: cuts.map((cut) => cut !== null) } };
}
