import type { Workings } from '../../field/part.js';
import { Inputs } from '../../site/inputs.js';
import { warning } from '../../site/notes.js';
import { FIT_FACTOR } from '../../sources/excavation/methods/fit-factor.js';
import { METHODS } from '../../sources/excavation/methods/methods.js';

export const CENTRED = warning(
  'note',
  'centred-on-mean',
  'In sand and stiff clay, the soil type method and the case records for a flexible wall give an upper value. So the cases are drawn around the mean of the records, half that peak, and the estimate lies at the high end of the range.',
);

/** The median of a piece's drawn peaks, as a share of its estimate. One that readings have corrected is no envelope. */
export function centreOf({ method, properties }: Pick<Workings, 'method' | 'properties'>): number {
  const inputs = new Inputs(properties);
  if (inputs.has(FIT_FACTOR)) return 1;
  return METHODS.find(({ name }) => name === method)?.typicalShare?.(inputs) ?? 1;
}
