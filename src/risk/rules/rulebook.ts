import { ACTIONS, type Action, type Ruling } from '../actions.js';
import type { AssetKind, Finding } from '../figures.js';
import {
  alternativesOf,
  assumptionsIn,
  ceilingIn,
  conditionOf,
  NO,
  truthOf,
  YES,
  type Condition,
} from './condition.js';
import type { Rule, RuleSet } from './schema.js';
import defaults from './sets/default.json' with { type: 'json' };

export const DEFAULT_SET = defaults as unknown as RuleSet;

export interface Entry {
  rule: Rule;
  set: RuleSet;
  kind: AssetKind;
  condition: Condition;
}

export interface Judgement {
  action: Action;
  /** The first of the gravest rules that apply. */
  decider: Entry | null;
  /** The ids of the default rules that apply. */
  held: string[];
  /** What each added rule has to say of the asset, if anything. */
  rulings: Ruling[];
}

function entriesOf(set: RuleSet): Entry[] {
  return set.rules.map((rule) => {
    const kind = rule.for ?? 'building';
    return { rule, set, kind, condition: conditionOf(rule, kind) };
  });
}

/** The default rules, and the sets that a site adds to them. */
export class Rulebook {
  readonly added: Entry[];
  private readonly byKind: Record<AssetKind, Entry[]>;
  private readonly farthest: Record<AssetKind, Record<'pit_m' | 'depths' | 'lot_m', number>>;

  constructor(readonly sets: readonly RuleSet[] = []) {
    this.added = sets.flatMap(entriesOf);
    const all = [...entriesOf(DEFAULT_SET), ...this.added];
    const [building, pipe] = ['building', 'pipe'].map((kind) => all.filter((entry) => entry.kind === kind));
    const [forBuildings, forPipes] = [building, pipe].map((entries) => {
      const tests = entries.flatMap(({ rule }) => alternativesOf(rule));
      const [pit_m, depths, lot_m] = (['clearance_m', 'clearance_in_depths', 'lot_clearance_m'] as const).map(
        (figure) => Math.max(0, ...tests.map((each) => ceilingIn(each, figure) ?? 0)),
      );
      return { pit_m, depths, lot_m };
    });
    this.byKind = { building, pipe };
    this.farthest = { building: forBuildings, pipe: forPipes };
  }

  /** How far from a pit of this depth the rules look, whether or not the ground moves there. */
  rangeFromPit(kind: AssetKind, depth_m: number): number {
    const { pit_m, depths, lot_m } = this.farthest[kind];
    return Math.max(pit_m, depths * depth_m, lot_m);
  }

  rangeFromLot(kind: AssetKind): number {
    return this.farthest[kind].lot_m;
  }

  /** Every rule runs, and the gravest wins. */
  judge(kind: AssetKind, findings: readonly Finding[]): Judgement {
    const judgement: Judgement = { action: 'none', decider: null, held: [], rulings: [] };
    for (const entry of this.byKind[kind]) {
      const { rule, set, condition } = entry;
      const truth = truthOf(condition, findings);
      if (truth === YES && ACTIONS.indexOf(rule.action) > ACTIONS.indexOf(judgement.action)) {
        judgement.action = rule.action;
        judgement.decider = entry;
      }
      if (set === DEFAULT_SET) {
        if (truth === YES) judgement.held.push(rule.id);
        continue;
      }
      const assumed = assumptionsIn(condition, findings);
      if (truth !== NO || assumed.length > 0)
        judgement.rulings.push({
          id: rule.id,
          applies: truth === NO ? false : truth === YES || null,
          assumed,
        });
    }
    return judgement;
  }
}
