import { inputError } from '../../site/errors.js';
import { addFeatures, indicesOf, kindOf, nameOf, removeFeatures } from '../../site/features.js';
import type { Properties, Site, SiteFeature } from '../../site/types.js';
import { placeOf } from './series.js';
import { LEVEL_INPUTS, TIERS } from './triggers.js';
import { MOVEMENTS, type MonitoringPoint } from './types.js';

/** A point's six levels, under the names of their inputs. */
export function levelProperties(point: MonitoringPoint): Properties {
  return Object.fromEntries(
    MOVEMENTS.flatMap((movement) =>
      LEVEL_INPUTS[movement].map(({ key }, i) => [key, point[movement][TIERS[i]]]),
    ),
  );
}

function featureOf({ id, at, asset, place }: MonitoringPoint): SiteFeature {
  return {
    type: 'Feature',
    geometry: { type: 'Point', coordinates: at },
    properties: { kind: 'monitor', name: id, ...(asset && { asset: asset.name }), ...(place && { place }) },
  };
}

/** An id is never used twice, even after its point has gone, while readings still bear it. */
export function nextPointNumber({ features }: Site): number {
  return (
    1 +
    features.reduce((most, feature, index) => {
      const isPoint = kindOf(feature) === 'monitor' || kindOf(feature) === 'reading';
      return Math.max(most, isPoint ? Number(/^M(\d+)$/.exec(nameOf(feature, index))?.[1] ?? 0) : 0);
    }, 0)
  );
}

/** Adds proposed points to the site's plan, numbered on from its own. Their levels go on following the design. */
export function addPoints(site: Site, points: readonly MonitoringPoint[]): Site {
  const first = nextPointNumber(site);
  return addFeatures(
    site,
    points.map((point, i) => featureOf({ ...point, id: `M${first + i}` })),
  );
}

/** A layer of points in place of the site's own plan. It keeps their names, and any levels that they give. */
export function withPlan(site: Site, features: readonly SiteFeature[]): Site {
  const stray = features.findIndex(({ geometry }) => !placeOf(geometry));
  if (stray >= 0)
    throw inputError('not-a-point', `Feature ${stray + 1} is not a single point. Correct it or remove it.`);
  const points = features.map((feature): SiteFeature => {
    const { id, geometry } = feature;
    const { proposed: _, ...own } = feature.properties;
    const name = own.name ?? own.point ?? own.id ?? id;
    const point = { type: 'Point', coordinates: placeOf(geometry)! } as const;
    return { ...feature, geometry: point, properties: { ...own, kind: 'monitor', name } };
  });
  return addFeatures(removeFeatures(site, indicesOf(site, 'monitor')), points);
}

/** Whether any of its levels would change with the design. */
export const followsDesign = (point: MonitoringPoint): boolean =>
  MOVEMENTS.some((movement) => ['estimate', 'target', 'least'].includes(point[movement].basis));

/**
 * Writes today's levels on each point whose levels follow the design, so that no later change of it, such as a fit to
 * the readings, can raise them. A point that the site does not hold yet is added.
 */
export function fixLevels(site: Site, points: readonly MonitoringPoint[]): Site {
  const features = [...site.features];
  const added: SiteFeature[] = [];
  for (const point of points.filter(followsDesign)) {
    const own = point.feature === null ? featureOf(point) : features[point.feature];
    const fixed = { ...own, properties: { ...own.properties, ...levelProperties(point) } };
    if (point.feature === null) added.push(fixed);
    else features[point.feature] = fixed;
  }
  return addFeatures({ ...site, features }, added);
}
