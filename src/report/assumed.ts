import { needingAction, rankingOf } from '../presentation/ranking.js';
import { sayList } from '../risk/messages/say.js';
import type { UsedInput } from '../site/notes.js';
import type { Findings } from '../study/types.js';
import { isAssumed } from './document/parts.js';
import { say } from './messages/say.js';

/** The inputs that a survey or a register could supply, and that change a verdict most. */
const WATCHED = {
  building: ['foundation', 'foundation_depth_m', 'structure', 'height_m'],
  pipe: ['material', 'joint', 'diameter_mm', 'depth_m'],
};
const MOST_NAMED = 3;

type Asset = { inputs: UsedInput[]; tag: string | null };

export const assumes = ({ inputs }: Asset, key: string): boolean =>
  inputs.some((input) => input.key === key && input.assumed);

export const restsOnDefaults = (kind: keyof typeof WATCHED, asset: Asset): boolean =>
  WATCHED[kind].some((key) => assumes(asset, key));

function ofAssets(kind: keyof typeof WATCHED, inReach: { feature: number; result: Asset }[]): string {
  // One that was not assessed read no values, so it has assumed none and proves nothing.
  const assessed = inReach.filter(({ result }) => result.inputs.length > 0);
  const flagged = needingAction(assessed);
  // With nothing to act on, it is the all-clear that rests on them.
  const [counted, among] = flagged.length > 0 ? [flagged, needingAction(inReach)] : [assessed, inReach];
  const assets = counted.map(({ result }) => result);
  if (assets.length === 0) return '';
  const shares = WATCHED[kind].flatMap((input) => {
    const count = assets.filter((asset) => assumes(asset, input)).length;
    return count > 0 ? say('assumed.share', { input, count }) : [];
  });
  const count = assets.filter((asset) => restsOnDefaults(kind, asset)).length;
  return say('assumed.assets', {
    count,
    isAll: count === 0 || count === assets.length,
    total: assets.length,
    kind: counted.length < among.length ? say('assumed.assessed', { kind }) : kind,
    needsAction: flagged.length > 0,
    shares: sayList(shares),
  });
}

function ofWorks({ summary }: Findings): string {
  const labels = [...new Set(summary.assumed.filter(isAssumed).map(({ label }) => label.toLowerCase()))];
  const rest = labels.length - MOST_NAMED;
  const named = rest > 1 ? [...labels.slice(0, MOST_NAMED), say('assumed.more', { count: rest })] : labels;
  return say('assumed.works', { count: labels.length, inputs: named.join('; ') });
}

/** How much of the verdict rests on values that nobody gave. */
export function assumedInWords(findings: Findings): string {
  const { buildings, pipes } = rankingOf(findings);
  return [ofAssets('building', buildings), ofAssets('pipe', pipes), ofWorks(findings)]
    .filter(Boolean)
    .join(' ');
}
