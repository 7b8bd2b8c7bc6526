import { LocalPlane } from '../../src/geo/plane.js';
import { mapPositions, type Box, type Point } from '../../src/geo/shapes.js';
import { setSettings } from '../../src/site/features.js';
import type { LonLat, Settings, Site, SiteFeature } from '../../src/site/types.js';
import { versionNeededBy } from '../../src/site/versions.js';
import type { Sketch } from './sketch.js';
import { townOf, type TownPlan } from './town.js';

export interface Sample {
  settings: Omit<Settings, 'version'>;
  centre: LonLat;
  /** How far the town's grid is turned anticlockwise from north. */
  turn_deg: number;
  /** The excavations and whatever else is placed one by one. `locate` gives a wall override's `at`. */
  works: (locate: (point: Point) => LonLat) => Sketch[];
  /** Where the town makes room for the works. */
  cleared: Box[];
  town: TownPlan;
}

const GENERATED =
  'The streets, buildings and pipes are generated and illustrative: they are not the real neighbours.';

export function locator({ centre, turn_deg }: Sample): (point: number[]) => LonLat {
  const plane = new LocalPlane(centre);
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((turn_deg * Math.PI) / 180));
  return ([x, y]) =>
    plane
      .unproject([x * cos - y * sin, x * sin + y * cos])
      .map((degrees) => Number(degrees.toFixed(7))) as LonLat;
}

export function siteOf(sample: Sample): Site {
  const locate = locator(sample);
  const features = [...sample.works(locate), ...townOf(sample.town, sample.cleared)].map(
    ({ geometry, properties }): SiteFeature => ({
      type: 'Feature',
      properties,
      geometry: mapPositions(geometry, locate),
    }),
  );
  const credits = [...(sample.settings.credits ?? []), 'Streets, buildings and pipes are illustrative'];
  const description = `${sample.settings.description} ${GENERATED}`;
  const site: Site = {
    type: 'FeatureCollection',
    settlemap: { version: 1, ...sample.settings, description, credits },
    features,
  };
  return setSettings(site, { version: versionNeededBy(site) as Settings['version'] });
}
