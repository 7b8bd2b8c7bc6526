import type { Workings } from '../../field/part.js';
import { Inputs } from '../../site/inputs.js';
import { warning } from '../../site/notes.js';
import { FIT_FACTOR } from '../../sources/excavation/methods/fit-factor.js';
import { METHODS } from '../../sources/excavation/methods/methods.js';
import { sourceOf } from '../../sources/kinds.js';
import { isAtLimit } from '../allowable/at-limit.js';
import { HIGH_Z, type Spread } from './spreads.js';

export const CENTRED = warning(
  'note',
  'centred-on-mean',
  'In sand and stiff clay, the soil type method and the case records for a flexible wall give an upper value. So the cases are drawn around the mean of the records, half that peak, and the estimate lies at the high end of the range.',
);

export const CEILINGS = warning(
  'note',
  'limits-as-ceilings',
  'An allowable limit is a ceiling that the works must keep to. So the cases are drawn below it, and it lies at the high end of the range.',
);

/** A limit on a drawdown says nothing of how far the clay shrinks. */
export const isCeiling = ({ properties }: Pick<Workings, 'properties'>, cause: string): boolean =>
  sourceOf(cause)?.worksKind !== undefined && isAtLimit(properties);

/** The median of a piece's drawn peaks, as a share of its estimate. One that readings have corrected is no envelope. */
export function centreOf(
  piece: Pick<Workings, 'method' | 'properties'>,
  cause: string,
  { peak }: Spread,
): number {
  if (isCeiling(piece, cause)) return Math.exp(-HIGH_Z * peak);
  const inputs = new Inputs(piece.properties);
  if (inputs.has(FIT_FACTOR)) return 1;
  return METHODS.find(({ name }) => name === piece.method)?.typicalShare?.(inputs) ?? 1;
}
