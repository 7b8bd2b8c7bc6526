import { newMovement } from '../../src/field/movement.js';
import { consolidated, strainOf } from '../../src/sources/dewatering/clay.js';
import { leakyProfile, logProfile, scaledBesselK0 } from '../../src/sources/dewatering/profiles.js';
import { rectangle, sketch, type Xy } from '../support/sketch.js';
import { jonesBuilding } from './jones.js';
import { miss, table } from './table.js';

const { at, pit, line, field } = sketch();

/** Rock, crust and water table in m, unit weight, OCR, fall and distance in m, reference stress, settlement in mm. */
const REMEDY = [
  [20, 5, 3, 18.5, 1.2, 10, 0, 0, 152.213],
  [20, 5, 3, 18.5, 1.2, 10, 100, 0, 106.527],
  [20, 5, 3, 18.5, 1.2, 10, 400, 0, 13.823],
  [30, 5, 3, 18.5, 1.2, 5, 0, 0, 43.543],
  [10, 5, 3, 18.5, 1.2, 10, 0, 0, 55.56],
  [20, 5, 3, 18.5, 2, 5, 0, 0, 20.735],
  [20, 7, 2.5, 19, 1.2, 5, 0, 50, 33.884],
];
/** Water weighs 10 kN/m³ in REMEDY, so every other stress is scaled to match ours. */
const TO_OUR_WATER = 0.981;

type Case = [name: string, expected: number[], ours: number[]];

function cases(list: Case[], decimals: number): string {
  const text = (values: number[]): string =>
    values
      .map((value) => (Number(value.toFixed(decimals)) + 0).toFixed(decimals).replace('-', '−'))
      .join(', ');
  return table(
    ['Case', 'Expected', 'Ours'],
    list.map(([name, expected, ours]) => [name, text(expected), text(ours)]),
  );
}

function dewatering(): string {
  const rows = REMEDY.map(
    ([bedrock_depth_m, crust_m, water_table_m, weight, ocr, drawdown_m, distance, stress, mm]) => {
      const ours = field(
        pit(rectangle(-30, -30, 30, 0), {
          max_settlement_mm: 0,
          bedrock_depth_m,
          crust_m,
          water_table_m,
          ocr,
          drawdown_m,
          unit_weight_kn_m3: TO_OUR_WATER * weight,
          reference_stress_kpa: TO_OUR_WATER * stress,
        }),
      )(0, distance + 0.01)!.down;
      return [
        bedrock_depth_m,
        crust_m,
        ocr,
        stress,
        drawdown_m,
        distance,
        mm.toFixed(1),
        ours.toFixed(1),
        miss(ours, mm, 1),
      ];
    },
  );
  const clay = { law: 'index', compression: 0.3 / 2, recompression: 0.03 / 2 } as const;
  const leakage_m = Math.sqrt(0.019 * 1.8e7);
  const atTen_m =
    (0.0088 / (2 * Math.PI * 0.019)) * scaledBesselK0(10 / leakage_m) * Math.exp(-10 / leakage_m);
  const parts: Case[] = [
    [
      "Terzaghi's U at T = 0.05, 0.197 and 0.848",
      [0.2523, 0.5003, 0.9],
      [0.05, 0.197, 0.848].map(consolidated),
    ],
    [
      "Strain from Cc, normally and overconsolidated (groundhog's tests)",
      [0.045, 0.031],
      [strainOf({ ...clay, ocr: 1 }, 100, 100), strainOf({ ...clay, ocr: 2 }, 100, 200)],
    ],
    [
      "Mazure's share of the fall at one leakage length (Bakker & Post)",
      [0.367879],
      [leakyProfile(200).share(200)],
    ],
    [
      "Thiem's fall in m, 10, 50 and 100 m from a 60 by 30 m pit",
      [4.1821, 2.2412, 0.8969],
      [10, 50, 100].map((distance) => 5 * logProfile(150, 28.648).share(distance)),
    ],
    [
      "De Glee's fall in m, against Kruseman & de Ridder's readings at Dalem, to which its two constants were fitted",
      [0.31, 0.235, 0.17, 0.147, 0.132],
      [10, 30, 60, 90, 120].map((radius) => atTen_m * leakyProfile(leakage_m, 10).share(radius - 10)),
    ],
  ];
  return `### Dewatering

Final settlement against an exact integral of the equations in NGI's REMEDY GIS risk tool, computed apart from the engine.
Water weighs 10 kN/m³ there, so we scale the other stresses by 0.981. Our curve of time [differs on purpose](dewatering.md#time).

${table(['Rock (m)', 'Crust (m)', 'OCR', 'pr (kPa)', 'Fall (m)', 'Distance (m)', 'Expected (mm)', 'Ours (mm)', 'Difference'], rows)}

${cases(parts, 3)}`;
}

