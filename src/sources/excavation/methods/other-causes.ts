import { Inputs, isBlank, type Input } from '../../../site/inputs.js';
import type { Properties } from '../../../site/types.js';
import { orElse } from '../or-else.js';
import { SOIL_LAYERS, UNIT_WEIGHT, WATER_TABLE } from '../stability/soil-inputs.js';
import { WALL_DEPTH, WALL_TYPE } from './support.js';

// Dewatering and wall installation build on the excavation's inputs, so their switches are named here, not imported.

export function isDewatered({ drawdown_m }: Properties): boolean {
  return !isBlank(drawdown_m) && Number(drawdown_m) !== 0;
}

/** The excavation's inputs that other causes of movement read. */
export function readByOtherCauses(properties: Properties): Input[] {
  const installed = orElse(
    () => new Inputs(properties).switch({ type: 'switch', key: 'wall_installation', label: '' }),
    false,
  );
  return [
    ...(isDewatered(properties) ? [WATER_TABLE, UNIT_WEIGHT, SOIL_LAYERS] : []),
    ...(installed ? [WALL_TYPE, WALL_DEPTH] : []),
  ];
}
