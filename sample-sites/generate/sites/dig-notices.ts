import type { Point } from '../../../src/geo/shapes.js';
import type { Sample } from '../sample.js';
import { area, ILLUSTRATIVE, line, rectangle, type Sketch } from '../sketch.js';

type Dig = [depth_m?: number, width_m?: number, shoring?: string];

function notice(
  name: string,
  work: string,
  [depth_m, width_m, shoring]: Dig,
  day: number,
): Sketch['properties'] {
  const [start_date, end_date] = [day, day + 4].map((each) => `2027-03-${String(each).padStart(2, '0')}`);
  const all = {
    kind: 'notice',
    name,
    work,
    depth_m,
    width_m,
    shoring,
    start_date,
    end_date,
    source: ILLUSTRATIVE,
  };
  return Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
}

const along = (y: number, from: number, to: number): Point[] => [
  [from, y],
  [to, y],
];
const across = (x: number, from: number, to: number): Point[] => [
  [x, from],
  [x, to],
];

/** Gas runs 3 m to one side of each street's middle, 1 m down, and water 3 m to the other, 1.5 m down. */
export const digNotices: Sample = {
  settings: {
    name: 'A week of dig notices',
    description: 'Ten illustrative notices of digs near gas and water mains.',
    rules: ['new-york-gas'],
    notice_defaults: { soil: 'stiff-clay' },
  },
  centre: [-73.7695, 42.6585],
  turn_deg: -8,
  works: () => [
    line(along(50.8, -45, 15), notice('N-101', 'Relay a sewer', [3.2, 1.2, 'none'], 1)),
    line(across(-10, 45, 55), notice('N-102', 'Cable across the street', [1.2, 0.5, 'none'], 3)),
    line(along(-53.8, -50, 30), notice('N-103', 'Fibre duct', [0.6, 0.3, 'none'], 1)),
    line(across(85, -55, -45), notice('N-104', 'Duct across the street', [0.6, 0.4], 8)),
    line(across(60, -35, 25), notice('N-105', 'Storm drain', [2.4, 1, 'flexible'], 15)),
    area(
      [rectangle([-110, -51.5, -104, -48.5])],
      notice('N-106', 'Valve chamber', [3.5, undefined, 'flexible'], 8),
    ),
    line(across(-64.5, -30, 20), notice('N-107', 'Street lighting', [undefined, 0.3], 22)),
    line(along(150, 80, 130), notice('N-108', 'Heat main', [1.4, 1.2, 'flexible'], 22)),
    line(along(-150, -140, -90), notice('N-109', 'Fibre duct', [0.5, 0.3], 15)),
    line(along(40, 330, 380), notice('N-110', 'Culvert, in the next district', [2, 1.5, 'flexible'], 8)),
  ],
  cleared: [],
  town: {
    seed: 255,
    avenues: [
      [-270, 14, 'Canal Avenue'],
      [-170, 14, 'Elm Avenue'],
      [-60, 14, 'Market Avenue'],
      [60, 14, 'Station Avenue'],
      [170, 14, 'Park Avenue'],
    ],
    streets: [
      [240, 14, 'Ridge Street'],
      [150, 14, 'North Street'],
      [50, 14, 'Foundry Street'],
      [-50, 14, 'Mill Street'],
      [-150, 14, 'South Street'],
      [-240, 14, 'Quay Street'],
    ],
    blocks: ['....', '....', '....', '....', '....'],
    mains: ['Gas', 'Water'],
  },
};
