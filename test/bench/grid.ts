import { readFileSync } from 'node:fs';
import { sampleSurface } from '../../src/field/grid.js';
import { buildGround } from '../../src/sources/ground.js';
import { hasSharedData, sharedData } from '../support/shared-data.js';
import { circle } from '../support/sketch.js';
import { at, seeded } from './city.js';
import { ms, percentile, timed, type Line } from './measure.js';

const PEAK_MM = 50;
const GRID_MS = 200;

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
  // A fresh ground each time, so that building the index is counted.
  const grounds = Array.from({ length: 21 }, () => buildGround(site));
  const time = percentile(
    grounds.map((ground) => timed(() => sampleSurface(ground, 0, 1))),
    0.5,
  );
  return [
    {
      work: `1 m grid around a ${kind} outline of ${geometry.coordinates[0].length - 1} vertices`,
      measured: ms(time),
      target: ms(GRID_MS),
      met: time <= GRID_MS,
    },
  ];
}
