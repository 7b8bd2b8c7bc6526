import { startOf, type Ground } from '../field/ground.js';
import {
  between,
  boxOf,
  distance,
  grown,
  nearestShare,
  overlaps,
  pointAlong,
  type Point,
} from '../geo/shapes.js';
import { stationBetween, type Station } from '../sources/tunnel/route.js';
import type { Section } from './types.js';
import { drawdownsOf, drivenTo, drivesOf } from './underground.js';

const CUTS_PER_DIAMETER = 24;

/** The depth of the axis nearest a point, and how far off it is in plan. */
function nearestAxis(
  point: Point,
  lengths: [Station, Station][],
): { gap_m: number } & Omit<Station, 'point'> {
  let nearest = { gap_m: Infinity, depth_m: 0, chainage_m: 0 };
  for (const [a, b] of lengths) {
    const share = nearestShare(point, a.point, b.point);
    const gap_m = distance(point, between(a.point, b.point, share));
    if (gap_m < nearest.gap_m) nearest = { gap_m, ...stationBetween(a, b, share) };
  }
  return nearest;
}

/** Where a section cuts each bore: a circle straight across it, and a band along it. */
export function boresCut(
  line: Point[],
  length_m: number,
  ground: Ground,
  position: number,
): Section['bores'] {
  return drivesOf(ground)
    .flatMap(({ tunnels }) => tunnels)
    .flatMap((tunnel) =>
      tunnel.bores.flatMap((lines, bore) => {
        const {
          diameter_m,
          workings: { feature, name },
        } = tunnel;
        const face_m = drivenTo(tunnel, bore, ground, position);
        const [radius_m, box] = [diameter_m / 2, grown(boxOf(line), diameter_m)];
        const lengths = lines
          .flatMap((stations) => stations.slice(1).map((b, i): [Station, Station] => [stations[i], b]))
          .filter(([a, b]) => overlaps(box, boxOf([a.point, b.point])));
        const cuts: Section['bores'] = [];
        let isInside = false;
        for (let at_m = 0; at_m <= length_m;) {
          const { gap_m, depth_m, chainage_m } = nearestAxis(pointAlong(line, at_m), lengths);
          if (gap_m < radius_m) {
            const is_driven = face_m > 0 && chainage_m <= face_m + 1e-6;
            if (!isInside || cuts.at(-1)?.is_driven !== is_driven)
              cuts.push({ feature, name, diameter_m, is_driven, slices: [] });
            const half_m = Math.sqrt(radius_m ** 2 - gap_m ** 2);
            cuts[cuts.length - 1].slices.push({ at_m, top_m: depth_m - half_m, bottom_m: depth_m + half_m });
          }
          isInside = gap_m < radius_m;
          // No bore can be met sooner than its distance.
          at_m += Math.max(diameter_m / CUTS_PER_DIAMETER, gap_m - radius_m);
        }
        return cuts;
      }),
    );
}

/** The rock and the head of water under some points, where a pit drains the ground. */
export function waterUnder(points: Point[], ground: Ground, position: number): Section['water'] {
  const parts = drawdownsOf(ground).filter(({ box }) => overlaps(box, boxOf(points)));
  if (parts.length === 0) return null;
  const nearest = points.map((point) =>
    parts.reduce((a, b) => (b.distanceTo(point) < a.distanceTo(point) ? b : a)),
  );
  const isPumping = position >= startOf(ground.timeline, 'dewatering');
  const table = parts[0].workingsAt(0)[0].inputs.find(({ key }) => key === 'water_table_m');
  return {
    water_table_m: Number(table?.value ?? 0),
    drawdown_m: points.map((point, i) => (isPumping ? nearest[i].drawdownAt(...point) : 0)),
    bedrock_m: points.map((point, i) => nearest[i].bedrockAt(...point)),
  };
}
