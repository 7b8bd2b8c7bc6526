import { unranked, type Triage } from '../actions.js';
import { PIPE_CHECK_NAMES } from '../categories.js';
import type { Figures } from '../priority.js';
import type { PipeResult } from '../types.js';

/** From this share of its limit, a wrong record of its material or joints could put a pipe over. */
const SURVEY_FROM = 0.5;

const isOverEitherWay = ({ utilisation, utilisation_free_joints }: PipeResult): boolean =>
  Math.min(utilisation ?? 0, utilisation_free_joints ?? 0) >= 1;

export function decidePipe(result: PipeResult): Triage {
  const { exposed_length_m, risk, utilisation, governing_check } = result;
  const check = PIPE_CHECK_NAMES[governing_check ?? 'tension'];
  if (exposed_length_m > 0) return unranked('engineer', 'Exposed in the pit: support or divert it');
  if (isOverEitherWay(result)) return unranked('engineer', `Over its limit on ${check}`);
  if (risk === 'over-limit') return unranked('engineer', 'Over its limit only if its joints are locked');
  if (risk === 'near-limit') return unranked('monitor', `Near its limit on ${check}`);
  return (utilisation ?? 0) >= SURVEY_FROM
    ? unranked('survey', `Past half its limit on ${check}`)
    : unranked('none', 'Well within its limits');
}

export const PIPE_ORDER: Figures<PipeResult> = [
  ({ exposed_length_m }) => Number(exposed_length_m > 0),
  (result) => Number(isOverEitherWay(result)),
  ({ utilisation }) => utilisation ?? 0,
  ({ length_over_limit_m, exposed_length_m }) => length_over_limit_m + exposed_length_m,
  ({ utilisation }) => utilisation ?? 0,
];
