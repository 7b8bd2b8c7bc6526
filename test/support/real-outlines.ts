import { readFileSync } from 'node:fs';
import { LocalPlane } from '../../src/geo/plane.js';
import { sharedData } from './shared-data.js';

const CITIES = ['chicago_loop', 'helsinki'];

export const cityFeatures = (name: string, properties: object) =>
  JSON.parse(readFileSync(sharedData('cities', `${name}.geojson`), 'utf8')).features.map((feature) => ({
    ...feature,
    properties: { ...feature.properties, ...properties },
  }));

/** The 18 construction sites' outer rings, in metres from their first vertices. */
export const realRings = () =>
  CITIES.flatMap((city) => cityFeatures(`${city}_construction_sites`, {})).map(({ geometry }) => {
    const first = geometry.coordinates.flat(geometry.type === 'Polygon' ? 1 : 2)[0];
    return new LocalPlane(first).polygons(geometry)[0][0];
  });
