import { formatQuantity, type UnitSystem } from '../site/units.js';
import type { RuleLine, RuleOutcome } from '../study/types.js';
import { tagsInRuns } from '../study/verdict/verdict.js';
import { capitalised, listed } from './text.js';

export const OUTCOME_WORDS: Record<RuleOutcome['outcome'], string> = {
  'not-met': 'Not met',
  applies: 'Applies',
  met: 'Met',
  unknown: 'Not known',
  'does-not-apply': 'Does not apply',
};

export const LEGAL_NOTE = 'Check the current text of each rule. This is not legal advice.';

const ASSUMPTIONS: Record<string, string> = {
  foundation_depth_m: 'an assumed foundation depth',
  height_m: 'an assumed height',
  lot: 'the pit standing in for the lot',
  depth_m: 'an assumed pipe depth',
  material: 'an assumed material',
  diameter_mm: 'an assumed diameter',
};

/** Empty when it turns on none. */
export function assumptionText({ assumed }: { assumed: string[] }): string {
  return assumed.length > 0
    ? `This turns on ${listed(assumed.map((name) => ASSUMPTIONS[name] ?? name))}.`
    : '';
}

/** How far an outcome can be trusted. Empty when there is nothing to add. */
export function ruleCaveats(rule: RuleOutcome): string {
  const { outcome, unknown, kind } = rule;
  const doubt =
    unknown > 0
      ? `${unknown} ${rule.count > 0 ? 'more ' : ''}${kind}${unknown === 1 ? '' : 's'} could not be judged.`
      : outcome === 'unknown' && 'Nothing was found, but the data or the method cannot rule it out.';
  return [doubt, assumptionText(rule)].filter(Boolean).join(' ');
}

/** On one line, for a terminal. */
export function ruleInWords(rule: RuleOutcome): string {
  const who = rule.count > 0 ? ` (${tagsInRuns(rule, 20)})` : '';
  return [
    `${capitalised(rule.title)}: ${OUTCOME_WORDS[rule.outcome].toLowerCase()}${who}.`,
    rule.count > 0 && rule.duty,
    ruleCaveats(rule),
    rule.set !== 'target' && `${rule.source ? `Source: ${rule.source}. ` : ''}Check its current text.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** "3 m", or "90 ft from the lot". The legend names the rule. */
export function ruleLineText({ distance_m, from }: RuleLine, units: UnitSystem): string {
  return formatQuantity(distance_m, 'm', units) + (from === 'lot' ? ' from the lot' : '');
}
