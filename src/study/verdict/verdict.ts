import { ACTIONS, countNeedingAction, type Action } from '../../risk/actions.js';
import { damageRange } from '../../risk/damage.js';
import { say, sayList, sayPlain } from '../../risk/messages/say.js';
import type { Jurisdiction } from '../../risk/rules/jurisdiction.js';
import { runsOf } from '../../risk/tags.js';
import type { BuildingResult } from '../../risk/types.js';
import type { Warning } from '../../site/notes.js';
import { joined, phrase, roughly, worded, type Wording } from '../../site/wording.js';
import { closingSentences, levelSentence, speedingSentence } from '../monitoring/alarms.js';
import type { Findings, RuleOutcome, Summary } from '../types.js';
import { gatherDangers, safetyFactorOf } from './dangers.js';
import { summariseRules } from './rules.js';

type Facts = Omit<Summary, 'verdict'>;
type Noun = 'building' | 'neighbour' | 'pipe';
type Counts = Record<Action, number>;

const MODERATE = 3;
/** With more runs of tags than this, a headline gives a count. */
const MOST_RUNS = 4;
const GRAVEST_FIRST = ACTIONS.slice(1).toReversed();

/** It stands in a pit, and nobody has said whether it stays. */
export const isUndecided = ({ status, host, action }: BuildingResult): boolean =>
  status === 'inside-pit' && !host && action !== 'none';

const gravityOf = ({ by_action }: { by_action: Counts }): number =>
  ACTIONS.findLastIndex((action) => action === 'none' || by_action[action] > 0);

/** Buildings are told of first, unless a pipe needs more than any of them. */
export const arePipesGraver = ({ buildings, pipes }: Pick<Summary, 'buildings' | 'pipes'>): boolean =>
  gravityOf(pipes) > gravityOf(buildings);

const assets = (noun: Noun, count: number): string => sayPlain('site.assets', { noun, count });

/** "9 buildings need action: an engineer for 2 and monitoring for 7". Empty when none does. */
function needs(counts: Counts, noun: Noun): Wording {
  const count = countNeedingAction({ by_action: counts });
  const actions = GRAVEST_FIRST.filter((action) => counts[action] > 0);
  if (count === 0) return '';
  if (actions.length === 1)
    return say('site.need-one', { assets: assets(noun, count), count, action: actions[0] });
  const shares = sayList(actions.map((action) => sayPlain('site.share', { action, count: counts[action] })));
  return say('site.need-several', { assets: assets(noun, count), shares });
}

/** The worst damage among the neighbours that need action. */
function worstDamage(results: Iterable<BuildingResult>, total: number): Wording {
  let worst: BuildingResult[] = [];
  for (const result of results) {
    const [own, most] = [result.damage_category ?? 0, worst[0]?.damage_category ?? 1];
    if (result.action === 'none' || result.host || own < most) continue;
    if (own > most) worst = [];
    worst.push(result);
  }
  if (worst.length === 0) return '';
  const firmest = worst.reduce((a, b) =>
    (b.category_without_stretch ?? 0) > (a.category_without_stretch ?? 0) ? b : a,
  );
  const count = (firmest.damage_category ?? 0) >= MODERATE ? worst.length : 1;
  return say('site.worst', { count, isAll: count === total, damage: damageRange(firmest) });
}

function buildingNeeds({ by_action, hosts }: Facts['buildings'], results: Findings['buildings']): Wording[] {
  const counts = { ...by_action, engineer: by_action.engineer - hosts };
  const need = needs(counts, hosts > 0 ? 'neighbour' : 'building');
  return need
    ? [phrase`${need}.`, worstDamage(results.values(), countNeedingAction({ by_action: counts }))]
    : [];
}

function pipeNeeds({ by_action, over_limit, length_over_limit_m }: Facts['pipes']): Wording[] {
  const need = needs(by_action, 'pipe');
  const length = roughly('over_limit', length_over_limit_m, 'm');
  return need ? [over_limit > 0 ? say('site.pipes-over', { needs: need, length }) : phrase`${need}.`] : [];
}

/** For a group in which nothing was found. It is an all-clear only when nothing casts doubt on it. */
function nothingFound(noun: Noun, total: number, unassessed: number, isInDoubt: boolean): Wording {
  if (total === 0) return noun === 'building' ? say('site.no-buildings') : '';
  if (unassessed > 0)
    return say('site.not-assessed', {
      assets: assets(noun, unassessed),
      isRestClear: total > unassessed && !isInDoubt,
    });
  return isInDoubt ? '' : say('site.all-clear', { noun });
}

