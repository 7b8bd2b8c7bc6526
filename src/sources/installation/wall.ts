import type { Origin } from '../../field/movement.js';
import type { Workings } from '../../field/part.js';
import { inputError } from '../../site/errors.js';
import { phrase, quantity } from '../../site/wording.js';
import { SOIL } from '../excavation/methods/soil-class.js';
import { isUnderpinned, WALL_DEPTH, WALL_TYPE } from '../excavation/methods/support.js';
import { Working, type Citation } from '../excavation/methods/working.js';
import type { Wall } from '../excavation/types.js';
import { behindMiddle } from '../excavation/workings.js';
import { FIGURES, INSTALLATION, USUAL } from './inputs.js';

export const METHOD = 'wall-installation';

const CIRIA: Citation = { source: 'CIRIA C580', mark: 'unchecked' };
const USUAL_FOOT_DEPTHS = 1.5;

/** What building one wall does to the ground behind it. */
export interface InstalledWall {
  origin: Origin;
  foot_m: number;
  settlement_mm: number;
  settlementReach_m: number;
  horizontal_mm: number;
  horizontalReach_m: number;
  workings: Workings;
}

function readFigures(work: Working): number[] {
  const { inputs } = work;
  if (FIGURES.every((input) => inputs.has(input))) return FIGURES.map((input) => inputs.number(input));
  const usual = USUAL[inputs.choice(WALL_TYPE, 'secant')];
  if (!usual) {
    work.warn(
      'caution',
      'installation-other-wall',
      "There are no figures for building this type of wall, so a secant wall's stand in. Driving or vibrating piles can settle loose ground far more.",
    );
  }
  if (inputs.has(SOIL) && inputs.choice(SOIL) !== 'stiff-clay') {
    work.warn(
      'caution',
      'installation-other-soil',
      'The figures for building the walls are from stiff clay. Soft clay and sand can move much more.',
    );
  }
  work.warn(
    'note',
    'installation-unchecked',
    "The figures for building the walls are CIRIA C580's, recalled and not checked against it. Each can be replaced.",
  );
  return FIGURES.map((input, i) => inputs.number(input, (usual ?? USUAL.secant!)[i]));
}

/** Null for a wall whose installation is not counted. Underpinning's is in its own allowance. */
export function readInstalledWall(wall: Wall): InstalledWall | null {
  const { properties, final_depth_m } = wall.setting;
  const work = new Working(properties);
  if (!work.inputs.switch(INSTALLATION) || isUnderpinned(properties)) return null;
  const foot_m = work.inputs.number(WALL_DEPTH, USUAL_FOOT_DEPTHS * final_depth_m);
  if (foot_m < final_depth_m / 2) {
    throw inputError(
      'wall-too-short',
      phrase`The wall's foot is ${quantity('foot', foot_m, 'm')} down, in a pit ${quantity('depth', final_depth_m, 'm')} deep. Give ${WALL_DEPTH.key} from the ground surface, not from the pit's floor.`,
      { field: WALL_DEPTH.key },
    );
  }
  const [settlement, settlementReach, horizontal, horizontalReach] = readFigures(work);
  const id = `${wall.id}:installation`;
  return {
    origin: { id, depth_m: foot_m },
    foot_m,
    settlement_mm: work.step(
      'Settlement at the wall',
      10 * settlement * foot_m,
      'mm',
      `${settlement}% of the wall's depth`,
      CIRIA,
    ),
    settlementReach_m: work.step(
      'Reach of the settlement',
      settlementReach * foot_m,
      'm',
      `${settlementReach} wall depths`,
      CIRIA,
    ),
    horizontal_mm: work.step(
      'Movement towards the wall',
      10 * horizontal * foot_m,
      'mm',
      `${horizontal}% of the wall's depth`,
      CIRIA,
    ),
    horizontalReach_m: work.step(
      'Reach of that movement',
      horizontalReach * foot_m,
      'm',
      `${horizontalReach} wall depths`,
      CIRIA,
    ),
    workings: {
      id,
      feature: wall.feature,
      name: `${wall.name}: installation`,
      method: METHOD,
      properties,
      inputs: work.inputs.used,
      warnings: work.warnings,
      steps: () => work.steps,
      peaks: () => [behindMiddle(wall).at(1e-6)],
    },
  };
}
