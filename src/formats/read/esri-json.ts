import type { Geometry, Position } from 'geojson';
import { inputError } from '../../site/errors.js';
import { isRecord } from '../../site/features.js';
import type { Properties } from '../../site/types.js';
import { arcThrough, ellipseArc, extend, spline, sweepBetween } from './curves.js';
import { domainsOf, type EsriDomain, type EsriSchema } from './domains.js';
import { LayerBuilder } from './layer.js';
import { checkCount } from './limits.js';
import { lineOrMulti, nestRings } from './rings.js';
import type { InputLayer } from './types.js';

interface SpatialReference {
  wkid?: number;
  latestWkid?: number;
  wkt?: string;
}

type EllipticArc = [
  end: Position,
  centre: Position,
  minor: number,
  clockwise: number,
  rotation?: number,
  axis?: number,
  ratio?: number,
];
type Step =
  | Position
  | { c?: [end: Position, middle: Position]; a?: EllipticArc; b?: [end: Position, Position, Position] };

interface EsriGeometry {
  x?: number | 'NaN' | null;
  y?: number;
  points?: Position[];
  paths?: Step[][];
  curvePaths?: Step[][];
  rings?: Step[][];
  curveRings?: Step[][];
  spatialReference?: SpatialReference;
}

export interface EsriField {
  name: string;
  type?: string;
  domain?: EsriDomain | null;
}

export interface FeatureSet extends EsriSchema {
  features: ({ attributes?: Properties; geometry?: EsriGeometry | null } | null)[];
  fields?: EsriField[];
  objectIdFieldName?: string;
  spatialReference?: SpatialReference;
}

function ellipticArc(
  from: Position,
  [to, centre, , clockwise, rotation = 0, axis, ratio = 1]: EllipticArc,
): Position[] {
  const size = axis ?? Math.hypot(from[0] - centre[0], from[1] - centre[1]);
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  const [start, end] = [from, to].map(([x, y]) => {
    const [dx, dy] = [x - centre[0], y - centre[1]];
    return Math.atan2((dy * cos - dx * sin) / ratio, dx * cos + dy * sin);
  });
  const sweep = clockwise ? -sweepBetween(end, start) : sweepBetween(start, end);
  const arc = ellipseArc(
    centre,
    [size * cos, size * sin],
    [-size * ratio * sin, size * ratio * cos],
    start,
    sweep,
  );
  return [...arc.slice(1, -1), to];
}

function pathOf(steps: Step[]): Position[] {
  const path: Position[] = [];
  for (const step of steps) {
    const from = path[path.length - 1];
    if (Array.isArray(step)) path.push(step);
    else if (step.c) extend(path, arcThrough(from, step.c[1], step.c[0]));
    else if (step.a) extend(path, ellipticArc(from, step.a));
    else if (step.b)
      extend(path, spline([from, step.b[1], step.b[2], step.b[0]], [0, 0, 0, 0, 1, 1, 1, 1], 3));
    else throw inputError('bad-geometry', 'It holds a curve of an unknown kind.');
  }
  return path;
}

function geometryOf(geometry: EsriGeometry): Geometry | null {
  const { x, y = NaN, points, curveRings, rings = curveRings, curvePaths, paths = curvePaths } = geometry;
  if (rings) return nestRings((curveRings ?? rings).map(pathOf));
  if (paths) return lineOrMulti((curvePaths ?? paths).map(pathOf));
  if (points) return { type: 'MultiPoint', coordinates: points };
  if (x != null && x !== 'NaN') return { type: 'Point', coordinates: [x, y] };
  if ('x' in geometry || Object.keys(geometry).length === 0) return null;
  throw inputError('bad-geometry', 'It is not a point, a line or a polygon.');
}

function isoDate(milliseconds: unknown): unknown {
  const date = typeof milliseconds === 'number' ? new Date(milliseconds).toJSON() : null;
  return date?.replace('T00:00:00.000Z', '') ?? milliseconds;
}

function isFeatureSet(value: unknown): value is FeatureSet {
  if (!isRecord(value) || !Array.isArray(value.features) || value.type === 'FeatureCollection') return false;
  return (
    'geometryType' in value ||
    'fields' in value ||
    value.features.some((each) => isRecord(each) && 'attributes' in each)
  );
}

export async function layerFromFeatureSet(name: string, set: FeatureSet): Promise<InputLayer> {
  checkCount('features', set.features.length);
  const fields = Array.isArray(set.fields) ? set.fields : [];
  const idField = set.objectIdFieldName ?? fields.find(({ type }) => type === 'esriFieldTypeOID')?.name ?? '';
  const dates = fields.filter(({ type }) => type === 'esriFieldTypeDate');
  const builder = new LayerBuilder(name);
  for (const feature of set.features) {
    const properties = isRecord(feature?.attributes) ? feature.attributes : {};
    for (const { name: key } of dates) if (key in properties) properties[key] = isoDate(properties[key]);
    const id = properties[idField];
    const read = (): Geometry | null => (feature?.geometry ? geometryOf(feature.geometry) : null);
    builder.add(properties, read, typeof id === 'number' || typeof id === 'string' ? id : undefined);
  }

  const { latestWkid, wkid, wkt } =
    set.spatialReference ?? set.features.find((each) => each?.geometry)?.geometry?.spatialReference ?? {};
  const layer = await builder.finish(...[latestWkid, wkid, wkt].map((each) => (each ? String(each) : null)));
  const columns = [...fields.map((each) => each.name), ...Object.keys(layer.features[0]?.properties ?? {})];
  return { ...layer, ...domainsOf(set, columns) };
}

/** The feature sets of a feature collection, as ArcGIS Online exports one, each with its layer's schema. */
export function featureSetsIn(value: unknown): [name: string | undefined, set: FeatureSet][] {
  if (isFeatureSet(value)) return [[undefined, value]];
  const layers: unknown[] = isRecord(value) && Array.isArray(value.layers) ? value.layers : [];
  return layers.filter(isRecord).flatMap(({ layerDefinition, featureSet }) => {
    if (!isRecord(featureSet)) return [];
    const set = { ...(isRecord(layerDefinition) ? layerDefinition : {}), ...featureSet };
    return isFeatureSet(set) ? [[typeof set.name === 'string' ? set.name : undefined, set] as const] : [];
  });
}
