import Flatbush from 'flatbush';
import { ease, levelled } from '../../field/easing.js';
import { nodeByNode, SplineGrid } from '../../field/spline-grid.js';
import { convexHull, extentOf } from '../../geo/hull.js';
import { distanceToOutline } from '../../geo/outline.js';
import type { LocalPlane } from '../../geo/plane.js';
import { boxOf, contains, distance, grown, positionsOf, type Point } from '../../geo/shapes.js';
import { inputError, within } from '../../site/errors.js';
import { labelOf } from '../../site/features.js';
import { Inputs } from '../../site/inputs.js';
import { warning, type Warning } from '../../site/notes.js';
import type { SiteFeature } from '../../site/types.js';
import { counted, formatDigits } from '../../site/units.js';
import { phrase, quantity } from '../../site/wording.js';
import { BEDROCK_DEPTH } from './inputs.js';
import { EASE_M, type RockLayer } from './rock-layer.js';
import { thinPlate } from './thin-plate.js';

const MAX_BOREHOLES = 50_000;
const CELL_M = 6;
const SAME_SPOT_M = 2;
const DISAGREE_M = 2;
/** Boreholes that spread less than this share of their length say nothing of the slope across it. */
const IN_LINE = 0.02;
/** A register is too large for one plate, so overlapping plates this far apart are blended. */
const PATCH_M = 120;
const [FEWEST_IN_PATCH, MOST_IN_PATCH] = [60, 400];
/** The plate may pass the shallowest or deepest borehole by this share of their range. */
const OVERSHOOT = 0.25;

interface Hole {
  point: Point;
  depth_m: number;
}

export interface Boreholes {
  layer?: RockLayer;
  /** Why some boreholes make no layer. */
  unusable?: Warning;
  warnings: Warning[];
}

function readHole(feature: SiteFeature, index: number, plane: LocalPlane): Hole[] {
  return within({ feature: index, label: labelOf(feature, index) }, () => {
    const inputs = new Inputs(feature.properties);
    if (!inputs.has(BEDROCK_DEPTH)) return [];
    const [position, ...others] = positionsOf(feature.geometry);
    if (!position || others.length > 0)
      throw inputError('not-a-point', 'A borehole must be one point.', { field: 'geometry' });
    if (Number(feature.properties[BEDROCK_DEPTH.key]) < 0) {
      throw inputError(
        'bedrock-levels',
        `${BEDROCK_DEPTH.key} is negative, which looks like a level. Give the depth from the ground surface down to rock.`,
        { field: BEDROCK_DEPTH.key },
      );
    }
    const hole = { point: plane.project(position), depth_m: inputs.number(BEDROCK_DEPTH) };
    return hole.point.every(Number.isFinite) ? [hole] : [];
  });
}

function indexOf(holes: Hole[]): Flatbush {
  const index = new Flatbush(holes.length);
  for (const { point } of holes) index.add(...point);
  index.finish();
  return index;
}

/** Boreholes on one spot count as one, at their mean depth. */
function mergedHoles(holes: Hole[], warnings: Warning[]): Hole[] {
  const index = indexOf(holes);
  const taken = new Set<number>();
  let spread_m = 0;
  const merged = holes.flatMap(({ point }, i) => {
    if (taken.has(i)) return [];
    const same = index.neighbors(...point, Infinity, SAME_SPOT_M, (other) => !taken.has(other));
    for (const other of same) taken.add(other);
    const depths = same.map((other) => holes[other].depth_m);
    spread_m = Math.max(spread_m, Math.max(...depths) - Math.min(...depths));
    return { point, depth_m: depths.reduce((a, b) => a + b) / depths.length };
  });
  if (spread_m > DISAGREE_M) {
    const message = phrase`Boreholes on one spot differ by up to ${quantity('spread', spread_m, 'm')} in their depth to rock. Their mean is used: remove any that stopped short of it.`;
    warnings.push(warning('caution', 'boreholes-disagree', message));
  }
  return merged;
}

