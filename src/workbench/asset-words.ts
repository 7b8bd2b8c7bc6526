import { ACTION_WORDS } from '../risk/actions.js';
import type { BuildingResult, PipeResult } from '../risk/types.js';

/** What to do, in a word or two. An asset with no result is out of reach. */
export function actionLabel(result: BuildingResult | PipeResult | undefined): string {
  return !result || (result.status === 'out-of-reach' && result.action === 'none')
    ? 'Out of reach'
    : ACTION_WORDS[result.action].label;
}
