import { readFileSync } from 'node:fs';
import { newMovement } from '../../src/field/movement.js';
import type { Dig } from '../../src/sources/excavation/dig.js';
import { PitField } from '../../src/sources/excavation/field/pit-field.js';
import { contains } from '../../src/geo/shapes.js';
import { sampleSurface } from '../../src/field/grid.js';
import { buildGround } from '../../src/sources/ground.js';
import { TileMap } from '../../src/field/tiles.js';
import { plainField } from '../sources/excavation/plain-field.js';
import { hasSharedData, sharedData } from '../support/shared-data.js';
import { circle } from '../support/sketch.js';
import { at, seeded } from './city.js';
import { ms, percentile, timed, type Line } from './measure.js';

const PEAK_MM = 50;

function outline() {
  if (hasSharedData) {
    const real = ['chicago_loop', 'helsinki'].flatMap(
      (city) =>
        JSON.parse(readFileSync(sharedData('cities', `${city}_construction_sites.geojson`), 'utf8')).features,
    );
    const off = ({ geometry }) => Math.abs(geometry.coordinates[0].length - 41);
    return { kind: 'real', geometry: real.sort((a, b) => off(a) - off(b))[0].geometry };
  }
  const random = seeded(3);
  const ring = circle(1, 40).map(([x, y]) => at([x * (90 + 20 * random()), y * (60 + 10 * random())]));
  return { kind: 'generated', geometry: { type: 'Polygon', coordinates: [[...ring, ring[0]]] } };
}

export function benchGrid(): Line[] {
  const { kind, geometry } = outline();
  const site = {
    type: 'FeatureCollection',
    features: [
      {
        type: 'Feature',
        geometry,
        properties: { kind: 'excavation', depth_m: 12, max_settlement_mm: PEAK_MM },
      },
    ],
  } as never;
  const [body] = buildGround(site).parts as Dig[];
  const [west, south, east, north] = body.box.map(Math.floor);
  const everyCell = (visit: (i: number, j: number) => unknown) => {
    for (let j = south; j <= north; j++) for (let i = west; i <= east; i++) visit(i, j);
  };
  const [plain, kernel, movement] = [
    plainField(body),
    new PitField(body.index, body.stages[0].walls),
    newMovement(),
  ];

  // A fresh ground each time, so that building the index is counted.
  const grounds = Array.from({ length: 21 }, () => buildGround(site));
  const ours = percentile(
    grounds.map((ground) => timed(() => sampleSurface(ground, 0, 1))),
    0.5,
  );
  const median = (visit: (i: number, j: number) => unknown) =>
    percentile(
      [0, 1, 2].map(() => timed(() => everyCell(visit))),
      0.5,
    );
  const baseline = median((i, j) => plain(i + 0.5, j + 0.5));
  const unindexed = median((i, j) =>
    kernel.addFrom(body.index.edges, i + 0.5, j + 0.5, contains(body.polygon, i + 0.5, j + 0.5), movement),
  );

  const cells = new TileMap(sampleSurface(grounds[0], 0, 1));
  let largest = 0;
  everyCell((i, j) => {
    const expected = plain(i + 0.5, j + 0.5);
    if (expected)
      largest = Math.max(
        largest,
        Math.abs(cells.cell(i, j, 'settlement_mm') - expected.down),
        Math.abs(cells.cell(i, j, 'east_mm') - expected.east),
      );
  });
  const difference = (100 * largest) / PEAK_MM;
  return [
    {
      work: `1 m grid around a ${kind} outline of ${geometry.coordinates[0].length - 1} vertices`,
      measured: `${ms(ours)} against ${ms(baseline)} for the plain loop: ${(baseline / ours).toFixed(1)} times, differing by ${difference.toFixed(5)}% of the peak. Our own loop with no index takes ${ms(unindexed)}`,
      target: '10 times, within 0.1%',
      met: baseline / ours >= 10 && difference <= 0.1,
    },
  ];
}
