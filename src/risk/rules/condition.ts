import { figuresOf, type AssetKind, type Assumption, type FigureName, type Finding } from '../figures.js';
import type { Bounds, Rule, Tests } from './schema.js';

type Value = number | string | boolean;

/** Projecting an outline moves it by less than this, and must not take a house drawn at 3 m out of a 3 m rule. */
const SLACK: Partial<Record<string, number>> = {
  clearance_m: 0.005,
  lot_clearance_m: 0.005,
  clearance_in_depths: 0.001,
};

interface Test {
  figure: FigureName;
  passes: (value: Value) => boolean;
}

/** The tests that one finding must pass together, such as those on the distance and the depth of one pit. */
interface Group {
  code: string;
  tests: Test[];
}

/** Any one of its alternatives is enough, and each needs all its groups. */
export type Condition = Group[][];

export const NO = 0;
export const UNKNOWN = 1;
export const YES = 2;
export type Truth = typeof NO | typeof UNKNOWN | typeof YES;

function testOf(figure: string, wanted: Tests[string]): Test {
  if (typeof wanted !== 'object' || Array.isArray(wanted)) {
    const values = [wanted].flat();
    return { figure: figure as FigureName, passes: (value) => values.includes(value as string | boolean) };
  }
  const { at_most = Infinity, under = Infinity, at_least = -Infinity, over = -Infinity } = wanted;
  const most = at_most + (SLACK[figure] ?? 0);
  return {
    figure: figure as FigureName,
    passes: (value) =>
      typeof value === 'number' && value <= most && value < under && value >= at_least && value > over,
  };
}

export const alternativesOf = ({ when }: Pick<Rule, 'when'>): Tests[] => [when].flat();

export function conditionOf(rule: Pick<Rule, 'when'>, kind: AssetKind): Condition {
  return alternativesOf(rule).map((tests) => {
    const groups = new Map<string, Group>();
    for (const [figure, wanted] of Object.entries(tests)) {
      const code = figuresOf(kind)[figure]!.of;
      if (!groups.has(code)) groups.set(code, { code, tests: [] });
      groups.get(code)!.tests.push(testOf(figure, wanted));
    }
    return [...groups.values()];
  });
}

/** With `doubting`, a figure that rests on a default counts as not known. */
function truthIn({ tests }: Group, { figures, assumed }: Finding, doubting: boolean): Truth {
  let truth: Truth = YES;
  for (const { figure, passes } of tests) {
    const value = figures[figure];
    if (value == null || (doubting && assumed?.[figure])) truth = UNKNOWN;
    else if (!passes(value)) return NO;
  }
  return truth;
}

/** A group needs only some finding to pass it, so one more finding can never make a condition fail. */
export function truthOf(condition: Condition, findings: readonly Finding[], doubting = false): Truth {
  let best = NO;
  for (const groups of condition) {
    let all = YES;
    for (let i = 0; i < groups.length && all > best; i++) {
      let some = NO;
      for (const finding of findings)
        if (finding.code === groups[i].code) some = Math.max(some, truthIn(groups[i], finding, doubting));
      all = Math.min(all, some);
    }
    best = Math.max(best, all);
  }
  return best as Truth;
}

/** The defaults that decide a condition, either way. */
export function assumptionsIn(condition: Condition, findings: readonly Finding[]): Assumption[] {
  if (truthOf(condition, findings, true) !== UNKNOWN) return [];
  const found = condition
    .flat()
    .flatMap(({ tests }) =>
      tests.flatMap(({ figure }) => findings.flatMap(({ assumed }) => assumed?.[figure] || [])),
    );
  return [...new Set(found)];
}

/** The largest value of a figure that some tests allow. Undefined when they set none. */
export function ceilingIn(tests: Tests, figure: FigureName): number | undefined {
  const { at_most = Infinity, under = Infinity } = (tests[figure] ?? {}) as Bounds;
  return Math.min(at_most, under) < Infinity ? Math.min(at_most, under) : undefined;
}
