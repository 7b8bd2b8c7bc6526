import type { Geometry, Position } from 'geojson';
import { parquetMetadata, parquetReadObjects, type FileMetaData } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { WGS84 } from '../../geo/crs/crs.js';
import { textsOfProjJson, type ProjJson } from '../../geo/crs/projjson.js';
import { inputError } from '../../site/errors.js';
import { isRecord } from '../../site/features.js';
import type { Properties } from '../../site/types.js';
import { LayerBuilder, stemOf } from './layer.js';
import { checkCount, checkTableSize, checkUnzippedSize } from './limits.js';
import { checkWkbVertices, exactInteger, readWkb } from './simple-features.js';
import { layerFromRows, type Cell } from './table.js';
import type { Companions, Contents, InputFile, ReadOptions } from './types.js';

interface GeoColumn {
  encoding: string;
  /** Absent for longitude and latitude, and null when unknown. */
  crs?: ProjJson | string | null;
  covering?: { bbox?: { xmin?: string[] } };
}

const NATIVE_TYPES = ['Point', 'LineString', 'Polygon', 'MultiPoint', 'MultiLineString', 'MultiPolygon'];

/** The columns of shapes, the main one first: by GeoParquet's metadata, or else by Parquet's own geometry type. */
function geoColumnsOf({ key_value_metadata, schema }: FileMetaData): [string, GeoColumn][] {
  const lookUp = (name: string): string | undefined =>
    key_value_metadata?.find(({ key }) => key === name)?.value;
  const geo = JSON.parse(lookUp('geo') ?? '{}') as {
    primary_column?: string;
    columns?: Record<string, GeoColumn>;
  };
  if (geo.columns)
    return Object.entries(geo.columns).toSorted(
      ([a], [b]) => Number(b === geo.primary_column) - Number(a === geo.primary_column),
    );
  return schema.flatMap(({ name, logical_type: type }): [string, GeoColumn][] => {
    if (type?.type !== 'GEOMETRY' && type?.type !== 'GEOGRAPHY') return [];
    const text = type.crs
      ?.replace(/^srid:/, '')
      .replace(/^projjson:(.*)/, (_, key: string) => lookUp(key) ?? '');
    return [[name, { encoding: 'WKB', crs: text?.startsWith('{') ? (JSON.parse(text) as ProjJson) : text }]];
  });
}

function crsTextsOf(crs: GeoColumn['crs']): (string | undefined)[] {
  if (crs === undefined) return [WGS84.definition];
  if (crs === null || typeof crs === 'string') return crs ? [crs] : [];
  return textsOfProjJson(crs);
}

/** A database may write its shapes as plain bytes, with nothing to say so and no grid. */
function bareWkbColumns(rows: Properties[]): [string, GeoColumn][] {
  return Object.keys(rows[0] ?? {}).flatMap((key): [string, GeoColumn][] => {
    const cell = rows.find((row) => row[key] != null)?.[key];
    try {
      return cell instanceof Uint8Array && cell[0] <= 1 && readWkb(cell)
        ? [[key, { encoding: 'WKB', crs: null }]]
        : [];
    } catch {
      return [];
    }
  });
}

function coordinatesOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value.map(coordinatesOf);
  const { x, y } = value as Record<string, number>;
  return Number.isNaN(x) ? [] : ([x, y] satisfies Position);
}

function geometryOf(cell: unknown, { encoding }: GeoColumn): Geometry | null {
  if (cell == null) return null;
  if (cell instanceof Uint8Array) return readWkb(cell);
  const type = NATIVE_TYPES.find((each) => each.toLowerCase() === encoding) ?? encoding;
  return { type, coordinates: coordinatesOf(cell) } as Geometry;
}

/** Null for bytes that are not text. */
function textIn(bytes: Uint8Array): string | null {
  const text = new TextDecoder().decode(bytes);
  return text.includes('\ufffd') ? null : text;
}

/** A value that JSON can hold. */
function plain(value: unknown): unknown {
  if (typeof value === 'bigint') return exactInteger(value);
  if (typeof value === 'number') return Number.isFinite(value) ? value : null;
  if (value instanceof Date) return value.toJSON()?.replace(/(T00:00:00)?\.000Z$/, '') ?? null;
  if (value instanceof Uint8Array) return textIn(value);
  if (Array.isArray(value)) return value.map(plain);
  if (!isRecord(value)) return value ?? null;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, plain(each)]));
}

/** A Parquet file with no shapes is a table, like a CSV. */
async function readTable(name: string, rows: Properties[], options: ReadOptions): Promise<Contents> {
  const cellOf = (value: unknown): Cell =>
    (typeof value === 'object' && value ? JSON.stringify(value) : value) as Cell;
  const lines = [Object.keys(rows[0] ?? {}), ...rows.map((row) => Object.values(row).map(plain).map(cellOf))];
  const layer = await layerFromRows(
    stemOf(name),
    lines.map((cells, number) => ({ number, cells })),
    options.decimal,
  );
  if (!layer) throw inputError('empty-file', 'The Parquet file has no rows.');
  return { format: 'Parquet', layers: [layer] };
}

export async function readGeoParquet(
  { name, bytes }: InputFile,
  _: Companions,
  options: ReadOptions,
): Promise<Contents> {
  const file = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(file, { geoparquet: false });
  checkCount('features', Number(metadata.num_rows));
  checkTableSize(Number(metadata.num_rows), metadata.schema[0].num_children ?? 1);
  checkUnzippedSize(metadata.row_groups.reduce((sum, group) => sum + Number(group.total_byte_size), 0));
  const asBytes = (wkb: Uint8Array): Uint8Array => wkb;
  const rows: Properties[] = await parquetReadObjects({
    file,
    metadata,
    compressors,
    utf8: false,
    // Our own reader of WKB keeps a feature whose shape is broken, and draws curves.
    parsers: { geometryFromBytes: asBytes, geographyFromBytes: asBytes },
  });
  const declared = geoColumnsOf(metadata);
  const columns = declared.length > 0 ? declared : bareWkbColumns(rows);
  if (columns.length === 0) return readTable(name, rows, options);

  const [[main, description]] = columns;
  checkWkbVertices(rows.map((row) => row[main]).filter((cell) => cell instanceof Uint8Array));
  const notData = columns.flatMap(([key, { covering }]) => [key, covering?.bbox?.xmin?.[0]]);
  const builder = new LayerBuilder(stemOf(name));
  for (const row of rows) {
    const cells = Object.entries(row).filter(([key]) => !notData.includes(key));
    builder.add(plain(Object.fromEntries(cells)) as Properties, () => geometryOf(row[main], description));
  }
  return { format: 'GeoParquet', layers: [await builder.finish(...crsTextsOf(description.crs))] };
}
