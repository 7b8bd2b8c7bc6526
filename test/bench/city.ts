import { LocalPlane } from '../../src/geo/plane.js';
import { rectangle, type Xy } from '../support/sketch.js';

const plane = new LocalPlane([-87.62, 41.89]);
const LOT_M = 14;
/** Every sixth row and column of lots is a street. */
const BLOCK_LOTS = 6;

export const at = (point: Xy) => plane.unproject(point).map((degrees) => Number(degrees.toFixed(7)));

const polygon = (ring: Xy[]) => ({ type: 'Polygon', coordinates: [[...ring, ring[0]].map(at)] });
const feature = (properties: object, geometry: object) => ({ type: 'Feature', properties, geometry });

export function seeded(seed: number) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

const pitAt = ([x, y]: Xy, name: string) =>
  feature(
    { kind: 'excavation', name, depth_m: 12.8, max_settlement_mm: 60 },
    polygon(rectangle(x - 40, y - 34, x + 40, y + 34)),
  );

/** A building on a lot: a rectangle, or one time in three an L. */
function buildingOn([x, y]: Xy, id: number, random: () => number, place = (point: Xy) => point) {
  const [width, depth] = [9 + 4 * random(), 9 + 4 * random()];
  const notch: Xy[] = [
    [x + width, y + depth / 2],
    [x + width / 2, y + depth / 2],
    [x + width / 2, y + depth],
  ];
  const ring = rectangle(x, y, x + width, y + depth);
  if (random() < 1 / 3) ring.splice(2, 1, ...notch);
  return feature(
    { kind: 'building', id, name: `Building ${id}`, storeys: 1 + Math.floor(random() * 6) },
    polygon(ring.map(place)),
  );
}

const isStreet = (lot: number) => ((lot % BLOCK_LOTS) + BLOCK_LOTS) % BLOCK_LOTS === 3;
const isDug = ([x, y]: Xy, pits: Xy[]) =>
  pits.some(([px, py]) => Math.abs(x + 6 - px) < 48 && Math.abs(y + 6 - py) < 42);

/** An 80 x 68 m pit in the middle of 5,000 buildings, with 500 lengths of pipe in the nearest streets. */
export function district() {
  const random = seeded(1);
  const lots = Array.from({ length: 100 * 100 }, (_, n): Xy => [
    (n % 100) - 50,
    Math.floor(n / 100) - 50,
  ]).sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
  const buildings = lots
    .filter(([i, j]) => !isStreet(i) && !isStreet(j) && !isDug([i * LOT_M, j * LOT_M], [[0, 0]]))
    .slice(0, 5000)
    .map(([i, j], id) => buildingOn([i * LOT_M, j * LOT_M], id, random));
  const pipes = lots
    .flatMap(([i, j]): Xy[][] => [
      ...(isStreet(j) && i % 2 === 0
        ? [
            [
              [i * LOT_M, j * LOT_M + 7],
              [(i + 2) * LOT_M, j * LOT_M + 7],
            ] as Xy[],
          ]
        : []),
      ...(isStreet(i) && j % 2 === 0
        ? [
            [
              [i * LOT_M + 7, j * LOT_M],
              [i * LOT_M + 7, (j + 2) * LOT_M],
            ] as Xy[],
          ]
        : []),
    ])
    .slice(0, 500)
    .map((line) =>
      feature(
        { kind: 'pipe', material: 'CI', diameter_mm: 300 },
        { type: 'LineString', coordinates: line.map(at) },
      ),
    );
  return {
    type: 'FeatureCollection',
    settlemap: { version: 1 },
    features: [pitAt([0, 0], 'Pit'), ...buildings, ...pipes],
  };
}

/** Pits 400 m apart on a line that runs north-east, in a band of 2,500 buildings for each. */
export function corridor(pitCount: number) {
  const random = seeded(2);
  const step = 400 * Math.SQRT1_2;
  const centres = Array.from({ length: pitCount }, (_, n): Xy => [
    (n - pitCount / 2 + 0.5) * step,
    (n - pitCount / 2 + 0.5) * step,
  ]);
  const buildings: object[] = [];
  for (let i = Math.floor((-pitCount * step) / 2 / LOT_M); buildings.length < 2500 * pitCount; i++) {
    const near = centres.filter(([x]) => Math.abs(x - i * LOT_M) < 100);
    for (let j = i - 89; j < i + 90 && !isStreet(i); j++) {
      if (!isStreet(j) && !isDug([i * LOT_M, j * LOT_M], near))
        buildings.push(buildingOn([i * LOT_M, j * LOT_M], buildings.length, random));
    }
  }
  return {
    pits: centres.map((centre, n) => pitAt(centre, `Station ${n + 1}`)),
    buildings: buildings.slice(0, 2500 * pitCount),
  };
}

