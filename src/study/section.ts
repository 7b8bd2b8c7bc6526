import { newMovement } from '../field/movement.js';
import { distanceToArea } from '../geo/outline.js';
import {
  between,
  boxOf,
  contains,
  crossings,
  distance,
  grown,
  lengthOf,
  nearestOnLine,
  overlaps,
  pointAlong,
  type Point,
  type Polygon,
} from '../geo/shapes.js';
import { phrase, quantity } from '../site/wording.js';
import type { WalledGround, WalledStage } from '../sources/excavation/walled-ground.js';
import { directionOf } from '../sources/excavation/walls/sides.js';
import { buildingHeight } from '../risk/buildings/attributes.js';
import { pipeDepth } from '../risk/pipes/attributes.js';
import { dugPitsOf } from '../risk/rules/jurisdiction.js';
import { inputError } from '../site/errors.js';
import { nameOf } from '../site/features.js';
import type { LonLat } from '../site/types.js';
import type { AssetIndex } from './asset-index.js';
import type { Findings, Section } from './types.js';
import { undergroundSection } from './underground.js';

const STEPS = 800;
const MAX_LENGTH_M = 20_000;

/** Each segment of a line, with the chainage of a share of it. */
function segmentsOf(line: Point[]): { a: Point; b: Point; chainageAt: (share: number) => number }[] {
  return line.slice(1).map((b, i) => {
    const start = lengthOf(line.slice(0, i + 1));
    return { a: line[i], b, chainageAt: (share) => start + share * distance(line[i], b) };
  });
}

function stretchesInside(line: Point[], polygons: Polygon[]): { from_m: number; to_m: number }[] {
  const stretches: { from_m: number; to_m: number }[] = [];
  for (const { a, b, chainageAt } of segmentsOf(line)) {
    const shares = [0, ...crossings(a, b, polygons), 1];
    shares.slice(1).forEach((to, i) => {
      if (!polygons.some((polygon) => contains(polygon, ...between(a, b, (shares[i] + to) / 2)))) return;
      const last = stretches.at(-1);
      if (last && chainageAt(shares[i]) - last.to_m < 1e-6) last.to_m = chainageAt(to);
      else stretches.push({ from_m: chainageAt(shares[i]), to_m: chainageAt(to) });
    });
  }
  return stretches;
}

function crossingChainages(line: Point[], other: Point[]): number[] {
  // A two-point ring is crossed twice, there and back, at the same place.
  return segmentsOf(line).flatMap(({ a, b, chainageAt }) =>
    other.slice(1).flatMap((q, i) =>
      crossings(a, b, [[[other[i], q]]])
        .slice(0, 1)
        .map(chainageAt),
    ),
  );
}

/** What the nearest wall has been dug to. */
function depthNear(point: Point, { walls }: WalledStage): number {
  const gaps = walls.map((wall) => nearestOnLine(point, wall.line).distance);
  return walls[gaps.indexOf(Math.min(...gaps))]?.setting.depth_m ?? 0;
}

/** The wedge rises at 45° in plan distance from the dig, so a slanting section shows it wider. */
function wedgeDepths(points: Point[], ground: WalledGround, stage: WalledStage): number[] | undefined {
  const box = boxOf(points);
  const digs = dugPitsOf(ground)
    .filter((pit) => pit.repose_deg !== null && overlaps(grown(pit.box, pit.depth_m), box))
    .map(({ polygon, depth_m }) => ({
      polygon,
      depth_m: Math.min(depth_m, depthNear(polygon[0][0], stage)),
    }));
  const depths = points.map((point) =>
    Math.max(0, ...digs.map(({ polygon, depth_m }) => depth_m - distanceToArea(point, [polygon]))),
  );
  return depths.some((depth_m) => depth_m > 0) ? depths : undefined;
}

export function sectionAlong(
  positions: LonLat[],
  ground: WalledGround,
  stage: WalledStage,
  assets: { buildings: AssetIndex; pipes: AssetIndex },
  results: Pick<Findings, 'buildings' | 'pipes'>,
): Section {
  const { plane } = ground;
  const [line] = plane.lines({ type: 'LineString', coordinates: positions });
  const length = line ? lengthOf(line) : 0;
  if (!(length > 0.1 && length <= MAX_LENGTH_M))
    throw inputError(
      'section-length',
      phrase`Draw a section from ${quantity('min', 0.1, 'm')} to ${MAX_LENGTH_M / 1000} km long.`,
    );

  const section: Section = {
    line: positions,
    distance_m: [],
    settlement_mm: [],
    heave_mm: [],
    horizontal_mm: [],
    pits: [],
    buildings: [],
    pipes: [],
    bores: [],
    water: null,
  };
  const movement = newMovement();
  for (let step = 0; step <= STEPS; step++) {
    const chainage = (length * step) / STEPS;
    const point = pointAlong(line, chainage);
    const { segment } = nearestOnLine(point, line);
    const [dx, dy] = directionOf(line[segment], line[segment + 1]);
    const known = stage.field.sample(...point, movement) ? 1 : NaN;
    section.distance_m.push(chainage);
    section.settlement_mm.push(known * (movement.settlement - movement.heave));
    section.heave_mm.push(known * movement.heave);
    section.horizontal_mm.push(known * (movement.east * dx + movement.north * dy));
  }

  const points = section.distance_m.map((chainage) => pointAlong(line, chainage));
  Object.assign(section, undergroundSection(ground, ground.stages.indexOf(stage), { line, points }));

  section.pits = stretchesInside(line, ground.pits).map((stretch) => {
    const depths = [stretch.from_m, stretch.to_m].map((chainage) =>
      depthNear(pointAlong(line, chainage), stage),
    );
    return { ...stretch, depth_m: Math.max(...depths) };
  });
  const wedge_m = wedgeDepths(points, ground, stage);
  if (wedge_m) section.wedge_m = wedge_m;

  const box = grown(boxOf(line), 1);
  section.buildings = assets.buildings.search(box, plane).flatMap((position) => {
    const feature = assets.buildings.features[position];
    const shared = {
      feature: position,
      name: nameOf(feature, position),
      height_m: buildingHeight(feature.properties),
      result: results.buildings.get(position) ?? null,
    };
    return stretchesInside(line, plane.polygons(feature.geometry)).map((stretch) => ({
      ...shared,
      ...stretch,
    }));
  });
  section.pipes = assets.pipes.search(box, plane).flatMap((position) => {
    const feature = assets.pipes.features[position];
    const shared = {
      feature: position,
      name: nameOf(feature, position),
      depth_m: pipeDepth(feature.properties),
      result: results.pipes.get(position) ?? null,
    };
    return plane
      .lines(feature.geometry)
      .flatMap((part) => crossingChainages(line, part).map((at_m) => ({ ...shared, at_m })));
  });
  return section;
}
