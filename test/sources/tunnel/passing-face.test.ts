import fc from 'fast-check';
import { expect, test } from 'vitest';
import { groundAround } from '../../../src/field/local-ground.js';
import { Movements, sampleAlong } from '../../../src/field/transect.js';
import { buildGround } from '../../../src/sources/ground.js';
import { metro } from '../../bench/city.js';

test('a line sampled for many faces at once moves exactly as it does point by point', () => {
  const { works } = metro();
  const ground = buildGround({ type: 'FeatureCollection', features: works.slice(-2) } as never);
  const [west, south, east, north] = ground.parts[0].box;
  const metres = (from: number, to: number) => fc.double({ min: from, max: to, noNaN: true });
  let compared = 0;
  fc.assert(
    fc.property(metres(west, east), metres(south, north), metres(0, 6.3), (x, y, angle) => {
      const transect = { x, y, stepX: Math.cos(angle), stepY: Math.sin(angle), count: 20 };
      const local = groundAround(ground, [
        [x, y],
        [x + 19 * transect.stepX, y + 19 * transect.stepY],
      ]);
      for (let stage = 0; stage < local.stages.length; stage++) {
        const [quick, plain] = [new Movements(), new Movements()];
        const isGround = sampleAlong(local.stages[stage].field, transect, plain);
        expect(local.sampleAlong(stage, transect, quick)).toBe(isGround);
        if (!isGround) continue;
        expect(quick).toEqual(plain);
        compared++;
      }
    }),
    {
      seed: 1,
      numRuns: 60,
      // Over the bores, either side of the station.
      examples: [-70, -50, 50, 70].map((step) => [(west + east) / 2 + step, (south + north) / 2 + step, 1]),
    },
  );
  expect(compared).toBeGreaterThan(20);
});
