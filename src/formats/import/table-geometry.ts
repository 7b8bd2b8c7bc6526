import type { Geometry } from 'geojson';
import { inputError } from '../../site/errors.js';
import { isRecord } from '../../site/features.js';
import { isBlank, quote } from '../../site/inputs.js';
import { numberOrNaN, type DecimalMark } from '../../site/numbers.js';
import type { Properties } from '../../site/types.js';
import { coordinateColumns, isGeometryColumn } from '../read/headers.js';
import { parseJson } from '../read/json.js';
import { geometryFault, problemAt } from '../read/layer.js';
import { HEX_WKB, readWktGeometry, WKT_START } from '../read/simple-features.js';
import { Tidier } from '../read/tidy.js';
import type { InputLayer } from '../read/types.js';
import { columnsOf } from './columns.js';
import { endColumns } from './line-ends.js';
import type { LayerPlan } from './types.js';

type Coordinates = NonNullable<LayerPlan['coordinates']>;

const TOP_ROWS = 20;
const MOST_SHARED = 20_000;
const ANGLE =
  /^([NSEW-]?)\s*([\d.,]+)(?:\s*[°º]|(?=\s|[NSEW]|$))\s*(?:([\d.,]+)\s*['′’]?\s*)?(?:([\d.,]+)\s*(?:["″”]|'')?\s*)?([NSEW]?)$/i;

/** A plain number, or an angle such as 87°37'12"W. */
function coordinateOf(value: unknown, decimal?: DecimalMark): number {
  const plain = numberOrNaN(value, decimal);
  const angle =
    Number.isNaN(plain) && typeof value === 'string' && value.length < 40 && /[°ºNSEW]/i.test(value)
      ? ANGLE.exec(value)
      : null;
  if (!angle) return plain;
  const [degrees, minutes, seconds] = [2, 3, 4].map((i) => Number((angle[i] ?? '0').replace(',', '.')));
  const size = minutes < 60 && seconds < 60 ? degrees + minutes / 60 + seconds / 3600 : NaN;
  return /[SW-]/i.test(angle[1] + angle[5]) ? -size : size;
}

const GEOJSON = /^\s*\{.*?["'](coordinates|geometries)["']\s*:/s;
const isGeoJson = (cell: unknown): boolean => typeof cell === 'string' && GEOJSON.test(cell);

export function holdsGeoJson({ features }: InputLayer, column: string): boolean {
  return features.slice(0, TOP_ROWS).some(({ properties }) => isGeoJson(properties[column]));
}

function geometryInCell(cell: string): Geometry | null {
  if (!cell.trimStart().startsWith('{')) return readWktGeometry(cell);
  // Python writes a shape with single quotes, and with round brackets for its positions.
  const json = cell.includes('"')
    ? cell
    : cell.replaceAll("'", '"').replaceAll('(', '[').replace(/,?\)/g, ']');
  const value = parseJson(json.replace(/\s/g, ' '));
  return (isRecord(value) && value.type === 'Feature' ? value.geometry : value) as Geometry | null;
}

function geometryOf(row: Properties, coordinates: Coordinates, decimal?: DecimalMark): Geometry | null {
  if ('wkt' in coordinates)
    return isBlank(row[coordinates.wkt]) ? null : geometryInCell(String(row[coordinates.wkt]));
  const { x, y, endX, endY } = coordinates;
  const columns = endX && endY ? [x, y, endX, endY] : [x, y];
  if (columns.every((column) => isBlank(row[column]))) return null;
  const position = columns.map((column) => {
    const number = coordinateOf(row[column], decimal);
    if (Number.isNaN(number))
      throw inputError(
        'bad-coordinate',
        `${quote(column)} is ${isBlank(row[column]) ? 'empty' : quote(row[column])}, not a coordinate.`,
      );
    return number;
  });
  return position.length > 2
    ? { type: 'LineString', coordinates: [position.slice(0, 2), position.slice(2)] }
    : { type: 'Point', coordinates: position };
}

export function guessCoordinates(layer: InputLayer): Coordinates | null {
  const columns = columnsOf(layer);
  const top = layer.features.slice(0, TOP_ROWS).map(({ properties }) => properties);
  const shaped = columns.filter((column) =>
    top.some(
      ({ [column]: cell }) =>
        WKT_START.test(String(cell)) ||
        isGeoJson(cell) ||
        (isGeometryColumn(column) && HEX_WKB.test(String(cell))),
    ),
  );
  // Portals put each shape's centre in a column beside it.
  const whole = shaped.find((column) => !top.some((row) => /\bpoint\b/i.test(String(row[column]))));
  if (whole !== undefined) return { wkt: whole };
  return (
    endColumns(columns) ?? (shaped.length > 0 ? { wkt: shaped[0] } : (coordinateColumns(columns) ?? null))
  );
}

const latest = new WeakMap<InputLayer, { key: string; located: InputLayer }>();

/** A table with the geometry that the plan's columns give it. Any other layer comes back as it is. */
export function located(
  layer: InputLayer,
  { coordinates, decimal }: Pick<LayerPlan, 'coordinates' | 'decimal'>,
): InputLayer {
  if (!layer.table || !coordinates) return layer;
  const key = JSON.stringify([coordinates, decimal]);
  const known = latest.get(layer);
  if (known?.key === key) return known.located;

  const tidier = new Tidier();
  const problems = [...layer.problems];
  const faulty = new Set(problems.map(({ feature }) => feature));
  const made = (row: Properties): Geometry | null => {
    const geometry = geometryOf(row, coordinates, decimal ?? undefined);
    return geometry && tidier.tidy(geometry);
  };
  // A table of readings gives the same few points over and over.
  const points = new Map<unknown, Map<unknown, Geometry | null>>();
  const shapeOf = (row: Properties): Geometry | null => {
    if ('wkt' in coordinates || coordinates.endX || points.size > MOST_SHARED) return made(row);
    const [x, y] = [row[coordinates.x], row[coordinates.y]];
    const column = points.get(x) ?? points.set(x, new Map()).get(x)!;
    return column.get(y) ?? column.set(y, made(row)).get(y)!;
  };
  const features = layer.features.map((feature, index) => {
    if (faulty.has(index)) return feature;
    try {
      const shape = shapeOf(feature.properties);
      if (!('wkt' in coordinates)) return { ...feature, geometry: shape };
      const { [coordinates.wkt]: _, ...properties } = feature.properties;
      return { ...feature, geometry: shape, properties };
    } catch (error) {
      problems.push(problemAt(layer, index, geometryFault(error)));
      return feature;
    }
  });
  const result = {
    ...layer,
    features,
    problems,
    vertices: tidier.vertices,
    bounds: tidier.vertices > 0 ? tidier.bounds : null,
  };
  latest.set(layer, { key, located: result });
  return result;
}
