import type { Geometry, Position } from 'geojson';
import { widened } from '../../geo/globe.js';
import { overlaps, type Box } from '../../geo/shapes.js';
import { kindOf } from '../../site/features.js';
import type { Site, SiteFeature } from '../../site/types.js';
import { isWorks } from '../../sources/kinds.js';
import { boxAround, featureBox } from '../feature-box.js';

export const SKETCH = { width: 288, height: 192 };
const MARGIN_M = 35;
const MOST_FEATURES = 400;
const MOST_VERTICES = 60;

/** A small plan of a site, as SVG paths. */
export type SiteSketch = Record<'buildings' | 'pipes' | 'works', string>;

function linesOf(geometry: Geometry | null): Position[][] {
  switch (geometry?.type) {
    case 'Point':
      return [[geometry.coordinates, geometry.coordinates]];
    case 'LineString':
      return [geometry.coordinates];
    case 'MultiLineString':
    case 'Polygon':
      return geometry.coordinates;
    case 'MultiPolygon':
      return geometry.coordinates.flat();
    default:
      return [];
  }
}

/** The box of longitude and latitude that the sketch shows. */
function frameOf(features: SiteFeature[], works: SiteFeature[]): Box {
  const [west, south, east, north] = widened(boxAround(works.length > 0 ? works : features), MARGIN_M);
  const [lon, lat] = [(west + east) / 2, (south + north) / 2];
  const squeeze = Math.cos((lat * Math.PI) / 180);
  const scale = Math.min(SKETCH.width / ((east - west) * squeeze), SKETCH.height / (north - south));
  const [across, up] = [SKETCH.width / 2 / scale / squeeze, SKETCH.height / 2 / scale];
  return [lon - across, lat - up, lon + across, lat + up];
}

function drawn(box: Box, works: SiteFeature[], near: SiteFeature[]): SiteSketch {
  const [across, up] = [SKETCH.width / (box[2] - box[0]), SKETCH.height / (box[3] - box[1])];
  const pointOf = ([x, y]: Position): string =>
    `${Math.round((x - box[0]) * across)} ${Math.round((box[3] - y) * up)}`;
  const thinned = <Item>(items: Item[], most: number): Item[] =>
    items.filter((_, n) => n % Math.ceil(items.length / most) === 0 || n === items.length - 1);
  const pathOf = (some: SiteFeature[]): string =>
    thinned(some, MOST_FEATURES)
      .flatMap(({ geometry }) =>
        linesOf(geometry).map((line) => {
          const path = `M${thinned(line, MOST_VERTICES).map(pointOf).join(' ')}`;
          // There and back, so that a fill leaves a line a line.
          return geometry?.type.endsWith('Polygon')
            ? path
            : `${path} ${thinned(line, MOST_VERTICES).reverse().map(pointOf).join(' ')}`;
        }),
      )
      .join('');
  return {
    buildings: pathOf(near.filter((feature) => kindOf(feature) === 'building')),
    pipes: pathOf(near.filter((feature) => kindOf(feature) === 'pipe')),
    works: pathOf(works),
  };
}

export function sketchOf({ features }: Site): SiteSketch {
  const works = features.filter(isWorks);
  const box = frameOf(features, works);
  return drawn(
    box,
    works,
    features.filter((feature) => overlaps(featureBox(feature), box)),
  );
}
