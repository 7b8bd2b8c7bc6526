import fc from 'fast-check';
import { expect, it } from 'vitest';
import { newMovement } from '../../../src/field/movement.js';
import { buildGround } from '../../../src/sources/ground.js';
import { fitSite, plane, reading, siteWith } from './survey.js';

const OUTLINES = {
  'an L': [
    [0, 0],
    [100, 0],
    [100, 30],
    [35, 30],
    [35, 95],
    [0, 95],
  ],
  'a shaft': Array.from({ length: 32 }, (_, i) => [
    50 + 15 * Math.cos((i * Math.PI) / 16),
    50 + 15 * Math.sin((i * Math.PI) / 16),
  ]),
};

it.each(Object.entries(OUTLINES))(
  'gives back each wall’s peak around %s, from readings that ignore its walls',
  (_, ring) => {
    const withOutline = (readings) => {
      const site = siteWith(readings);
      site.features[0].geometry = { type: 'Polygon', coordinates: [[...ring, ring[0]].map(plane.unproject)] };
      return site;
    };
    const ground = buildGround(withOutline([]));
    const { walls } = ground.stages[0];
    fc.assert(
      fc.property(
        fc.array(fc.integer({ min: 45, max: 80 }), { minLength: walls.length, maxLength: walls.length }),
        (peaks) => {
          const { field } = ground.adjusted((wall) => ({ settlement_mm: peaks[walls.indexOf(wall)] }))
            .stages[0];
          const movement = newMovement();
          const readings = [];
          for (let x = -18; x < 120; x += 7) {
            for (let y = -18; y < 115; y += 7) {
              const outside = field.sample(...ground.plane.project(plane.unproject([x, y])), movement);
              if (outside) readings.push(reading(x, -y, { settlement_mm: movement.settlement }));
            }
          }
          const fit = fitSite(withOutline(readings));
          expect(fit.walls).toHaveLength(walls.length);
          fit.walls.forEach((wall, i) =>
            expect(Math.abs(wall.max_settlement_mm! / peaks[i] - 1)).toBeLessThan(0.005),
          );
        },
      ),
      { seed: 6, numRuns: 4 },
    );
  },
);
