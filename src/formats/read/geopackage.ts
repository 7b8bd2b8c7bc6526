import type { Geometry } from 'geojson';
import type { Database, SqlValue } from 'sql.js';
import { InputError, inputError, messageOf } from '../../site/errors.js';
import type { Properties } from '../../site/types.js';
import { openDatabase, quoted } from '../sqlite.js';
import { LayerBuilder } from './layer.js';
import { checkCount, LIMITS } from './limits.js';
import { checkWkbVertices, exactInteger, readWkb } from './simple-features.js';
import { adviceByName } from './strangers.js';
import type { CodeLabels, Companions, Contents, InputFile, InputLayer } from './types.js';
import { withLog } from './write-ahead-log.js';

type Row = Record<string, SqlValue | bigint>;

export interface Table {
  name: string;
  /** The one that holds its shapes. */
  column: string;
  crsId: number;
}

const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

/** As a file is while QGIS has it open. */
export const isLogged = (bytes: Uint8Array): boolean => bytes[18] === 2;

export function* query(database: Database, sql: string, ...parameters: SqlValue[]): Generator<Row> {
  const statement = database.prepare(sql, parameters);
  // sql.js takes this option, though its types do not say so.
  const rowOf = statement.getAsObject.bind(statement) as (none: null, options: object) => Row;
  try {
    while (statement.step()) yield rowOf(null, { useBigInt: true });
  } finally {
    statement.free();
  }
}

const wkbIn = (blob: Uint8Array): Uint8Array => blob.subarray(8 + ENVELOPE_BYTES[(blob[3] >> 1) & 7]);

export function geometryOf(blob: Row[string]): Geometry | null {
  if (blob === null) return null;
  if (!(blob instanceof Uint8Array) || blob[0] !== 0x47 || blob[1] !== 0x50) {
    throw inputError('bad-geometry', 'It is not in GeoPackage’s format.');
  }
  return blob[3] & 0x10 ? null : readWkb(wkbIn(blob));
}

export function hasTable(database: Database, name: string): boolean {
  return [...query(database, 'SELECT 1 FROM sqlite_master WHERE name = ?', name)].length > 0;
}

function* shapesIn(database: Database, tables: Table[]): Generator<Uint8Array> {
  for (const { name, column } of tables) {
    const sql = `SELECT ${quoted(column)} AS shape FROM ${quoted(name)} LIMIT ?`;
    for (const { shape } of query(database, sql, LIMITS.features))
      if (shape instanceof Uint8Array) yield wkbIn(shape);
  }
}

/** The coded domains of the schema extension. It keeps every code as text, so 5 may be there as "5.0". */
function labelsOf(
  database: Database,
  table: string,
  columns: { name: string; isText: boolean }[],
): CodeLabels {
  if (!hasTable(database, 'gpkg_data_columns') || !hasTable(database, 'gpkg_data_column_constraints'))
    return {};
  const sql = `SELECT value, codes.description FROM gpkg_data_columns
    JOIN gpkg_data_column_constraints AS codes USING (constraint_name)
    WHERE lower(constraint_type) = 'enum' AND codes.description <> ''
      AND table_name = ? COLLATE NOCASE AND column_name = ? COLLATE NOCASE`;
  return Object.fromEntries(
    columns.flatMap(({ name, isText }) => {
      const codes = [...query(database, sql, table, name)].map(({ value, description }) => [
        isText || Number.isNaN(Number(value)) ? String(value) : Number(value),
        String(description),
      ]);
      return codes.length > 0 ? [[name, Object.fromEntries(codes)]] : [];
    }),
  );
}

function crsTextsOf(database: Database, id: number): string[] {
  const [row] = query(database, 'SELECT * FROM gpkg_spatial_ref_sys WHERE srs_id = ?', id);
  if (!row || id <= 0) return [];
  const authority = String(row.organization);
  const code = /^(EPSG|ESRI)$/i.test(authority)
    ? `${authority}:${String(row.organization_coordsys_id)}`
    : null;
  return [code, row.definition, row.definition_12_063].filter(
    (text): text is string => typeof text === 'string' && text !== 'undefined',
  );
}

