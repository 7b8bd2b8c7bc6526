import {
  contains,
  distance,
  linesOf,
  nearestOnLine,
  polygonsOf,
  type Point,
  type Polygon,
} from '../../geo/shapes.js';
import type { Kind, SiteFeature } from '../../site/types.js';
import { knownKindOf } from '../../sources/kinds.js';
import type { MapLayer } from '../layers/display.js';
import type { Selected } from '../state/selection.js';
import type { Workbench } from '../state/workbench.js';
import { widened } from './camera.js';

const LAYER_OF: Record<Kind, MapLayer> = {
  excavation: 'excavations',
  restraint: 'excavations',
  building: 'buildings',
  pipe: 'pipes',
  reading: 'readings',
  context: 'context',
};

/** The visible features within some pixels of a place on screen. */
export function featuresNear(
  { camera, atlas, picture }: Workbench,
  pixel: Point,
  radius: number,
): SiteFeature[] {
  const at = camera.toMap(pixel);
  const { hidden } = picture.display.peek();
  return atlas
    .peek()
    .near(widened([...at, ...at], 2 * radius * camera.metresPerPixel.peek()))
    .filter((feature) => !hidden.includes(LAYER_OF[knownKindOf(feature) ?? 'context']));
}

/** What a click at a pixel would select: a point or a line within `radius`, or else the area under it. */
export function hitAt(workbench: Workbench, pixel: Point, radius: number): Selected | null {
  const { camera, picture, results, history } = workbench;
  const { hidden } = picture.display.peek();
  const { features } = history.committed.peek();
  const near = featuresNear(workbench, pixel, radius);
  const gapTo = (line: number[][]): number => nearestOnLine(pixel, line.map(camera.toScreen)).distance;

  const readings = hidden.includes('readings') ? [] : (picture.readings.peek()?.dots ?? []);
  const walls =
    hidden.includes('excavations') || results.stale.peek()
      ? []
      : (results.latest.peek()?.findings.walls ?? []);
  const [nearest] = [
    ...readings.map(({ index, at }) => ({
      gap: distance(pixel, camera.toScreen(at)) - 3,
      select: () => ({ index }),
    })),
    ...walls.map(({ feature, id, line }) => ({
      gap: gapTo(line),
      select: () => ({ index: feature, wall: id }),
    })),
    ...near.map((feature) => ({
      gap: Math.min(
        ...linesOf(feature.geometry)
          .filter((line) => line.length > 0)
          .map(gapTo),
      ),
      select: () => ({ index: features.indexOf(feature) }),
    })),
  ].sort((a, b) => a.gap - b.gap);
  if (nearest && nearest.gap <= radius) return nearest.select();

  const at = camera.toMap(pixel);
  const under = near.filter((feature) =>
    polygonsOf(feature.geometry).some((rings) => contains(rings as Polygon, ...at)),
  );
  const top = (['restraint', 'excavation', 'building'] as const)
    .map((kind) => under.findLast((feature) => knownKindOf(feature) === kind))
    .find(Boolean);
  return top ? { index: features.indexOf(top) } : null;
}
