import type { Standing, Triage } from '../../risk/actions.js';
import type { AssetKind } from '../../risk/figures.js';
import type { Entry } from '../../risk/rules/rulebook.js';
import type { Findings, RuleOutcome, Summary } from '../types.js';

type Doubts = Pick<Summary, 'gaps' | 'warnings' | 'buildings' | 'pipes' | 'causes'>;

/** True when finding no asset under a rule does not show that there is none. */
function isInDoubt(
  { kind, condition }: Entry,
  { gaps, warnings, buildings, pipes, causes }: Doubts,
): boolean {
  const tests = (codes: string[]): boolean => condition.flat().some(({ code }) => codes.includes(code));
  return (
    (kind === 'building' ? buildings : pipes).total === 0 ||
    gaps.some((gap) => gap.kind === kind || gap.kind === 'works') ||
    (tests(['damage', 'movement', 'tilt', 'strain']) && warnings.some(({ level }) => level === 'danger')) ||
    // Distances are measured from pits, and the law may count a tunnel as a dig too.
    (tests(['nearness']) && causes.some(({ cause }) => cause === 'tunnel'))
  );
}

/** How the site stands with each of its own rules. */
export function summariseRules(
  entries: readonly Entry[],
  { buildings, pipes }: Pick<Findings, 'buildings' | 'pipes'>,
  doubts: Doubts,
): RuleOutcome[] {
  const results: Record<AssetKind, Map<number, Standing & Triage>> = { building: buildings, pipe: pipes };
  return entries.map((entry) => {
    const { rule, set, kind } = entry;
    const under: [position: number, result: Triage][] = [];
    const assumed = new Set<string>();
    let unknown = 0;
    results[kind].forEach((result, position) => {
      const ruling = result.rulings.find(({ id }) => id === rule.id);
      if (ruling?.applies) under.push([position, result]);
      if (ruling?.applies === null) unknown++;
      ruling?.assumed.forEach((name) => assumed.add(name));
    });
    under.sort(([, a], [, b]) => (a.priority ?? 0) - (b.priority ?? 0));
    const [found, clear] = rule.limit
      ? (['not-met', 'met'] as const)
      : (['applies', 'does-not-apply'] as const);
    return {
      id: rule.id,
      count: under.length,
      outcome: under.length > 0 ? found : unknown > 0 || isInDoubt(entry, doubts) ? 'unknown' : clear,
      set: set.name,
      title: rule.title ?? rule.id,
      kind,
      action: rule.action,
      says: rule.says ?? null,
      duty: rule.duty ?? null,
      source: rule.source ?? set.source ?? null,
      mark: rule.mark ?? set.mark ?? null,
      features: under.map(([position]) => position),
      tags: under.map(([, { tag }]) => tag ?? ''),
      unknown,
      assumed: [...assumed].sort(),
    };
  });
}
