import { closed, type Box, type Point, type Ring } from '../../src/geo/shapes.js';
import type { Random } from './random.js';
import { building, rectangle, type Sketch } from './sketch.js';

/** The land between four streets, less its pavements. */
export interface Block {
  box: Box;
  random: Random;
  /** The address of a front door on the street along one side. */
  address: (side: Side, at: Point) => string;
}

export type Side = 'south' | 'north' | 'west' | 'east';
type Span = [low: number, high: number];

interface Row {
  frontage_m: Span;
  depth_m: Span;
  storeys: Span;
  /** The chance of a wing at the back, which makes an L. */
  wings: number;
  gap_m: number;
}

const TERRACE: Row = { frontage_m: [8, 12], depth_m: [12, 15], storeys: [2, 4], wings: 0.5, gap_m: 0 };
const MID_RISE: Row = { frontage_m: [15, 27], depth_m: [16, 24], storeys: [3, 8], wings: 0.4, gap_m: 1.5 };
const LARGE: Row = { frontage_m: [28, 48], depth_m: [20, 28], storeys: [4, 12], wings: 0.5, gap_m: 5 };

/** Buildings along one side of a block, leaving `inset` free at each end for the rows that turn the corner. */
function row({ box, random, address }: Block, side: Side, style: Row, inset = 0): Sketch[] {
  const [west, south, east, north] = box;
  const level = side === 'south' || side === 'north';
  const [length, across] = level ? [east - west, north - south] : [north - south, east - west];
  // Along the street and back from it, turned so that rings stay anticlockwise.
  const place = ([along, back]: Point): Point =>
    ({
      south: [west + along, south + back],
      east: [east - back, south + along],
      north: [east - along, north - back],
      west: [west + back, north - along],
    })[side] as Point;

  const free = length - 2 * inset;
  const count = Math.round((2 * free) / (style.frontage_m[0] + style.frontage_m[1]));
  const lots = Array.from({ length: Math.max(0, count) }, () => random.between(...style.frontage_m));
  const stretch = (free + style.gap_m) / lots.reduce((sum, lot) => sum + lot, 0);
  const deepest = inset > 0 ? style.depth_m[1] : across / 2 - 1.5;
  let start = inset;
  return lots.map((lot) => {
    const [a, b] = [start, start + lot * stretch - style.gap_m];
    start += lot * stretch;
    const front = random.between(0, 1.2);
    const back = Math.min(deepest, front + random.between(...style.depth_m));
    const wing = Math.min(deepest, back + random.between(4, 7));
    const split = a + (b - a) * random.between(0.4, 0.6);
    const ring: Ring =
      random.next() < style.wings && wing > back + 2.5
        ? [
            [a, front],
            [b, front],
            [b, back],
            [split, back],
            [split, wing],
            [a, wing],
          ]
        : rectangle([a, front, b, back]);
    return building([ring.map(place)], address(side, place([a, 0])), random.whole(...style.storeys));
  });
}

function perimeter(block: Block, style: Row): Sketch[] {
  const inset = style.depth_m[1] + 9;
  return [
    ...row(block, 'south', style),
    ...row(block, 'north', style),
    ...row(block, 'west', style, inset),
    ...row(block, 'east', style, inset),
  ];
}

function courtyard({ box: [west, south, east, north], random, address }: Block): Sketch[] {
  const split = west + (east - west) * 0.64;
  const middle = (south + north) / 2;
  const yard = rectangle([west + 13, south + 13, split - 13, north - 13]).reverse();
  return [
    building([rectangle([west, south, split, north]), yard], address('south', [west, south]), 5),
    building(
      [rectangle([split + 5, south, east, middle - 3])],
      address('south', [split, south]),
      random.whole(3, 7),
    ),
    building(
      [rectangle([split + 5, middle + 3, east, north])],
      address('north', [split, north]),
      random.whole(4, 9),
    ),
  ];
}

function towers(block: Block): Sketch[] {
  const { box, random, address } = block;
  const [west, south, east, north] = box;
  const half = Math.min(17, (east - west) / 5, (north - south) / 4 - 1);
  const cut = half * 0.3;
  const pair = [west + half + 4, east - half - 4].map((x) => {
    const y = north - half - random.between(1, 3);
    const ring: Ring = rectangle([-1, -1, 1, 1]).flatMap(([u, v]): Point[] => {
      const corner: Point[] = [
        [x + u * half, y + v * (half - cut)],
        [x + u * (half - cut), y + v * half],
      ];
      return u * v > 0 ? corner : corner.reverse();
    });
    return building([ring], address('north', [x, north]), random.whole(12, 24));
  });
  return [...pair, ...row(block, 'south', { ...LARGE, storeys: [2, 5] })];
}

/** One owner's two halls as a single feature, beside an L-shaped wing. */
function campus({ box: [west, south, east, north], random, address }: Block): Sketch[] {
  const split = (west + east) / 2;
  const halls = [
    rectangle([west, south, split - 5, south + 19]),
    rectangle([west, north - 19, split - 5, north]),
  ];
  const wing: Ring = [
    [split + 3, south],
    [east, south],
    [east, north],
    [east - 17, north],
    [east - 17, south + 17],
    [split + 3, south + 17],
  ];
  return [
    {
      ...building([], address('south', [west, south]), 3),
      geometry: { type: 'MultiPolygon', coordinates: halls.map((ring) => [closed(ring)]) },
    },
    building([wing], address('south', [split, south]), random.whole(4, 7)),
  ];
}

/** What each letter of a town's plan puts on its block. `P` is a park, and `.` is left for the site to fill. */
export const BLOCK_STYLES: Record<string, (block: Block) => Sketch[]> = {
  t: (block) => perimeter(block, TERRACE),
  m: (block) => perimeter(block, MID_RISE),
  l: (block) => [...row(block, 'south', LARGE), ...row(block, 'north', LARGE)],
  w: (block) =>
    (['south', 'north'] as const).flatMap((side) => row(block, side, { ...LARGE, storeys: [2, 5] })),
  c: courtyard,
  T: towers,
  u: campus,
  P: () => [],
  '.': () => [],
};
