import { grown, positionsOf, type Box } from '../../geo/shapes.js';
import type { BuildingResult, PipeResult } from '../../risk/types.js';
import { kindOf } from '../../site/features.js';
import type { Site, SiteFeature } from '../../site/types.js';
import { counted } from '../../site/units.js';
import type { Findings } from '../../study/types.js';
import type { Ranked, Ranking } from '../../presentation/ranking.js';
import { listed } from '../../presentation/text.js';
import type { Shown } from './assets.js';
import type { Frame } from './frame.js';

/** The most buildings, pipes or streets that one plan draws. */
const MOST_SHAPES = 2500;
/** No building is this many degrees across, so one corner can rule it out. */
const WIDEST_BUILDING = 0.03;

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
  return ranked
    .filter(({ feature }) => frame.shows(positionsOf(site.features[feature].geometry)))
    .map(({ feature, result }) => ({ feature: site.features[feature], result }));
}

function isFarBuilding({ geometry, properties }: SiteFeature, [west, south, east, north]: Box): boolean {
  const corner =
    geometry?.type === 'Polygon' && properties.kind === 'building' && geometry.coordinates[0]?.[0];
  return !!corner && (corner[0] < west || corner[0] > east || corner[1] < south || corner[1] > north);
}

/** What a plan draws: all that is in its frame, or the worst when there is too much. */
export function contentsOf(site: Site, findings: Findings, ranking: Ranking, frame: Frame): Contents {
  const near = grown(frame.degrees, WIDEST_BUILDING);
  const others: Record<string, SiteFeature[]> = { building: [], pipe: [], context: [], restraint: [] };
  site.features.forEach((feature, index) => {
    if (isFarBuilding(feature, near) || !frame.shows(positionsOf(feature.geometry))) return;
    const result = findings.buildings.get(index) ?? findings.pipes.get(index);
    if (!result || result.status === 'out-of-reach') others[kindOf(feature) ?? '']?.push(feature);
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