/** Along and across a line that runs north-east. */
const onLine = ([along, across]: Xy): Xy => [
  (along - across) * Math.SQRT1_2,
  (along + across) * Math.SQRT1_2,
];

/** The edges of lots, outwards from `first` on both sides, each with the way that it faces. */
const lotsFrom = (first: number, count: number) =>
  Array.from({ length: count }, (_, n) => n)
    .filter((n) => n % BLOCK_LOTS < BLOCK_LOTS - 1)
    .flatMap((n) => [1, -1].map((side) => ({ edge: side * (first + n * LOT_M), side })));

/** Stations of 80 x 68 m along a line, among rows of buildings that start 4 m from every wall. */
export function stations(count: number, spacing_m: number, buildingCount: number) {
  const random = seeded(3);
  const centres = Array.from({ length: count }, (_, n) => (n - count / 2 + 0.5) * spacing_m);
  const beside = (first: number, lots: number) =>
    Array.from({ length: lots }, (_, n) => ({ edge: first + n * LOT_M, side: 1 }));
  const ends = lotsFrom(44, Math.floor((spacing_m / 2 - 44) / LOT_M));
  const lots = [
    ...beside(-34, 5).flatMap((row) => ends.map((column) => [column, row])),
    ...lotsFrom(38, 200).flatMap((row) => [...beside(-41, 6), ...ends].map((column) => [column, row])),
  ].slice(0, buildingCount / count);
  return {
    works: centres.map((x, n) =>
      feature(
        { kind: 'excavation', name: `Station ${n + 1}`, depth_m: 12.8, max_settlement_mm: 60 },
        polygon(rectangle(x - 40, -34, x + 40, 34).map(onLine)),
      ),
    ),
    *buildings() {
      let id = 0;
      for (const centre of centres) {
        for (const [column, row] of lots)
          yield buildingOn([0, 0], id++, random, ([x, y]) =>
            onLine([centre + column.edge + column.side * x, row.edge + row.side * y]),
          );
      }
    },
  };
}

/** 16 km of twin bore, which weaves under the buildings between 20 stations. */
export function metro() {
  const city = stations(20, 800, 100_000);
  const route = Array.from({ length: 161 }, (_, n) => 100 * n - 8000).map((x) =>
    at(onLine([x, 25 * Math.sin((Math.PI * (x + 400)) / 800)])),
  );
  const tunnel = feature(
    { kind: 'tunnel', name: 'Line', diameter_m: 6.5, axis_depth_m: 20, twin_spacing_m: 16 },
    { type: 'LineString', coordinates: route },
  );
  return { ...city, works: [...city.works, tunnel] };
}

/** 4 km of weaving twin bore under 1,000 buildings, traced with any number of vertices. */
export function tracedTunnel(vertices: number) {
  const route = Array.from({ length: vertices }, (_, n) => (4000 * n) / (vertices - 1) - 2000).map((x) =>
    at(onLine([x, 25 * Math.sin((Math.PI * x) / 400)])),
  );
  const tunnel = feature(
    { kind: 'tunnel', diameter_m: 6.5, axis_depth_m: 18, end_axis_depth_m: 24, twin_spacing_m: 16 },
    { type: 'LineString', coordinates: route },
  );
  return { ...stations(10, 400, 1000), works: [tunnel] };
}

/** Drained pits 400 m apart, each with 20 buildings. Neighbouring falls overlap. */
export function drainedPits(count: number) {
  const city = stations(count, 400, 20 * count);
  const drained = { drawdown_m: 5, bedrock_depth_m: 20 };
  return {
    ...city,
    works: city.works.map((pit) => ({ ...pit, properties: { ...pit.properties, ...drained } })),
  };
}

/** One pit in the middle of a square city of a million buildings. */
export function metropolis() {
  const random = seeded(4);
  return {
    works: [pitAt([0, 0], 'Pit')],
    *buildings() {
      for (let n = 0, id = 0; id < 1_000_000; n++) {
        const [i, j] = [(n % 1200) - 600, Math.floor(n / 1200) - 600];
        if (!isStreet(i) && !isStreet(j) && !isDug([i * LOT_M, j * LOT_M], [[0, 0]]))
          yield buildingOn([i * LOT_M, j * LOT_M], id++, random);
      }
    },
  };
}
