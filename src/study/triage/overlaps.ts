import Flatbush from 'flatbush';
import { widened } from '../../geo/globe.js';
import { LocalPlane } from '../../geo/plane.js';
import { boxOf, positionsOf } from '../../geo/shapes.js';
import type { LonLat, SiteFeature } from '../../site/types.js';
import { gapToNearest, shapesOf } from './measures.js';

const ISO_DATE = /^\d{4}-\d\d-\d\d/;

/** A date that is not given leaves that end open, since the works could then be at any time. */
export function datesOf({ properties }: SiteFeature): [start: string | null, end: string | null] {
  const [start, end] = [properties.start_date, properties.end_date].map(
    (date) =>
      (typeof date === 'string' && Date.parse(date.slice(0, 10)) >= 0 && ISO_DATE.exec(date)?.[0]) || null,
  );
  return start && end && end < start ? [null, null] : [start, end];
}

function mayCoincide(a: SiteFeature, b: SiteFeature): boolean {
  const [[startA, endA], [startB, endB]] = [a, b].map(datesOf);
  return !(endA && startB && endA < startB) && !(endB && startA && endB < startA);
}

/** For each dig, the others that move some of the same ground and may be open at the same time. */
export function overlapsAmong(digs: readonly { feature: SiteFeature; reach_m: number }[]): number[][] {
  const found = digs.map((): number[] => []);
  const placed = digs
    .map((dig, at) => ({
      ...dig,
      at,
      box: widened(boxOf(positionsOf(dig.feature.geometry)), dig.reach_m + 1),
    }))
    .filter(({ box }) => box.every((side) => Math.abs(side) <= 360));
  if (placed.length === 0) return found;
  const tree = new Flatbush(placed.length);
  for (const { box } of placed) tree.add(...box);
  tree.finish();
  placed.forEach(({ feature, reach_m, at, box }, n) => {
    const others = tree.search(...box, (other) => other > n && mayCoincide(feature, placed[other].feature));
    if (others.length === 0) return;
    const plane = new LocalPlane(positionsOf(feature.geometry)[0] as LonLat);
    const shapes = shapesOf(feature, plane);
    for (const other of others.map((each) => placed[each])) {
      if (gapToNearest(shapes, [other.feature], plane) > reach_m + other.reach_m) continue;
      found[at].push(other.at);
      found[other.at].push(at);
    }
  });
  return found.map((list) => list.sort((a, b) => a - b));
}
