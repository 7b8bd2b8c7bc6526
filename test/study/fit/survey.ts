import erfc from '@stdlib/math-base-special-erfc';
import { Random } from '../../../sample-sites/generate/random.js';
import { LocalPlane } from '../../../src/geo/plane.js';
import { buildGround } from '../../../src/sources/ground.js';
import type { Properties, Site, SiteFeature } from '../../../src/site/types.js';
import { fitReadings } from '../../../src/study/fit/fit.js';
import type { Fit, FitOptions } from '../../../src/study/fit/types.js';

export const plane = new LocalPlane([10, 50]);
const [LENGTH, WIDTH, DEPTH] = [80, 68, 12.8];

/** An 80 × 68 m pit, 12.8 m deep. Its south wall runs along y = 0 from x = 0. */
export function siteWith(readings: SiteFeature[], properties: Properties = { max_settlement_mm: 30 }): Site {
  const ring = [
    [0, 0],
    [LENGTH, 0],
    [LENGTH, WIDTH],
    [0, WIDTH],
    [0, 0],
  ].map(plane.unproject);
  const pit: SiteFeature = {
    type: 'Feature',
    geometry: { type: 'Polygon', coordinates: [ring] },
    properties: { kind: 'excavation', depth_m: DEPTH, ...properties },
  };
  return { type: 'FeatureCollection', features: [pit, ...readings] };
}

export function fitSite(site: Site, options?: FitOptions): Fit {
  return fitReadings({ site, ground: buildGround(site) }, options);
}

/** A reading `d` behind the south wall. */
export function reading(x: number, d: number, properties: Properties): SiteFeature {
  return {
    type: 'Feature',
    geometry: { type: 'Point', coordinates: plane.unproject([x, -d]) },
    properties: { kind: 'reading', ...properties },
  };
}

/** Roboski & Finno's Eqs. 7 and 9, written out apart from the engine. */
export function along(
  x: number,
  depth = DEPTH,
  inflection = 40 * (-0.069 * Math.log(depth / LENGTH) - 0.03),
): number {
  return 1 - erfc((2.8 * (Math.min(x, LENGTH - x) - inflection)) / (40 - inflection)) / 2;
}

/** The concave trough, out to two depths. */
export function concave(d: number, depth = DEPTH): number {
  return d < depth / 2 ? 0.5 + d / depth : 1.3 - (0.6 * d) / depth;
}

/** Three rows of fifteen points behind the south wall. */
export function survey(measure: (x: number, d: number) => Properties): SiteFeature[] {
  return [3, 7, 13].flatMap((d) =>
    Array.from({ length: 15 }, (_, i) => reading(1.5 + 5.5 * i, d, measure(1.5 + 5.5 * i, d))),
  );
}

export function noise(seed: number, size_mm = 1.5): () => number {
  const random = new Random(seed);
  random.next();
  return () => size_mm * random.normal();
}
