import type { Sample } from '../sample.js';
import { area, building, ILLUSTRATIVE, rectangle } from '../sketch.js';

const [WIDTH_M, DEPTH_M, FRONT_M] = [5.5, 11, -5.5];
/** By place in the row, with the house that is dug under at 0. */
const HOUSES = [-5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5];
const OWN: Record<number, object> = {
  [-1]: { foundation_depth_m: 0.8 },
  0: { foundation_depth_m: 0.8, retained: true },
  1: { foundation_depth_m: 1.8, note: 'It has a coal cellar' },
};

const plot = (place: number, to_m: number) =>
  rectangle([(place - 0.5) * WIDTH_M, FRONT_M, (place + 0.5) * WIDTH_M, FRONT_M + to_m]);

export const terrace: Sample = {
  settings: {
    name: 'A basement under a terraced house',
    description:
      'An illustrative basement, underpinned in one lift beneath a house that stays, and checked against the Party Wall Act and Camden’s policy.',
    rules: ['party-wall-act', 'camden-basements'],
  },
  centre: [-0.1635, 51.5632],
  turn_deg: 12,
  works: () => [
    area([plot(0, DEPTH_M)], {
      kind: 'excavation',
      name: 'Basement',
      depth_m: 3.5,
      soil: 'stiff-clay',
      method: 'case-records',
      wall_type: 'underpinning',
      source: ILLUSTRATIVE,
    }),
    ...HOUSES.map((place) =>
      building([plot(place, DEPTH_M)], `${14 + 2 * place} Linden Row`, 3, {
        foundation: 'strip',
        ...OWN[place],
      }),
    ),
  ],
  cleared: [],
  town: {
    seed: 1996,
    avenues: [
      [-110, 14, 'Heath Road'],
      [-40, 14, 'Holly Lane'],
      [40, 14, 'Chalk Lane'],
      [110, 14, 'Mill Road'],
    ],
    streets: [
      [100, 14, 'Orchard Street'],
      [36, 14, 'Garden Walk'],
      [-14, 15, 'Linden Row'],
      [-78, 14, 'Brook Street'],
    ],
    blocks: ['ttt', 't.t', 'ttt'],
  },
};
