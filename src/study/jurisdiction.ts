import type { Ground } from '../field/ground.js';
import { Jurisdiction } from '../risk/rules/jurisdiction.js';
import { readRuleSets, TARGET_IDS } from '../risk/rules/read.js';
import { Rulebook } from '../risk/rules/rulebook.js';
import type { Rule, RuleSet, Tests } from '../risk/rules/schema.js';
import { InputError } from '../site/errors.js';
import { memoByOwner } from '../site/memo.js';
import type { Roster } from '../site/roster.js';
import type { Site } from '../site/types.js';
import { formatWording } from '../site/wording.js';
import { targetAsSet } from './allowable/target.js';
import { gap, type Gap } from './gaps.js';

/** A target that the user set is a rule. What was left to its defaults is not. */
function targetSets(site: Site): RuleSet[] {
  const { category, sensitiveCategory, settlement_mm, distortion, utilisation, words } = targetAsSet(site);
  const tests: (Tests | false)[] = [
    category !== undefined && { damage_category: { over: category } },
    sensitiveCategory !== undefined && { sensitive: true, damage_category: { over: sensitiveCategory } },
    settlement_mm !== undefined && { settlement_mm: { over: settlement_mm }, form: ['walls', 'no-outline'] },
    distortion !== undefined && { angular_distortion: { over: distortion } },
  ];
  const when = tests.filter((each) => each !== false);
  const common = { limit: true, action: 'engineer', duty: 'Have an engineer reduce the movement.' } as const;
  const rules: Rule[] = [];
  if (when.length > 0)
    rules.push({
      id: TARGET_IDS.building,
      title: 'the target for buildings',
      says: formatWording(words.building, site.settlemap?.units),
      when,
      ...common,
    });
  if (utilisation !== undefined) {
    const says = formatWording(words.pipe);
    rules.push({
      id: TARGET_IDS.pipe,
      title: 'the target for pipes',
      for: 'pipe',
      says,
      when: { utilisation: { at_least: utilisation } },
      ...common,
    });
  }
  return rules.length > 0
    ? [{ name: 'target', title: 'The site’s target', source: 'The site’s own settings', rules }]
    : [];
}

export interface SiteRules {
  jurisdiction: Jurisdiction;
  gaps: Gap[];
}

const latest = memoByOwner<SiteRules>();

/** The same object while the rules, the target and the lots stay the same, so that results can be kept. */
export function rulesOf(
  site: Site,
  { plane, roster }: Pick<Ground, 'plane'> & { roster: Roster },
): SiteRules {
  const { rules, target, units } = site.settlemap ?? {};
  const lots = (roster.byKind.get('lot') ?? []).map((index) => site.features[index]);
  // By contents, as settings are copied on their way to the worker.
  return latest(plane, [JSON.stringify([rules, target, target && units]), ...lots], () => {
    const [sets, gaps]: [RuleSet[], Gap[]] = [readRuleSets(rules), []];
    try {
      sets.push(...targetSets(site));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      gaps.push(gap('works', 'bad-target', 'the target could not be read', error.wording.problem));
    }
    const polygons = lots.flatMap(({ geometry }) => plane.polygons(geometry));
    return { jurisdiction: new Jurisdiction(new Rulebook(sets), polygons), gaps };
  });
}
