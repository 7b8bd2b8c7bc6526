import type { Ground } from '../../field/ground.js';
import { distanceToArea } from '../../geo/outline.js';
import type { LocalPlane } from '../../geo/plane.js';
import {
  between,
  boxOf,
  distance,
  gapBetweenBoxes,
  positionsOf,
  type Point,
  type Polygon,
} from '../../geo/shapes.js';
import { UTILISATION_BREAKS } from '../../risk/categories.js';
import { Plan } from '../../risk/nearness.js';
import { readPipe } from '../../risk/pipes/attributes.js';
import { dugPitsOf } from '../../risk/rules/jurisdiction.js';
import type { PipeResult } from '../../risk/types.js';
import type { SiteFeature } from '../../site/types.js';

const STEP_M = 0.1;

/** Areas as they are, and lines and points as rings of two points. */
export function shapesOf({ geometry }: SiteFeature, plane: LocalPlane): Polygon[] {
  const segments = plane
    .lines(geometry)
    .flatMap((line) => line.slice(1).map((to, i): Polygon => [[line[i], to]]));
  const shapes = [...plane.polygons(geometry), ...segments];
  return shapes.length > 0
    ? shapes
    : positionsOf(geometry)
        .map(plane.project)
        .map((at) => [[at, at]]);
}

/** In plan, from some shapes to the nearest of these features. Infinity with none. */
export function gapToNearest(shapes: Polygon[], features: readonly SiteFeature[], plane: LocalPlane): number {
  const plan = new Plan(shapes);
  const nearestFirst = features
    .map((feature) => {
      const [west, south, east, north] = boxOf(positionsOf(feature.geometry));
      const box = boxOf(
        [
          [west, south],
          [west, north],
          [east, south],
          [east, north],
        ].map(plane.project),
      );
      return { feature, least_m: gapBetweenBoxes(box, plan.box) };
    })
    .sort((a, b) => a.least_m - b.least_m);
  let gap_m = Infinity;
  for (const { feature, least_m } of nearestFirst) {
    if (least_m >= gap_m) break;
    for (const shape of shapesOf(feature, plane)) gap_m = Math.min(gap_m, plan.gapTo(shape));
  }
  return gap_m;
}

/** How much of a pipe is exposed, in the wedge of an unshored dig, or near or over its limit. */
export function lengthAtRisk({ properties }: SiteFeature, { stretches }: PipeResult, ground: Ground): number {
  const { depth_m, diameter_mm } = readPipe(properties);
  const radius_m = diameter_mm / 2000;
  /** Nearer to its pit than `within_m`, the pipe's outside is in the wedge or in the dig. */
  const wedges = dugPitsOf(ground).map((pit) => {
    const below_m = Math.max(0, depth_m - pit.depth_m);
    const touching_m = Math.sqrt(Math.max(0, radius_m ** 2 - below_m ** 2));
    const slipping_m = pit.repose_deg === null ? 0 : pit.depth_m - depth_m + Math.SQRT2 * radius_m;
    return { pit, within_m: Math.max(touching_m, slipping_m) };
  });
  const inWedges = (from: Point, to: Point): number => {
    const near = wedges.filter(({ pit, within_m }) => gapBetweenBoxes(pit.box, boxOf([from, to])) < within_m);
    const steps = near.length > 0 ? Math.ceil(distance(from, to) / STEP_M) : 0;
    let inside_m = 0;
    for (let step = 0; step < steps; step++) {
      const at = between(from, to, (step + 0.5) / steps);
      if (near.some(({ pit, within_m }) => distanceToArea(at, [pit.polygon]) < within_m))
        inside_m += distance(from, to) / steps;
    }
    return inside_m;
  };
  let length_m = 0;
  for (const { from_m, to_m, line, utilisation } of stretches) {
    if ((utilisation ?? Infinity) >= UTILISATION_BREAKS[1]) length_m += to_m - from_m;
    else
      line
        .map(ground.plane.project)
        .forEach((to, i, points) => (length_m += i > 0 ? inWedges(points[i - 1], to) : 0));
  }
  return length_m;
}
