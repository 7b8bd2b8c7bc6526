import type { Geometry } from 'geojson';
import { between, distance, positionsOf, type Point } from '../../geo/shapes.js';
import type { Triage } from '../../risk/actions.js';
import { footprintOf } from '../../risk/buildings/footprint.js';
import { partsOf } from '../../risk/pipes/stretches.js';
import { nameOf } from '../../site/features.js';
import type { LonLat } from '../../site/types.js';
import type { AssetKind } from '../asset-index.js';
import { assetAt } from './belonging.js';
import { Gauges } from './gauges.js';
import { spotsOnBuilding, spotsOnPipe, type Spot } from './spots.js';
import type { MonitoringPoint, PointAsset, Setting } from './types.js';

const SHARED_M = 0.2;
const STEP_ASIDE_M = 0.5;

export const needsPoints = ({ action }: Triage): boolean => action === 'monitor' || action === 'engineer';

export const textIn = (value: unknown): string | null =>
  typeof value === 'string' || typeof value === 'number' ? String(value).trim() || null : null;

/** Eight decimals of a degree are about a millimetre. */
const rounded = ([lon, lat]: LonLat): LonLat => [Math.round(lon * 1e8) / 1e8, Math.round(lat * 1e8) / 1e8];

/** Neighbours share the corners of a party wall. The second takes its mark a step towards its own next point. */
function ownPlace(spots: (Spot & { asset: PointAsset })[], index: number, taken: Set<string>): Point {
  const { point, asset } = spots[index];
  const key = point.map((each) => Math.round(each / SHARED_M)).join();
  const next = [spots[index + 1], spots[index - 1]].find((spot) => spot?.asset === asset);
  if (taken.has(key) && next) return between(point, next.point, STEP_ASIDE_M / distance(point, next.point));
  taken.add(key);
  return point;
}

/** Points on each building and pipe that needs monitoring or an engineer, numbered in order of priority. */
export function proposedPoints(setting: Setting, gauges = new Gauges(setting)): MonitoringPoint[] {
  const { site, ground } = setting;
  const { plane } = ground;
  const taken = new Set<string>();
  const spotsOf = <Result extends Triage>(
    kind: AssetKind,
    results: Map<number, Result>,
    find: (geometry: Geometry, result: Result) => Spot[],
  ): (Spot & { asset: PointAsset })[] =>
    [...results]
      .filter(([, result]) => needsPoints(result))
      .sort(([, a], [, b]) => a.priority! - b.priority!)
      .flatMap(([feature, result]) => {
        const { geometry } = site.features[feature];
        const asset = { feature, kind, name: nameOf(site.features[feature], feature) };
        return geometry ? find(geometry, result).map((spot) => ({ ...spot, asset })) : [];
      });
  return [
    ...spotsOf('building', setting.buildings, (geometry, result) => {
      const footprint = footprintOf(geometry, plane);
      return footprint ? spotsOnBuilding(footprint, result, ground) : [];
    }),
    ...spotsOf('pipe', setting.pipes, (geometry, result) =>
      spotsOnPipe(partsOf(geometry, plane), result, ground),
    ),
  ].map(({ place, asset }, i, all) => {
    const at = rounded(plane.unproject(ownPlace(all, i, taken)));
    return { id: `M${i + 1}`, at, feature: null, asset, place, ...gauges.at(plane.project(at), asset) };
  });
}

/** The points that the site holds, as features of the kind `monitor`. */
export function storedPoints(setting: Setting, gauges = new Gauges(setting)): MonitoringPoint[] {
  const { site, ground } = setting;
  return (ground.roster.byKind.get('monitor') ?? []).flatMap((feature) => {
    const { geometry, properties } = site.features[feature];
    const [position] = positionsOf(geometry);
    if (!position) return [];
    const [id, point] = [nameOf(site.features[feature], feature).trim(), ground.plane.project(position)];
    const asset = assetAt(point, textIn(properties.asset), setting);
    const at: LonLat = [position[0], position[1]];
    return {
      id,
      at,
      feature,
      asset,
      place: textIn(properties.place),
      ...gauges.at(point, asset, id, properties),
    };
  });
}
