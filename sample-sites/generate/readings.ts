import { newMovement } from '../../src/field/movement.js';
import type { Point } from '../../src/geo/shapes.js';
import { buildGround } from '../../src/sources/ground.js';
import { Random } from './random.js';
import { locator, siteOf } from './sample.js';
import { lurie } from './sites/lurie.js';

const NOISE_MM = 1.5;
const HORIZONTAL_FACTOR = 1.1;
/** One marker is knocked before the last survey, to give the fit an outlier to find. */
const KNOCKED = { marker: 15, by_mm: 14 };
const DATES = ['2026-03-16', '2026-05-11'];
/** How each wall is made to differ from its design. */
const FACTORS: Record<string, number> = { 'South wall': 1.2, 'West wall': 0.95 };
const OTHER_WALLS = 0.8;

function row(from: number, to: number, count: number, place: (along: number) => Point): Point[] {
  return Array.from({ length: count }, (_, i) => place(from + ((to - from) * i) / (count - 1)));
}

/** Rows at the distances behind each wall that Roboski & Finno list. */
const MARKERS: Point[] = [
  ...[6.7, 8.8, 12.8].flatMap((d) => row(-42, 33, 12, (x) => [x, -34 - d])),
  ...[5.2, 8.2].flatMap((d) => row(-16, 42, 10, (x) => [x, 34 + d])),
  ...[4, 7.6].flatMap((d) => row(-32, 32, 10, (y) => [-44 - d, y])),
];

/** Made-up surveys of the Lurie sample at its first two stages: the model itself, scaled, plus noise. */
export function lurieReadings(): string {
  const ground = buildGround(siteOf(lurie)).adjusted(({ name, estimate }) => ({
    settlement_mm: estimate.settlement_mm * (FACTORS[name] ?? OTHER_WALLS),
  }));
  const locate = locator(lurie);
  const random = new Random(45_001);
  const movement = newMovement();
  const lines = DATES.flatMap((date, stage) =>
    MARKERS.map((marker, i) => {
      const at = locate(marker);
      const { field, name } = ground.stages[stage];
      field.sample(...ground.plane.project(at), movement);
      const knock = i === KNOCKED.marker && stage === DATES.length - 1 ? KNOCKED.by_mm : 0;
      const measured = [
        movement.settlement + knock,
        HORIZONTAL_FACTOR * Math.hypot(movement.east, movement.north),
      ];
      return [
        ...at,
        ...measured.map((value) => (value + NOISE_MM * random.normal()).toFixed(1)),
        name,
        date,
        'generated (not measured)',
      ].join(',');
    }),
  );
  return ['lon,lat,settlement_mm,horizontal_mm,stage,date,source', ...lines, ''].join('\n');
}
