import { nameOf } from '../../site/features.js';
import { warning, type Warning } from '../../site/notes.js';
import type { Site } from '../../site/types.js';
import { counted, formatNumber } from '../../site/units.js';
import { joined, phrase, quantity, worded, wordingOf, type Wording } from '../../site/wording.js';
import type { Study } from '../study.js';
import { horizontalRatio } from './apply.js';
import type { Asset } from './assets.js';
import type { SiteLever } from './levers.js';
import { stiffnessFor } from './stiffness.js';
import type { Allowable, AllowableLimit, AllowableWall, AllowableWorks, NamedAsset } from './types.js';

/** What the search found for one lever. */
export interface Found {
  lever: SiteLever;
  value: number;
  governing: Asset | null;
}

export function named({ feature, class: kind }: Asset, site: Site): NamedAsset {
  return {
    feature,
    kind: kind === 'pipe' ? 'pipe' : 'building',
    name: nameOf(site.features[feature], feature),
  };
}

function limitOf(
  { lever, value, governing: asset }: Found,
  site: Site,
): { allowed: number | null; governing: NamedAsset | null; limit: Wording } {
  const { unit, may, figure, piece } = lever.words;
  const governing = asset && named(asset, site);
  const exact = `${formatNumber(value)}${unit === '%' ? '' : ' '}${unit}`;
  const limit = governing
    ? phrase`${may} ${quantity('allowable', value, unit, exact)}, set by the ${governing.kind} "${governing.name}". The estimate of ${quantity('estimate', lever.estimate, unit)} is ${lever.estimate > value ? 'over' : 'within'} that.`
    : phrase`No asset limits this ${piece}, up to a ${figure} of ${quantity('ceiling', lever.ceiling, unit)}.`;
  return { allowed: governing && value, governing, limit };
}

export function allowableWall(found: Found, { site, ground }: Study): AllowableWall {
  const [wall] = found.lever.walls;
  const { id, feature, name, estimate } = wall;
  const { allowed: allowable_mm, governing, limit } = limitOf(found, site);
  const { required_stiffness, stiffness } = stiffnessFor(wall, allowable_mm);
  return {
    id,
    feature,
    name,
    excavation: nameOf(site.features[feature], feature),
    line: wall.line.map(ground.plane.unproject),
    method: estimate.method,
    estimate_mm: estimate.settlement_mm,
    allowable_mm,
    allowable_horizontal_mm: allowable_mm && allowable_mm * horizontalRatio(estimate),
    governing,
    system_stiffness: estimate.system_stiffness,
    ...worded({ limit, stiffness }),
    required_stiffness,
  };
}

export function allowableLimit(found: Found, site: Site): AllowableLimit {
  const { cause, feature, name, estimate, words } = found.lever;
  const { allowed: allowable, governing, limit } = limitOf(found, site);
  const { label, short, unit } = words;
  return { cause, feature, name, label, short, unit, estimate, allowable, governing, ...worded({ limit }) };
}

/** Two causes' limits are also listed under names of their own. */
export function releasedLimits(limits: AllowableLimit[]): Pick<Allowable, 'drawdowns' | 'tunnels'> {
  const of = <Own>(cause: string, figures: (limit: AllowableLimit) => Own): (Own & AllowableWorks)[] =>
    limits
      .filter((each) => each.cause === cause)
      .map((each) => ({
        feature: each.feature,
        name: each.name,
        ...figures(each),
        governing: each.governing,
        ...worded({ limit: wordingOf(each, 'limit') }),
      }));
  return {
    drawdowns: of('dewatering', (each) => ({ estimate_m: each.estimate, allowable_m: each.allowable })),
    tunnels: of('tunnel', (each) => ({ estimate_percent: each.estimate, allowable_percent: each.allowable })),
  };
}

function together(levers: readonly SiteLever[], causes: Set<string>): Warning {
  const walls =
    "Horizontal movement keeps its ratio to settlement, and each stage's peak is in proportion to its depth.";
  if (causes.size === 1 && causes.has('excavation')) {
    const message = `The limits hold together: where walls share a building or a pipe, allowing one more leaves less for the other. ${walls}`;
    return warning('note', 'allowable-together', message);
  }
  const sentences = [
    'These limits are one set, and the target is met with all of them reached at once. Works that move the same building or pipe share its allowance in proportion to their estimates, so allowing one more leaves less for the others.',
    causes.has('excavation') &&
      "A wall's limit is for the digging alone, so a survey behind it also reads what the other causes add.",
    causes.has('excavation') && walls,
    ...new Set(levers.map(({ words }) => words.note).reverse()),
  ];
  return warning('note', 'allowable-together', joined(sentences.flatMap((each) => each || [])));
}

export function warningsOf(
  levers: readonly SiteLever[],
  { unreachable, notCovered }: Record<'unreachable' | 'notCovered', Asset[]>,
  { ground }: Study,
): Warning[] {
  const causes = new Set<string>(levers.map(({ cause }) => cause));
  const fixed = ground.timeline.filter(({ cause }) => !causes.has(cause));
  const what = fixed.every(({ cause }) => cause === 'installation') ? 'building the walls' : 'other causes';
  const warnings: Warning[] = [];
  if (unreachable.length > 0) {
    const assets = counted(unreachable.length, 'asset');
    const reason =
      fixed.length > 0
        ? `of the movement from ${what}`
        : ground.stages.some(({ field }) => field.hasHeave)
          ? 'the ground heaves'
          : 'the target is so strict';
    const message = `${assets} would miss the target even with every limit at its least, because ${reason}. No limit can help there, so the figures meet the target for the others only.`;
    warnings.push(warning('danger', 'target-unreachable', message));
  }
  if (notCovered.length > 0) {
    const message = `The figures do not cover ${counted(notCovered.length, 'asset')} on piles, inside a pit or without a usable shape.`;
    warnings.push(warning('caution', 'target-not-covered', message));
  }
  if (levers.length === 0)
    return [
      ...warnings,
      warning('caution', 'no-walls', 'The site has no wall or tunnel to set a limit for.'),
    ];
  if (fixed.length > 0) {
    const message = `The movement from ${what} gets no limit. It stays as estimated and uses up part of the target, so a survey will read more than these figures.`;
    warnings.push(warning('caution', 'allowable-digging-only', message));
  }
  return [...warnings, together(levers, causes)];
}
