import type { DugPit } from '../../field/voids.js';
import { within } from '../../site/errors.js';
import { Inputs } from '../../site/inputs.js';
import { remember } from '../../site/memo.js';
import type { Properties } from '../../site/types.js';
import { SOIL } from './methods/soil-class.js';
import { isUnderpinned, WALL_DEPTH } from './methods/support.js';
import { orElse } from './or-else.js';
import { UNSHORED } from './trench/inputs.js';
import { shoringOf } from './trench/shoring.js';
import type { Pit } from './walls/pits.js';

/** Ours, after OSHA's steepest slopes for soils of types B and C. */
const REPOSE_DEG = { stiffClay: 45, other: 34 };

function reposeOf(properties: Properties): DugPit['repose_deg'] {
  const inputs = new Inputs(properties);
  if (shoringOf(properties) !== 'none' && !inputs.switch(UNSHORED)) return null;
  return orElse(() => inputs.choice(SOIL) === 'stiff-clay', false) ? REPOSE_DEG.stiffClay : REPOSE_DEG.other;
}

export const dugPitOf = remember<Pit, void, DugPit>(
  ({ index, place, feature, polygon, box, depth_m, overrides }) => {
    const walls = [feature.properties, ...overrides];
    const foot_m = Math.max(...walls.map((wall) => orElse(() => new Inputs(wall).number(WALL_DEPTH), 0)));
    return {
      feature: index,
      properties: feature.properties,
      polygon,
      box,
      depth_m,
      wall_foot_m: foot_m || null,
      repose_deg: within(place, () => reposeOf(feature.properties)),
      underpins: walls.some(isUnderpinned),
    };
  },
);
