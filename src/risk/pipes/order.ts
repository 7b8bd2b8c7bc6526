import type { Figures } from '../priority.js';
import type { PipeResult } from '../types.js';

const isOverEitherWay = ({ utilisation, utilisation_free_joints }: PipeResult): boolean =>
  Math.min(utilisation ?? 0, utilisation_free_joints ?? 0) >= 1;

/** Among those to be monitored, one that is over its limit is only dragged, and waits for those in ground that moves. */
const isInDistress = ({ action, utilisation }: PipeResult): boolean =>
  action !== 'monitor' || (utilisation ?? 0) < 1;

export const PIPE_ORDER: Figures<PipeResult> = [
  ({ warnings }) => Number(warnings.some(({ level }) => level === 'danger')),
  (result) => Number(isInDistress(result)),
  (result) => Number(isOverEitherWay(result)),
  ({ utilisation }) => utilisation ?? 0,
  ({ length_over_limit_m, exposed_length_m }) => length_over_limit_m + exposed_length_m,
  ({ utilisation }) => utilisation ?? 0,
];
