import { warning, type Warning } from '../../site/notes.js';
import { phrase, quantity } from '../../site/wording.js';
import { conversions } from './converter.js';
import type { Definition } from './definition.js';
import { projString } from './projection.js';
import type { Grid, Shift } from './table.js';
import type { Crs } from './types.js';

/** A shift that a definition gives itself, and that is taken at its word. */
export function ownShift(values: string): Shift[] {
  return [{ area: [-180, -90, 180, 90], accuracy: 0, values }];
}

/** Datums on WGS 84's ellipsoid or GRS 80 were set by satellite, and nearly all lie within 2 m of WGS 84. */
export function unknownDatum(name: string, a: number): Warning {
  const subject =
    name && !/unknown|unnamed/i.test(name) ? `The datum "${name}"` : 'The datum is not named, and';
  const start = `${subject} has no known shift to WGS 84, so none was made.`;
  return Math.abs(a - 6378137) < 1
    ? warning(
        'caution',
        'unknown-datum',
        phrase`${start} It uses a modern ellipsoid, so the data is probably within ${quantity('accuracy', 2, 'm')} of its place.`,
      )
    : warning(
        'danger',
        'unknown-datum',
        `${start} The data may be hundreds of metres out of place. Check it against the basemap, or save it in WGS 84 from your GIS.`,
      );
}

export function conversionsOf(
  definition: Definition,
  shifts: readonly Shift[],
): ReturnType<typeof conversions> {
  const { method, unit, axes } = definition;
  return conversions(projString(definition), shifts, axes, method === null ? unit.size : 1);
}

export function crsOf(definition: Definition, shifts: readonly Shift[], wkt: string): Crs {
  const { name, method, unit, datum } = definition;
  return {
    code: null,
    epsg: null,
    name,
    definition: wkt,
    geographic: method === null,
    unit: unit.name,
    metresPerUnit: method === null ? NaN : unit.size,
    ...conversionsOf(definition, shifts),
    wkt,
    esriWkt: wkt,
    area: null,
    warnings: shifts.length > 0 ? [] : [unknownDatum(datum.names[0], datum.a)],
  };
}

export function crsOfGrid(grid: Grid): Crs {
  const { code, name, area } = grid;
  return {
    ...crsOf(grid.definition, grid.datum.shifts, grid.wkt('ogc')),
    code,
    epsg: code.startsWith('EPSG:') ? Number(code.slice(5)) : null,
    name,
    definition: code,
    esriWkt: grid.wkt('esri'),
    area,
  };
}
