/** What a building or pipe needs, from the least to the gravest. */
export const ACTIONS = ['none', 'survey', 'monitor', 'engineer'] as const;
export type Action = (typeof ACTIONS)[number];

/** `label` stands alone, and `needs` completes "3 buildings need …". */
export const ACTION_WORDS: Record<Action, { label: string; needs: string }> = {
  none: { label: 'No action', needs: 'no action' },
  survey: { label: 'Condition survey', needs: 'a condition survey' },
  monitor: { label: 'Monitor', needs: 'monitoring' },
  engineer: { label: 'Engineer’s review', needs: 'an engineer' },
};

/** What one of a site's own rules has to say of an asset. */
export interface Ruling {
  id: string;
  /** Null when it cannot be told. */
  applies: boolean | null;
  /** The defaults that this turns on, by the names of their inputs. */
  assumed: string[];
}

/** What to do about an asset. */
export interface Triage {
  action: Action;
  /** 1 for the first to visit, counted apart for buildings and pipes. Null when the action is `none`. */
  priority: number | null;
  /** The priority as a label, such as "B1" or "P1". */
  tag: string | null;
  /** Why, in a few words for a list. It holds no figure with a unit. */
  reason: string;
}

/** Where an asset stands with the works and with the site's own rules. */
export interface Standing {
  /** In plan, to the nearest pit or to the side of a tunnel that moves it. Null where it is not worked out. */
  clearance_m: number | null;
  /** The ids of the site's own rules that apply, joined by "; ". */
  rules: string;
  rulings: Ruling[];
}

export const UNRULED: Standing = { clearance_m: null, rules: '', rulings: [] };

/** An asset's action, before its place among the others is known. */
export function unranked(action: Action, reason: string): Triage {
  return { action, priority: null, tag: null, reason };
}

export const countNeedingAction = ({ by_action }: { by_action: Record<Action, number> }): number =>
  by_action.survey + by_action.monitor + by_action.engineer;

export function countActions(results: Iterable<Triage>): Record<Action, number> {
  const counts = { none: 0, survey: 0, monitor: 0, engineer: 0 };
  for (const { action } of results) counts[action]++;
  return counts;
}
