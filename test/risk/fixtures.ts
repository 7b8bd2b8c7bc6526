import { withLongEdgesSplit } from '../../src/geo/long-edges.js';
import { LocalPlane } from '../../src/geo/plane.js';
import { buildGround } from '../../src/sources/ground.js';

export const plane = new LocalPlane([-87.62, 41.89]);

const ring = (points) => [...points, points[0]].map(plane.unproject);
export const box = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];
export const feature = (geometry, properties) => ({ type: 'Feature', geometry, properties });
export const polygon = (...rings) => ({ type: 'Polygon', coordinates: rings.map(ring) });

export const building = (points, properties = {}) =>
  feature(polygon(points), { kind: 'building', ...properties });

export const pipe = (points, properties = {}) =>
  feature(
    { type: 'LineString', coordinates: withLongEdgesSplit(points, plane.unproject).map(plane.unproject) },
    { kind: 'pipe', material: 'CI', diameter_mm: 300, ...properties },
  );

/** Its north wall is the reference wall: x runs from the corner, and y is the distance behind it. */
export const pit = (properties = {}, points = box(0, -68, 80, 0)) =>
  feature(polygon(points), { kind: 'excavation', depth_m: 12.8, max_settlement_mm: 60, ...properties });

export const siteOf = (features, settings = {}) => ({
  type: 'FeatureCollection',
  settlemap: { version: 1, ...settings },
  features,
});

export const groundOf = (properties?, points?) => buildGround(siteOf([pit(properties, points)]));

/** Ground that moves by a formula, with one stage for each. A formula gives any of a Movement's members. */
export function formulaGround(...formulas) {
  const stages = formulas.map((formula, i) => ({
    name: `Stage ${i + 1}`,
    cause: 'excavation',
    field: {
      hasHeave: 'heave' in formula(0, 0),
      hasOtherHorizontal: 'otherEast' in formula(0, 0),
      sample(x, y, out) {
        const { settlement = 0, heave = 0, east = 0, north = 0, ...rest } = formula(x, y);
        const others = { otherEast: east, otherNorth: north, region: 'wall' };
        Object.assign(out, { settlement, heave, east, north }, others, rest);
        return true;
      },
    },
  }));
  const box = [-500, -500, 500, 500];
  const parts = [{ cause: 'excavation', box, reach_m: 500, distanceTo: () => 0 }];
  const timeline = [{ cause: 'excavation', stages: stages.map(({ name }) => name) }];
  return { plane, parts, timeline, pits: [], reach: [box], stages, warnings: [] };
}

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** How far a value is from what it should be, as a share of that. */
export const errorOf = (value, expected) => Math.abs(value / expected - 1);

/** Runs a generator of progress to its result, checking that the progress only rises. */
export function finish(work) {
  for (let last = 0; ;) {
    const { done, value } = work.next();
    if (done) return value;
    if (!(value >= last && value <= 1)) throw new Error(`Progress went from ${last} to ${value}.`);
    last = value;
  }
}
