import { between, distance, nearestOnLine, type Point } from '../../geo/shapes.js';
import { stationBetween } from '../../sources/tunnel/route.js';
import type { Tunnel } from '../../sources/tunnel/tunnel.js';

/** Where a point lies from a tunnel. */
export interface TunnelPlace {
  /** The nearest point of its centre line, and the unit vector to the right there. */
  foot: Point;
  right: Point;
  /** To the right of the line, looking along the drive. */
  offset_m: number;
  depth_m: number;
}

export function placeBeside({ bores }: Tunnel, point: Point): TunnelPlace {
  const { nearest, line, stations } = bores[0]
    .map((stations, part) => {
      const line = stations.map((each, i) =>
        between(each.point, bores[bores.length - 1][part][i].point, 0.5),
      );
      return { nearest: nearestOnLine(point, line), line, stations };
    })
    .reduce((a, b) => (b.nearest.distance < a.nearest.distance ? b : a));
  const { point: foot, segment } = nearest;
  const [a, b] = line.slice(segment);
  const length = distance(a, b) || 1;
  const right: Point = [(b[1] - a[1]) / length, (a[0] - b[0]) / length];
  return {
    foot,
    right,
    offset_m: (point[0] - foot[0]) * right[0] + (point[1] - foot[1]) * right[1],
    depth_m: stationBetween(stations[segment], stations[segment + 1], distance(a, foot) / length).depth_m,
  };
}
