import { smoothstep } from '../../../src/field/smoothstep.js';
import type { Point } from '../../../src/geo/shapes.js';
import type { Sample } from '../sample.js';
import { area, building, ILLUSTRATIVE, point, rectangle } from '../sketch.js';

const [SHOULDER_M, FLOOR_M] = [6, 18];

/** The valley runs north and south, east of the pit. Its west side is steep, and its east side gentle. */
function rockDepth([x, y]: Point): number {
  const across = x - 0.12 * y;
  const depth = smoothstep(across, 62, 84) * (1 - smoothstep(across, 84, 180));
  return Math.round(10 * (SHOULDER_M + (FLOOR_M - SHOULDER_M) * depth)) / 10;
}

/** Rows along the streets, closer together where the rock falls away. */
const BOREHOLES = [-230, -125, -80, -40, 0, 40, 80, 125, 230].flatMap((y) =>
  (Math.abs(y) > 200 ? [-260, 0, 62, 84, 180, 270] : [-260, -80, -10, 35, 54, 62, 73, 84, 130, 180]).map(
    (across): Point => [across + 0.12 * y, y],
  ),
);

export const valley: Sample = {
  settings: {
    name: 'A drained pit beside a buried valley',
    description:
      'A basement is pumped dry, and the groundwater falls by 4 m at its wall. The boreholes show a valley in the rock, filled with soft clay. Buildings over its steep side are at risk, while one right beside the pit, on shallow rock, is not. The pit, the ground and the boreholes are made up.',
  },
  centre: [10.7712, 59.9095],
  turn_deg: -12,
  works: () => [
    area([rectangle([-20, -22, 32, 22])], {
      kind: 'excavation',
      name: 'Basement',
      depth_m: 9,
      soil: 'soft-clay',
      max_settlement_mm: 7,
      trough: 'concave',
      drawdown_m: 4,
      drawdown_reach_m: 140,
      crust_m: 5.5,
      water_table_m: 1.5,
      unit_weight_kn_m3: 17.5,
      ocr: 1.1,
      modulus_number: 11,
      source: ILLUSTRATIVE,
    }),
    building([rectangle([-43, -15, -28, 15])], 'Ridge House', 4),
    building([rectangle([62, -16, 98, 2])], 'Valley School', 3, { sensitive: true }),
    building([rectangle([64, 14, 84, 33])], 'Old bakery', 3),
    building([rectangle([108, -33, 138, -12])], 'Sports hall', 2),
    building([rectangle([112, 10, 138, 33])], 'Library', 3),
    ...BOREHOLES.map((at, i) =>
      point(at, {
        kind: 'borehole',
        name: `BH${i + 1}`,
        bedrock_depth_m: rockDepth(at),
        source: ILLUSTRATIVE,
      }),
    ),
  ],
  cleared: [],
  town: {
    seed: 59_910,
    avenues: [
      [-235, 16, 'Quarry Road'],
      [-145, 14, 'Crag Lane'],
      [-52, 16, 'Ridge Street'],
      [52, 16, 'Brink Street'],
      [148, 14, 'Brook Lane'],
      [240, 16, 'Meadow Road'],
    ],
    streets: [
      [210, 16, 'Birch Road'],
      [125, 14, 'Mill Street'],
      [42, 16, 'School Street'],
      [-42, 16, 'Well Street'],
      [-125, 14, 'Tannery Street'],
      [-210, 16, 'Harbour Road'],
    ],
    blocks: ['PwwPw', 'wmmtu', 'cm..m', 'umtmP', 'wwcPw'],
    mains: ['Water'],
  },
};
