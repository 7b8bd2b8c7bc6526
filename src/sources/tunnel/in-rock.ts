import type { Rock } from '../../field/voids.js';
import { distance } from '../../geo/shapes.js';
import { labelOf } from '../../site/features.js';
import { remember } from '../../site/memo.js';
import { warning, type Warning } from '../../site/notes.js';
import { phrase, quantity } from '../../site/wording.js';
import { stationBetween } from './route.js';
import type { Tunnel } from './tunnel.js';

const STEP_M = 10;

/** The trough is for soil, and a bore whose crown lies in rock loses far less ground. */
export const rockWarnings = remember(
  ({ bores, diameter_m, feature, workings }: Tunnel, rock: Rock): Warning[] => {
    let inRock_m = 0;
    for (const line of bores[0]) {
      line.slice(1).forEach((to, i) => {
        const length_m = distance(line[i].point, to.point);
        const steps = Math.ceil(length_m / STEP_M);
        for (let step = 0.5; step < steps; step++) {
          const { point, depth_m } = stationBetween(line[i], to, step / steps);
          if (depth_m - diameter_m / 2 >= (rock.mappedAt(point) ?? Infinity)) inRock_m += length_m / steps;
        }
      });
    }
    const message = phrase`About ${quantity('length', Math.round(inRock_m), 'm')} of ${labelOf(feature, workings.feature)} lies within the mapped rock. It is worked out as if it lay in soil, so the movement over it is overstated.`;
    return inRock_m > 0 ? [warning('caution', 'tunnel-in-rock', message)] : [];
  },
);