/** "B1 to B3 and B7", or a count where that would be long. */
export function tagsInRuns({ tags, kind }: Pick<RuleOutcome, 'tags' | 'kind'>, most = MOST_RUNS): string {
  const runs = runsOf(tags);
  const items = runs.flatMap((run) =>
    run.length > 2 ? sayPlain('site.run', { first: run[0], last: run[run.length - 1] }) : run,
  );
  return runs.length > most ? assets(kind, tags.length) : sayList(items);
}

function ruleSentences(rules: RuleOutcome[]): Wording[] {
  const outcomes: RuleOutcome['outcome'][] = ['not-met', 'applies', 'met', 'unknown'];
  if (rules.every(({ outcome }) => outcome === 'does-not-apply')) outcomes.push('does-not-apply');
  return outcomes.map((outcome) => {
    const named = rules
      .filter((rule) => rule.outcome === outcome)
      .map((rule) =>
        rule.count > 0 ? say('site.rule', { title: rule.title, assets: tagsInRuns(rule) }) : rule.title,
      );
    return named.length > 0
      ? say('site.rules', { outcome: outcome.replaceAll('-', '_'), rules: joined(named, '; ') })
      : '';
  });
}

function sentencesOf(facts: Facts, results: Findings['buildings'], dangers: Warning[]): Wording[] {
  const { buildings, pipes, gaps, warnings, rules, monitoring } = facts;
  const { red = [], amber = [], fallen_back = [] } = monitoring ?? {};
  const isOverLevel = red.length + amber.length + fallen_back.length > 0;
  const isInDoubt = isOverLevel || gaps.length > 0 || warnings.some(({ level }) => level === 'danger');
  const undecided = [...results.values()].filter(isUndecided).length;
  const factor = dangers.length > 0 ? safetyFactorOf(dangers[0]) : Infinity;
  const [forBuildings, forPipes] = [buildingNeeds(buildings, results), pipeNeeds(pipes)];
  const hosts = buildings.hosts > 0 ? [say('site.hosts', { count: buildings.hosts })] : [];
  const isQuiet = hosts.length + forBuildings.length + forPipes.length === 0;
  const reasons = [...new Set(gaps.map(({ clause }) => clause))];
  if (isQuiet && isInDoubt && reasons.length === 0)
    reasons.push(sayPlain(isOverLevel ? 'site.point-over' : 'site.danger-applies'));
  const doubt = reasons.length > 0 ? say('site.doubt', { isQuiet, reasons: sayList(reasons) }) : '';
  return [
    ...levelSentence(red),
    factor < Infinity ? say('site.failure', { collapses: factor < 1 }) : '',
    ...levelSentence(amber, { withFigures: red.length === 0 }),
    monitoring ? speedingSentence(monitoring) : '',
    isQuiet ? doubt : '',
    ...hosts,
    ...(arePipesGraver(facts) ? [...forPipes, ...forBuildings] : [...forBuildings, ...forPipes]),
    forBuildings.length > 0
      ? ''
      : nothingFound(
          hosts.length > 0 ? 'neighbour' : 'building',
          buildings.total,
          buildings.unrated,
          isInDoubt,
        ),
    forPipes.length > 0 ? '' : nothingFound('pipe', pipes.total, pipes.not_assessed, isInDoubt),
    ...ruleSentences(rules),
    undecided > 0 ? say('site.undecided', { count: undecided }) : '',
    ...(monitoring ? closingSentences(monitoring) : []),
    isQuiet ? '' : doubt,
  ].filter((sentence) => sentence !== '');
}

/** Adds how the site stands with its rules, and the one verdict that the app, slides, report and terminal all show. */
export function withVerdict(
  found: Omit<Facts, 'rules'>,
  results: Pick<Findings, 'walls' | 'buildings' | 'pipes'>,
  { rulebook }: Jurisdiction,
): Summary {
  const facts = { ...found, rules: summariseRules(rulebook.added, results, found) };
  const dangers = gatherDangers(facts, results);
  const sentences = sentencesOf(facts, results.buildings, dangers);
  const words = worded({ headline: joined(sentences), lead: sentences[0] ?? '' });
  return { verdict: { ...words, dangers, gaps: facts.gaps }, ...facts };
}
