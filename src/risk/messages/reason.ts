import type { Standing } from '../actions.js';
import { DEFAULT_SET, type Entry } from '../rules/rulebook.js';
import { sayList, sayPlain, type MessageId } from './say.js';

/** Why an asset has its action. A default rule has its words in the catalogue, and any other brings its own. */
export function reasonOf({ rule, set }: Entry, values: Record<string, string | number | boolean>): string {
  if (set === DEFAULT_SET) return sayPlain(`reason.${rule.id}` as MessageId, values);
  return sayPlain(rule.limit ? 'reason.rule-not-met' : 'reason.rule-applies', {
    title: rule.title ?? rule.id,
  });
}

/** What the site's own rules ask, of those that apply to an asset. Rules that ask the same are named together. */
export function dutiesOf({ rulings }: Standing, added: readonly Entry[]): string[] {
  const rules = added
    .map(({ rule }) => rule)
    .filter((rule) => rulings.some(({ id, applies }) => applies && id === rule.id));
  const sentences = rules.map(({ limit = false, duty = '' }) => {
    const alike = rules.filter((other) => !other.limit === !limit && (other.duty ?? '') === duty);
    const titles = sayList(alike.map(({ id, title = id }) => sayPlain('rule.title', { title })));
    return sayPlain('next.rule', { titles, limit, duty }).trim();
  });
  return [...new Set(sentences)];
}
