import { InputError } from '../../../site/errors.js';
import type { ChoiceInput, Inputs } from '../../../site/inputs.js';
import { beaino } from './beaino.js';
import { boone } from './boone.js';
import { bowles } from './bowles.js';
import { clough } from './clough.js';
import { given } from './given.js';
import type { Method } from './method.js';
import { soilClass } from './soil-class.js';
import { SYSTEM_STIFFNESS, WALL_EI, WALL_TYPE } from './support.js';
import { taipei } from './taipei.js';
import { wallDeflection } from './wall-deflection.js';

export const METHODS: readonly Method[] = [
  soilClass,
  given,
  clough,
  wallDeflection,
  bowles,
  taipei,
  beaino,
  boone,
];

export const METHOD: ChoiceInput = {
  type: 'choice',
  key: 'method',
  label: 'Method',
  help: 'How the size of the movement is worked out.',
  choices: METHODS.map(({ name, label }) => ({ value: name, label })),
};

/** The method that the inputs point to when none is named. */
function impliedMethod(inputs: Inputs): Method {
  const first = [given, soilClass].find(({ essentials }) => inputs.has(essentials[0]));
  if (first) return first;
  const pointedTo = [wallDeflection, bowles].filter(({ essentials }) => inputs.has(essentials[0]));
  if (taipei.essentials.some((input) => inputs.has(input))) pointedTo.push(taipei);
  if (pointedTo.length === 1) return pointedTo[0];
  if (pointedTo.length > 1) {
    const names = pointedTo.map(({ name }) => name).join(' or ');
    throw new InputError(`The inputs suit more than one method. Set method to ${names}.`, {
      field: METHOD.key,
    });
  }
  if ([SYSTEM_STIFFNESS, WALL_TYPE, WALL_EI].some((input) => inputs.has(input))) return clough;
  throw new InputError(
    'Nothing says how much the ground moves. Give a soil (sand, stiff-clay, soft-clay or very-soft-clay), or the peak settlement as max_settlement_mm.',
    { field: 'soil' },
  );
}

export function methodOf(inputs: Inputs): Method {
  const name = inputs.choice(METHOD, inputs.has(METHOD) ? undefined : impliedMethod(inputs).name);
  return METHODS[METHODS.findIndex((method) => method.name === name)];
}
