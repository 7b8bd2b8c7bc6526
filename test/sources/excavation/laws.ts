import fc from 'fast-check';
import { newMovement } from '../../../src/field/movement.js';
import { distanceToArea } from '../../../src/geo/outline.js';
import { boxOf, grown } from '../../../src/geo/shapes.js';
import { buildGround } from '../../../src/sources/ground.js';
import { circle, rectangle, sketch, type Xy } from '../../support/sketch.js';

// The laws of docs/field.md, as measures of how far one design's ground is from the next's.

export interface Design {
  ring: Xy[];
  depth_m: number;
  inputs: object;
}

const { at, pit, site } = sketch();

export const GROUNDS = [
  { soil: 'soft-clay', support_class: 'flexible' },
  { soil: 'stiff-clay', support_class: 'flexible' },
  { soil: 'soft-clay', support_class: 'stiff' },
  { soil: 'sand', support_class: 'stiff' },
];

const metres = (min: number, max: number) =>
  fc.noBias(fc.integer({ min: 100 * min, max: 100 * max })).map((centimetres) => centimetres / 100);
const moved = (ring: Xy[], dx: number, dy: number) => ring.map(([x, y]): Xy => [x + dx, y + dy]);

/** Rectangles, narrow boxes, jogs and notches of any size, chamfers, slots, and stars. */
// prettier-ignore
const rings = fc.noBias(fc.oneof(
  fc.tuple(metres(5, 100), metres(5, 60)).map(([x, y]) => rectangle(0, 0, x, y)),
  fc.tuple(metres(20, 100), metres(1, 8)).map(([x, y]) => rectangle(0, 0, x, y)),
  fc.tuple(metres(30, 90), metres(20, 50), metres(0.2, 0.8), metres(0.3, 15)).map(([x, y, share, jog]): Xy[] =>
    [[0, 0], [x, 0], [x, y], [share * x, y], [share * x, y - jog], [0, y - jog]]),
  fc.tuple(metres(30, 90), metres(20, 50), metres(0.5, 14)).map(([x, y, cut]): Xy[] =>
    [[cut, 0], [x, 0], [x, y], [0, y], [0, cut]]),
  fc.tuple(metres(40, 90), metres(30, 50), metres(2, 20), metres(2, 20)).map(([x, y, wide, deep]): Xy[] =>
    [[0, 0], [x, 0], [x, y], [10 + wide, y], [10 + wide, y - deep], [10, y - deep], [10, y], [0, y]]),
  fc.array(metres(15, 45), { minLength: 4, maxLength: 10 }).map((radii) =>
    circle(1, radii.length).map(([x, y], i): Xy => [x * radii[i], y * radii[i]])),
));

export const designs = fc.record<Design>({
  ring: rings,
  depth_m: metres(3, 25),
  inputs: fc.noBias(fc.constantFrom(...GROUNDS)),
});

/** A box that nests in a design, overlaps it, touches it or stands a little way off. */
const neighbourOf = (first: Design) =>
  fc
    .tuple(
      metres(3, 50),
      metres(1, 30),
      metres(-20, 40),
      fc.oneof(fc.constant(0), metres(0, 8), metres(-25, 0)),
    )
    .chain(([x, y, along, gap]) =>
      fc.record<Design>({
        ring: fc.constant(moved(rectangle(0, -y, x, 0), along, boxOf(first.ring)[1] - gap)),
        depth_m: fc.oneof(metres(1, 20), fc.constant(first.depth_m)),
        inputs: fc.oneof(fc.constant(first.inputs), fc.constantFrom(...GROUNDS)),
      }),
    );

export const pairs = designs.chain((first) => neighbourOf(first).map((second) => [first, second]));

export function groundOf(pits: Design[]) {
  const features = pits.map(({ ring, depth_m, inputs }) =>
    pit(ring, { depth_m, max_settlement_mm: undefined, ...inputs }),
  );
  const { plane, stages } = buildGround(site(...features));
  const { field, walls } = stages.at(-1)!;
  // The plane's origin is rounded, so it is a little off the sketch's. Over a site the difference is a shift.
  const [east, north] = plane.project(at([0, 0]));
  return {
    peak: Math.max(...walls.flatMap(({ estimate }) => [estimate.settlement_mm, estimate.horizontal_mm])),
    at([x, y]: Xy) {
      const movement = newMovement();
      return field.sample(x + east, y + north, movement) ? movement : null;
    },
  };
}

/** Points all round some pits, closer together near them, and at least a quarter of the depth away. */
export function pointsAround(pits: Design[], count = 30): Xy[] {
  const depth_m = Math.max(...pits.map((each) => each.depth_m));
  const polygons = pits.map(({ ring }) => [ring]);
  return [0.6, 4].flatMap((margin) => {
    const [west, south, east, north] = grown(boxOf(polygons.flat(2)), margin * depth_m);
    return Array.from({ length: count * count }, (_, i): Xy => [
      west + (east - west) * ((i * 0.618034) % 1),
      south + ((north - south) * (i + 0.5)) / count ** 2,
    ]).filter((point) => distanceToArea(point, polygons) > depth_m / 4);
  });
}

/** The largest change of any movement, and the largest loss of settlement, as shares of the first design's peak. */
export function changeBetween(before: Design[], after: Design[], count?: number) {
  const [first, second] = [groundOf(before), groundOf(after)];
  const found = { change: 0, loss: 0, changeAt: [0, 0], lossAt: [0, 0], peak: first.peak };
  for (const point of pointsAround(after, count)) {
    const [a, b] = [first.at(point), second.at(point)];
    if (!a || !b) continue;
    const loss = (a.settlement - b.settlement) / first.peak;
    const change = Math.max(Math.abs(loss), Math.hypot(a.east - b.east, a.north - b.north) / first.peak);
    if (change > found.change) Object.assign(found, { change, changeAt: point });
    if (loss > found.loss) Object.assign(found, { loss, lossAt: point });
  }
  return found;
}

export const deepened = (design: Design, factor: number) => ({ ...design, depth_m: design.depth_m * factor });

/** One vertex moved by a hundredth of the depth. */
export function nudged(design: Design, vertex: number, turn: number) {
  const { ring, depth_m } = design;
  const i = vertex % ring.length;
  const [point] = moved([ring[i]], (Math.cos(turn) * depth_m) / 100, (Math.sin(turn) * depth_m) / 100);
  return { ...design, ring: ring.with(i, point) };
}