function tunnels(): string {
  const bore = { diameter_m: 6, axis_depth_m: 20, volume_loss_percent: 1, trough_width_k: 0.5 };
  const over = (route: Xy[], more = {}): ReturnType<typeof field> =>
    field(line('tunnel', route, { ...bore, ...more }));
  const straight = over([
    [-200, 0],
    [200, 0],
  ]);
  const curve = over(
    Array.from({ length: 91 }, (_, i) => [
      50 * Math.cos((i * Math.PI) / 180),
      50 * Math.sin((i * Math.PI) / 180),
    ]),
  );
  const ramp = over(
    [
      [0, 0],
      [200, 0],
    ],
    { axis_depth_m: 10, end_axis_depth_m: 20 },
  );
  const moved = (ground: typeof straight, x: number, y: number): number[] => Object.values(ground(x, y)!);
  const below = (depth_m: number): number => {
    const [{ plane, stages }, movement] = [straight.study.ground, newMovement()];
    stages.at(-1)!.field.sample(...plane.project(at([0, 0])), movement, depth_m);
    return movement.settlement;
  };
  const list: Case[] = [
    [
      'Straight: the peak at the surface, and 2 and 10 m down',
      [11.28, 12.064, 16.711],
      [0, 2, 10].map(below),
    ],
    [
      'Straight: pull at the face, and the largest across',
      [2.25, 3.421],
      [-straight(200, 0)!.x, -straight(0, 10)!.y],
    ],
    ['Curve of 50 m radius: 10 m inside it', [7.6931, 2.3784, 2.3784], moved(curve, 28.2843, 28.2843)],
    ['Curve: on its line', [11.3359, -0.4041, -0.4041], moved(curve, 35.3553, 35.3553)],
    ['Curve: 10 m outside it', [6.2718, -2.4037, -2.4037], moved(curve, 42.4264, 42.4264)],
    ['Curve: at its start', [5.6688, -0.2864, 2.25], moved(curve, 50, 0)],
    ['Gradient from 10 to 20 m deep: at its start', [11.2798, 4.5, 0], moved(ramp, 0, 0)],
    ['Gradient: halfway, 7.5 m to one side', [9.1221, 0.114, -4.5582], moved(ramp, 100, 7.5)],
    ['Gradient: at its end', [5.6399, -2.25, 0], moved(ramp, 200, 0)],
  ];
  return `### Tunnel troughs

A 6 m bore, 20 m deep, with a loss of 1% and K = 0.5, against a numerical integral computed apart from the engine. Figures
are in mm. On the curve and the gradient they are the settlement, then the movement east and north.

${cases(list, 2)}`;
}

function jones(): string {
  const { figures, category, split_m } = jonesBuilding();
  const text = (value: number | null): string =>
    value === null ? 'None' : String(Number(value.toPrecision(4)));
  const rows = figures.map(({ name, printed, recomputed, ours }) => [
    name,
    ...[printed, recomputed, ours].map(text),
    miss(ours, recomputed, 1),
  ]);
  const within = figures.filter(({ ours, recomputed }) => Math.abs(ours / recomputed - 1) <= 0.01).length;
  return `### Jones's building over a tunnel

Jones 2022, Soft Ground Tunnel Design, Examples 13.1 and 13.2, at second hand. A masonry building 5.6 m high and 31.5 m
long stands across an 8 m tunnel, 18 m deep, with a loss of 1.5%. It goes through the whole assessment, face positions
included. The difference is from his example recomputed with Mair, Taylor & Burland's 1996 equations.

${table(['Figure', 'Printed', 'Recomputed', 'Ours', 'Difference'], rows)}

${within} of the ${figures.length} lie within the 1% that we ask. We find the point of inflection from the sampled ground, ${split_m.toFixed(2)} m from
the axis, where the equations put it at 9 m. His damage category is 2, slight, and ours is ${category}.`;
}

export function otherCauses(): string {
  return [dewatering(), tunnels(), jones()].join('\n\n');
}
