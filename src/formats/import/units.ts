import { BUILDING_FIELDS } from '../../risk/buildings/inputs.js';
import { PIPE_FIELDS } from '../../risk/pipes/attributes.js';
import { unitColumnsFor, unitInRow } from '../../risk/words/units.js';
import { numberOrNaN } from '../../site/numbers.js';
import type { Kind } from '../../site/types.js';
import type { Box } from '../../geo/shapes.js';
import type { InputLayer } from '../read/types.js';
import {
  cellOf,
  columnFor,
  columnsOf,
  middleValue,
  numbersOf,
  sampleOf,
  unitInName,
  valuesOf,
} from './columns.js';
import { FIELDS, type Field, type LengthUnit } from './fields.js';
import { guessCoordinates, located } from './table-geometry.js';
import type { ColumnPlan } from './types.js';

/** The sizes above 3 inches in which pipes are made. */
const INCH_SIZES = new Set([
  3.5, 4, 4.5, 5, 6, 7, 8, 9, 10, 12, 14, 15, 16, 18, 20, 21, 22, 24, 26, 27, 28, 30,
]);

/** The United States, roughly, whose registers are in feet even where their coordinates are not. */
const IN_FEET: Box[] = [
  [-125, 32, -83, 49],
  [-107, 25, -66, 43],
  [-76, 43, -66, 45],
  [-170, 52, -141, 72],
  [-161, 18, -154, 23],
];

const hasGridInFeet = ({ crs }: InputLayer): boolean => crs?.unit.includes('foot') ?? false;

function liesWhereFeetAreUsed(layer: InputLayer): boolean {
  const { crs, table } = layer;
  const { bounds } = table
    ? located(layer, { coordinates: guessCoordinates(layer), decimal: table.decimal ?? null })
    : layer;
  if (!bounds || !(crs ?? table)) return false;
  const middle = [(bounds[0] + bounds[2]) / 2, (bounds[1] + bounds[3]) / 2];
  const [lon, lat] = crs?.toLonLat(middle) ?? middle;
  return IN_FEET.some(([west, south, east, north]) => lon > west && lon < east && lat > south && lat < north);
}

/** Sizes over 60 are millimetres. Those up to 30 are inches, unless they look as much like centimetres. */
function diameterUnit(layer: InputLayer, sizes: number[]): LengthUnit | null {
  const typical = middleValue(sizes);
  if (sizes.length === 0 || typical > 60) return 'mm';
  if (typical < 0.7) return 'm';
  if (typical > 30 || (typical < 3 && !sizes.every(Number.isInteger))) return null;
  const odd = sizes.filter((size) => size > 3 && !(INCH_SIZES.has(size) || (size > 30 && size % 3 === 0)));
  if (odd.length > sizes.length / 10) return null;
  const couldBeCentimetres = sizes.every((size) => size >= 10 && (size % 5 === 0 || size === 16));
  return couldBeCentimetres && !hasGridInFeet(layer) && !liesWhereFeetAreUsed(layer) ? null : 'in';
}

/** A storey is about 3 m, or 10 ft. */
function heightUnit(layer: InputLayer, height: string): LengthUnit | undefined {
  const storeys = columnFor(layer, BUILDING_FIELDS.storeys);
  const ratios = (storeys ? sampleOf(layer.features) : []).map(
    ({ properties }) => numberOrNaN(properties[height]) / numberOrNaN(properties[storeys as string]),
  );
  const perStorey = middleValue(ratios.filter((ratio) => ratio > 0 && ratio < Infinity));
  if (perStorey > 8 || perStorey < 5) return perStorey > 8 ? 'ft' : 'm';
  // New York's footprints, under their full name and their Shapefile's.
  return /^height_?roof?$/i.test(height) ? 'ft' : undefined;
}

function hasInchDiameters(layer: InputLayer): boolean {
  const column = columnFor(layer, PIPE_FIELDS.diameter);
  if (column === undefined) return false;
  const isInches = (cell: unknown): boolean => typeof cell === 'string' && /\d\s*("|”|in)/i.test(cell);
  return (
    guessUnit(layer, PIPE_FIELDS.diameter, column) === 'in' ||
    sampleOf(valuesOf(layer, column), 50).some(isInches)
  );
}

/** Undefined for a field that is no length, and null when the user must say. */
function guessUnit(
  layer: InputLayer,
  field: Field,
  column: string,
  numbers?: number[],
): LengthUnit | null | undefined {
  if (!field.unit) return undefined;
  const named = unitInName(column);
  if (named) return named;
  const bare = numbers ?? numbersOf(layer, column);
  if (field.key === 'diameter_mm')
    return diameterUnit(
      layer,
      bare.filter((size) => size > 0),
    );
  if (field.unit === 'mm') return bare.length > 0 ? null : 'mm';
  const known = field.key === 'height_m' ? heightUnit(layer, column) : undefined;
  if (known || hasGridInFeet(layer)) return known ?? 'ft';
  const isOfPipe = FIELDS.pipe.includes(field);
  // OpenStreetMap and Overture have made a plain `height` metres everywhere.
  const isOfAsset = isOfPipe || (field.key === 'height_m' && column !== 'height');
  const mayBeFeet = (isOfAsset && liesWhereFeetAreUsed(layer)) || (isOfPipe && hasInchDiameters(layer));
  return mayBeFeet && bare.length > 0 ? null : 'm';
}

/** A column as one of Settlemap's fields, with its unit or the column that gives the unit row by row. */
export function planColumn(layer: InputLayer, field: Field, column: string): ColumnPlan {
  if (!field.unit) return { column };
  const candidates = unitInName(column) ? [] : unitColumnsFor(column, columnsOf(layer), field.names);
  for (const unitColumn of candidates) {
    const sized = layer.features.flatMap(({ properties }) => {
      const size = numberOrNaN(cellOf(layer, properties, column), layer.table?.decimal);
      const cell = cellOf(layer, properties, unitColumn);
      return size ? [{ size, unit: unitInRow(unitColumn, cell, field.unit === 'mm', size) }] : [];
    });
    const unnamed = sized.flatMap(({ size, unit }) => (unit ? [] : size));
    if (unnamed.length < sized.length)
      return { column, unitColumn, unit: guessUnit(layer, field, column, unnamed) };
  }
  return { column, unit: guessUnit(layer, field, column) };
}

/** The engine reads these tags itself, and OpenStreetMap fixes their units. */
function isOsmTag(layer: InputLayer, column: string): boolean {
  return column === 'building:levels' || (column === 'height' && columnsOf(layer).includes('building'));
}

export function guessColumns(layer: InputLayer, kind: Kind): Record<string, ColumnPlan> {
  const plans = FIELDS[kind].flatMap((field): [string, ColumnPlan][] => {
    const column = columnFor(layer, field);
    return column === undefined || isOsmTag(layer, column)
      ? []
      : [[field.key, planColumn(layer, field, column)]];
  });
  return Object.fromEntries(plans);
}
