import type { ReadonlySignal } from '@preact/signals';
import {
  contains,
  distance,
  linesOf,
  nearestOnLine,
  polygonsOf,
  type Point,
  type Polygon,
} from '../../geo/shapes.js';
import { outlinesOf } from '../../presentation/drawing/items.js';
import type { Kind, SiteFeature } from '../../site/types.js';
import { knownKindOf, SOURCE_KINDS } from '../../sources/kinds.js';
import type { MapLayer } from '../../presentation/drawing/display.js';
import type { Selected } from '../state/selection.js';
import { widened } from '../../geo/globe.js';
import type { Camera } from './camera.js';
import { isPlainDesign, pointsOf } from '../../presentation/design.js';
import type { FeatureIndex } from '../state/feature-index.js';
import type { Symbology } from '../state/symbology.js';
import type { Results } from '../state/results.js';
import type { SiteHistory } from '../state/history.js';

/** What it takes to find the features at a place on screen. */
export interface Pickable {
  camera: Camera;
  featureIndex: ReadonlySignal<FeatureIndex>;
  symbology: Symbology;
  results: Results;
  history: SiteHistory;
}

const LAYER_OF: Record<Kind, MapLayer> = {
  building: 'buildings',
  pipe: 'pipes',
  reading: 'readings',
  monitor: 'readings',
  context: 'context',
  notice: 'excavations',
  ...Object.fromEntries(SOURCE_KINDS.map(({ kind }) => [kind, 'excavations'])),
  tunnel: 'tunnels',
  borehole: 'boreholes',
};
/** Where areas overlap, the first of these is the one meant. */
const TOPMOST_FIRST = [...SOURCE_KINDS.map(({ kind }) => kind).toReversed(), 'notice', 'building'];

/** The visible features within some pixels of a place on screen. */
export function featuresNear(
  { camera, featureIndex, symbology }: Pickable,
  pixel: Point,
  radius: number,
): SiteFeature[] {
  const at = camera.toMap(pixel);
  const { hidden } = symbology.display.peek();
  return featureIndex
    .peek()
    .near(widened([...at, ...at], 2 * radius * camera.metresPerPixel.peek()))
    .filter((feature) => !hidden.includes(LAYER_OF[knownKindOf(feature) ?? 'context']));
}

const MARK_RADIUS_PX = 8;

/** The asset whose mark is under a pixel. In 3D a mark stands on its roof, which is found another way. */
function markedAt(
  { camera, symbology, results }: Pickable,
  pixel: Point,
  near: SiteFeature[],
): SiteFeature | undefined {
  if (symbology.display.peek().extruded || results.stale.peek()) return undefined;
  const candidates = new Set(near);
  const [nearest] = (symbology.scene.peek()?.marks ?? [])
    .filter(({ feature }) => candidates.has(feature))
    .map(({ feature, at }) => ({ feature, gap: distance(pixel, camera.toScreen(at)) }))
    .sort((a, b) => a.gap - b.gap);
  return nearest && nearest.gap <= MARK_RADIUS_PX ? nearest.feature : undefined;
}

/** What a click at a pixel would select: a mark, a point or a line within `radius`, or else the area under it. */
export function hitAt(state: Pickable, pixel: Point, radius: number): Selected | null {
  const { camera, symbology, results, history } = state;
  const { hidden } = symbology.display.peek();
  const { features } = history.committed.peek();
  const near = featuresNear(state, pixel, radius);
  const marked = markedAt(state, pixel, near);
  if (marked) return { index: features.indexOf(marked) };
  const gapTo = (line: number[][]): number => nearestOnLine(pixel, line.map(camera.toScreen)).distance;

  const readings = hidden.includes('readings') ? [] : (symbology.readings.peek()?.dots ?? []);
  const walls =
    hidden.includes('excavations') || results.stale.peek()
      ? []
      : (results.latest.peek()?.findings.walls ?? []);
  const bores =
    hidden.includes('tunnels') || results.stale.peek() ? [] : (results.latest.peek()?.findings.bores ?? []);
  const [nearest] = [
    ...readings
      .filter(({ index }) => index >= 0)
      .map(({ index, at }) => ({
        gap: distance(pixel, camera.toScreen(at)) - 3,
        select: () => ({ index }),
      })),
    ...walls.map(({ feature, id, line }) => ({
      gap: gapTo(line),
      select: () => ({ index: feature, wall: id }),
    })),
    ...near
      .filter((feature) => bores.length === 0 || knownKindOf(feature) !== 'tunnel')
      .map((feature) => ({
        gap: Math.min(
          ...(knownKindOf(feature) === 'notice' ? outlinesOf(feature.geometry) : linesOf(feature.geometry))
            .filter((line) => line.length > 0)
            .map(gapTo),
          ...(isPlainDesign(feature) || knownKindOf(feature) === 'notice'
            ? pointsOf(feature.geometry)
            : []
          ).map((at) => distance(pixel, camera.toScreen(at)) - 3),
        ),
        select: () => ({ index: features.indexOf(feature) }),
      })),
  ].sort((a, b) => a.gap - b.gap);
  if (nearest && nearest.gap <= radius) return nearest.select();

  const at = camera.toMap(pixel);
  const under = near.filter((feature) =>
    polygonsOf(feature.geometry).some((rings) => contains(rings as Polygon, ...at)),
  );
  const top = TOPMOST_FIRST.map((kind) => under.findLast((feature) => knownKindOf(feature) === kind)).find(
    Boolean,
  );
  if (top) return { index: features.indexOf(top) };
  // A bore is under the buildings that it passes, so they come first.
  const bore = bores.find(
    ({ line, diameter_m }) => gapTo(line) <= Math.max(radius, diameter_m / 2 / camera.metresPerPixel.peek()),
  );
  return bore ? { index: bore.feature } : null;
}
