import { memoByOwner } from '../site/memo.js';
import type { SiteFeature } from '../site/types.js';
import { ACTIONS, type Triage } from './actions.js';

/** A figure within this share of the largest in its group ties with it. */
const TIE = 0.02;

/** What orders the assets that share an action. Each figure is zero or more, and the larger comes first. */
export type Figures<Result> = readonly ((result: Result) => number)[];

type Entry<Result> = [position: number, result: Result];

/** "Within 2%" is no order between pairs, so each group is measured from its leader and then split by the next figure. */
function tiedGroups<Result>(entries: Entry<Result>[], figure: (result: Result) => number): Entry<Result>[][] {
  if (entries.length === 1) return [entries];
  const groups: Entry<Result>[][] = [];
  let floor = Infinity;
  const valued = entries.map((entry) => ({ entry, value: figure(entry[1]) }));
  for (const { entry, value } of valued.sort((a, b) => b.value - a.value)) {
    if (value < floor) {
      groups.push([]);
      floor = value * (1 - TIE);
    }
    groups[groups.length - 1].push(entry);
  }
  return groups;
}

/** Assets with the very same figures are told apart by what they are, and never by their place in the file. */
function byContent(a: SiteFeature, b: SiteFeature): number {
  const [first, second] = [a, b].map(({ geometry, id, properties }) =>
    JSON.stringify([geometry, id, properties]),
  );
  return first < second ? -1 : Number(first > second);
}

const lastRanked = memoByOwner<Triage>();

/** The same object as last time while the place is the same, since an edit's changes are found by identity. */
export function placed<Result extends Triage>(
  feature: SiteFeature,
  result: Result,
  priority: number,
  letter: string,
): Result {
  return lastRanked(feature, [result, priority], () => ({
    ...result,
    priority,
    tag: `${letter}${priority}`,
  })) as Result;
}

/** The results, with a priority and a tag for each that needs action. The last figure has no ties. */
export function prioritised<Result extends Triage>(
  results: ReadonlyMap<number, Result>,
  features: readonly SiteFeature[],
  letter: string,
  figures: Figures<Result>,
): Map<number, Result> {
  const last = figures[figures.length - 1];
  let groups = [[...results].filter(([, { action }]) => action !== 'none')];
  for (const figure of [({ action }: Result) => ACTIONS.indexOf(action), ...figures.slice(0, -1)])
    groups = groups.flatMap((group) => tiedGroups(group, figure));

  const ranked = new Map(results);
  let priority = 0;
  for (const group of groups) {
    group.sort(([i, a], [j, b]) => last(b) - last(a) || byContent(features[i], features[j]));
    for (const [position, result] of group)
      ranked.set(position, placed(features[position], result, ++priority, letter));
  }
  return ranked;
}
