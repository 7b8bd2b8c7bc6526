import { groundOf } from '../field/ground.js';
import type { Part } from '../field/part.js';
import type { Built, BuildingLoad } from '../field/source.js';
import { LocalPlane } from '../geo/plane.js';
import { boxOf, positionsOf, type Box } from '../geo/shapes.js';
import { inputError } from '../site/errors.js';
import { rosterOf, type Roster } from '../site/roster.js';
import type { LonLat, Site, SiteFeature } from '../site/types.js';
import { withWalls, type WalledGround } from './excavation/walled-ground.js';
import { WORKS_KINDS } from './kinds.js';
import { SOURCES } from './table.js';

/** At this distance from its origin the plane's scale is 0.03% out. */
const MAX_FROM_ORIGIN_M = 150_000;
const KEEP_PLANE_WITHIN_M = 5000;

export interface BuiltGround extends WalledGround {
  roster: Roster;
  /** In the order of the table of sources. */
  built: Built[];
}

export interface GroundContext {
  /** The ground before an edit. What the edit did not reach is kept. */
  previous?: BuiltGround;
  buildingsChanged?: boolean;
  /** The buildings in a box of the plane, for surcharge. */
  footprintsIn?: (box: Box, plane: LocalPlane) => BuildingLoad[];
}

function planeFor(works: SiteFeature[], previous?: LocalPlane): LocalPlane {
  const places = works.flatMap((feature) => positionsOf(feature.geometry).slice(0, 1));
  const [first] = places;
  if (!first) return new LocalPlane([0, 0]);
  // Measured from the first pit, so that a site across the date line is not taken to span the globe.
  const [west, south, east, north] = boxOf(
    places.map(([lon, lat]) => [lon - 360 * Math.round((lon - first[0]) / 360), lat]),
  );
  const centre: LonLat = [(west + east) / 2, (south + north) / 2];
  if (previous && Math.hypot(...previous.project(centre)) < KEEP_PLANE_WITHIN_M) return previous;

  const plane = new LocalPlane([Math.round(centre[0] * 1000) / 1000, Math.round(centre[1] * 1000) / 1000]);
  if (!places.every((place) => Math.hypot(...plane.project(place)) <= MAX_FROM_ORIGIN_M)) {
    throw inputError(
      'works-far-apart',
      `The works are more than ${(2 * MAX_FROM_ORIGIN_M) / 1000} km apart. Split them into separate sites, or check their coordinates.`,
    );
  }
  return plane;
}

/** Has each source build its parts of a site, and adds them into a field for each stage. */
export function buildGround(site: Site, context: GroundContext = {}): BuiltGround {
  const { previous, buildingsChanged = false } = context;
  const roster = rosterOf(site.features, previous?.roster);
  const indicesOf = (kind: string): number[] => roster.byKind.get(kind) ?? [];
  const works = WORKS_KINDS.flatMap(({ kind }) => indicesOf(kind));
  if (works.length === 0) {
    throw inputError(
      'no-works',
      'The site has no excavation or tunnel. Draw one, or give a polygon the property "kind": "excavation" and a depth_m.',
      { field: 'kind' },
    );
  }
  const plane = planeFor(
    works.map((index) => site.features[index]),
    previous?.plane,
  );
  const footprintsIn = (box: Box): BuildingLoad[] => context.footprintsIn?.(box, plane) ?? [];

  const built: Built[] = [];
  const parts = (): Part[] => built.flatMap((each) => each.parts);
  const rock = (): Built['rock'] => built.find((each) => each.rock)?.rock;
  for (const source of SOURCES) {
    const before = previous?.plane === plane ? previous.built[built.length] : undefined;
    built.push(
      source.build(
        { site, plane, indicesOf, earlier: parts(), rock: rock(), footprintsIn, buildingsChanged },
        before,
      ),
    );
  }
  const timeline = SOURCES.map(({ cause, phase }, i) => ({ cause, phase, stages: built[i].stages }))
    .filter((_, i) => built[i].parts.length > 0)
    .sort((a, b) => a.phase - b.phase);
  // The same object while the stages stay as they were, so that results can be kept.
  const isSame = previous && JSON.stringify(timeline) === JSON.stringify(previous.timeline);
  const ground = groundOf(plane, parts(), isSame ? previous.timeline : timeline, rock());
  ground.warnings.push(...built.flatMap(({ warnings = [] }) => warnings));
  return { ...withWalls(ground), roster, built };
}
