import { unranked, type Triage } from '../actions.js';
import { PIPE_CHECK_NAMES } from '../categories.js';
import type { Finding } from '../figures.js';
import { sayPlain, type MessageId } from '../messages/say.js';
import type { Figures } from '../priority.js';
import { DEFAULT_RULES } from '../rules/rulebook.js';
import type { PipeResult } from '../types.js';

const isOverEitherWay = ({ utilisation, utilisation_free_joints }: PipeResult): boolean =>
  Math.min(utilisation ?? 0, utilisation_free_joints ?? 0) >= 1;

export function decidePipe(result: PipeResult): Triage {
  const { exposed_length_m, utilisation, utilisation_free_joints, governing_check } = result;
  const findings: Finding[] = [{ code: 'strain', figures: { utilisation, utilisation_free_joints } }];
  if (exposed_length_m > 0) findings.push({ code: 'crossing', figures: { crossing: 'exposed' } });
  const { action, decider } = DEFAULT_RULES.judge('pipe', findings);
  const check = PIPE_CHECK_NAMES[governing_check ?? 'tension'];
  return unranked(action, sayPlain(`reason.${decider?.rule.id ?? 'pipe-none'}` as MessageId, { check }));
}

export const PIPE_ORDER: Figures<PipeResult> = [
  ({ exposed_length_m }) => Number(exposed_length_m > 0),
  (result) => Number(isOverEitherWay(result)),
  ({ utilisation }) => utilisation ?? 0,
  ({ length_over_limit_m, exposed_length_m }) => length_over_limit_m + exposed_length_m,
  ({ utilisation }) => utilisation ?? 0,
];
