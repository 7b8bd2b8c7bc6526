import { ACTION_WORDS } from '../risk/actions.js';
import { counted, formatNumber, formatQuantity, type UnitSystem } from '../site/units.js';
import type { Summary } from '../study/types.js';
import { MARKED_ACTIONS } from './scales/actions.js';
import { damageText, listed } from './text.js';

type Noun = 'building' | 'pipe';
type Group = Summary['buildings' | 'pipes'];

const MODERATE = 3;

export function countNeedingAction({ by_action }: Group): number {
  return MARKED_ACTIONS.reduce((sum, action) => sum + by_action[action], 0);
}

/** "9 buildings need action: an engineer for 2 and monitoring for 7". Empty when none does. */
function needs(group: Group, noun: Noun): string {
  const total = countNeedingAction(group);
  const actions = MARKED_ACTIONS.filter((action) => group.by_action[action] > 0).toReversed();
  if (total === 0) return '';
  const opening = `${counted(total, noun)} ${total === 1 ? 'needs' : 'need'}`;
  if (actions.length === 1) return `${opening} ${ACTION_WORDS[actions[0]].needs}`;
  const shares = actions.map(
    (action) => `${ACTION_WORDS[action].needs} for ${formatNumber(group.by_action[action])}`,
  );
  return `${opening} action: ${listed(shares)}`;
}

function buildingNeeds({ buildings }: Summary): string {
  const need = needs(buildings, 'building');
  const worst = buildings.by_category.findLastIndex((count) => count > 0);
  if (!need || worst < 1) return need && `${need}.`;
  // Below moderate, a category also holds buildings that move too little to need action, so it is not counted.
  const count = worst >= MODERATE ? buildings.by_category[worst] : 1;
  const isAll = worst >= MODERATE && count === countNeedingAction(buildings);
  const [one, many] = isAll ? ['It', 'All'] : ['The worst', `The worst ${formatNumber(count)}`];
  return `${need}. ${count > 1 ? many : one} could suffer ${damageText(worst)}.`;
}

function pipeNeeds({ pipes }: Summary, units: UnitSystem): string {
  const need = needs(pipes, 'pipe');
  const length = formatQuantity(pipes.length_over_limit_m, 'm', units);
  return need && (pipes.over_limit > 0 ? `${need}; ${length} could pass its limit.` : `${need}.`);
}

/** For a group in which nothing was found. It is an all-clear only when nothing casts doubt on it. */
function nothingFound({ total, not_assessed }: Group, noun: Noun, { gaps, warnings }: Summary): string {
  if (total === 0) return noun === 'building' ? 'No buildings are loaded, so none was checked.' : '';
  if (not_assessed > 0) {
    const rest = total > not_assessed && gaps.length === 0 ? '; nothing was found for the rest' : '';
    return `${counted(not_assessed, noun)} could not be assessed${rest}.`;
  }
  if (gaps.length > 0 || warnings.some(({ level }) => level === 'danger')) return '';
  return `No ${noun} needs action.`;
}

function doubt({ gaps, warnings }: Summary, isQuiet: boolean): string {
  const reasons = [...new Set(gaps.map(({ clause }) => clause))];
  if (isQuiet && reasons.length === 0 && warnings.some(({ level }) => level === 'danger'))
    reasons.push('a danger warning applies');
  if (reasons.length === 0) return '';
  return `${isQuiet ? 'No all-clear can be given' : 'There could be more'}: ${listed(reasons)}.`;
}

/** How many buildings and pipes need what. The app, the slides, the report and the terminal all open with it. */
export function headline(summary: Summary, units: UnitSystem): string {
  const found = [buildingNeeds(summary), pipeNeeds(summary, units)];
  const isQuiet = found.every((sentence) => sentence === '');
  const rest = [
    !found[0] && nothingFound(summary.buildings, 'building', summary),
    !found[1] && nothingFound(summary.pipes, 'pipe', summary),
  ];
  const caveat = doubt(summary, isQuiet);
  return (isQuiet ? [caveat, ...rest] : [...found, ...rest, caveat]).filter(Boolean).join(' ');
}