function surfaceThrough(holes: Hole[]): (x: number, y: number) => number {
  const plateOf = (some: Hole[]): ReturnType<typeof thinPlate> =>
    thinPlate(
      some.map(({ point }) => point),
      some.map(({ depth_m }) => depth_m),
    );
  if (holes.length <= 2 * FEWEST_IN_PATCH) return plateOf(holes);
  const index = indexOf(holes);
  const plates = new Map<number, ReturnType<typeof thinPlate>>();
  const patch = (column: number, row: number): ReturnType<typeof thinPlate> => {
    const key = row * 2 ** 20 + column;
    if (!plates.has(key)) {
      const centre: Point = [column * PATCH_M, row * PATCH_M];
      const near = index
        .neighbors(...centre, MOST_IN_PATCH)
        .map((i) => holes[i])
        .filter(({ point }, rank) => rank < FEWEST_IN_PATCH || distance(point, centre) < 1.5 * PATCH_M);
      plates.set(key, plateOf(near));
    }
    return plates.get(key)!;
  };
  return (x, y) => {
    const [column, row] = [Math.floor(x / PATCH_M), Math.floor(y / PATCH_M)];
    const [u, v] = [ease(x / PATCH_M, column, column + 1), ease(y / PATCH_M, row, row + 1)];
    const along = (j: number): number => (1 - u) * patch(column, j)(x, y) + u * patch(column + 1, j)(x, y);
    return (1 - v) * along(row) + v * along(row + 1);
  };
}

function layerOf(holes: Hole[], hull: Point[]): RockLayer {
  const surface = surfaceThrough(holes);
  const [least, , most] = boxOf(holes.map(({ depth_m }) => [depth_m, 0]));
  const held = (depth_m: number): number => {
    const inRange = Math.max(least, Math.min(most, depth_m));
    return inRange + levelled(depth_m - inRange, OVERSHOOT * (most - least) + 0.1);
  };
  const outline = [hull];
  const restAt = (x: number, y: number): number =>
    contains(outline, x, y) ? 0 : ease(distanceToOutline([x, y], outline), 0, EASE_M);
  const rest = new SplineGrid(nodeByNode((i, j) => restAt(i * CELL_M, j * CELL_M)));
  const known = new SplineGrid(
    nodeByNode((i, j) => {
      const share = 1 - restAt(i * CELL_M, j * CELL_M);
      return share > 0 ? share * held(surface(i * CELL_M, j * CELL_M)) : 0;
    }),
  );
  const [west, south, east, north] = grown(boxOf(hull), EASE_M + 2 * CELL_M);
  return {
    depthAt: (x, y, elsewhere_m) =>
      x < west || x > east || y < south || y > north
        ? elsewhere_m
        : known.at(x / CELL_M, y / CELL_M) + rest.at(x / CELL_M, y / CELL_M) * elsewhere_m,
    covers: (x, y) => contains(outline, x, y),
    mean_m: holes.reduce((sum, { depth_m }) => sum + depth_m, 0) / holes.length,
    cell_m: CELL_M,
  };
}

export function readBoreholes(
  features: readonly SiteFeature[],
  indices: readonly number[],
  plane: LocalPlane,
): Boreholes {
  if (indices.length > MAX_BOREHOLES) {
    throw inputError(
      'too-many-boreholes',
      `The site has ${counted(indices.length, 'borehole')}. Keep the ${formatDigits(MAX_BOREHOLES)} or fewer that are near the works.`,
    );
  }
  const given = indices.flatMap((index) => readHole(features[index], index, plane));
  const warnings: Warning[] = [];
  if (given.length < indices.length) {
    const message = `${counted(indices.length - given.length, 'borehole has', 'boreholes have')} no ${BEDROCK_DEPTH.key} and took no part.`;
    warnings.push(warning('caution', 'boreholes-without-depth', message));
  }
  if (given.length === 0) return { warnings };
  const holes = mergedHoles(given, warnings);
  const hull = convexHull(holes.map(({ point }) => point));
  const { length, width } = extentOf(hull);
  if (width > Math.max(SAME_SPOT_M, Math.min(EASE_M / 5, IN_LINE * length)))
    return { layer: layerOf(holes, hull), warnings };
  const [code, how] =
    holes.length === 1 ? ['boreholes-on-one-spot', 'on one spot'] : ['boreholes-in-line', 'in a line'];
  const message = `The boreholes lie ${how}, so they give no surface for the rock and are not used. It takes three or more that spread over the site.`;
  return { warnings, unusable: warning('caution', code, message) };
}
