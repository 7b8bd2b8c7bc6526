import type { Ground } from '../field/ground.js';
import { newMovement, type Field, type Movement } from '../field/movement.js';
import type { Point } from '../geo/shapes.js';
import type { Warning } from '../site/notes.js';

/** One of the combinations that an asset takes the worst of. */
export interface Case {
  stage: number;
  heave: boolean;
  /** The straight horizontal shape, in place of the trough's own. */
  straight: boolean;
}

/** An asset that moves less than this, in millimetres, is out of reach. */
export const STILL_MM = 1e-6;

const WITHOUT = [false];
const BOTH = [false, true];

export const heaveCases = (field: Field): readonly boolean[] => (field.hasHeave ? BOTH : WITHOUT);
export const shapeCases = (field: Field): readonly boolean[] => (field.hasOtherHorizontal ? BOTH : WITHOUT);

/** Null when the ground offers no choice. */
export function nameCase(ground: Ground, { stage, heave, straight }: Case): string | null {
  const { field } = ground.stages[stage];
  const words = [];
  if (field.hasHeave) words.push(heave ? 'with heave' : 'without heave');
  if (field.hasOtherHorizontal) words.push(`${straight ? 'straight' : "the trough's"} horizontal shape`);
  return words.join(', ') || null;
}

export function movementAt(field: Field, [x, y]: Point, depth_m = 0): Movement {
  const movement = newMovement();
  field.sample(x, y, movement, depth_m);
  return movement;
}

const FAN: Warning = {
  code: 'governed-by-fan',
  level: 'caution',
  message:
    'The worst place lies off a corner of the pit. The published methods treat straight walls, so the movement there follows our own rule.',
};
const RE_ENTRANT: Warning = {
  code: 'governed-by-re-entrant-corner',
  level: 'caution',
  message:
    'The worst place lies where ground juts into the pit. The published methods treat straight walls, so the movement there follows our own rule.',
};

/** Cautions for a result that is governed by the ground at these points. */
export function regionWarnings(movements: readonly Movement[]): Warning[] {
  if (movements.some(({ region }) => region === 're-entrant')) return [RE_ENTRANT];
  return movements.some(({ region }) => region === 'fan') ? [FAN] : [];
}
