import type {
  Bore,
  LayerView,
  SectionView,
  SourceLayers,
  UndergroundSection,
} from '../../field/underground.js';
import {
  between,
  boxOf,
  closed,
  distance,
  grown,
  lengthOf,
  nearestShare,
  overlaps,
  pointAlong,
  type Point,
} from '../../geo/shapes.js';
import { memoByOwner } from '../../site/memo.js';
import type { LonLat } from '../../site/types.js';
import { drivenTo, type Drive } from './drive.js';
import { offset, stationBetween, type Station } from './route.js';

const CUTS_PER_DIAMETER = 24;

const known = memoByOwner<Bore[]>();

function upTo(line: Station[], chainage_m: number): Station[] {
  const next = line.findIndex((station) => station.chainage_m > chainage_m);
  if (next < 0) return line;
  if (chainage_m <= line[0].chainage_m) return [];
  const [a, b] = [line[next - 1], line[next]];
  const share = (chainage_m - a.chainage_m) / (b.chainage_m - a.chainage_m);
  return [...line.slice(0, next), stationBetween(a, b, share)];
}

export function boreLayers(drives: Drive[], { plane, stage }: LayerView): SourceLayers {
  const placed = (line: Station[]): LonLat[] => line.map(({ point }) => plane.unproject(point));
  const bores = drives
    .flatMap(({ tunnels }) => tunnels)
    .flatMap((tunnel) =>
      known(tunnel, [stage], () => {
        const { workings, diameter_m, volume_loss_percent, trough_width_k } = tunnel;
        return tunnel.bores.flatMap((lines, i) =>
          lines.map((line) => ({
            feature: workings.feature,
            name: workings.name,
            side: tunnel.bores.length === 1 ? null : i === 0 ? ('left' as const) : ('right' as const),
            diameter_m,
            volume_loss_percent,
            trough_width_k,
            least_depth_m: line.reduce((least, { depth_m }) => Math.min(least, depth_m), Infinity),
            greatest_depth_m: line.reduce((most, { depth_m }) => Math.max(most, depth_m), 0),
            line: placed(line),
            driven: placed(upTo(line, drivenTo(tunnel, i > 0, stage))),
            outline: closed(
              placed([...offset(line, diameter_m / 2), ...offset(line, -diameter_m / 2).reverse()]),
            ),
          })),
        );
      }),
    );
  return { bores };
}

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
export function boresCut(drives: Drive[], { line, stage }: SectionView): Partial<UndergroundSection> {
  const length_m = lengthOf(line);
  const bores = drives
    .flatMap(({ tunnels }) => tunnels)
    .flatMap((tunnel) =>
      tunnel.bores.flatMap((lines, bore) => {
        const {
          diameter_m,
          workings: { feature, name },
        } = tunnel;
        const face_m = drivenTo(tunnel, bore > 0, stage);
        const [radius_m, box] = [diameter_m / 2, grown(boxOf(line), diameter_m)];
        const lengths = lines
          .flatMap((stations) => stations.slice(1).map((b, i): [Station, Station] => [stations[i], b]))
          .filter(([a, b]) => overlaps(box, boxOf([a.point, b.point])));
        const cuts: UndergroundSection['bores'] = [];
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
  return { bores };
}
