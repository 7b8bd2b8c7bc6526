type Unit = string | { name: string; conversion_factor: number };
type Measure = number | { value: number; unit: Unit };

interface Method {
  method: { name: string };
  parameters?: { name: string; value: number; unit?: Unit }[];
}

interface Datum {
  name: string;
  ellipsoid: {
    name: string;
    radius?: Measure;
    semi_major_axis?: Measure;
    semi_minor_axis?: Measure;
    inverse_flattening?: number;
  };
  prime_meridian?: { name: string; longitude: Measure };
}

/** A coordinate system as PROJ writes it in JSON. */
export interface ProjJson {
  type?: string;
  id?: { authority: string; code: string | number };
  name?: string;
  components?: ProjJson[];
  source_crs?: ProjJson;
  transformation?: Method;
  base_crs?: ProjJson;
  conversion?: Method;
  datum?: Datum;
  datum_ensemble?: Datum;
  coordinate_system?: { axis: { direction: string; unit?: Unit }[] };
}

const DEGREE = Math.PI / 180;
const quoted = (name = 'unknown'): string => `"${name.replaceAll('"', '')}"`;

/** In metres or radians. */
function sizeOf(unit: Unit = 'unity'): number {
  return typeof unit === 'object' ? unit.conversion_factor : unit === 'degree' ? DEGREE : 1;
}

const unitWkt = (unit: Unit = 'unity'): string =>
  `UNIT[${quoted(typeof unit === 'object' ? unit.name : unit)},${sizeOf(unit)}]`;

const inUnit = (measure: Measure = 0, size = 1): number =>
  typeof measure === 'number' ? measure : (measure.value * sizeOf(measure.unit)) / size;

/** PROJ's three or seven figures, which are in metres, seconds of arc and parts in a million. */
function shiftWkt({ method, parameters = [] }: Method): string {
  if (!/translations|position vector|coordinate frame/i.test(method.name)) return '';
  const turn = /coordinate frame/i.test(method.name) ? -1 : 1;
  return `,TOWGS84[${parameters.map(({ name, value }) => (/rotation/i.test(name) ? turn * value : value)).join()}]`;
}

function geographicWkt(system: ProjJson, shift: string): string | undefined {
  const datum = system.datum ?? system.datum_ensemble;
  if (!datum?.ellipsoid) return undefined;
  const { name, radius, semi_major_axis = radius, semi_minor_axis, inverse_flattening } = datum.ellipsoid;
  const [a, b] = [semi_major_axis, semi_minor_axis ?? semi_major_axis].map((each) => inUnit(each));
  const shape = `SPHEROID[${quoted(name)},${a},${inverse_flattening ?? (a === b ? 0 : a / (a - b))}]`;
  const meridian = `PRIMEM[${quoted(datum.prime_meridian?.name ?? 'Greenwich')},${inUnit(datum.prime_meridian?.longitude, DEGREE)}]`;
  const unit = unitWkt(system.coordinate_system?.axis[0].unit ?? 'degree');
  return `GEOGCS[${quoted(system.name)},DATUM[${quoted(datum.name)},${shape}${shift}],${meridian},${unit}]`;
}

function wktOf(system: ProjJson, shift: string): string | undefined {
  const { base_crs, conversion, coordinate_system: { axis = [] } = {} } = system;
  if (!base_crs) return geographicWkt(system, shift);
  const base = geographicWkt(base_crs, shift);
  if (!base || !conversion || system.type?.startsWith('Derived')) return undefined;
  const angle = sizeOf(base_crs.coordinate_system?.axis[0].unit ?? 'degree');
  const parameters = (conversion.parameters ?? []).map(({ name, value, unit }) => {
    const size = /scale|factor/i.test(name) ? 1 : /ing\b|height/i.test(name) ? sizeOf(axis[0]?.unit) : angle;
    return `PARAMETER[${quoted(name)},${(value * sizeOf(unit)) / size}]`;
  });
  const axes = axis.slice(0, 2).map(({ direction }) => `AXIS["",${direction.toUpperCase()}]`);
  const parts = [
    base,
    `PROJECTION[${quoted(conversion.method.name)}]`,
    ...parameters,
    unitWkt(axis[0]?.unit),
  ];
  return `PROJCS[${[quoted(system.name), ...parts, ...axes].join()}]`;
}

/** What `resolveCrs` can read of it, the most trusted first. Its name counts only where it gives no figures. */
export function textsOfProjJson(system: ProjJson, shift = ''): (string | undefined)[] {
  const inner = system.components?.[0] ?? system.source_crs;
  if (inner) return textsOfProjJson(inner, system.transformation ? shiftWkt(system.transformation) : shift);
  return [system.id && `${system.id.authority}:${system.id.code}`, wktOf(system, shift) ?? system.name];
}
