import { LocalPlane } from '../../src/geo/plane.js';
import { Study } from '../../src/study/study.js';

export type Xy = [number, number];

export const rectangle = (x0: number, y0: number, x1: number, y1: number): Xy[] => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

export const circle = (radius: number, sides: number, [x, y]: Xy = [0, 0]): Xy[] =>
  Array.from({ length: sides }, (_, i) => [
    x + radius * Math.cos((2 * Math.PI * i) / sides),
    y + radius * Math.sin((2 * Math.PI * i) / sides),
  ]);

/** Builds sites from shapes in metres, set down anywhere on Earth at any angle. */
export function sketch(origin: Xy = [-87.62, 41.89], turn = 0) {
  const plane = new LocalPlane(origin);
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  const at = ([x, y]: Xy) => plane.unproject([x * cos - y * sin, x * sin + y * cos]);
  const polygon = (rings: Xy[][]) => ({
    type: 'Polygon' as const,
    coordinates: rings.map((ring) => [...ring, ring[0]].map(at)),
  });
  const feature = (geometry, properties) => ({ type: 'Feature' as const, geometry, properties });
  const site = (...features) => ({ type: 'FeatureCollection' as const, features });
  return {
    at,
    polygon,
    site,
    pit: (ring: Xy[], properties = {}, holes: Xy[][] = []) =>
      feature(polygon([ring, ...holes]), {
        kind: 'excavation',
        depth_m: 12,
        max_settlement_mm: 100,
        ...properties,
      }),
    area: (kind: string, ring: Xy[], properties = {}) => feature(polygon([ring]), { kind, ...properties }),
    line: (kind: string, points: Xy[], properties = {}) =>
      feature({ type: 'LineString', coordinates: points.map(at) }, { kind, ...properties }),
    /** Settlement and movement along the sketch's own axes; null in a pit. */
    field: (...features) => {
      const study = new Study(site(...features));
      const sample = (x: number, y: number) => {
        const movement = study.sample(at([x, y]));
        if (!movement) return null;
        const { settlement_mm, east_mm, north_mm } = movement;
        return { down: settlement_mm, x: east_mm * cos + north_mm * sin, y: north_mm * cos - east_mm * sin };
      };
      return Object.assign(sample, { study, walls: study.ground.stages.at(-1)!.walls });
    },
  };
}
