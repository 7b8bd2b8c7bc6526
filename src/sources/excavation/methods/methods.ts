import { inputError } from '../../../site/errors.js';
import type { ChoiceInput, Inputs } from '../../../site/inputs.js';
import { orElse } from '../or-else.js';
import { shoringOf } from '../trench/shoring.js';
import { beaino } from './beaino.js';
import { boone } from './boone.js';
import { bowles } from './bowles.js';
import { caseRecords } from './case-records.js';
import { clough } from './clough.js';
import { given } from './given.js';
import type { Method } from './method.js';
import { roundShaft } from './round-shaft.js';
import { soilClass } from './soil-class.js';
import { isUnderpinned } from './support.js';
import { taipei } from './taipei.js';
import { wallDeflection } from './wall-deflection.js';

export const METHODS: readonly Method[] = [
  caseRecords,
  soilClass,
  given,
  roundShaft,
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
  const suited = METHODS.filter(({ implied }) => implied?.by.some((input) => inputs.has(input)));
  if ((isUnderpinned(inputs.properties) || shoringOf(inputs.properties)) && !suited.includes(caseRecords))
    suited.push(caseRecords);
  const highest = Math.max(...suited.map(({ implied }) => implied?.rank ?? 0));
  const best = suited.filter(({ implied }) => implied?.rank === highest);
  if (best.length === 1) return best[0];
  if (best.length > 1) {
    const names = best.map(({ name }) => name).join(' or ');
    throw inputError('ambiguous-method', `The inputs suit more than one method. Set method to ${names}.`, {
      field: METHOD.key,
    });
  }
  throw inputError(
    'no-method',
    'Nothing says how much the ground moves. Give a soil (sand, stiff-clay, soft-clay or very-soft-clay), or the peak settlement as max_settlement_mm.',
    { field: 'soil' },
  );
}

export function methodNamed(name: string): Method {
  return METHODS[METHODS.findIndex((method) => method.name === name)];
}

export function methodOf(inputs: Inputs): Method {
  return methodNamed(inputs.choice(METHOD, inputs.has(METHOD) ? undefined : impliedMethod(inputs).name));
}

/** As `methodOf`, but the simplest method stands in while the inputs settle on none. */
export function likelyMethod(inputs: Inputs): Method {
  return orElse(() => methodOf(inputs), soilClass);
}
