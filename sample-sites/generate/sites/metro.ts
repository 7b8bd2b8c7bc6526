import { smoothstep } from '../../../src/field/smoothstep.js';
import type { Point } from '../../../src/geo/shapes.js';
import { Random } from '../random.js';
import type { Sample } from '../sample.js';
import { area, building, ILLUSTRATIVE, line, point, rectangle, type Sketch } from '../sketch.js';

const [DIAMETER_M, SPACING_M] = [6.5, 14];
/** It leaves West station under High Street, and swings north under the houses to North Road. */
const ROUTE: Point[] = [
  [-290, 0],
  ...Array.from({ length: 17 }, (_, i): Point => [-60 + 17.5 * i, 84 * smoothstep(i, 0, 16)]),
  [290, 84],
];
/** It dips between the stations, as metros do, and climbs through the curve. */
const DEPTHS_M = [17, ...Array.from({ length: 17 }, (_, i) => 20 - (7 * i) / 16), 13];

/** What the made-up survey shows, against a design of 0.8% and 0.5. */
const SURVEYED = { loss: 0.015, k: 0.45, noise_mm: 0.4 };

/** Two rows across the straight, after the first bore: Peck's trough, plus noise. */
function readings(): Sketch[] {
  const random = new Random(65_014);
  const volume = (SURVEYED.loss * Math.PI * DIAMETER_M ** 2) / 4;
  return [-200, -110].flatMap((x, row) => {
    const width = SURVEYED.k * (17 + (3 * (x + 290)) / 230);
    return Array.from({ length: 13 }, (_, i) => {
      const offset = 4.5 * (i - 6);
      const settlement =
        (1000 * volume * Math.exp(-((offset / width) ** 2) / 2)) / (Math.sqrt(2 * Math.PI) * width);
      return point([x, SPACING_M / 2 + offset], {
        kind: 'reading',
        name: `${'AB'[row]}${i + 1}`,
        settlement_mm: Number((settlement + SURVEYED.noise_mm * random.normal()).toFixed(1)) + 0,
        stage: 'First bore driven',
        source: 'generated (not measured)',
      });
    });
  });
}

function station(name: string, [x, y]: Point, depth_m: number): Sketch {
  return area([rectangle([x - 40, y - 12, x + 40, y + 12])], {
    kind: 'excavation',
    name,
    depth_m,
    soil: 'stiff-clay',
    max_settlement_mm: 9,
    trough: 'concave',
    source: ILLUSTRATIVE,
  });
}

export const metro: Sample = {
  settings: {
    name: 'A metro with two stations',
    description:
      'Twin bores join two stations. They start under a wide street, and then curve and climb beneath the houses. Two rows of readings, taken after the first bore, show more ground lost than the design allows for. The line and its readings are made up.',
    triggers: { amber_mm: 15, red_mm: 30 },
  },
  centre: [4.3712, 50.8405],
  turn_deg: 8,
  works: () => [
    station('West station', [-290, 0], 22),
    station('North station', [290, 84], 18),
    line(ROUTE, {
      kind: 'tunnel',
      name: 'Running tunnels',
      diameter_m: DIAMETER_M,
      vertex_depths_m: DEPTHS_M,
      twin_spacing_m: SPACING_M,
      soil: 'stiff-clay',
      volume_loss_percent: 0.8,
      source: ILLUSTRATIVE,
    }),
    building([rectangle([92, 26, 124, 42])], 'Old town hall', 3, { height_m: 14, sensitive: true }),
    ...readings(),
  ],
  cleared: [[90, 20, 126, 44]],
  town: {
    seed: 50_840,
    avenues: [
      [-380, 16, 'Gate Road'],
      [-200, 16, 'Cooper Street'],
      [-110, 16, 'Dyer Street'],
      [-10, 14, 'Chapel Lane'],
      [140, 14, 'Hall Lane'],
      [235, 14, 'Weaver Street'],
      [380, 16, 'Park Road'],
    ],
    streets: [
      [175, 16, 'Orchard Road'],
      [84, 44, 'North Road'],
      [0, 44, 'High Street'],
      [-92, 16, 'Canal Road'],
    ],
    blocks: ['wwPwcw', 'wmmtmw', 'wcwmuw'],
    mains: ['Water'],
  },
};
