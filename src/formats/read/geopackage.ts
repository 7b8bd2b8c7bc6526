import type { Geometry } from 'geojson';
import type { Database, SqlValue } from 'sql.js';
import { InputError, inputError, messageOf } from '../../site/errors.js';
import type { Properties } from '../../site/types.js';
import { openDatabase, quoted } from '../sqlite.js';
import { LayerBuilder } from './layer.js';
import { checkCount, LIMITS } from './limits.js';
import { readWkb } from './simple-features.js';
import type { Contents, InputFile, InputLayer } from './types.js';

type Row = Record<string, SqlValue | bigint>;

const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

function* query(database: Database, sql: string, ...parameters: SqlValue[]): Generator<Row> {
  const statement = database.prepare(sql, parameters);
  // sql.js takes this option, though its types do not say so.
  const rowOf = statement.getAsObject.bind(statement) as (none: null, options: object) => Row;
  try {
    while (statement.step()) yield rowOf(null, { useBigInt: true });
  } finally {
    statement.free();
  }
}

function geometryOf(blob: Row[string]): Geometry | null {
  if (blob === null) return null;
  if (!(blob instanceof Uint8Array) || blob[0] !== 0x47 || blob[1] !== 0x50) {
    throw inputError('bad-geometry', 'It is not in GeoPackage’s format.');
  }
  return blob[3] & 0x10 ? null : readWkb(blob.subarray(8 + ENVELOPE_BYTES[(blob[3] >> 1) & 7]));
}

/** An integer too long for a number stays exact, as text. */
function exactInteger(value: bigint): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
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

function readTable(
  database: Database,
  table: string,
  geometryColumn: string,
  crsId: number,
): Promise<InputLayer> {
  const [{ count }] = query(
    database,
    `SELECT count(*) AS count FROM (SELECT 1 FROM ${quoted(table)} LIMIT ?)`,
    LIMITS.features + 1,
  );
  checkCount('features', Number(count));
  const columns = [...query(database, `PRAGMA table_info(${quoted(table)})`)].map(({ name, type, pk }) => ({
    name: String(name),
    isKey: pk === 1n,
    isBoolean: /^boolean$/i.test(String(type)),
  }));
  const shape = columns.find(({ name }) => name.toLowerCase() === geometryColumn.toLowerCase())?.name ?? '';

  const builder = new LayerBuilder(table);
  for (const row of query(database, `SELECT * FROM ${quoted(table)}`)) {
    const properties: Properties = {};
    let id: string | number | undefined;
    for (const { name, isKey, isBoolean } of columns) {
      const cell = row[name];
      if (name === shape || cell instanceof Uint8Array) continue;
      const value = typeof cell === 'bigint' ? exactInteger(cell) : cell;
      if (isKey) id = value ?? undefined;
      if (!isKey || name.toLowerCase() !== 'fid')
        properties[name] = isBoolean && value !== null ? Boolean(value) : value;
    }
    builder.add(properties, () => geometryOf(row[shape]), id);
  }
  return builder.finish(...crsTextsOf(database, crsId));
}

export async function readGeoPackage({ bytes }: InputFile): Promise<Contents> {
  // A file that QGIS has open is marked for a write-ahead log, which SQLite in memory cannot have.
  const database = await openDatabase(bytes[18] === 2 ? Uint8Array.from(bytes).fill(1, 18, 20) : bytes);
  try {
    const [listed] = query(database, "SELECT 1 FROM sqlite_master WHERE name = 'gpkg_geometry_columns'");
    const tables = listed ? [...query(database, 'SELECT * FROM gpkg_geometry_columns ORDER BY rowid')] : [];
    if (tables.length === 0)
      throw inputError(
        'no-layers',
        'The database has no GeoPackage vector layers. Save the layer as a GeoPackage.',
      );
    const layers: InputLayer[] = [];
    for (const { table_name, column_name, srs_id } of tables) {
      layers.push(await readTable(database, String(table_name), String(column_name), Number(srs_id)));
    }
    return { format: 'GeoPackage', layers };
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
