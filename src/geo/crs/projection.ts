import { inputError } from '../../site/errors.js';
import { bare, type Definition } from './definition.js';

// proj4 can read WKT itself, but it drops datum shifts and misreads grads, meridians and oblique grids.
// So WKT becomes a PROJ string here, and the tests check the result against PROJ for every grid.

type Parameters = Record<string, number | string | undefined>;
type Method = [name: RegExp, convert: (given: Record<string, number>) => Parameters];

const plain = (proj: string) => (given: Parameters) => ({ proj, ...given });
const trueAtParallel =
  (proj: string) =>
  ({ lat_1, ...rest }: Parameters) => ({ proj, ...rest, lat_ts: lat_1 || undefined });

function oblique({ lon_0, alpha, gamma = alpha, ...rest }: Record<string, number>): Parameters {
  return { proj: 'omerc', ...rest, lonc: lon_0, alpha, gamma };
}

function polar({ lat_0, lat_1 = lat_0, ...rest }: Record<string, number>): Parameters {
  return {
    proj: 'stere',
    ...rest,
    lat_0: Math.sign(lat_1) * 90,
    lat_ts: Math.abs(lat_1) < 90 ? lat_1 : undefined,
  };
}

/** The Belgian method turns the cone by 29.2985 seconds, which is a shift of its central meridian. */
const BELGIAN_TURN_DEG = 29.2985 / 3600 / 0.77164219;

const METHODS: Method[] = [
  [/^(transversemercator(southorientated|complex|3d)?|gausskruger)$/, plain('tmerc')],
  [
    /^lambert(conformalconic|conicconformal)(1sp|2sp|2spmichigan)?$/,
    (given) => ({ proj: 'lcc', lat_1: given.lat_0, ...given }),
  ],
  [/^lambert.*2spbelgium$/, (given) => ({ proj: 'lcc', ...given, lon_0: given.lon_0 + BELGIAN_TURN_DEG })],
  [/^albers/, plain('aea')],
  [/^(colombiaurban|igacplanocartesiano)$/, plain('col_urban')],
  [/^cassini(soldner)?$/, plain('cass')],
  [/^(oblique|double)stereographic$/, plain('sterea')],
  [/^(polarstereographic(variant[ab])?|stereographic(north|south)pole)$/, polar],
  [/^stereographic$/, plain('stere')],
  [
    /^((hotine)?obliquemercator(azimuthcenter|variantb)|obliquemercator|rectifiedskeworthomorphiccenter)$/,
    ({ alpha, gamma = alpha, ...rest }) =>
      Math.abs(alpha - 90) < 1e-6 ? { proj: 'somerc', ...rest } : oblique({ alpha, gamma, ...rest }),
  ],
  [
    /^(hotineobliquemercator(varianta|azimuthnaturalorigin)?|rectifiedskeworthomorphicnaturalorigin)$/,
    (given) => ({ ...oblique(given), no_uoff: 1 }),
  ],
  [/^swissobliquecylindrical$/, plain('somerc')],
  [/^labordeobliquemercator$/, ({ alpha, ...rest }) => ({ proj: 'labrd', ...rest, azi: alpha })],
  [/^krovak(northorientated)?$/, plain('krovak')],
  [/^(american)?polyconic$/, plain('poly')],
  [/^newzealandmapgrid$/, plain('nzmg')],
  [/^mercator(1sp|2sp|variant[ab])?$/, trueAtParallel('merc')],
  [/^lambertazimuthalequalarea$/, plain('laea')],
  [/^(modified)?azimuthalequidistant$/, plain('aeqd')],
  [/^equidistantconic$/, plain('eqdc')],
  [/^(lambert)?cylindricalequalarea$/, trueAtParallel('cea')],

  [/^equalearth$/, plain('eqearth')],
  [/^sinusoidal$/, plain('sinu')],
];

const WEB_MERCATOR = /pseudomercator|mercatorauxiliarysphere/;

/** The PROJ string of a definition, without its datum shift and with axes east and north. */
export function projString({ name, method, parameters, unit, datum }: Definition): string {
  const { a, rf, meridian } = datum;
  let terms: Parameters = { proj: 'longlat' };
  let shape: Parameters = rf > 0 ? { a, rf } : { a, b: a };
  if (
    method !== null &&
    (WEB_MERCATOR.test(bare(method)) || /(web|pseudo|google(maps)?(global)?)mercator/.test(bare(name)))
  ) {
    terms = trueAtParallel('merc')(parameters);
    shape = { a, b: a };
  } else if (method !== null) {
    const convert = METHODS.find(([pattern]) => pattern.test(bare(method)))?.[1];
    if (!convert) {
      throw inputError(
        'unsupported-projection',
        `"${name}" uses the projection "${method}", which Settlemap cannot convert. Save the data in WGS 84 from your GIS.`,
      );
    }
    terms = convert(parameters);
  }
  const to_meter = method === null ? undefined : unit.size;
  return Object.entries({ ...terms, ...shape, pm: meridian || undefined, to_meter })
    .flatMap(([key, value]) => (value === undefined ? [] : `+${key}=${value}`))
    .join(' ');
}
