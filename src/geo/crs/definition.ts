import { inputError } from '../../site/errors.js';
import { parseWkt, type WktNode } from './wkt.js';

/** What a system's WKT says, whether it is OGC's version 1 or 2 or Esri's. Angles in degrees, lengths in metres. */
export interface Definition {
  name: string;
  code?: string;
  /** Null for longitude and latitude. */
  method: string | null;
  /** By PROJ's names. */
  parameters: Record<string, number>;
  unit: { name: string; size: number };
  /** South African and Czech grids count westward and southward. */
  axes: 'east-north' | 'west-south' | 'south-west';
  datum: { names: string[]; code?: string; a: number; rf: number; meridian: number; shift?: string };
}

const DEGREE = Math.PI / 180;

/** A name without its case, spaces and punctuation. */
export function bare(name: string): string {
  return name.toLowerCase().replace(/[^a-z0-9+]/g, '');
}

const PARAMETERS: [name: RegExp, key: string, measure: 'angle' | 'length' | 'ratio'][] = [
  [/^(falseeasting|eastingat)/, 'x_0', 'length'],
  [/^(falsenorthing|northingat)/, 'y_0', 'length'],
  [/^(height|projectionplaneoriginheight)$/, 'h_0', 'length'],
  [/^(scalefactor|ellipsoidscaling)/, 'k_0', 'ratio'],
  [/^(standardparallel1|latitudeof(1st)?standardparallel)$/, 'lat_1', 'angle'],
  [/^(standardparallel2|latitudeof2ndstandardparallel)$/, 'lat_2', 'angle'],
  [/^(centralparallel|latitudeof.*(origin|center|centre))$/, 'lat_0', 'angle'],
  [/^(centralmeridian|longitudeof.*(origin|center|centre))$/, 'lon_0', 'angle'],
  [/^(azimuth|colatitudeofconeaxis)/, 'alpha', 'angle'],
  [/^(rectifiedgridangle|anglefromrectified|xyplanerotation)/, 'gamma', 'angle'],
];

const UNIT_NAMES: [size: number, name: string][] = [
  [1, 'metre'],
  [0.3048, 'foot'],
  [1200 / 3937, 'US survey foot'],
];

function codeOf(node: WktNode): string | undefined {
  const id = node.child(/^(AUTHORITY|ID)$/);
  return id && `${id.name.toUpperCase()}:${id.values[1]}`;
}

function unitOf(node: WktNode): WktNode | undefined {
  return node.child(/UNIT$/) ?? node.child(/^AXIS$/)?.child(/UNIT$/);
}

function datumOf(base: WktNode, root: WktNode): Definition['datum'] {
  const ellipsoid = base.find(/^(SPHEROID|ELLIPSOID)$/);
  const datum = base.child(/DATUM$|^ENSEMBLE$/);
  if (!ellipsoid || !(ellipsoid.number() > 0))
    throw inputError('damaged-crs', 'The coordinate system names no ellipsoid.');
  const meridian = base.child(/^PRIMEM/);
  const bound = root.find(/^ABRIDGEDTRANSFORMATION$/)?.all(/^PARAMETER$/);
  return {
    names: [datum?.name ?? '', base.name],
    code: codeOf(base),
    a: ellipsoid.number() * (unitOf(ellipsoid)?.number() ?? 1),
    rf: ellipsoid.number(2),
    meridian: meridian ? (meridian.number() * (unitOf(meridian)?.number() ?? DEGREE)) / DEGREE : 0,
    shift:
      datum?.child(/^TOWGS84$/)?.values.join() ??
      (bound?.length === 3 ? bound.map((each) => each.number()).join() : undefined),
  };
}

function parametersOf(conversion: WktNode, angle: number, length: number): Record<string, number> {
  const parameters: Record<string, number> = {};
  for (const node of conversion.all(/^PARAMETER$/)) {
    const [, key, measure] = PARAMETERS.find(([name]) => name.test(bare(node.name))) ?? [];
    if (!key) continue;
    const size = unitOf(node)?.number() ?? (measure === 'angle' ? angle : measure === 'length' ? length : 1);
    parameters[key] = node.number() * (measure === 'angle' ? degreesIn(size) : size);
  }
  return parameters;
}

/** Writers round the size of a degree differently. */
function degreesIn(radians: number): number {
  return Number((radians / DEGREE).toPrecision(8));
}

function axesOf(system: WktNode): Definition['axes'] {
  const directions = system.all(/^AXIS$/).map((axis) => bare(axis.values[1] ?? ''));
  const order = directions.join('-');
  if (order === 'west-south' || order === 'south-west') return order;
  const method = system.child(/^PROJECTION$/)?.name ?? '';
  if (/south.orientated/i.test(method)) return 'west-south';
  const mirror = system.all(/^PARAMETER$/).find((node) => bare(node.name) === 'xscale');
  return mirror?.number() === 1 ? 'south-west' : 'east-north';
}

export function readDefinition(wkt: string): Definition {
  const root = parseWkt(wkt);
  const system = root.find(/^(PROJ(CS|CRS|ECTEDCRS)|GEOG(CS|CRS|RAPHICCRS)|GEOD(ETIC)?CRS)$/);
  if (!system || root.find(/^DERIVINGCONVERSION$/)) {
    throw inputError('local-crs', 'The coordinate system is a local one, not tied to a place on the Earth.');
  }
  const base = system.child(/^(GEOGCS|BASEGEO.CRS)$/) ?? system;
  const angle = unitOf(base)?.number() ?? DEGREE;
  const common = {
    name: system.name,
    code: codeOf(system),
    datum: datumOf(base, root),
    axes: axesOf(system),
  };
  if (base === system) {
    const size = degreesIn(angle);
    return {
      ...common,
      method: null,
      parameters: {},
      unit: { name: size === 0.9 ? 'grad' : 'degree', size },
    };
  }
  const conversion = system.child(/^CONVERSION$/) ?? system;
  const size = unitOf(system)?.number() ?? 1;
  const name = UNIT_NAMES.find((unit) => Math.abs(unit[0] - size) < 1e-8)?.[1] ?? unitOf(system)?.name ?? '';
  // GDAL writes Web Mercator as a plain Mercator, and tells the truth only in an extension.
  const spherical = system.child(/^EXTENSION$/)?.values[1]?.includes('@null');
  const method = spherical ? 'Pseudo Mercator' : (conversion.child(/^(PROJECTION|METHOD)$/)?.name ?? '');
  return { ...common, method, parameters: parametersOf(conversion, angle, size), unit: { name, size } };
}
