import { TOUCHING_M } from '../geo/outline.js';
import { LocalPlane } from '../geo/plane.js';
import { boxOf, grown, overlaps, positionsOf, type Box, type Point } from '../geo/shapes.js';
import { InputError } from '../site/errors.js';
import { sameItems } from '../site/lists.js';
import { rosterOf, type Roster } from '../site/roster.js';
import type { LonLat, Site, SiteFeature } from '../site/types.js';
import { formatQuantity } from '../site/units.js';
import { buildDigs, type Dig } from './excavation/dig.js';
import { EdgeIndex } from './excavation/field/edges.js';
import { PitField } from './excavation/field/pit-field.js';
import { SiteField } from '../field/sum.js';
import type { Field, Ground, Stage } from './excavation/types.js';
import { readPits, type Pit } from './excavation/walls/pits.js';
import { restraintOutlines } from './excavation/walls/spans.js';
import { adjustWall, reachOf, type Footprint } from './excavation/walls/stage-wall.js';

/** At this distance from its origin the plane's scale is 0.03% out. */
const MAX_FROM_ORIGIN_M = 150_000;
const KEEP_PLANE_WITHIN_M = 5000;
const MAX_EXCAVATIONS = 2000;

/** Pits near enough to touch, with all that their bodies were built from. */
interface Cluster {
  pits: Pit[];
  restraints: SiteFeature[];
  usesBuildings: boolean;
  bodies: Dig[];
}

export interface BuiltGround extends Ground {
  bodies: Dig[];
  clusters: Cluster[];
  roster: Roster;
}

export interface GroundContext {
  /** The ground before an edit. What the edit did not reach is kept. */
  previous?: BuiltGround;
  buildingsChanged?: boolean;
  /** The buildings in a box of the plane, for surcharge. */
  footprintsIn?: (box: Box, plane: LocalPlane) => Footprint[];
}

function planeFor(excavations: SiteFeature[], previous?: LocalPlane): LocalPlane {
  const places = excavations.flatMap((feature) => positionsOf(feature.geometry).slice(0, 1));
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
    throw new InputError(
      `The excavations are more than ${(2 * MAX_FROM_ORIGIN_M) / 1000} km apart. Split them into separate sites, or check their coordinates.`,
    );
  }
  return plane;
}

/** Whole excavations, grouped wherever their boxes touch. */
function clustersOf(excavations: Pit[][]): Pit[][] {
  let clusters: Pit[][] = [];
  for (const pits of excavations) {
    const boxes = pits.map((pit) => grown(pit.box, TOUCHING_M));
    const joined = clusters.filter((cluster) =>
      cluster.some((pit) => boxes.some((box) => overlaps(box, pit.box))),
    );
    clusters = [...clusters.filter((cluster) => !joined.includes(cluster)), [...joined.flat(), ...pits]];
  }
  return clusters;
}

function stageNames(pits: Pit[]): string[] {
  const { stages } = pits.reduce((most, pit) => (pit.stages.length > most.stages.length ? pit : most));
  const depthsAgree = pits.every((pit) => pit.stages === stages);
  return stages.map(({ name, depth_m }, i) => {
    if (name) return name;
    if (i === stages.length - 1) return 'Full depth';
    return depthsAgree ? `Stage ${i + 1}, ${formatQuantity(depth_m, 'm')}` : `Stage ${i + 1}`;
  });
}

function stageOf(bodies: Dig[], name: string, position: number): Stage {
  const own = bodies.map((body) => body.stages[Math.min(position, body.stages.length - 1)]);
  const walls = own.flatMap((stage) => stage.walls);
  let field: Field | undefined;
  const buildField = (): Field => {
    let firstWall = 0;
    const parts = bodies.map(({ box, index }, i) => {
      const pit = new PitField(index, own[i].walls, firstWall);
      firstWall += own[i].walls.length;
      return { box, pit, heaves: own[i].heaves.map(({ heave }) => heave) };
    });
    return new SiteField(
      parts,
      walls.some((wall) => wall.estimate.otherHorizontal),
    );
  };
  return {
    name,
    walls,
    heaves: own.flatMap((stage) => stage.heaves),
    get field() {
      return (field ??= buildField());
    },
  };
}

