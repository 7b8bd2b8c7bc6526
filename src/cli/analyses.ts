import { allowable } from '../study/allowable/allowable.js';
import type { Allowable } from '../study/allowable/types.js';
import type { Study } from '../study/study.js';
import type { Uncertainty } from '../study/uncertainty/types.js';
import { uncertainty } from '../study/uncertainty/uncertainty.js';
import { withProgress } from './progress.js';

export const uncertaintyOf = (study: Study): Uncertainty => withProgress('Drawing cases', uncertainty(study));
export const allowableOf = (study: Study): Allowable =>
  withProgress('Finding the allowable movement', allowable(study));
