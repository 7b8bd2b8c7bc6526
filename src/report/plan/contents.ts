import { boxOf, positionsOf } from '../../geo/shapes.js';
import type { BuildingResult, PipeResult } from '../../risk/types.js';
import { kindOf } from '../../site/features.js';
import { remember } from '../../site/memo.js';
import type { Site, SiteFeature } from '../../site/types.js';
import { counted } from '../../site/units.js';
import type { Findings } from '../../study/types.js';
import type { Ranked, Ranking } from '../../presentation/ranking.js';
import { listed } from '../../presentation/text.js';
import type { Shown } from './assets.js';
import type { Frame } from './frame.js';

/** The most buildings, pipes or streets that one plan draws. */
const MOST_SHAPES = 2500;

interface Contents {
  buildings: Shown<BuildingResult>[];
  pipes: Shown<PipeResult>[];
  context: SiteFeature[];
  restraints: SiteFeature[];
  /** A sentence on what is left out, or nothing. */
  omitted: string;
}

/** The ranked assets that the frame shows, worst first. */
function rankedIn<Result>(ranked: Ranked<Result>[], site: Site, frame: Frame): Shown<Result>[] {
  const shows = shownIn(site, frame);
  return ranked
    .filter(({ feature }) => shows(feature))
    .map(({ feature, result }) => ({ feature: site.features[feature], result }));
}

/** Four edges for each feature, found once for all of a report's plans. */
const extentsOf = remember(({ features }: Site) => {
  const extents = new Float64Array(4 * features.length);
  features.forEach(({ geometry }, index) => extents.set(boxOf(positionsOf(geometry)), 4 * index));
  return extents;
});

function shownIn(site: Site, { degrees: [west, south, east, north] }: Frame): (index: number) => boolean {
  const extents = extentsOf(site, null);
  return (index) =>
    extents[4 * index] <= east &&
    extents[4 * index + 1] <= north &&
    extents[4 * index + 2] >= west &&
    extents[4 * index + 3] >= south;
}

/** What a plan draws: all that is in its frame, or the worst when there is too much. */
export function contentsOf(site: Site, findings: Findings, ranking: Ranking, frame: Frame): Contents {
  const shows = shownIn(site, frame);
  const others: Record<string, SiteFeature[]> = { building: [], pipe: [], context: [], restraint: [] };
  site.features.forEach((feature, index) => {
    if (!shows(index)) return;
    const result = findings.buildings.get(index) ?? findings.pipes.get(index);
    if (!result) others[kindOf(feature) ?? '']?.push(feature);
  });

  const left: string[] = [];
  const capped = <Result>(ranked: Ranked<Result>[], kind: 'building' | 'pipe'): Shown<Result>[] => {
    const moved = rankedIn(ranked, site, frame);
    const total = moved.length + others[kind].length;
    if (total <= MOST_SHAPES) return [...moved, ...others[kind].map((feature) => ({ feature }))];
    left.push(`the ${counted(total - Math.min(moved.length, MOST_SHAPES), `least affected ${kind}`)}`);
    return moved.slice(0, MOST_SHAPES);
  };
  const [buildings, pipes] = [capped(ranking.buildings, 'building'), capped(ranking.pipes, 'pipe')];
  const context = others.context.length > MOST_SHAPES ? [] : others.context;
  if (context !== others.context) left.push('the streets');
  const omitted = left.length > 0 ? `The plan leaves out ${listed(left)}.` : '';
  return { buildings, pipes, context, restraints: others.restraint, omitted };
}