/** With `rows`, only those of these row numbers. */
export async function readTable(
  database: Database,
  { name: table, column: geometryColumn, crsId }: Table,
  rowColumn: string,
  rows?: number[],
): Promise<InputLayer> {
  const chosen = quoted(table) + (rows ? ` WHERE _rowid_ IN (${rows.join()})` : '');
  const [{ count }] = query(
    database,
    `SELECT count(*) AS count FROM (SELECT 1 FROM ${chosen} LIMIT ?)`,
    LIMITS.features + 1,
  );
  checkCount('features', Number(count));
  const columns = [...query(database, `PRAGMA table_info(${quoted(table)})`)].map(({ name, type, pk }) => ({
    name: String(name),
    isKey: pk === 1n,
    isText: /text|char/i.test(String(type)),
    isBoolean: /^boolean$/i.test(String(type)),
  }));
  const shape = columns.find(({ name }) => name.toLowerCase() === geometryColumn.toLowerCase())?.name ?? '';

  const builder = new LayerBuilder(table);
  for (const row of query(database, `SELECT * FROM ${chosen}`)) {
    const properties: Properties = {};
    let id: string | number | undefined;
    for (const { name, isKey, isBoolean } of columns) {
      const cell = row[name];
      if (name === shape || cell instanceof Uint8Array) continue;
      const value = typeof cell === 'bigint' ? exactInteger(cell) : cell;
      if (isKey) id = value ?? undefined;
      if (!isKey || name.toLowerCase() !== rowColumn)
        properties[name] = isBoolean && value !== null ? Boolean(value) : value;
    }
    builder.add(properties, () => geometryOf(row[shape]), id);
  }
  const layer = await builder.finish(...crsTextsOf(database, crsId));
  const labels = labelsOf(database, table, columns);
  return Object.keys(labels).length > 0 ? { ...layer, labels } : layer;
}

/** Does some work on a database's vector tables, and then closes it. */
export async function withTables<Result>(
  database: Database,
  work: (tables: Table[]) => Promise<Result>,
): Promise<Result> {
  try {
    const rows = hasTable(database, 'gpkg_geometry_columns')
      ? [...query(database, 'SELECT * FROM gpkg_geometry_columns ORDER BY rowid')]
      : [];
    return await work(
      rows.map((row) => ({
        name: String(row.table_name),
        column: String(row.column_name),
        crsId: Number(row.srs_id),
      })),
    );
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw inputError(
      'damaged-file',
      `The GeoPackage is damaged (${messageOf(error)}). Close it in your GIS and copy it again.`,
    );
  } finally {
    database.close();
  }
}

/** `rowColumn` is the key that only numbers the rows, and is no attribute. */
export async function readGeoPackageLayers(bytes: Uint8Array, rowColumn = 'fid'): Promise<InputLayer[]> {
  // SQLite in memory cannot open a file that is marked for a write-ahead log.
  const database = await openDatabase(isLogged(bytes) ? Uint8Array.from(bytes).fill(1, 18, 20) : bytes);
  return withTables(database, async (tables) => {
    if (bytes.length > 16 * LIMITS.vertices) checkWkbVertices(shapesIn(database, tables));
    const layers: InputLayer[] = [];
    for (const table of tables) layers.push(await readTable(database, table, rowColumn));
    return layers;
  });
}

export async function readGeoPackage({ name, bytes }: InputFile, companions: Companions): Promise<Contents> {
  const log = companions['gpkg-wal'];
  const whole = isLogged(bytes) ? log && withLog(bytes, log) : bytes;
  const layers = await readGeoPackageLayers(whole ?? bytes);
  if (layers.length === 0)
    throw inputError(
      'no-layers',
      adviceByName(name) ?? 'The database has no GeoPackage vector layers. Save the layer as a GeoPackage.',
    );
  const stale = `The GeoPackage may be open in a GIS, which keeps saved edits in a .gpkg-wal file, and ${
    log ? 'that file is damaged' : 'none was given'
  }. Edits may be missing: close it there and try again, or give both files.`;
  return { format: 'GeoPackage', layers, notes: whole ? [] : [stale] };
}
