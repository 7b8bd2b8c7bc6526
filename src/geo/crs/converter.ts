import type { Position } from 'geojson';
import proj4, { type Converter } from 'proj4';
import { inputError } from '../../site/errors.js';
import type { LonLat } from '../../site/types.js';
import { covers, sizeOf } from './area.js';
import { attempt } from './attempt.js';
import type { Definition } from './definition.js';
import type { Shift } from './table.js';
import type { Crs } from './types.js';

type Pair = [number, number];
type Conversions = Pick<Crs, 'toLonLat' | 'fromLonLat' | 'accuracyAt'>;

/** Each is its own inverse. */
const AXES: Record<Definition['axes'], (position: Position) => Pair> = {
  'east-north': ([x, y]) => [x, y],
  'west-south': ([x, y]) => [-x, -y],
  'south-west': ([x, y]) => [-y, -x],
};

function converterFor(projection: string, shift = ''): Converter {
  try {
    return proj4('WGS84', shift ? `${projection} +towgs84=${shift}` : projection);
  } catch {
    throw inputError(
      'unsupported-projection',
      `The projection "${projection}" cannot be used. Give the grid's EPSG code instead.`,
    );
  }
}

/** Converts by the most accurate shift that covers each point, as PROJ does, and elsewhere by the widest. */
export function conversions(
  projection: string,
  shifts: readonly Shift[],
  axes: Definition['axes'] = 'east-north',
  scale = 1,
): Conversions {
  const ranked = shifts.toSorted((a, b) => (a.accuracy === b.accuracy ? 0 : a.accuracy - b.accuracy));
  const widest: Shift | undefined = shifts.toSorted((a, b) => sizeOf(b.area) - sizeOf(a.area))[0];
  const usual = converterFor(projection, widest?.values);
  const converters = new Map([[widest?.values, usual]]);
  const turn = AXES[axes];
  const isUniform = shifts.every(({ values }) => values === widest?.values);

  const shiftAt = (place: Position): Shift | undefined => ranked.find(({ area }) => covers(area, place));
  const converterAt = (place: Position): Converter => {
    const values = (shiftAt(place) ?? widest)?.values;
    const converter = converters.get(values) ?? converterFor(projection, values);
    converters.set(values, converter);
    return converter;
  };

  return {
    toLonLat(position): LonLat {
      const point = turn([position[0] * scale, position[1] * scale]);
      const rough = attempt(usual.inverse, point);
      const best = isUniform ? usual : converterAt(rough);
      return best === usual ? rough : attempt(best.inverse, point);
    },
    fromLonLat(place): Pair {
      const [x, y] = turn(attempt((isUniform ? usual : converterAt(place)).forward, [place[0], place[1]]));
      return [x / scale, y / scale];
    },
    accuracyAt(place): number {
      const accuracy = shiftAt(place)?.accuracy ?? NaN;
      return accuracy === Infinity ? NaN : accuracy;
    },
  };
}
