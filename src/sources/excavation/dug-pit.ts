import type { DugPit } from '../../field/voids.js';
import { Inputs } from '../../site/inputs.js';
import { remember } from '../../site/memo.js';
import { isUnderpinned, WALL_DEPTH } from './methods/support.js';
import { orElse } from './or-else.js';
import type { Pit } from './walls/pits.js';

export const dugPitOf = remember<Pit, void, DugPit>(
  ({ index, feature, polygon, box, depth_m, overrides }) => {
    const walls = [feature.properties, ...overrides];
    const foot_m = Math.max(...walls.map((wall) => orElse(() => new Inputs(wall).number(WALL_DEPTH), 0)));
    return {
      feature: index,
      properties: feature.properties,
      polygon,
      box,
      depth_m,
      wall_foot_m: foot_m || null,
      underpins: walls.some(isUnderpinned),
    };
  },
);
