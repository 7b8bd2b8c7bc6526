import {
  between,
  boxOf,
  closed,
  distance,
  grown,
  mapPositions,
  overlaps,
  positionsOf,
  type Box,
  type Point,
} from '../../src/geo/shapes.js';
import type { Properties } from '../../src/site/types.js';
import { BLOCK_STYLES, type Block } from './blocks.js';
import { Random } from './random.js';
import { area, ILLUSTRATIVE, line, rectangle, type Sketch } from './sketch.js';

/** A street's centre line, its width from building line to building line, and its name. */
type Street = [at_m: number, width_m: number, name: string];

export interface TownPlan {
  seed: number;
  /** Running north and south, from west to east. */
  avenues: Street[];
  /** Running east and west, from north to south. */
  streets: Street[];
  /** One letter of BLOCK_STYLES for each block, laid out as on the map. */
  blocks: string[];
  /** How much the grid curves, as a share of the distance at 250 m from the centre. */
  bend?: number;
  /** Lays these services alone, under every street from end to end, for works that reach far. */
  mains?: string[];
  /** Open water past the last avenue or the first street. */
  water?: { side: 'east' | 'north'; name: string };
}

const PAVEMENT_M = 2.5;
const PIPES_WITHIN_M = 125;
const PIPE_PIECE_M = 42;

/** Each service's side of the street, and what old and new streets are laid with. */
const SERVICES: { service: string; side: number; depth_m: number; kinds: Properties[] }[] = [
  {
    service: 'Gas',
    side: -1,
    depth_m: 1,
    kinds: [
      { material: 'cast-iron', diameter_mm: 150, joint: 'lead-gas', segment_length_m: 3.66 },
      { material: 'pe', diameter_mm: 180 },
      { material: 'steel', diameter_mm: 200 },
    ],
  },
  {
    service: 'Water',
    side: 1,
    depth_m: 1.5,
    kinds: [
      { material: 'ductile-iron', diameter_mm: 300, joint: 'rubber-gasket', segment_length_m: 5.5 },
      { material: 'ductile-iron', diameter_mm: 200, joint: 'rubber-gasket', segment_length_m: 5.5 },
      { material: 'cast-iron', diameter_mm: 300, joint: 'lead-water', segment_length_m: 3.66 },
    ],
  },
  {
    service: 'Sewer',
    side: 0,
    depth_m: 3,
    kinds: [
      { material: 'concrete', diameter_mm: 600, segment_length_m: 2.4 },
      { material: 'clay', diameter_mm: 375, segment_length_m: 1.5 },
    ],
  },
];

function pieces(a: Point, b: Point, step_m: number): Point[] {
  const count = Math.max(1, Math.round(distance(a, b) / step_m));
  return Array.from({ length: count + 1 }, (_, i) => between(a, b, i / count));
}

function context(type: string, more: Properties = {}): Properties {
  return { kind: 'context', context: type, ...more, source: ILLUSTRATIVE };
}

function blocksOf({ avenues, streets, blocks, seed }: TownPlan, step_m: number): Sketch[] {
  const random = new Random(seed);
  return blocks.flatMap((letters, j) =>
    letters.split('').flatMap((letter, i) => {
      const sides = { west: avenues[i], east: avenues[i + 1], north: streets[j], south: streets[j + 1] };
      const { west, south, east, north } = sides;
      const box: Box = [
        west[0] + west[1] / 2,
        south[0] + south[1] / 2,
        east[0] - east[1] / 2,
        north[0] - north[1] / 2,
      ];
      const address: Block['address'] = (side, [x, y]) => {
        const along = side === 'south' || side === 'north' ? x - avenues[0][0] : streets[0][0] - y;
        return `${2 * Math.round(along / 6) + (side === 'south' || side === 'west' ? 1 : 2)} ${sides[side][2]}`;
      };
      const corners = closed(rectangle(grown(box, PAVEMENT_M)));
      const kerb = corners.slice(1).flatMap((corner, k) => pieces(corners[k], corner, step_m).slice(0, -1));
      return [
        area([kerb], context(letter === 'P' ? 'park' : 'block')),
        ...BLOCK_STYLES[letter]({ box, random, address }),
      ];
    }),
  );
}

function waterOf({ avenues, streets, water }: TownPlan): Sketch[] {
  if (!water) return [];
  const east = water.side === 'east';
  const bank = (east ? avenues.at(-1)! : streets[0])[0] + 22;
  const along = Array.from({ length: 25 }, (_, i) => -300 + 25 * i);
  const shore = (from: number, phase: number): Point[] =>
    along.map((at) => [from + 7 * Math.sin(at / 70 + phase), at]);
  const ring = [...shore(bank + 75, 1), ...shore(bank, 0).reverse()];
  return [
    area([ring.map(([out, at]) => (east ? [out, at] : [-at, out]))], context('water', { name: water.name })),
  ];
}

/** The streets, blocks, buildings and pipes of a made-up town. None is left inside the `cleared` boxes. */
export function townOf(plan: TownPlan, cleared: Box[]): Sketch[] {
  const { avenues, streets, bend = 0, mains } = plan;
  const [within_m, piece_m] = mains ? [Infinity, 2 * PIPE_PIECE_M] : [PIPES_WITHIN_M, PIPE_PIECE_M];
  const step_m = bend ? 30 : Infinity;
  const routes = [
    ...avenues.map((street) => ({
      street,
      crossing: streets,
      at: (s: number, off = 0): Point => [street[0] + off, s],
    })),
    ...streets.map((street) => ({
      street,
      crossing: avenues,
      at: (s: number, off = 0): Point => [s, street[0] + off],
    })),
  ];
  const roads = routes.map(({ street: [, width, name], crossing, at }) =>
    line(
      pieces(at(crossing[0][0]), at(crossing.at(-1)![0]), step_m),
      context('street', { name, width_m: width - 2 * PAVEMENT_M }),
    ),
  );
  const pipes = routes
    .filter(({ street }) => Math.abs(street[0]) < 0.7 * within_m)
    .flatMap(({ street: [, width, name], crossing, at }, route) => {
      const junctions = crossing.map(([s]) => s).sort((a, b) => a - b);
      const from = junctions.findLast((s) => s <= -within_m) ?? junctions[0];
      const to = junctions.find((s) => s >= within_m) ?? junctions.at(-1)!;
      return SERVICES.filter(({ service }) => mains?.includes(service) ?? true).flatMap(
        ({ service, side, depth_m, kinds }) => {
          const joints = pieces(at(from, side * (width / 2 - 4)), at(to, side * (width / 2 - 4)), piece_m);
          return joints.slice(1).map((end, i) =>
            line([joints[i], end], {
              kind: 'pipe',
              name: `${service}, ${name} ${i + 1}`,
              service: service.toLowerCase(),
              ...kinds[route % kinds.length],
              depth_m,
              source: ILLUSTRATIVE,
            }),
          );
        },
      );
    });

  // z + c z³ is conformal: it curves the streets far out, and keeps every building's corners square.
  const c = bend / 250 ** 2;
  const curve = ([x, y]: number[]): Point => [
    x - c * (3 * x * x * y - y ** 3),
    y + c * (x ** 3 - 3 * x * y * y),
  ];
  const isClear = ({ geometry, properties }: Sketch): boolean =>
    properties.kind === 'context' || !cleared.some((box) => overlaps(box, boxOf(positionsOf(geometry))));
  return [...waterOf(plan), ...roads, ...blocksOf(plan, step_m), ...pipes]
    .map((sketch) => ({ ...sketch, geometry: mapPositions(sketch.geometry, curve) }))
    .filter(isClear);
}
