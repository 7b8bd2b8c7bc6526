import type { Sample } from '../sample.js';
import { area, building, rectangle } from '../sketch.js';

export const chicagoState: Sample = {
  settings: {
    name: 'Chicago-State subway station',
    credits: ['Excavation after Roboski & Finno (2006)'],
    description:
      'A 12.2 m deep cut in the street behind secant piles, 1.6 m from a school on shallow footings. The plan, the depths, the stiffness, the factor of safety and the school’s distance and storeys are from Roboski & Finno (2006).',
  },
  centre: [-87.6282, 41.8963],
  turn_deg: 1,
  works: () => [
    area([rectangle([-12, -23.65, 12, 23.65])], {
      kind: 'excavation',
      name: 'Station box',
      depth_m: 12.2,
      method: 'clough',
      soil: 'soft-clay',
      system_stiffness: 2125,
      fs_basal_heave: 1.4,
      wall_depth_m: 18.3,
      stages: [{ name: 'Dug to 5.5 m', depth_m: 5.5 }],
      source: 'Roboski & Finno 2006, Table 4',
    }),
    building(
      [
        [
          [13.6, -28],
          [36, -28],
          [36, 8],
          [58, 8],
          [58, 30],
          [13.6, 30],
        ],
      ],
      'School',
      3,
      {
        structure: 'concrete',
        sensitive: true,
        source:
          'Roboski & Finno 2006 for its distance, storeys and footings; Finno & Bryson 2002 for its frame; outline illustrative',
      },
    ),
  ],
  cleared: [
    [-13, -25, 13, 25],
    [13, -30, 60, 32],
  ],
  town: {
    seed: 12_202,
    avenues: [
      [-220, 20, 'Mason Avenue'],
      [-112, 18, 'Cooper Avenue'],
      [0, 30, 'Station Avenue'],
      [112, 18, 'Wright Avenue'],
      [220, 20, 'Carter Avenue'],
    ],
    streets: [
      [215, 18, 'Hickory Street'],
      [130, 16, 'Birch Street'],
      [44, 24, 'Market Street'],
      [-42, 16, 'School Street'],
      [-126, 16, 'Sumac Street'],
      [-210, 18, 'Poplar Street'],
    ],
    blocks: ['TmPl', 'cttT', 'mttm', 'Pttu', 'lmcT'],
  },
};
