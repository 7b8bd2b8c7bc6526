import { boxOf, positionsOf } from '../../geo/shapes.js';
import { isShown, type Display } from '../../presentation/drawing/display.js';
import { sceneOfFindings, type Design, type Scene, type Subject } from '../../presentation/drawing/scene.js';
import type { Ranked, Ranking } from '../../presentation/ranking.js';
import { listed } from '../../presentation/text.js';
import { kindOf } from '../../site/features.js';
import { remember } from '../../site/memo.js';
import type { Site, SiteFeature } from '../../site/types.js';
import { counted } from '../../site/units.js';
import { isSourceFeature } from '../../sources/kinds.js';
import type { Findings } from '../../study/types.js';
import type { Frame } from './frame.js';

/** The most buildings, pipes or streets that one plan draws. */
const MOST_SHAPES = 2500;

interface Contents
  extends Pick<Scene, 'buildings' | 'stretches'>, Pick<Subject, 'unmoved' | 'context' | 'assets'> {
  /** A sentence on what is left out, or nothing. */
  omitted: string;
}

/** Made once for all of a report's plans. */
export const sceneOf = remember(sceneOfFindings);

export const designOf = remember<Site, void, Design>(({ features }) => {
  const design: Design = { features: [] };
  features.forEach((feature, index) => isSourceFeature(feature) && design.features.push({ index, feature }));
  return design;
});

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
export function contentsOf(
  site: Site,
  findings: Findings,
  ranking: Ranking,
  frame: Frame,
  display: Display,
): Contents {
  const shows = shownIn(site, frame);
  const others: Record<string, SiteFeature[]> = {
    building: [],
    pipe: [],
    context: [],
  };
  site.features.forEach((feature, index) => {
    if (!shows(index) || findings.buildings.has(index) || findings.pipes.has(index)) return;
    others[kindOf(feature) ?? '']?.push(feature);
  });

  const left: string[] = [];
  const capped = <Result>(
    ranked: Ranked<Result>[],
    kind: 'building' | 'pipe',
  ): { index: number; feature: SiteFeature; result: Result }[] => {
    const moved = ranked.filter(({ feature }) => shows(feature));
    const total = moved.length + others[kind].length;
    if (total > MOST_SHAPES) {
      others[kind] = [];
      const rest = counted(total - Math.min(moved.length, MOST_SHAPES), `least affected ${kind}`);
      if (isShown(display, `${kind}s`)) left.push(`the ${rest}`);
    }
    return moved
      .slice(0, MOST_SHAPES)
      .map(({ feature: index, result }) => ({ index, feature: site.features[index], result }));
  };
  const [buildings, pipes] = [capped(ranking.buildings, 'building'), capped(ranking.pipes, 'pipe')];
  const context = others.context.length > MOST_SHAPES ? [] : others.context;
  if (context !== others.context && isShown(display, 'context')) left.push('the streets');
  const uncut = pipes.filter(({ result }) => result.stretches.length === 0).map(({ feature }) => feature);
  const still = [...others.building, ...others.pipe];
  return {
    // The worst lie on top.
    buildings: buildings.toReversed(),
    stretches: pipes.flatMap(({ index, result }) =>
      result.stretches.map((stretch) => ({ ...stretch, index })),
    ),
    unmoved: [{ key: 'all', features: [...still, ...uncut] }],
    context,
    assets: () => [...[...buildings, ...pipes].map(({ feature }) => feature), ...still],
    omitted: left.length > 0 ? `The plan leaves out ${listed(left)}.` : '',
  };
}