function adjustedBody(body: Dig, stageCount: number, adjust: Parameters<Ground['adjusted']>[0]): Dig {
  const stages = Array.from({ length: stageCount }, (_, position) => {
    const { walls, heaves } = body.stages[Math.min(position, body.stages.length - 1)];
    return { heaves, walls: walls.map((wall) => adjustWall(wall, adjust(wall, position))) };
  });
  const wallReach = Math.max(...stages.flatMap((stage) => stage.walls.map(reachOf)));
  const extra = wallReach - body.index.reach_m;
  if (extra <= 0) return { ...body, stages };
  const index = new EdgeIndex(body.polygon, body.index.walls, wallReach);
  return { ...body, stages, index, reach_m: body.reach_m + extra, box: grown(body.box, extra) };
}

function groundOf(plane: LocalPlane, bodies: Dig[], names: string[]): Ground {
  return {
    plane,
    pits: bodies.map((body) => body.polygon),
    reach: bodies.map((body) => body.box),
    stages: names.map((name, position) => stageOf(bodies, name, position)),
    warnings: bodies.flatMap((body) => body.warnings),
    adjusted: (adjust) =>
      groundOf(
        plane,
        bodies.map((body) => adjustedBody(body, names.length, adjust)),
        names,
      ),
  };
}

/** Turns a site's excavations and restraints into walls and a field of movement for each stage. */
export function buildGround(site: Site, context: GroundContext = {}): BuiltGround {
  const roster = rosterOf(site.features, context.previous?.roster);
  const indices = roster.excavations;
  if (indices.length === 0) {
    throw new InputError(
      'The site has no excavation. Draw one, or give a polygon the property "kind": "excavation" and a depth_m.',
      { field: 'kind' },
    );
  }
  if (indices.length > MAX_EXCAVATIONS) {
    throw new InputError(
      `The site has ${indices.length} excavations. Split it into sites of ${MAX_EXCAVATIONS} or fewer.`,
    );
  }
  const plane = planeFor(
    indices.map((index) => site.features[index]),
    context.previous?.plane,
  );
  const before = context.previous?.plane === plane ? context.previous.clusters : [];
  const pitsBefore = before.flatMap((cluster) => cluster.pits);
  const excavations = indices.map((index) => {
    const kept = pitsBefore.filter((pit) => pit.index === index && pit.feature === site.features[index]);
    return kept.length > 0 ? kept : readPits(site.features[index], index, plane);
  });
  const restraints = roster.restraints.map((index) => {
    const feature = site.features[index];
    const outlines = restraintOutlines(plane.polygons(feature.geometry), plane.lines(feature.geometry));
    return { feature, outlines, box: boxOf(outlines.flat()) };
  });

  const clusters = clustersOf(excavations).map((pits): Cluster => {
    const near = restraints.filter(({ box }) =>
      pits.some((pit) => overlaps(box, grown(pit.box, pit.depth_m))),
    );
    const features = near.map(({ feature }) => feature);
    const kept = before.find((old) => sameItems(old.pits, pits) && sameItems(old.restraints, features));
    if (kept && !(kept.usesBuildings && context.buildingsChanged)) return kept;

    const cluster: Cluster = { pits, restraints: features, usesBuildings: false, bodies: [] };
    const find = ({ line }: { line: Point[] }, distance_m: number): Footprint[] => {
      cluster.usesBuildings = true;
      return context.footprintsIn?.(grown(boxOf(line), distance_m), plane) ?? [];
    };
    cluster.bodies = buildDigs(
      pits,
      near.flatMap(({ outlines }) => outlines),
      plane,
      find,
    );
    return cluster;
  });
  const bodies = clusters.flatMap((cluster) => cluster.bodies);
  return { ...groundOf(plane, bodies, stageNames(excavations.flat())), bodies, clusters, roster };
}
